// Window and layer rules in the syntax of 0.53 and later.

import { merge, own } from "../../../base/records.ts";
import { suggest } from "../../../base/suggest.ts";
import { type EffectType, inAny, OLDEST, RELEASES, type Release, titleOf } from "../../hyprland/releases.ts";
import { formatColor, parseColor, parseGradient, parseInteger, splitEscapedArguments } from "../../hyprlang/values.ts";
import type { Lua, LuaTable } from "../../lua/syntax.ts";
import { gradientToLua } from "../option-values.ts";
import { type Effect, type Finding, invalid, quoted, Refusal, type Translator } from "../verdict.ts";
import { lackOf, need, portableEffect } from "../versions.ts";

type RuleKind = "windowrule" | "layerrule";

export const WINDOW_EFFECTS: Readonly<Record<string, EffectType>> = Object.fromEntries(inAny("windowrule"));
export const LAYER_EFFECTS: Readonly<Record<string, EffectType>> = Object.fromEntries(inAny("layerrule"));

const BOOLEAN_MATCHES = ["float", "xwayland", "fullscreen", "pin", "focus", "group", "modal"];
export const PATTERN_MATCHES = ["class", "title", "initial_class", "initial_title", "xdg_tag", "namespace"];
export const MATCHES = [
  ...BOOLEAN_MATCHES,
  ...PATTERN_MATCHES,
  "tag",
  "workspace",
  "content",
  "fullscreen_state_internal",
  "fullscreen_state_client",
];

const truthy = (text: string): boolean => /^(?:1$|true|yes|on)/i.test(text);
const NUMBER = /^-?(?:\d+\.?\d*|\.\d+)$/;

/** One field of a rule, as the part of its Lua table that it makes. */
export function ruleField(kind: RuleKind, name: string, text: string, translator: Translator): LuaTable {
  if (name.startsWith("match:")) {
    const property = name.slice("match:".length);
    if (!MATCHES.includes(property)) invalid(`A rule cannot match by ${quoted(property)}.`, suggest(property, MATCHES));
    return { match: { [property]: BOOLEAN_MATCHES.includes(property) ? truthy(text) : text } };
  }
  const effects = kind === "windowrule" ? WINDOW_EFFECTS : LAYER_EFFECTS;
  const type = own(effects, name);
  if (type) {
    need(kind, name, `the rule ${name}`, translator);
    const value = effectValue(name, type, text);
    // hyprlang clamps the others itself.
    if (name === "rounding") noteRounding(Number(value), translator);
    return { [name]: portableEffect(kind, name, value) };
  }
  if (/^[\w-]+:[\w:.-]+$/.test(name)) {
    translator.note(
      "lua",
      `${name} is a plugin's effect. The rule is set only once hl.plugin.${name.split(":")[0]} exists.`,
    );
    return { [name]: text };
  }
  return invalid(
    `There is no ${kind} effect ${quoted(name)}.`,
    suggest(name, Object.keys(effects), "See Hyprland's list of rules."),
  );
}

function noteRounding(rounding: number, { dialect, note }: Translator): void {
  const most = (release: Release): number => Object(release.windowrule.get("rounding")).max;
  const own = most(dialect.release ?? OLDEST);
  if (rounding <= own) return;
  const wider = RELEASES.find((release) => most(release) > own);
  const hint = wider && `From Hyprland ${titleOf(wider)} it is at most ${most(wider)}, and the Lua follows that.`;
  note("held", `Under Lua a rule's rounding is from 0 to ${own}, so it becomes ${own}.`, hint);
}

function effectValue(name: string, type: EffectType, text: string): Lua {
  const wrong = (expected: string): never => invalid(`The rule ${name} takes ${expected}, not ${quoted(text)}.`);
  const words = text.split(/\s+/).filter(Boolean);
  if (type === "bool") return truthy(text);
  if (type === "text") return text;
  if (type === "idle")
    return /^(?:none|always|focus|fullscreen)$/.test(text) ? text : wrong("none, always, focus or fullscreen");
  if (type === "states") return /^-?\d+(?:\s+-?\d+)?$/.test(text) ? text : wrong("one or two numbers");
  if (type === "pair") {
    if (words.length < 2) wrong("two values with a space between");
    return [words[0] ?? "", words.slice(1).join(" ")].map((word) => (NUMBER.test(word) ? Number(word) : word));
  }
  if (type === "opacity") {
    const numbers = words.filter((word) => word !== "override" && word !== "opacity");
    return numbers.length <= 3 && numbers.every((word) => NUMBER.test(word))
      ? words.join(" ")
      : wrong("up to three numbers");
  }
  if (type === "border") return borderColor(words) ?? wrong("one to ten colours for each border");
  if (!NUMBER.test(text) || (type.whole && text.includes("."))) wrong(type.whole ? "a whole number" : "a number");
  if (name === "rounding" && Number(text) < 0) wrong("a number from 0 up");
  return Math.min(Math.max(Number(text), -(2 ** 31)), 2 ** 31);
}

/** Two colours are the active and the inactive border, which Lua takes only as hyprlang's text. */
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

function lackOfEffect(of: RuleKind, name: string, { dialect }: Translator): Finding | undefined {
  const known = own(of === "windowrule" ? WINDOW_EFFECTS : LAYER_EFFECTS, name);
  return known && lackOf(of, name, `the rule ${name}`, dialect);
}

export function rule(value: string, translator: Translator, keyword: string): Effect[] {
  const of = keyword as RuleKind;
  let fields: LuaTable = { match: {} };
  const rules: LuaTable[] = [];
  const written = splitEscapedArguments(value);
  const lacks = written.map((field) => lackOfEffect(of, field.split(" ")[0] ?? "", translator));
  const kept = written.filter((_, at) => !lacks[at]);
  for (const lack of lacks.filter((each) => each !== undefined)) {
    if (kept.every((field) => field.startsWith("match:"))) throw new Refusal(lack);
    translator.note(lack.kind, lack.message, lack.hint);
    translator.amend({ respelled: kept.map((field) => field.replaceAll(",", "\\,")).join(", ") });
  }
  for (const field of kept) {
    const space = field.indexOf(" ");
    if (space < 0)
      invalid(`The rule's field ${quoted(field)} has no value.`, "Each field is a name and a value: float on.");
    const name = field.slice(0, space);
    const added = ruleField(of, name, field.slice(space + 1).trim(), translator);
    // A table holds `tag` once; a line may give it twice.
    if (own(fields, name) === undefined) fields = merge(fields, added) as LuaTable;
    else rules.push(added);
  }
  return [fields, ...rules].map((each) => ({ kind: "rule", of, fields: { match: fields.match, ...each } }));
}

export function ruleBlockField(kind: RuleKind, name: string, text: string, translator: Translator): LuaTable {
  if (name !== "enable") return ruleField(kind, name, text, translator);
  return { enabled: (parseInteger(text) ?? invalid(`enable takes true or false, not ${quoted(text)}.`)) !== 0 };
}
