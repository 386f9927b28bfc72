// Turns the `options` of a scene, monitor or workspace into lines of hyprlang, which are then checked like any others.

import { suggest } from "../../../runtime/base/did-you-mean.ts";
import { isTable, type Table } from "../../../runtime/base/object-helpers.ts";
import {
  ANY_VERSION_DIALECT,
  BUILT_IN_OPTIONS,
  toHyprlangOption,
} from "../../../runtime/languages/hyprland/dialect.ts";
import { luaName } from "../../../runtime/languages/hyprland/release-features.ts";
import { escapeHyprlangLine } from "../../../runtime/languages/hyprlang/lines.ts";
import { isOrWasOption } from "../../../runtime/languages/translate/adapt-lua-to-versions.ts";
import { formatOptionValue } from "../../../runtime/theme/logic/validate-tag-result.ts";
import type { OptionLine } from "../../../runtime/theme/scenes/types.ts";
import type { KeyPath } from "../../schema/validate.ts";
import { parseTemplate } from "../resolve-template-tags.ts";
import type { SceneLoadContext } from "./load-context.ts";

export type OptionWithKeyPath = OptionLine & { path: KeyPath; text: string };

/** hyprlang treats these names as keywords in any category, so they cannot be a plugin's options. */
const KEYWORD =
  /(?:^|:)(?:exec|bind|unbind|source$|env|plugin$|monitor$|workspace$|submap$|permission$|gesture|animation$|bezier$|\w+rule)[^:]*$/;

export function optionsToLines(
  reading: SceneLoadContext,
  table: Table,
  path: KeyPath,
  above: string[] = [],
): OptionWithKeyPath[] {
  return Object.entries(table).flatMap(([key, value]) => {
    const names = [...above, key];
    const here = [...path, key];
    const text = formatOptionValue(value);
    if (text === undefined && isTable(value)) return optionsToLines(reading, value, here, names);
    return readOption(reading, names.join("."), text, here) ?? [];
  });
}

function readOption(
  reading: SceneLoadContext,
  dotted: string,
  text: string | undefined,
  path: KeyPath,
): OptionWithKeyPath | undefined {
  const name = toHyprlangOption(dotted, ANY_VERSION_DIALECT);
  const ofPlugin = /^plugin:[\w.:-]+$/.test(name) && !KEYWORD.test(name);
  if (!ofPlugin && !isOrWasOption(name)) {
    const otherwise = "Rules, animations, binds and options that are newer than hypricer go in a component.";
    return reading.error(
      path,
      "unknown-option",
      `Hyprland has no option "${dotted}".`,
      suggest(dotted, [...BUILT_IN_OPTIONS.keys()].map(luaName), otherwise),
    );
  }
  if (text === undefined || /[\0-\x1f]/.test(text))
    return reading.error(
      path,
      "invalid-option-value",
      `${dotted} takes a number, true or false, or one line of text.`,
      'A gradient is "rgb(ff4444) rgb(ff9933) 45deg".',
    );
  const origin = reading.origin(path);
  const line = escapeHyprlangLine(`${name} = ${text}`);
  const parsed = parseTemplate(line, origin.file, "hyprlang", "component", reading.words);
  // A line for all themes is skipped under a theme that lacks its param.
  if (reading.isForAllThemes(path) && parsed.problems.some(({ code }) => code === "unknown-param")) return undefined;
  for (const problem of [...parsed.problems, ...parsed.unconfirmedNames.map((each) => each.problem)])
    Object.assign(problem, reading.place(path));
  reading.parsed.push(parsed);
  if (parsed.problems.length > 0) return undefined;
  return { name, parts: parsed.template.parts, ...origin, path, text };
}

export function toOptionLine({ name, parts, file, line }: OptionWithKeyPath): OptionLine {
  return { name, parts, file, line };
}
