// Window and layer rules from before 0.53, and old dispatchers, rewritten in today's hyprlang.

import { own } from "../../base/records.ts";
import { parseInteger, splitArguments } from "../hyprlang/values.ts";
import { LAYER_EFFECTS, WINDOW_EFFECTS } from "./keywords/rules.ts";
import { invalid, type Modern, quoted, removed, type Translator } from "./verdict.ts";

export const MATCHERS: Readonly<Record<string, string>> = {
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
const MATCHER = new RegExp(`(?:^|[,\\s])\\s*(${Object.keys(MATCHERS).join("|")}):`, "gi");

/** Old effects that are more than today's name without its underscores. */
export const WINDOW_ALIASES: Readonly<Record<string, string>> = {
  noborder: "border_size 0",
  norounding: "rounding 0",
  forceinput: "allows_input on",
  forceopaque: "opaque on",
  windowdance: "",
  fakefullscreen: "fullscreen_state 0 2",
  nofullscreenrequest: "suppress_event fullscreen",
  nomaximizerequest: "suppress_event maximize",
};

/** Today's rules give every field as `name value`, and name what they match with `match:`. */
export function isOldRule(keyword: string, value: string): boolean {
  if (keyword === "windowrulev2" || keyword === "blurls") return true;
  if (keyword !== "windowrule" && keyword !== "layerrule") return false;
  if (/(?:^|,)\s*match:/.test(value)) return false;
  const effects = keyword === "windowrule" ? WINDOW_EFFECTS : LAYER_EFFECTS;
  return !splitArguments(value).every((field) => field.includes(" ") && own(effects, field.split(" ")[0] ?? ""));
}

export function modernRule(keyword: string, value: string, translator: Translator): Modern[] {
  if (keyword === "blurls")
    return modernRule("layerrule", value.startsWith("remove,") ? "unset," : `blur, ${value}`, translator);
  const [first = "", rest = ""] = splitArguments(value, 2);
  if (/^unset\b/.test(first))
    removed("Rules can no longer be unset.", "Remove the earlier rule, or name it and disable it.");
  if (rest === "") invalid("This rule matches nothing.", "Add a match, such as match:class kitty.");
  if (keyword === "layerrule") {
    if (rest.startsWith("address:")) removed("Layer rules no longer match by address.", "Match the namespace.");
    const effect = first === "ignorezero" ? "ignore_alpha 0" : modernEffect(first, LAYER_EFFECTS);
    return [["layerrule", `${escapeCommas(effect)}, match:namespace ${escapeCommas(rest)}`]];
  }
  // `workspace special:x` and `monitor desc:y` are effects, so matchers are looked for only after the first comma.
  const found = [...rest.matchAll(MATCHER)].filter(
    (match, index) => index > 0 || match.index === 0 || match[0].startsWith(","),
  );
  const effects = found[0] ? [first, ...splitArguments(rest.slice(0, found[0].index)).filter(Boolean)] : [first];
  const matches = found.flatMap((match, index) =>
    modernMatch(
      match[1] ?? "",
      rest
        .slice(match.index + match[0].length, found[index + 1]?.index)
        .replace(/,\s*$/, "")
        .trim(),
    ),
  );
  if (!found[0] && keyword === "windowrulev2") invalid(`${quoted(rest)} is not something that a rule can match.`);
  if (!found[0]) matches.push(`match:class ${rest}`);
  if (matches.length === 0) invalid("This rule matches nothing.", "Add a match, such as match:class kitty.");
  const fields = [...effects.map((effect) => modernWindowEffect(effect, translator)), ...matches];
  return [["windowrule", fields.map(escapeCommas).join(", ")]];
}

function escapeCommas(text: string): string {
  return text.replaceAll(",", "\\,");
}

function modernMatch(old: string, value: string): string[] {
  const name = MATCHERS[old.toLowerCase()];
  if (name !== "fullscreen_state") return value === "" ? [] : [`match:${name} ${value}`];
  const states = value.split(/\s+/);
  return ["internal", "client"].flatMap((side, index) =>
    /^\d$/.test(states[index] ?? "") ? [`match:${name}_${side} ${states[index]}`] : [],
  );
}

export function modernWindowEffect(effect: string, translator: Translator): string {
  const [name = "", ...words] = effect.replace(/^prop\s+/, "").split(/\s+/);
  const alias = own(WINDOW_ALIASES, name);
  if (alias === "" || (alias && /^(?:0|false|off|unset)$/.test(words[0] ?? ""))) {
    removed(`The rule ${quoted(effect)} has no successor.`, "Remove it.");
  }
  if (alias) return alias;
  if (name.startsWith("plugin:")) return `${name.slice("plugin:".length)} ${words.join(" ") || "on"}`;
  if (name === "center") return "center on";
  if (name === "move") return `move ${modernMove(words, translator)}`;
  if (name === "size") return `size ${AXES.map((axis, index) => modernSize(words[index] ?? "", axis)).join(" ")}`;
  if (name === "group" && words.length === 0) return "group set";
  return modernEffect([name, ...words].join(" "), WINDOW_EFFECTS);
}

function modernName(old: string, effects: Readonly<Record<string, unknown>>): string {
  return Object.keys(effects).find((known) => known.replaceAll("_", "") === old.replaceAll("_", "")) ?? old;
}

function modernEffect(effect: string, effects: Readonly<Record<string, unknown>>): string {
  const [old = "", ...words] = effect.split(/\s+/);
  const name = modernName(old, effects);
  const bare = name === "ignore_alpha" ? "0" : name === "above_lock" ? "1" : "on";
  if (words[0] === "unset" && effects[name] === "bool")
    removed(`The rule ${quoted(effect)} has no successor.`, "Remove it.");
  if (name === "above_lock" && words[0]) return `above_lock ${parseInteger(words[0]) ? 2 : 1}`;
  return `${name} ${words.join(" ") || bare}`;
}

const AXES = [
  { side: "w", point: "x" },
  { side: "h", point: "y" },
] as const;
type Axis = (typeof AXES)[number];

/** `50%` of something, or a number as it is. */
function share(text: string, whole: string): string {
  if (!/^-?[\d.]+%$/.test(text)) return text.replace(/^(-?\d+)px$/, "$1");
  return `(${whole}*${Number((Number.parseFloat(text) / 100).toPrecision(10))})`;
}

function modernSize(text: string, { side }: Axis): string {
  if (text === "max") return `monitor_${side}`;
  const bound = text.startsWith("<") ? "min" : text.startsWith(">") ? "max" : undefined;
  return bound ? `${bound}(window_${side},${share(text.slice(1), `monitor_${side}`)})` : share(text, `monitor_${side}`);
}

function modernMove(words: string[], translator: Translator): string {
  const cursor = words.includes("cursor");
  const onscreen = words.includes("onscreen");
  const offsets = words.filter((word) => word !== "cursor" && word !== "onscreen");
  if (onscreen) translator.note("lua", '"onscreen" now keeps the window on the monitor, but not clear of its bars.');
  return AXES.map(({ side, point }, index) => {
    const text = offsets[index] ?? "0";
    const [, window, inset] = /^100%-(w-)?(.*)$/.exec(text) ?? [];
    let place = share(text, `monitor_${side}`);
    if (inset !== undefined)
      place = `(monitor_${side}${window ? `-window_${side}` : ""}-${share(inset, `monitor_${side}`)})`;
    else if (cursor) place = `(cursor_${point}+(${share(text, `window_${side}`)}))`;
    return onscreen ? `min(max(${place},0),monitor_${side}-window_${side})` : place;
  }).join(" ");
}

/** Properties of `setprop` from before 0.53 that are more than today's name without its underscores. */
export const OLD_PROPERTIES: Readonly<Record<string, string>> = {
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
  const name = own(OLD_PROPERTIES, old) ?? modernName(old, WINDOW_EFFECTS);
  return name === old ? undefined : ["setprop", [window, name, ...value].join(" ")];
}

/** Dispatchers, and arguments of them, that 0.54 and earlier had. */
export const OLD_DISPATCHERS: Readonly<Record<string, (argument: string) => Dispatch | undefined>> = {
  togglesplit: () => ["layoutmsg", "togglesplit"],
  swapsplit: () => ["layoutmsg", "swapsplit"],
  splitratio: (argument) => ["layoutmsg", `splitratio ${argument.replace(/^exact\s+(.*)/, "$1 exact")}`],
  fakefullscreen: () => ["fullscreenstate", "-1 2"],
  toggleopaque: () => ["setprop", "activewindow opaque toggle"],
  setprop: modernProperty,
};

export function modernDispatcher(name: string, argument: string): Dispatch | undefined {
  return own(OLD_DISPATCHERS, name)?.(argument);
}
