// Window and layer rules in the syntax of 0.53 and later.

import { deepMerge, getOwn } from "../../../base/object-helpers.ts";
import {
  allFeatures,
  OLDEST,
  RELEASES,
  type Release,
  type RuleEffectType,
  versionName,
} from "../../hyprland/release-features.ts";
import {
  formatColor,
  parseBoolean,
  parseColor,
  parseGradient,
  splitEscapedArguments,
} from "../../hyprlang/value-parsers.ts";
import type { Lua, LuaTable } from "../../lua/printer.ts";
import {
  failAsInvalid,
  failAsUnknown,
  type LineEffect,
  LineRejection,
  type LineReporter,
  quoted,
} from "../line-result.ts";
import { checkFeature, effectPerRelease, requireFeature } from "../lua-version-guards.ts";
import { gradientToLua } from "../option-values.ts";

type RuleKind = "windowrule" | "layerrule";

export const WINDOW_EFFECTS: Readonly<Record<string, RuleEffectType>> = Object.fromEntries(allFeatures("windowrule"));
export const LAYER_EFFECTS: Readonly<Record<string, RuleEffectType>> = Object.fromEntries(allFeatures("layerrule"));
export const RULE_EFFECTS = { windowrule: WINDOW_EFFECTS, layerrule: LAYER_EFFECTS };

const BOOLEAN_MATCHES = ["float", "xwayland", "fullscreen", "pin", "focus", "group", "modal"];
export const REGEX_MATCH_PROPERTIES = ["class", "title", "initial_class", "initial_title", "xdg_tag", "namespace"];
const OTHER_MATCHES = ["tag", "workspace", "content", "fullscreen_state_internal", "fullscreen_state_client"];
export const MATCH_PROPERTIES = [...BOOLEAN_MATCHES, ...REGEX_MATCH_PROPERTIES, ...OTHER_MATCHES];

const truthy = (text: string): boolean => /^(?:1$|true|yes|on)/i.test(text);
const NUMBER = /^-?(?:\d+\.?\d*|\.\d+)$/;

/** Translates one field of a rule to the matching part of the rule's Lua table. */
export function ruleField(kind: RuleKind, name: string, text: string, translator: LineReporter): LuaTable {
  if (name.startsWith("match:")) {
    const property = name.slice("match:".length);
    if (!MATCH_PROPERTIES.includes(property)) failAsUnknown("match property", property, MATCH_PROPERTIES);
    return { match: { [property]: BOOLEAN_MATCHES.includes(property) ? truthy(text) : text } };
  }
  const type = getOwn(RULE_EFFECTS[kind], name);
  if (type) {
    requireFeature(kind, name, `the rule ${name}`, translator);
    const value = effectValue(name, type, text);
    // hyprlang itself clamps the other effects.
    if (name === "rounding") noteRounding(Number(value), translator);
    return { [name]: effectPerRelease(kind, name, value) };
  }
  if (!/^[\w-]+:[\w:.-]+$/.test(name))
    failAsUnknown(`${kind} effect`, name, Object.keys(RULE_EFFECTS[kind]), "See Hyprland's list of rules.");
  const plugin = `hl.plugin.${name.split(":")[0]}`;
  translator.note("lua", `${name} is a plugin's rule, so it is set only if ${plugin} exists.`);
  return { [name]: text };
}

function noteRounding(rounding: number, { dialect, note }: LineReporter): void {
  const maxOn = (release: Release): number => Object(release.windowrule.get("rounding")).max;
  const max = maxOn(dialect.release ?? OLDEST);
  if (rounding <= max) return;
  const wider = RELEASES.find((release) => maxOn(release) > max);
  const hint =
    wider && `From Hyprland ${versionName(wider)}, the limit is ${maxOn(wider)}, and the Lua uses that limit.`;
  note("adjusted", `Under Lua, a rule's rounding must be from 0 to ${max}, so it becomes ${max}.`, hint);
}

