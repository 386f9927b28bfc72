// What one assignment means to Hyprland. It looks at that line alone, so the answer can be kept for as long as the line.

import { own } from "../../base/records.ts";
import { closest } from "../../base/suggest.ts";
import { type Dialect, luaName, TABLE_VERSION } from "../hyprland/options.ts";
import { type Environment, fillEnvironment, hasOutside, markEnvironment } from "../hyprlang/marks.ts";
import { type Assignment, fullName } from "../hyprlang/nodes.ts";
import { Block, Call, type Lua, type LuaTable } from "../lua/syntax.ts";
import { leaveEnvironmentToShell, type Requests, rewriteRequests } from "./commands.ts";
import { dispatcher, perform } from "./dispatchers.ts";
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
import { openOutside } from "./outside-text.ts";
import { standaloneCall } from "./statements.ts";
import {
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

export interface Translation {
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
  const translator = translatorFor(setting, translation.findings);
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
    for (const finding of translation.findings) finding.message = finding.message.replace(/".*"/s, "the input's value");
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
  const option = translator.dialect.options.get(name);
  if (option) {
    const text = option.type === "string" ? withEnvironment(value) : fillEnvironment(value, translator.environment);
    return [{ kind: "option", name, known: true, ...spell(name, option, text, translator) }];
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
    return [{ kind: "option", name, known: true, ...spell(name, { type: "int" }, value, translator) }];
  if (/^(?:plugin:(?:.*:)?)?(?:hyprbars-button|hypr\w+-[\w-]+|shaperule)$/.test(name)) {
    noEquivalent(
      `${name} is a plugin's keyword, and each plugin names its Lua functions itself.`,
      "See the plugin's manual for hl.plugin.",
    );
  }
  if (!name.startsWith("plugin:")) unknownOption(name, translator);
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

function unknownOption(name: string, { dialect, note }: Translator): void {
  if (/[\s{]/.test(name)) invalid(`"${name}" is not the name of an option.`, "Put each setting on a line of its own.");
  const names = [...dialect.options.keys()];
  const leaf = name.slice(name.lastIndexOf(":") + 1);
  const near =
    names.find((known) => luaName(known) === luaName(name)) ??
    closest(name, [...names, ...Object.keys(KEYWORDS), "bind", "env", "source", "gesture"]) ??
    names.find((known) => known.endsWith(`:${leaf}`));
  const hint = near && `Did you mean "${near}"?`;
  if (dialect.live) invalid(`This Hyprland has no option "${name}".`, hint ?? "Remove the line.");
  note(
    "unknown",
    `Hyprland ${TABLE_VERSION} has no option "${name}".`,
    hint ?? "If a newer Hyprland has it, all is well.",
  );
}

function translatorFor(setting: Surroundings, findings: Finding[], depth = 0): Translator {
  const translator: Translator = {
    dialect: setting.dialect,
    environment: setting.environment,
    note: (kind, message, hint) => void findings.push({ kind, message, hint }),
    command(text) {
      const rewritten = depth < 3 ? rewriteRequests(text, requestsFor(setting, depth + 1)) : { text, left: true };
      if (rewritten.left) {
        translator.note(
          "lua",
          "This command calls hyprctl keyword or dispatch in a way that cannot be rewritten for certain, and that fails under Lua.",
          "Use hyprctl eval 'hl.config({ … })' or hyprctl dispatch 'hl.dsp.…()'.",
        );
      }
      return leaveEnvironmentToShell(rewritten.text);
    },
  };
  return translator;
}

/** A request is rewritten only if nothing of it is in doubt. */
function requestsFor(setting: Surroundings, depth: number): Requests {
  function certain<T>(work: (translator: Translator) => T): T {
    const findings: Finding[] = [];
    const result = work(translatorFor(setting, findings, depth));
    const doubt = findings.find(({ kind }) => kind === "lua" || kind === "unknown");
    if (doubt) throw new Refusal(doubt);
    return result;
  }
  return {
    dispatch: (name, argument) =>
      certain((translator) => {
        const action = dispatcher(name, argument, translator);
        const statements: Lua[] = action instanceof Block ? [new Call("hl.dispatch", action)] : perform(action);
        return { action, statements };
      }),
    keyword: (name, value) =>
      certain((translator) =>
        (modernise(name, value, setting, translator) ?? [[name, value]])
          .flatMap(([modern, text]) => effects(modern, text, translator))
          .map((effect) => standaloneCall(effect) ?? noEquivalent(`${name} means nothing by itself.`)),
      ),
  };
}
