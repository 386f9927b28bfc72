// Dispatchers of popular plugins. A plugin loads after the config, so its function is looked up on each key press.

import { getOwn } from "../../../base/object-helpers.ts";
import { splitArguments } from "../../hyprlang/value-parsers.ts";
import { Block, Call, type Lua, Raw } from "../../lua/printer.ts";
import type { LineReporter } from "../line-result.ts";
import { failAsUnknownToLua } from "./keywords.ts";

type Row = (argument: string, translator: LineReporter) => Lua[];

/** Some plugin functions act directly, and others return a dispatcher. */
const callDirectly = (name: string, ...args: Lua[]): Lua[] => [new Call(`hl.plugin.${name}`, ...args)];
const dispatchResult = (callee: string, ...args: Lua[]): Lua[] => [new Call("hl.dispatch", new Call(callee, ...args))];
const ifAny = (text: string): Lua[] => (text === "" ? [] : [text]);
const isEmptyTable = (value: Lua): boolean =>
  typeof value === "object" && Object.values(value).every((each) => each === undefined);

type HasWord = (word: string) => true | undefined;

function hy3(name: string, args: (first: string, has: HasWord, all: string[]) => Lua[]): Row {
  return (text) => {
    const words = splitArguments(text);
    const has: HasWord = (word) => words.includes(word) || undefined;
    const given = args(words[0] ?? "", has, words).filter((arg) => !isEmptyTable(arg));
    return dispatchResult(`hl.plugin.hy3.${name}`, ...given);
  };
}

const warp = (has: HasWord): boolean | undefined => (has("nowarp") ? false : has("warp"));

const HY3: Record<string, Row> = {
  makegroup: hy3("make_group", (first, has) => [
    first,
    { toggle: has("toggle"), ephemeral: has("force_ephemeral") ? "force" : has("ephemeral") },
  ]),
  changegroup: hy3("change_group", (first) => [first]),
  setephemeral: hy3("set_ephemeral", (first) => [first === "true"]),
  movefocus: hy3("move_focus", (first, has) => [first, { visible: has("visible"), warp: warp(has) }]),
  movewindow: hy3("move_window", (first, has) => [first, { once: has("once"), visible: has("visible") }]),
  movetoworkspace: hy3("move_to_workspace", (first, has) => [first, { follow: has("follow"), warp: warp(has) }]),
  togglefocuslayer: hy3("toggle_focus_layer", (_, has) => [{ warp: warp(has) }]),
  changefocus: hy3("change_focus", (first) => [first]),
  focustab: hy3("focus_tab", (first, has, all) => [
    {
      ...(first === "index" ? { index: Number.parseInt(all[1] ?? "", 10) || 0 } : { direction: first }),
      mouse: all.find((word) => word.endsWith("_hovered")),
      wrap: has("wrap"),
    },
  ]),
  setswallow: hy3("set_swallow", (first) => [first]),
  expand: hy3("expand", (first, _, all) => [first, { fullscreen: all[1] || undefined }]),
  locktab: hy3("lock_tab", (first) => ifAny(first)),
  equalize: hy3("equalize", (_, has) => [{ scope: has("workspace") && "workspace" }]),
  killactive: hy3("kill_active", () => []),
  warpcursor: hy3("warp_cursor", () => []),
  debugnodes: hy3("debug_nodes", () => []),
};

const SPLIT_LIBRARY = "plugins.split-monitor-workspaces";

/** split-monitor-workspaces is a plugin up to 0.56. From 0.57 it is a Lua library, without `change_monitor`. */
function splitMonitor(name: string): Row {
  return (text, { noteOnce }) => {
    const plugin = callDirectly(`split_monitor_workspaces.${name}`, ...ifAny(text));
    if (name.startsWith("change_monitor")) {
      const hint = 'Use hl.dsp.window.move({ monitor = "+1" }).';
      noteOnce("From Hyprland 0.57, split-monitor-workspaces no longer has changemonitor.", hint);
      return plugin;
    }
    noteOnce(
      "From Hyprland 0.57, split-monitor-workspaces is a Lua library, not a plugin.",
      `Install it as its manual says, and call require("${SPLIT_LIBRARY}").setup({ … }). These binds then use it.`,
    );
    return [
      new Raw(`local library = package.loaded["${SPLIT_LIBRARY}"]`),
      new Block("if library then", [new Call("return hl.dispatch", new Call(`library.${name}`, ...ifAny(text)))]),
      ...plugin,
    ];
  };
}

function hyprsplit(name: string, args: (text: string) => Lua[]): Row {
  return (text, { noteOnce }) => {
    const hint = 'Install it as its manual says, and pass its options to require("hyprsplit").config({ … }).';
    noteOnce("Under Lua, hyprsplit is a library, not a plugin.", hint);
    return dispatchResult(`require("hyprsplit").dsp.${name}`, ...args(text));
  };
}

const moving = (follow: boolean): Row =>
  hyprsplit("window.move", (text) => {
    const [workspace = "", window] = splitArguments(text, 2);
    return [{ workspace, follow, window }];
  });

/** For plugin functions that act directly, have the dispatcher's name, and take its argument unchanged. */
function sameName(prefix: string, plugin: string, names: string): Record<string, Row> {
  const rowFor = (name: string) => (text: string) => callDirectly(`${plugin}.${name}`, ...ifAny(text));
  return Object.fromEntries(names.split(/\s+/).map((name) => [prefix + name, rowFor(name)]));
}

const ROWS: Record<string, Row> = {
  ...Object.fromEntries(Object.entries(HY3).map(([name, row]) => [`hy3:${name}`, row])),
  "split-workspace": splitMonitor("workspace"),
  "split-movetoworkspace": splitMonitor("move_to_workspace"),
  "split-movetoworkspacesilent": splitMonitor("move_to_workspace_silent"),
  "split-cycleworkspaces": splitMonitor("cycle_workspaces"),
  "split-changemonitor": splitMonitor("change_monitor"),
  "split-changemonitorsilent": splitMonitor("change_monitor_silent"),
  "split-grabroguewindows": splitMonitor("grab_rogue_windows"),
  "split:workspace": hyprsplit("focus", (workspace) => [{ workspace }]),
  "split:movetoworkspace": moving(true),
  "split:movetoworkspacesilent": moving(false),
  "split:swapactiveworkspaces": hyprsplit("workspace.swap_monitors", (text) => {
    const [monitor1, monitor2] = text.split(/\s+(.*)/);
    return [{ monitor1, monitor2 }];
  }),
  "split:grabroguewindows": hyprsplit("grab_rogue_windows", () => []),
  ...sameName("hyprexpo:", "hyprexpo", "expo kb_focus kb_select kb_selectn kb_selecti kb_confirm move_window"),
  ...sameName("overview:", "overview", "toggle open close"),
  ...sameName("hyprtasking:", "hyprtasking", "toggle move movewindow setlayer setlayerwindow killhovered"),
  ...sameName(
    "",
    "virtual_desktops",
    `vdesk lastdesk prevdesk nextdesk cyclevdesks backcyclevdesks vdeskreset movetodesk movetodesksilent movetolastdesk
    movetolastdesksilent movetoprevdesk movetoprevdesksilent movetonextdesk movetonextdesksilent`,
  ),
};

/** Returns undefined if the name does not belong to a plugin. */
export function pluginDispatcher(name: string, argument: string, translator: LineReporter): Block | undefined {
  const row = getOwn(ROWS, name);
  if (row) return new Block("function()", row(argument, translator));
  return /^[\w-]+[:-][\w:-]+$/.test(name) ? failAsUnknownToLua("dispatcher", name) : undefined;
}
