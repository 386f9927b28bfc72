// Translates one assignment. The result depends only on that line, so it can be cached with the line.

import { getOwn } from "../../base/object-helpers.ts";
import { ANY_VERSION_DIALECT, BUILT_IN_OPTIONS } from "../hyprland/dialect.ts";
import { expandEnvVars, hasOutsideText, markEnvVar } from "../hyprlang/input-and-env-markers.ts";
import { type Assignment, fullName } from "../hyprlang/nodes.ts";
import { BLOCK_CALLS, standaloneCall } from "./build-hl-calls.ts";
import { translateDispatcher } from "./dispatchers.ts";
import { insertOutsideText } from "./escape-outside-text.ts";
import { LUA_SYNTAX_HINT } from "./hyprctl/broken-call.ts";
import type { RequestTranslator } from "./hyprctl/request-to-lua.ts";
import { rewriteCommand } from "./hyprctl/rewrite-command.ts";
import { animation, bezier } from "./keywords/animations.ts";
import { bind, submap, unbind, updateOldBind } from "./keywords/binds.ts";
import { deviceField } from "./keywords/devices.ts";
import { env, permission, plugin } from "./keywords/env-plugin-permission.ts";
import { exec } from "./keywords/exec.ts";
import { gesture } from "./keywords/gestures.ts";
import { monitor, monitorField } from "./keywords/monitors.ts";
import { rule, ruleBlockField } from "./keywords/rules.ts";
import { workspace } from "./keywords/workspaces.ts";
import {
  type BlockName,
  type Finding,
  failAsInvalid,
  failAsRemoved,
  failUnderLua,
  type HyprlangFix,
  type LineContext,
  type LineEffect,
  LineRejection,
  type LineReporter,
  type ModernLine,
  makeFinding,
} from "./line-result.ts";
import { isOldRule, updateOldRule } from "./old-rules-and-dispatchers.ts";
import { translateOption, unknownOptionFinding } from "./option-line.ts";
import { parseUntypedValue, parseValue } from "./option-values.ts";
import { translatePluginLine } from "./plugins/keywords.ts";
import { replacementFor } from "./removed-options.ts";

export interface Translation extends HyprlangFix {
  /** An option's full name, or the keyword. */
  name: string;
  /** The value, with outside text escaped for this position. */
  value: string;
  /** Empty if the line was rejected. */
  effects: LineEffect[];
  findings: Finding[];
  /** For a line in old syntax, the same in current hyprlang. */
  modern?: ModernLine[];
}

type Keyword = (value: string, translator: LineReporter, keyword: string) => LineEffect[];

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
  bind,
  env,
  gesture,
};
const BLOCK = /^(device|monitorv2|windowrule|layerrule)(?:\[(.*)\])?:(.+)$/;
const KEYWORD_NAMES = [...Object.keys(KEYWORDS), "source"];

/** Messages show this instead of outside text. */
export const REDACTED_LABEL = "the input's value";

/** Flags may follow three of the keywords, as in `bindel`. */
function keywordOf(key: string): Keyword | undefined {
  return getOwn(KEYWORDS, key.replace(/^(bind|env|gesture)[^:]*$/, "$1"));
}

