// Translates each dispatcher to Lua. Arguments are split in the same way as in Hyprland's DispatcherTranslator.

import { getOwn } from "../../base/object-helpers.ts";
import { releaseNamed } from "../hyprland/release-features.ts";
import { parseFloatPrefix, splitArguments } from "../hyprlang/value-parsers.ts";
import { Block, Call, type Lua, type LuaTable, Raw, Ternary } from "../lua/printer.ts";
import { execCmdArguments } from "./keywords/exec.ts";
import { failAsUnknown, failUnderLua, type LineReporter, quoted } from "./line-result.ts";
import { requireFeature, valuePerRelease } from "./lua-version-guards.ts";
import { updateOldDispatcher } from "./old-rules-and-dispatchers.ts";
import { pluginDispatcher } from "./plugins/dispatchers.ts";

/** An `hl.dsp` call, or a Lua function if the arguments are known only when it runs. */
type Action = Call | Block | Ternary;
type Row = (argument: string, translator: LineReporter) => Action;

function dsp(name: string, fields?: LuaTable): Call {
  const given = fields && Object.values(fields).some((value) => value !== undefined);
  return given ? new Call(`hl.dsp.${name}`, fields) : new Call(`hl.dsp.${name}`);
}

const withText =
  (name: string): Row =>
  (text) =>
    new Call(`hl.dsp.${name}`, text);

/** Hyprland loads a bind with such an argument, but the bind fails each time that it is pressed. */
function badArgument(what: string, text: string): never {
  failUnderLua(`The dispatcher needs ${what}, not ${quoted(text)}, so Lua rejects this line.`, "Fix the argument.");
}

const DIRECTIONS: Record<string, string> = { l: "left", r: "right", u: "up", t: "up", d: "down", b: "down" };
const direction = (text: string): string => getOwn(DIRECTIONS, text.charAt(0)) ?? badArgument("a direction", text);
const integer = (text = ""): number => (/^-?\d{1,9}$/.test(text) ? Number(text) : badArgument("a whole number", text));
const window = (text = ""): string | undefined => (text === "" || text === "active" ? undefined : text);
const required = (text = ""): string =>
  text || failUnderLua("The dispatcher has no argument, so it does nothing and Lua rejects it.", "Add the argument.");
/** For dispatchers where an empty argument does not mean the active window. */
const namedWindow = (text: string): string | undefined => window(text || badArgument("a window", text));
/** `+1` and `-1` are relative, so only plain digits become a number. */
const id = (text = ""): Lua => (/^[1-9]\d{0,8}$/.test(text) ? Number(text) : required(text));
const words = (text: string): string[] => text.split(/\s+/).filter(Boolean);

