// Window and layer rules in the syntax of 0.53 and later.

import { merge, own } from "../../../base/records.ts";
import { suggest } from "../../../base/suggest.ts";
import { formatColor, parseColor, parseGradient, parseInteger, splitEscapedArguments } from "../../hyprlang/values.ts";
import type { Lua, LuaTable } from "../../lua/syntax.ts";
import { gradientToLua } from "../option-values.ts";
import { type Effect, invalid, quoted, type Translator } from "../verdict.ts";

type NumberType = { whole: boolean; min?: number; max?: number };
type EffectType = "bool" | "text" | "pair" | "opacity" | "border" | RegExp | NumberType;
type RuleKind = "windowrule" | "layerrule";

function all(type: EffectType, names: string): Record<string, EffectType> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, type]));
}

export const WINDOW_EFFECTS: Readonly<Record<string, EffectType>> = {
  ...all(
    "bool",
    `float tile fullscreen maximize center pseudo no_initial_focus pin persistent_size allows_input
    dim_around decorate focus_on_activate keep_aspect_ratio nearest_neighbor no_anim no_blur no_dim no_focus
    no_follow_mouse no_max_size no_shadow no_shortcuts_inhibit opaque force_rgbx sync_fullscreen immediate xray
    render_unfocused no_screen_share no_vrr no_auto_hdr stay_focused confine_pointer`,
  ),
  ...all("text", "monitor workspace group suppress_event content animation tag tonemap"),
  ...all("pair", "move size max_size min_size"),
  fullscreen_state: /^-?\d+(?:\s+-?\d+)?$/,
  idle_inhibit: /^(?:none|always|focus|fullscreen)$/,
  opacity: "opacity",
  border_color: "border",
  no_close_for: { whole: true },
  border_size: { whole: true },
  rounding: { whole: true, min: 0, max: 20 },
  rounding_power: { whole: false, min: 1, max: 10 },
  scroll_mouse: { whole: false, min: 0.01, max: 10 },
  scroll_touchpad: { whole: false, min: 0.01, max: 10 },
  scrolling_width: { whole: false },
};

export const LAYER_EFFECTS: Readonly<Record<string, EffectType>> = {
  ...all("bool", "no_anim blur blur_popups dim_around xray no_screen_share"),
  animation: "text",
  ignore_alpha: { whole: false, min: 0, max: 1 },
  order: { whole: true },
  above_lock: { whole: true, min: 0, max: 2 },
};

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
  if (type) return { [name]: effectValue(name, type, text, translator) };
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

function effectValue(name: string, type: EffectType, text: string, translator: Translator): Lua {
  const wrong = (expected: string): never => invalid(`The rule ${name} takes ${expected}, not ${quoted(text)}.`);
  const words = text.split(/\s+/).filter(Boolean);
  if (type === "bool") return truthy(text);
  if (type === "text") return text;
  if (type instanceof RegExp)
    return type.test(text)
      ? text
      : wrong(name === "idle_inhibit" ? "none, always, focus or fullscreen" : "one or two numbers");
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
  const number = Math.min(Math.max(Number(text), type.min ?? -(2 ** 31)), type.max ?? 2 ** 31);
  // hyprlang clamps the others itself.
  if (name === "rounding" && number !== Number(text))
    translator.note("lua", `Under Lua a rule's rounding is from 0 to 20, so it becomes ${number}.`);
  return number;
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

export function rule(value: string, translator: Translator, keyword: string): Effect[] {
  const of = keyword as RuleKind;
  let fields: LuaTable = { match: {} };
  const rules: LuaTable[] = [];
  for (const field of splitEscapedArguments(value)) {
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
