// Rewrites window and layer rules from before 0.53, and old dispatchers, in current hyprlang.

import { getOwn } from "../../base/object-helpers.ts";
import { parseInteger, splitArguments } from "../hyprlang/value-parsers.ts";
import { LAYER_EFFECTS, RULE_EFFECTS, WINDOW_EFFECTS } from "./keywords/rules.ts";
import { failAsInvalid, failAsRemoved, type LineReporter, type ModernLine, quoted } from "./line-result.ts";

export const OLD_MATCH_NAMES: Readonly<Record<string, string>> = {
  class: "class",
  title: "title",
  initialclass: "initial_class",
  initialtitle: "initial_title",
  tag: "tag",
  xwayland: "xwayland",
  floating: "float",
  fullscreen: "fullscreen",
  pinned: "pin",
  focus: "focus",
  group: "group",
  modal: "modal",
  workspace: "workspace",
  onworkspace: "workspace",
  content: "content",
  xdgtag: "xdg_tag",
  fullscreenstate: "fullscreen_state",
};
const MATCHER = new RegExp(`(?:^|[,\\s])\\s*(${Object.keys(OLD_MATCH_NAMES).join("|")}):`, "gi");

/** Old effects whose current name differs by more than underscores. */
export const RENAMED_EFFECTS: Readonly<Record<string, string>> = {
  noborder: "border_size 0",
  norounding: "rounding 0",
  forceinput: "allows_input on",
  forceopaque: "opaque on",
  windowdance: "",
  fakefullscreen: "fullscreen_state 0 2",
  nofullscreenrequest: "suppress_event fullscreen",
  nomaximizerequest: "suppress_event maximize",
};

/** Current rules write every field as `name value`, and start each condition with `match:`. */
export function isOldRule(keyword: string, value: string): boolean {
  if (keyword === "windowrulev2" || keyword === "blurls") return true;
  if (keyword !== "windowrule" && keyword !== "layerrule") return false;
  if (/(?:^|,)\s*match:/.test(value)) return false;
  const effects = RULE_EFFECTS[keyword];
  return !splitArguments(value).every((field) => field.includes(" ") && getOwn(effects, field.split(" ")[0] ?? ""));
}

export function updateOldRule(keyword: string, value: string, translator: LineReporter): ModernLine[] {
  if (keyword === "blurls")
    return updateOldRule("layerrule", value.startsWith("remove,") ? "unset," : `blur, ${value}`, translator);
  const [first = "", rest = ""] = splitArguments(value, 2);
  if (/^unset\b/.test(first))
    failAsRemoved("Rules can no longer be unset.", "Remove the earlier rule, or name it and disable it.");
  if (rest === "") failAsInvalid("This rule has no match condition.", "Add a match, such as match:class kitty.");
  if (keyword === "layerrule") {
    if (rest.startsWith("address:")) failAsRemoved("Layer rules no longer match by address.", "Match the namespace.");
    const effect = first === "ignorezero" ? "ignore_alpha 0" : modernEffect(first, LAYER_EFFECTS);
    return [["layerrule", `${escapeCommas(effect)}, match:namespace ${escapeCommas(rest)}`]];
  }
  // `workspace special:x` and `monitor desc:y` are effects, so matchers are searched only after the first comma.
  const found = [...rest.matchAll(MATCHER)].filter(
    (match, index) => index > 0 || match.index === 0 || match[0].startsWith(","),
  );
  const effects = found[0] ? [first, ...splitArguments(rest.slice(0, found[0].index)).filter(Boolean)] : [first];
  const matches = found.flatMap((match, index) => {
    const text = rest.slice(match.index + match[0].length, found[index + 1]?.index);
    return modernMatch(match[1] ?? "", text.replace(/,\s*$/, "").trim());
  });
  if (!found[0] && keyword === "windowrulev2") failAsInvalid(`${quoted(rest)} is not something that a rule can match.`);
  if (!found[0]) matches.push(`match:class ${rest}`);
  if (matches.length === 0)
    failAsInvalid("This rule has no match condition.", "Add a match, such as match:class kitty.");
  const fields = [...effects.map((effect) => updateOldWindowEffect(effect, translator)), ...matches];
  return [["windowrule", fields.map(escapeCommas).join(", ")]];
}

function escapeCommas(text: string): string {
  return text.replaceAll(",", "\\,");
}

function modernMatch(old: string, value: string): string[] {
  const name = OLD_MATCH_NAMES[old.toLowerCase()];
  if (name !== "fullscreen_state") return value === "" ? [] : [`match:${name} ${value}`];
  const states = value.split(/\s+/);
  return ["internal", "client"].flatMap((side, index) =>
    /^\d$/.test(states[index] ?? "") ? [`match:${name}_${side} ${states[index]}`] : [],
  );
}