function splitOnce(text: string, separator: string): [string, string] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, ""] : [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

const MONITOR_SIZE = [
  "local m = hl.get_active_monitor()",
  "local mw, mh = m.width / m.scale, m.height / m.scale",
  "if m.transform % 2 == 1 then mw, mh = mh, mw end",
];

/** Returns a Lua function that runs the lines of `first` and then `call`, with the window in `w`. */
function withWindow(call: Call, selector: string | undefined, first: string[]): Block {
  const find =
    selector === undefined ? new Call("local w = hl.get_active_window") : new Call("local w = hl.get_window", selector);
  const lines = ["if not w then return end", ...first].map((line) => new Raw(line));
  return new Block("function()", [find, ...lines, new Call("hl.dispatch", call)]);
}

function geometry(verb: "resize" | "move", text: string, selector?: string): Action {
  const parts = words(text);
  const exact = parts[0] === "exact";
  const amounts = parts.slice(exact ? 1 : 0, exact ? 3 : 2);
  if (amounts.length < 2 || !amounts.every((part) => /^-?\d{1,9}%?$/.test(part)))
    badArgument("two whole numbers", text);
  const [x, y] = amounts.map((part, index) => {
    const amount = Number.parseInt(part, 10);
    const whole = exact ? ["mw", "mh"][index] : `w.${verb === "resize" ? "size" : "at"}.${"xy"[index]}`;
    return part.endsWith("%") ? new Raw(`math.floor(${whole} * ${amount} / 100)`) : amount;
  });
  const call = dsp(`window.${verb}`, { x, y, relative: exact ? undefined : true, window: selector });
  return text.includes("%") ? withWindow(call, selector, exact ? MONITOR_SIZE : []) : call;
}

function geometryOf(verb: "resize" | "move"): Row {
  return (text) => geometry(verb, splitOnce(text, ",")[0], namedWindow(splitOnce(text, ",")[1]));
}

function moveToWorkspace(follow: false | undefined): Row {
  return (text) => {
    const [, workspace = text, target = ""] = /^(.*),(.*)$/s.exec(text)?.map((part) => part.trim()) ?? [];
    return dsp("window.move", { workspace: id(workspace), follow, window: window(target) });
  };
}

// Lua has no -1 for "unchanged". From 0.56, its toggle turns each state off separately, while hyprlang's turns them off
// only if both match. So the toggle is written out.
function fullscreenState(text: string): Action {
  const [internal = -1, client = -1] = words(text).map((word) => (/^[0-3]$/.test(word) ? Number(word) : -1));
  const set = words(text)[2] === "set";
  if (set && internal >= 0 && client >= 0) return dsp("window.fullscreen_state", { internal, client, action: "set" });
  const sides = [
    { state: internal, now: "w.fullscreen" },
    { state: client, now: "w.fullscreen_client" },
  ];
  const reached = sides.flatMap(({ state, now }) => (state < 0 ? [] : `${now} == ${state}`)).join(" and ") || "true";
  const unlessUndone = set ? "" : "undo and 0 or ";
  const [first, second] = sides.map(({ state, now }) => state && new Raw(unlessUndone + (state < 0 ? now : state)));
  const call = dsp("window.fullscreen_state", { internal: first, client: second, action: "set" });
  return withWindow(call, undefined, set ? [] : [`local undo = ${reached}`]);
}

function mouse(text: string): Action {
  const [verb, ratio] = words(text);
  if (verb === "movewindow") return dsp("window.drag");
  if (ratio !== "1" && ratio !== "2") return dsp("window.resize");
  // keep_aspect_ratio is a load error on 0.55.
  const withRatio = dsp("window.resize", { keep_aspect_ratio: ratio === "1" });
  return new Ternary(releaseNamed("0.56").test, withRatio, dsp("window.resize"));
}

const toggleAction = (on: boolean, text: string): string =>
  text.startsWith("toggle") ? "toggle" : on ? "enable" : "disable";
const backwards = (text: string): boolean => text === "b" || text === "prev";

const ROWS: Record<string, Row> = {
  exec: (text, translator) =>
    text === "" ? dsp("no_op") : new Call("hl.dsp.exec_cmd", ...execCmdArguments(text, translator)),
  execr: (text, translator) => new Call("hl.dsp.exec_raw", translator.command(text)),
  exit: () => dsp("exit"),
  submap: withText("submap"),
  layoutmsg: withText("layout"),
  event: withText("event"),
  global: withText("global"),
  forcerendererreload: () => dsp("force_renderer_reload"),
  forceidle: (text) => new Call("hl.dsp.force_idle", parseFloatPrefix(text) ?? badArgument("a number", text)),
  releaseinputcapture: () => dsp("release_input_capture"),
  dpms: (text) =>
    dsp("dpms", { action: toggleAction(text.startsWith("on"), text), monitor: splitOnce(text, " ")[1] || undefined }),
  pass(text, { forConvert, noteOnce }) {
    const message = "Under Lua, Hyprland 0.55.0 to 0.55.2 do not pass on the release of a key, so it stays pressed.";
    if (forConvert) noteOnce(message, "This is a bug in Hyprland, which 0.55.3 fixes.");
    return dsp("pass", { window: required(text) });
  },
  sendshortcut(text) {
    const [mods = "", key, target] = splitArguments(text, 3);
    return dsp("send_shortcut", { mods, key: required(key), window: target || undefined });
  },
  sendkeystate(text) {
    const [mods = "", key, state = "", target] = splitArguments(text, 4);
    if (!/^(?:down|repeat|up)$/.test(state)) badArgument("down, repeat or up", state);
    return dsp("send_key_state", { mods, key: required(key), state, window: target || undefined });
  },
  movecursor: (text) => dsp("cursor.move", { x: integer(words(text)[0]), y: integer(words(text)[1]) }),
  movecursortocorner: (text) => dsp("cursor.move_to_corner", { corner: integer(text) }),

  killactive: () => dsp("window.close"),
  forcekillactive: () => dsp("window.kill"),
  closewindow: (text) => dsp("window.close", { window: namedWindow(text) }),
  killwindow: (text) => dsp("window.kill", { window: namedWindow(text) }),
  signal: (text) => dsp("window.signal", { signal: integer(text) }),
  signalwindow: (text) =>
    dsp("window.signal", { signal: integer(splitOnce(text, ",")[1]), window: splitOnce(text, ",")[0] }),
  togglefloating: (text) => dsp("window.float", { action: "toggle", window: window(text) }),
  setfloating: (text) => dsp("window.float", { action: "enable", window: window(text) }),
  settiled: (text) => dsp("window.float", { action: "disable", window: window(text) }),
  pseudo: (text) => dsp("window.pseudo", { window: window(text) }),
  pin: (text) => dsp("window.pin", { window: window(text) }),
  fullscreen(text) {
    const [mode, action = "toggle"] = words(text);
    if (!/^(?:toggle|set|unset)$/.test(action)) badArgument("toggle, set or unset", action);
    return dsp("window.fullscreen", { mode: mode === "1" ? "maximized" : "fullscreen", action });
  },
  fullscreenstate: fullscreenState,
  movetoworkspace: moveToWorkspace(undefined),
  movetoworkspacesilent: moveToWorkspace(false),
  movewindow(text) {
    const target = text.replace(/ silent$/, "");
    if (!target.startsWith("mon:")) return dsp("window.move", { direction: direction(target) });
    return dsp("window.move", { monitor: required(target.slice(4)), follow: target === text ? undefined : false });
  },
  swapwindow(text) {
    const isDirection = /^(?:[lrudtb]|left|right|up|down|top|bottom)$/.test(text);
    return dsp("window.swap", isDirection ? { direction: direction(text) } : { target: required(text) });
  },
  swapnext: (text) => dsp("window.swap", /^(?:l|last|prev|b|back)$/.test(text) ? { prev: true } : { next: true }),
  centerwindow: () => dsp("window.center"),
  resizeactive: (text) => geometry("resize", text),
  moveactive: (text) => geometry("move", text),
  resizewindowpixel: geometryOf("resize"),
  movewindowpixel: geometryOf("move"),
  cyclenext(text) {
    const has = (...names: string[]): true | undefined => words(text).some((word) => names.includes(word)) || undefined;
    const next = has("prev", "p", "last", "l") && !has("next", "n") ? false : undefined;
    return dsp("window.cycle_next", { next, tiled: has("tile", "tiled"), floating: has("float", "floating") });
  },
  tagwindow: (text) =>
    words(text).length > 2
      ? badArgument("a tag and at most one window", text)
      : dsp("window.tag", { tag: required(words(text)[0]), window: words(text)[1] }),
  toggleswallow: () => dsp("window.toggle_swallow"),
  bringactivetotop: () => dsp("window.bring_to_top"),
  alterzorder: (text) =>
    dsp("window.alter_zorder", { mode: required(splitOnce(text, ",")[0]), window: window(splitOnce(text, ",")[1]) }),
  setprop(text) {
    const [target, rest] = splitOnce(text, " ");
    const [prop, value] = splitOnce(rest, " ");
    const selector = /^active(?:window)?$/.test(target) ? undefined : target;
    return dsp("window.set_prop", { prop, value: required(value), window: selector });
  },
  mouse,

  workspace: (text) => dsp("focus", { workspace: id(text) }),
  focusworkspaceoncurrentmonitor: (text) => dsp("focus", { workspace: id(text), on_current_monitor: true }),
  movefocus: (text) => dsp("focus", { direction: direction(text) }),
  focusmonitor: (text) => dsp("focus", { monitor: required(text) }),
  focuswindow: (text) => dsp("focus", { window: required(text) }),
  focuswindowbyclass: (text) => dsp("focus", { window: required(text) }),
  focusurgentorlast: () => dsp("focus", { urgent_or_last: true }),
  focuscurrentorlast: () => dsp("focus", { last: true }),

  togglespecialworkspace: (text) =>
    text ? new Call("hl.dsp.workspace.toggle_special", text) : dsp("workspace.toggle_special"),
  renameworkspace: (text) =>
    dsp("workspace.rename", { workspace: id(splitOnce(text, " ")[0]), name: splitOnce(text, " ")[1] || undefined }),
  movecurrentworkspacetomonitor: (text) => dsp("workspace.move", { monitor: required(text) }),
  moveworkspacetomonitor: (text) =>
    dsp("workspace.move", { workspace: id(splitOnce(text, " ")[0]), monitor: required(splitOnce(text, " ")[1]) }),
  swapactiveworkspaces: (text) =>
    dsp("workspace.swap_monitors", { monitor1: splitOnce(text, " ")[0], monitor2: required(splitOnce(text, " ")[1]) }),
  workspaceopt: () =>
    failUnderLua("workspaceopt no longer has any effect, and Lua does not have it.", "Remove the line."),

  togglegroup: () => dsp("group.toggle"),
  changegroupactive: (text) =>
    /^-?\d+$/.test(text)
      ? dsp("group.active", { index: integer(text) })
      : dsp(backwards(text) ? "group.prev" : "group.next"),
  movegroupwindow: (text) => dsp("group.move_window", { forward: !backwards(text) }),
  // Before 0.57, `lock` always applies to all groups and ignores `all`.
  lockgroups: (text) =>
    dsp("group.lock", { action: toggleAction(/^(?:lock|lockgroups|)$/.test(text), text), all: true }),
  lockactivegroup(text) {
    const fields = { action: toggleAction(text === "lock", text) };
    return new Ternary(releaseNamed("0.57").test, dsp("group.lock", fields), dsp("group.lock_active", fields));
  },
  denywindowfromgroup: (text) => dsp("window.deny_from_group", { action: toggleAction(text === "on", text) }),
  moveintogroup: (text) => dsp("window.move", { into_group: direction(text) }),
  moveintoorcreategroup: (text) => dsp("window.move", { into_or_create_group: direction(text) }),
  moveoutofgroup: (text) =>
    dsp("window.move", { out_of_group: true, window: text.length > 1 ? window(text) : undefined }),
  movewindoworgroup: (text) => dsp("window.move", { direction: direction(text), group_aware: true }),
  setignoregrouplock: () => dsp("no_op"),
};

export const DISPATCHER_NAMES: readonly string[] = Object.keys(ROWS);

export function translateDispatcher(written: string, given: string, translator: LineReporter): Action {
  const [name, argument] = updateOldDispatcher(written.toLowerCase(), given) ?? [written.toLowerCase(), given];
  const row = getOwn(ROWS, name);
  const action = row ? row(argument, translator) : pluginDispatcher(name, argument, translator);
  if (!action) failAsUnknown("dispatcher", written, DISPATCHER_NAMES, "See Hyprland's list of dispatchers.");
  if (!(action instanceof Call)) return action;
  const inLua = action.callee.slice("hl.dsp.".length);
  requireFeature("dispatcher", inLua, `the dispatcher ${name}`, translator);
  return valuePerRelease((release) => (release.dispatcher.has(inLua) ? action : dsp("no_op"))) as Action;
}

/** Returns statements that run an action immediately. */
export function dispatchStatements(action: Action): Lua[] {
  return action instanceof Block ? action.body : [new Call("hl.dispatch", action)];
}