function effectValue(name: string, type: RuleEffectType, text: string): Lua {
  const wrong = (expected: string): never => failAsInvalid(`The rule ${name} takes ${expected}, not ${quoted(text)}.`);
  const words = text.split(/\s+/).filter(Boolean);
  if (type === "bool") return truthy(text);
  if (type === "text") return text;
  if (type === "idle")
    return /^(?:none|always|focus|fullscreen)$/.test(text) ? text : wrong("none, always, focus or fullscreen");
  if (type === "states") return /^-?\d+(?:\s+-?\d+)?$/.test(text) ? text : wrong("one or two numbers");
  if (type === "pair") {
    if (words.length < 2) wrong("two values separated by a space");
    return [words[0] ?? "", words.slice(1).join(" ")].map((word) => (NUMBER.test(word) ? Number(word) : word));
  }
  if (type === "opacity") {
    const numbers = words.filter((word) => word !== "override" && word !== "opacity");
    if (numbers.length > 3 || !numbers.every((word) => NUMBER.test(word))) wrong("up to three numbers");
    return words.join(" ");
  }
  if (type === "border") return borderColor(words) ?? wrong("one to ten colours for each border");
  if (!NUMBER.test(text) || (type.whole && text.includes("."))) wrong(type.whole ? "a whole number" : "a number");
  if (name === "rounding" && Number(text) < 0) wrong("a number that is 0 or more");
  return Math.min(Math.max(Number(text), -(2 ** 31)), 2 ** 31);
}

/** Two colours are the active and the inactive border, which Lua accepts only as hyprlang text. */
function borderColor(words: string[]): Lua | undefined {
  const angles = words.filter((word) => /^-?\d+deg$/.test(word));
  const colors = words.map((word) => (angles.includes(word) ? word : parseColor(word)));
  const firstAngle = words.findIndex((word) => angles.includes(word));
  const active = firstAngle < 0 ? words.length : firstAngle;
  const inactive = words.length - angles.length - active;
  if (colors.includes(undefined) || active === 0 || Math.max(active, inactive) > 10) return undefined;
  const text = colors.map((color) => (typeof color === "object" ? formatColor(color) : color)).join(" ");
  const single = angles.length === 0 ? words.length !== 2 : angles.length === 1 && words.at(-1) === angles[0];
  const gradient = single ? parseGradient(text) : undefined;
  return gradient ? gradientToLua(gradient) : text;
}

export function rule(value: string, translator: LineReporter, keyword: string): LineEffect[] {
  const of = keyword as RuleKind;
  let fields: LuaTable = { match: {} };
  const rules: LuaTable[] = [];
  const written = splitEscapedArguments(value);
  const unsupported = written.map((field) => {
    const [name = ""] = field.split(" ");
    return getOwn(RULE_EFFECTS[of], name) && checkFeature(of, name, `the rule ${name}`, translator.dialect);
  });
  const kept = written.filter((_, at) => !unsupported[at]);
  for (const finding of unsupported.filter((each) => each !== undefined)) {
    if (kept.every((field) => field.startsWith("match:"))) throw new LineRejection(finding);
    translator.report(finding);
    translator.amend({ newValue: kept.map((field) => field.replaceAll(",", "\\,")).join(", ") });
  }
  for (const field of kept) {
    const space = field.indexOf(" ");
    if (space < 0)
      failAsInvalid(`The rule's field ${quoted(field)} has no value.`, 'Write a name and a value, such as "float on".');
    const name = field.slice(0, space);
    const added = ruleField(of, name, field.slice(space + 1).trim(), translator);
    // A line may have a field such as `tag` twice, but a table cannot, so the second becomes another rule.
    if (getOwn(fields, name) === undefined) fields = deepMerge(fields, added) as LuaTable;
    else rules.push(added);
  }
  return [fields, ...rules].map((each) => ({ kind: "rule", of, fields: { match: fields.match, ...each } }));
}

export function ruleBlockField(kind: RuleKind, name: string, text: string, translator: LineReporter): LuaTable {
  if (name !== "enable") return ruleField(kind, name, text, translator);
  return { enabled: parseBoolean(text) ?? failAsInvalid(`A rule's enable takes true or false, not ${quoted(text)}.`) };
}
