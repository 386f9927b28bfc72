// Turns the `options` of a scene, monitor or workspace into lines of hyprlang, which are then checked like any others.

import { isTable, type Table } from "../../../runtime/base/records.ts";
import { suggest } from "../../../runtime/base/suggest.ts";
import { BUILT_IN_DIALECT, BUILT_IN_OPTIONS, hyprlangName } from "../../../runtime/languages/hyprland/options.ts";
import { luaName } from "../../../runtime/languages/hyprland/releases.ts";
import { finishLine } from "../../../runtime/languages/hyprlang/lines.ts";
import { everHad } from "../../../runtime/languages/translate/fit-lua.ts";
import { valueText } from "../../../runtime/theme/logic/fragments.ts";
import type { OptionLine } from "../../../runtime/theme/scenes/scene.ts";
import type { KeyPath } from "../../schema/conform.ts";
import { parseTemplate } from "../tags.ts";
import type { Reading } from "./reading.ts";

export type PlacedOption = OptionLine & { path: KeyPath; text: string };

/** hyprlang treats these names as keywords in any category, so they cannot be a plugin's options. */
const KEYWORD =
  /(?:^|:)(?:exec|bind|unbind|source$|env|plugin$|monitor$|workspace$|submap$|permission$|gesture|animation$|bezier$|\w+rule)[^:]*$/;

export function readOptions(reading: Reading, table: Table, path: KeyPath, above: string[] = []): PlacedOption[] {
  return Object.entries(table).flatMap(([key, value]) => {
    const names = [...above, key];
    const here = [...path, key];
    const text = valueText(value);
    if (text === undefined && isTable(value)) return readOptions(reading, value, here, names);
    return readOption(reading, names.join("."), text, here) ?? [];
  });
}

function readOption(
  reading: Reading,
  dotted: string,
  text: string | undefined,
  path: KeyPath,
): PlacedOption | undefined {
  const name = hyprlangName(dotted, BUILT_IN_DIALECT);
  const ofPlugin = /^plugin:[\w.:-]+$/.test(name) && !KEYWORD.test(name);
  if (!ofPlugin && !everHad(name)) {
    const otherwise = "Rules, animations, binds and options that are newer than hypricer go in a component.";
    return reading.refuse(
      path,
      "unknown-option",
      `Hyprland has no option "${dotted}".`,
      suggest(dotted, [...BUILT_IN_OPTIONS.keys()].map(luaName), otherwise),
    );
  }
  if (text === undefined || /[\0-\x1f]/.test(text))
    return reading.refuse(
      path,
      "invalid-option-value",
      `${dotted} takes a number, true or false, or one line of text.`,
      'A gradient is "rgb(ff4444) rgb(ff9933) 45deg".',
    );
  const origin = reading.origin(path);
  const parsed = parseTemplate(finishLine(`${name} = ${text}`), origin.file, "hyprlang", "component", reading.words);
  for (const problem of [...parsed.problems, ...parsed.unconfirmedNames.map((each) => each.problem)])
    Object.assign(problem, reading.place(path));
  reading.parsed.push(parsed);
  if (parsed.problems.length > 0) return undefined;
  return { name, parts: parsed.template.parts, ...origin, path, text };
}

export function withoutPlace({ name, parts, file, line }: PlacedOption): OptionLine {
  return { name, parts, file, line };
}
