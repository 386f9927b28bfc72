// What one assignment means to Hyprland. It looks at that line alone, so the answer can be kept for as long as the line.

import { own } from "../../base/records.ts";
import { BUILT_IN_DIALECT, BUILT_IN_OPTIONS, type Dialect } from "../hyprland/options.ts";
import { type Environment, fillEnvironment, hasOutside, markEnvironment } from "../hyprlang/marks.ts";
import { type Assignment, fullName } from "../hyprlang/nodes.ts";
import type { LuaTable } from "../lua/syntax.ts";
import { dispatcher } from "./dispatchers.ts";
import { leaveEnvironmentToShell, rewriteCommand } from "./hyprctl/command.ts";
import type { Requests } from "./hyprctl/request.ts";
import { animation, bezier } from "./keywords/animations.ts";
import { bind, modernBind, submap, unbind } from "./keywords/binds.ts";
import { deviceField } from "./keywords/devices.ts";
import { exec } from "./keywords/exec.ts";
import { gesture } from "./keywords/gestures.ts";
import { monitor, monitorField } from "./keywords/monitors.ts";
import { rule, ruleBlockField } from "./keywords/rules.ts";
import { env, permission, plugin } from "./keywords/session.ts";
import { workspace } from "./keywords/workspaces.ts";
import { type Neighbour, oldOption } from "./old-options.ts";
import { isOldRule, modernRule } from "./old-rules.ts";
import { guessSpelling, spell } from "./option-values.ts";
import { optionEffects, unknownOption } from "./options.ts";
import { openOutside } from "./outside-text.ts";
import { pluginKeyword, pluginOption } from "./plugins/keywords.ts";
import { standaloneCall } from "./statements.ts";
import {
  type Amendment,
  type BlockName,
  type Effect,
  type Finding,
  invalid,
  type Modern,
  noEquivalent,
  Refusal,
  removed,
  type Translator,
} from "./verdict.ts";

export interface Translation extends Amendment {
  /** An option's full name, or the keyword. */
  name: string;
  /** With outside text escaped for this place. */
  value: string;
  /** Empty where the line was refused. */
  effects: Effect[];
  findings: Finding[];
  /** The same in today's hyprlang, for a line in an old spelling. */
  modern?: Modern[];
}

export interface Surroundings {
  dialect: Dialect;
  environment: Environment;
  neighbour?: Neighbour;
  /** The Lua is for a person to keep. */
  forKeeps?: boolean;
}

type Keyword = (value: string, translator: Translator, keyword: string) => Effect[];

const KEYWORDS: Record<string, Keyword> = {
  exec,
  execr: exec,
  "exec-once": exec,
  "execr-once": exec,
  "exec-shutdown": exec,
  monitor,
  unbind,
  submap,
  workspace,
  bezier,
  animation,
  plugin,
  permission,
  windowrule: rule,
  layerrule: rule,
  windowrulev2: rule,
  blurls: rule,
};
const FLAGGED: Array<[RegExp, Keyword]> = [
  [/^bind[^:]*$/, bind],
  [/^env[^:]*$/, env],
  [/^gesture[^:]*$/, gesture],
];
const BLOCK = /^(device|monitorv2|windowrule|layerrule)(?:\[(.*)\])?:(.+)$/;
const ID_FIELD: Record<BlockName, string> = {
  device: "name",
  monitorv2: "output",
  windowrule: "name",
  layerrule: "name",
};

function keywordOf(key: string): Keyword | undefined {
  return own(KEYWORDS, key) ?? FLAGGED.find(([pattern]) => pattern.test(key))?.[1];
}