export function translateLine(node: Assignment, context: LineContext): Translation {
  const full = fullName(node);
  // A keyword works inside any category, but an option with the same name has priority.
  const keyword =
    !context.dialect.options.has(full) &&
    !/^(?:plugin:|device|monitorv2|(?:window|layer)rule[:[])/.test(full) &&
    keywordOf(node.key);
  const translation: Translation = { name: keyword ? node.key : full, value: node.value, effects: [], findings: [] };
  const translator = translatorFor(context, translation);
  try {
    translation.value = insertOutsideText(translation.name, node.value);
    translation.modern = modernise(translation.name, translation.value, translator);
    translation.effects = (translation.modern ?? [[translation.name, translation.value]]).flatMap(([name, value]) =>
      effects(name, value, translator),
    );
  } catch (thrown) {
    if (!(thrown instanceof LineRejection)) throw thrown;
    translation.findings = [thrown.finding];
    if (thrown.finding.kind !== "lua") translation.modern = undefined;
  }
  if (hasOutsideText(node.value)) translation.findings.forEach(hideValue);
  return translation;
}

/** Findings are logged, and the log must not contain outside text such as a window title. */
function hideValue(finding: Finding): void {
  finding.message = finding.message.replace(/".*"/s, REDACTED_LABEL);
  // These hints show the corrected line, which includes the value.
  if (finding.code === "broken-hyprctl-call") finding.hint = LUA_SYNTAX_HINT;
  else if (finding.code === "old-syntax" || finding.kind === "misformatted") finding.hint = undefined;
}

function modernise(name: string, value: string, translator: LineReporter): ModernLine[] | undefined {
  const { dialect, neighbour } = translator;
  if (dialect.options.has(name)) return undefined;
  const old = replacementFor(name, value, neighbour);
  if (old) {
    if (!old.lines) failAsRemoved(`Hyprland no longer has ${name}.`, old.hint);
    translator.note("removed", `Hyprland no longer has ${name}.`, old.hint);
    return old.lines;
  }
  const [, device, field] = /^device:([^:]+):([^:]+)$/.exec(name) ?? [];
  const rebound = /^bind[^:]*$/.test(name) ? updateOldBind(name, value) : undefined;
  const lines: ModernLine[] | undefined = isOldRule(name, value)
    ? updateOldRule(name, value, translator)
    : device
      ? [[`device[${device}]:${field}`, value]]
      : rebound && [rebound];
  if (lines && !dialect.oldRules) {
    const hint = `Write: ${lines.map((line) => expandEnvVars(line.join(" = "))).join(" and ")}`;
    translator.note("removed", "Hyprland no longer accepts this old syntax.", hint, "old-syntax");
  }
  return lines;
}

function effects(name: string, value: string, translator: LineReporter): LineEffect[] {
  const option = translator.dialect.options.get(name) ?? BUILT_IN_OPTIONS.get(name);
  const expanded = expandEnvVars(value, translator.environment);
  if (option)
    return translateOption(name, option, option.type === "string" ? markUnknownVars(value) : expanded, translator);
  const keyword = keywordOf(name);
  if (keyword === env || keyword === plugin) return keyword(markUnknownVars(value), translator, name);
  const mayRunCommand = keyword === exec || keyword === bind || keyword === gesture || keyword === workspace;
  if (keyword) return keyword(mayRunCommand ? value : expanded, translator, name);
  if (BLOCK.test(name)) return [blockField(name, expanded, translator)];
  if (name === "autogenerated")
    return [{ kind: "option", name, known: true, ...parseValue(name, "int", value, translator) }];
  const ofPlugin = translatePluginLine(name, value, translator);
  if (ofPlugin) return ofPlugin;
  if (/[\s{]/.test(name))
    failAsInvalid(`"${name}" is not the name of an option.`, "Put each setting on a line of its own.");
  const finding = unknownOptionFinding(name, translator.dialect, KEYWORD_NAMES);
  if (finding.kind !== "unknown") throw new LineRejection(finding);
  translator.report(finding);
  return [{ kind: "option", name, known: false, ...parseUntypedValue(value) }];
}

/** An upper-case variable that is not defined here may be in Hyprland's environment. */
function markUnknownVars(value: string): string {
  return value.replace(/\$([A-Z][A-Z\d_]*)\b/g, (_, name) => markEnvVar(name));
}

function blockField(name: string, value: string, translator: LineReporter): LineEffect {
  const [, kind, id, field = ""] = BLOCK.exec(name) ?? [];
  const block = kind as BlockName;
  if (field === BLOCK_CALLS[block].id) return { kind: "field", block, id: value, fields: {} };
  if (block === "device") return { kind: "field", block, id, fields: deviceField(field, value, translator) };
  const fields = block === "monitorv2" ? monitorField(field, value) : ruleBlockField(block, field, value, translator);
  return { kind: "field", block, id, fields };
}

function translatorFor(context: LineContext, into: HyprlangFix & { findings: Finding[] }, depth = 0): LineReporter {
  const translator: LineReporter = {
    ...context,
    report: (finding) => void into.findings.push(finding),
    note: (...finding) => void into.findings.push(makeFinding(...finding)),
    noteOnce: (message, hint) => void into.findings.push({ ...makeFinding("version", message, hint), once: true }),
    amend: (amendment) => void Object.assign(into, amendment),
    command: (text) =>
      rewriteCommand(text, depth < 3 ? createRequestTranslator(context, depth + 1) : undefined, translator),
  };
  return translator;
}

/** Returns translators for `hyprctl` requests. They reject any request that they cannot translate exactly. */
export function createRequestTranslator(context: LineContext, depth = 1): RequestTranslator {
  // The command may run under another Hyprland version later.
  const anywhere: LineContext = { ...context, dialect: ANY_VERSION_DIALECT, forConvert: true };
  function certain<T>(work: (translator: LineReporter) => T): T {
    const findings: Finding[] = [];
    const result = work(translatorFor(anywhere, { findings }, depth));
    const inexact = findings.find(({ kind }) => kind === "unknown" || kind === "lua");
    if (inexact) throw new LineRejection(inexact);
    return result;
  }
  return {
    dispatch: (name, argument) => certain((translator) => translateDispatcher(name, argument, translator)),
    keyword: (name, value) =>
      certain((translator) =>
        (modernise(name, value, translator) ?? [[name, value]])
          .flatMap(([modern, text]) => effects(modern, text, translator))
          .map((effect) => standaloneCall(effect) ?? failUnderLua(`${name} cannot be translated to Lua on its own.`)),
      ),
  };
}