export function updateOldWindowEffect(effect: string, translator: LineReporter): string {
  const [name = "", ...words] = effect.replace(/^prop\s+/, "").split(/\s+/);
  const alias = getOwn(RENAMED_EFFECTS, name);
  if (alias === "" || (alias && /^(?:0|false|off|unset)$/.test(words[0] ?? ""))) ruleWasRemoved(effect);
  if (alias) return alias;
  if (name.startsWith("plugin:")) return `${name.slice("plugin:".length)} ${words.join(" ") || "on"}`;
  if (name === "center") return "center on";
  if (name === "move") return `move ${modernMove(words, translator)}`;
  if (name === "size") return `size ${AXES.map((axis, index) => modernSize(words[index] ?? "", axis)).join(" ")}`;
  if (name === "group" && words.length === 0) return "group set";
  return modernEffect([name, ...words].join(" "), WINDOW_EFFECTS);
}

function ruleWasRemoved(effect: string): never {
  failAsRemoved(`Hyprland no longer has the rule ${quoted(effect)}, and it has no replacement.`, "Remove it.");
}

function modernName(old: string, effects: Readonly<Record<string, unknown>>): string {
  return Object.keys(effects).find((known) => known.replaceAll("_", "") === old.replaceAll("_", "")) ?? old;
}

function modernEffect(effect: string, effects: Readonly<Record<string, unknown>>): string {
  const [old = "", ...words] = effect.split(/\s+/);
  const name = modernName(old, effects);
  const bare = name === "ignore_alpha" ? "0" : name === "above_lock" ? "1" : "on";
  if (words[0] === "unset" && effects[name] === "bool") ruleWasRemoved(effect);
  if (name === "above_lock" && words[0]) return `above_lock ${parseInteger(words[0]) ? 2 : 1}`;
  return `${name} ${words.join(" ") || bare}`;
}

const AXES = [
  { side: "w", point: "x" },
  { side: "h", point: "y" },
] as const;
type Axis = (typeof AXES)[number];

/** Turns a percentage into an expression on `whole`. A number stays a number. */
function percentOf(text: string, whole: string): string {
  if (!/^-?[\d.]+%$/.test(text)) return text.replace(/^(-?\d+)px$/, "$1");
  return `(${whole}*${Number((Number.parseFloat(text) / 100).toPrecision(10))})`;
}

function modernSize(text: string, { side }: Axis): string {
  if (text === "max") return `monitor_${side}`;
  const size = percentOf(text.replace(/^[<>]/, ""), `monitor_${side}`);
  return /^[<>]/.test(text) ? `${text.startsWith("<") ? "min" : "max"}(window_${side},${size})` : size;
}

function modernMove(words: string[], translator: LineReporter): string {
  const cursor = words.includes("cursor");
  const onscreen = words.includes("onscreen");
  const offsets = words.filter((word) => word !== "cursor" && word !== "onscreen");
  if (onscreen) translator.note("lua", '"onscreen" keeps the window on the monitor, but bars may now cover it.');
  return AXES.map(({ side, point }, index) => {
    const text = offsets[index] ?? "0";
    const [, window, inset] = /^100%-(w-)?(.*)$/.exec(text) ?? [];
    let place = percentOf(text, `monitor_${side}`);
    if (inset !== undefined)
      place = `(monitor_${side}${window ? `-window_${side}` : ""}-${percentOf(inset, `monitor_${side}`)})`;
    else if (cursor) place = `(cursor_${point}+(${percentOf(text, `window_${side}`)}))`;
    return onscreen ? `min(max(${place},0),monitor_${side}-window_${side})` : place;
  }).join(" ");
}

/** `setprop` properties from before 0.53 whose current name differs by more than underscores. */
export const OLD_SETPROP_NAMES: Readonly<Record<string, string>> = {
  alpha: "opacity",
  alphainactive: "opacity_inactive",
  alphafullscreen: "opacity_fullscreen",
  alphaoverride: "opacity_override",
  alphainactiveoverride: "opacity_inactive_override",
  alphafullscreenoverride: "opacity_fullscreen_override",
  activebordercolor: "active_border_color",
  inactivebordercolor: "inactive_border_color",
};

type Dispatch = [name: string, argument: string];

function modernProperty(argument: string): Dispatch | undefined {
  const [window, old = "", ...value] = argument.split(/\s+/);
  const name = getOwn(OLD_SETPROP_NAMES, old) ?? modernName(old, WINDOW_EFFECTS);
  return name === old ? undefined : ["setprop", [window, name, ...value].join(" ")];
}

/** Dispatchers and dispatcher arguments from 0.54 and earlier. */
export const OLD_DISPATCHERS: Readonly<Record<string, (argument: string) => Dispatch | undefined>> = {
  togglesplit: () => ["layoutmsg", "togglesplit"],
  swapsplit: () => ["layoutmsg", "swapsplit"],
  splitratio: (argument) => ["layoutmsg", `splitratio ${argument.replace(/^exact\s+(.*)/, "$1 exact")}`],
  fakefullscreen: () => ["fullscreenstate", "-1 2"],
  toggleopaque: () => ["setprop", "activewindow opaque toggle"],
  setprop: modernProperty,
};

export function updateOldDispatcher(name: string, argument: string): Dispatch | undefined {
  return getOwn(OLD_DISPATCHERS, name)?.(argument);
}