export function translateLine(node: Assignment, setting: Surroundings): Translation {
  const full = fullName(node);
  // A keyword works inside any category, but an option of the same name comes first.
  const keyword =
    !setting.dialect.options.has(full) &&
    !/^(?:plugin:|device|monitorv2|(?:window|layer)rule[:[])/.test(full) &&
    keywordOf(node.key);
  const translation: Translation = { name: keyword ? node.key : full, value: node.value, effects: [], findings: [] };
  const translator = translatorFor(setting, translation);
  try {
    translation.value = openOutside(translation.name, node.value);
    translation.modern = modernise(translation.name, translation.value, setting, translator);
    translation.effects = (translation.modern ?? [[translation.name, translation.value]]).flatMap(([name, value]) =>
      effects(name, value, translator),
    );
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    translation.findings.splice(0, translation.findings.length, thrown.finding);
    if (thrown.finding.kind !== "lua") translation.modern = undefined;
  }
  if (hasOutside(node.value)) {
    // Findings reach the log, which holds no window titles.
    for (const finding of translation.findings) {
      finding.message = finding.message.replace(/".*"/s, "the input's value");
      if (/^(?:Write|Where|In a shell)/.test(finding.hint ?? "") && finding.kind !== "invalid")
        finding.hint = undefined;
    }
  }
  return translation;
}

function modernise(
  name: string,
  value: string,
  { dialect, neighbour }: Surroundings,
  translator: Translator,
): Modern[] | undefined {
  if (dialect.options.has(name)) return undefined;
  const old = oldOption(name, value, neighbour ?? (() => undefined));
  if (old) {
    if (!old.lines) removed(`Hyprland no longer has ${name}.`, old.hint);
    translator.note("removed", `Hyprland no longer has ${name}.`, old.hint);
    return old.lines;
  }
  const [, device, setting] = /^device:([^:]+):([^:]+)$/.exec(name) ?? [];
  const rebound = /^bind[^:]*$/.test(name) ? modernBind(name, value) : undefined;
  const lines: Modern[] | undefined = isOldRule(name, value)
    ? modernRule(name, value, translator)
    : device
      ? [[`device[${device}]:${setting}`, value]]
      : rebound && [rebound];
  if (lines && !dialect.oldRules) {
    const today = lines.map((line) => fillEnvironment(line.join(" = "))).join(" and ");
    translator.note("removed", "This is a spelling that Hyprland no longer reads.", `Write: ${today}`);
  }
  return lines;
}

function effects(name: string, value: string, translator: Translator): Effect[] {
  const option = translator.dialect.options.get(name) ?? BUILT_IN_OPTIONS.get(name);
  if (option) {
    const text = option.type === "string" ? withEnvironment(value) : fillEnvironment(value, translator.environment);
    return optionEffects(name, option, text, translator);
  }
  const keyword = keywordOf(name);
  if (keyword) {
    const symbolic = keyword === exec || keyword === bind || keyword === gesture || keyword === workspace;
    const text =
      keyword === env || keyword === plugin
        ? withEnvironment(value)
        : symbolic
          ? value
          : fillEnvironment(value, translator.environment);
    return keyword(text, translator, name);
  }
  const [, block, id, field] = BLOCK.exec(name) ?? [];
  if (block && field)
    return [blockField(block as BlockName, id, field, fillEnvironment(value, translator.environment), translator)];
  if (name === "autogenerated")
    return [{ kind: "option", name, known: true, ...spell(name, "int", value, translator) }];
  const ofPlugin = pluginKeyword(name, value, translator);
  if (ofPlugin) return ofPlugin;
  if (name.startsWith("plugin:")) return [pluginOption(name, value, translator)];
  if (/[\s{]/.test(name)) invalid(`"${name}" is not the name of an option.`, "Put each setting on a line of its own.");
  const finding = unknownOption(name, translator.dialect, [
    ...Object.keys(KEYWORDS),
    "bind",
    "env",
    "source",
    "gesture",
  ]);
  if (finding.kind !== "unknown") throw new Refusal(finding);
  translator.note(finding.kind, finding.message, finding.hint);
  return [{ kind: "option", name, known: false, ...guessSpelling(value) }];
}

/** An upper-case name that nothing defines here may well be in Hyprland's environment. */
function withEnvironment(value: string): string {
  return value.replace(/\$([A-Z][A-Z\d_]*)\b/g, (_, name) => markEnvironment(name));
}

function blockField(
  block: BlockName,
  id: string | undefined,
  field: string,
  value: string,
  translator: Translator,
): Effect {
  if (field === ID_FIELD[block]) return { kind: "field", block, id: value, fields: {} };
  let fields: LuaTable;
  if (block === "device") fields = deviceField(field, value, translator);
  else fields = block === "monitorv2" ? monitorField(field, value) : ruleBlockField(block, field, value, translator);
  return { kind: "field", block, id, fields };
}

function translatorFor(setting: Surroundings, into: Amendment & { findings: Finding[] }, depth = 0): Translator {
  return {
    dialect: setting.dialect,
    environment: setting.environment,
    forKeeps: setting.forKeeps,
    note: (kind, message, hint, once) => void into.findings.push({ kind, message, hint, once }),
    amend: (amendment) => void Object.assign(into, amendment),
    command(text) {
      const requests = depth < 3 ? requestsFor(setting, depth + 1) : undefined;
      const { command, findings } = rewriteCommand(leaveEnvironmentToShell(text), requests, setting.forKeeps);
      into.findings.push(...findings);
      return command;
    },
  };
}

/** A request is rewritten only if nothing of it is in doubt. */
export function requestsFor(setting: Surroundings, depth = 1): Requests {
  // A command runs under whichever Hyprland is there by then.
  const anywhere = { ...setting, dialect: BUILT_IN_DIALECT, forKeeps: true };
  function certain<T>(work: (translator: Translator) => T): T {
    const findings: Finding[] = [];
    const result = work(translatorFor(anywhere, { findings }, depth));
    const doubt = findings.find(({ kind }) => kind === "unknown" || kind === "lua");
    if (doubt) throw new Refusal(doubt);
    return result;
  }
  return {
    dispatch: (name, argument) => certain((translator) => dispatcher(name, argument, translator)),
    keyword: (name, value) =>
      certain((translator) =>
        (modernise(name, value, anywhere, translator) ?? [[name, value]])
          .flatMap(([modern, text]) => effects(modern, text, translator))
          .map((effect) => standaloneCall(effect) ?? noEquivalent(`${name} means nothing by itself.`)),
      ),
  };
}
