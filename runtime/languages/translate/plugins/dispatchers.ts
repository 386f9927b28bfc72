// The popular plugins' dispatchers. A plugin loads after the config has run, so each is looked up when its key is pressed.

import { own } from "../../../base/records.ts";
import { splitArguments } from "../../hyprlang/values.ts";
import { Block, Call, type Lua, type LuaTable, Raw } from "../../lua/syntax.ts";
import { noEquivalent, type Translator } from "../verdict.ts";

type Row = (argument: string, translator: Translator) => Lua[];

/** Some of a plugin's functions act, and some return a dispatcher. */
const acts = (name: string, ...args: Lua[]): Lua[] => [new Call(`hl.plugin.${name}`, ...args)];
const returns = (callee: string, ...args: Lua[]): Lua[] => [new Call("hl.dispatch", new Call(callee, ...args))];
const ifAny = (text: string): Lua[] => (text === "" ? [] : [text]);
const tableIfAny = (fields: LuaTable): Lua[] =>
  Object.values(fields).some((each) => each !== undefined) ? [fields] : [];

function hy3(
  name: string,
  args: (first: string, has: (word: string) => true | undefined, all: string[]) => Lua[],
): Row {
  return (text) => {
    const words = splitArguments(text);
    return returns(
      `hl.plugin.hy3.${name}`,
      ...args(words[0] ?? "", (word) => words.includes(word) || undefined, words),
    );
  };
}

const warp = (has: (word: string) => true | undefined): boolean | undefined => (has("nowarp") ? false : has("warp"));

const HY3: Record<string, Row> = {
  makegroup: hy3("make_group", (first, has) => [
    first,
    ...tableIfAny({ toggle: has("toggle"), ephemeral: has("force_ephemeral") ? "force" : has("ephemeral") }),
  ]),
  changegroup: hy3("change_group", (first) => [first]),
  setephemeral: hy3("set_ephemeral", (first) => [first === "true"]),
  movefocus: hy3("move_focus", (first, has) => [first, ...tableIfAny({ visible: has("visible"), warp: warp(has) })]),
  movewindow: hy3("move_window", (first, has) => [
    first,
    ...tableIfAny({ once: has("once"), visible: has("visible") }),
  ]),
  movetoworkspace: hy3("move_to_workspace", (first, has) => [
    first,
    ...tableIfAny({ follow: has("follow"), warp: warp(has) }),
  ]),
  togglefocuslayer: hy3("toggle_focus_layer", (_, has) => tableIfAny({ warp: warp(has) })),
  changefocus: hy3("change_focus", (first) => [first]),
  focustab: hy3("focus_tab", (first, has, all) => [
    {
      ...(first === "index" ? { index: Number.parseInt(all[1] ?? "", 10) || 0 } : { direction: first }),
      mouse: all.find((word) => word.endsWith("_hovered")),
      wrap: has("wrap"),
    },
  ]),
  setswallow: hy3("set_swallow", (first) => [first]),
  expand: hy3("expand", (first, _, all) => [first, ...tableIfAny({ fullscreen: all[1] || undefined })]),
  locktab: hy3("lock_tab", (first) => ifAny(first)),
  equalize: hy3("equalize", (_, has) => tableIfAny({ scope: has("workspace") && "workspace" })),
  killactive: hy3("kill_active", () => []),
  warpcursor: hy3("warp_cursor", () => []),
  debugnodes: hy3("debug_nodes", () => []),
};

const SPLIT_LIBRARY = "plugins.split-monitor-workspaces";

/** Up to 0.56 it is a plugin, and from 0.57 only a Lua library, which has no `change_monitor`. */
function splitMonitor(name: string): Row {
  return (text, { note }) => {
    const plugin = acts(`split_monitor_workspaces.${name}`, ...ifAny(text));
    if (name.startsWith("change_monitor")) {
      note(
        "later",
        "split-monitor-workspaces has no changemonitor from Hyprland 0.57.",
        'Use hl.dsp.window.move({ monitor = "+1" }).',
        true,
      );
      return plugin;
    }
    note(
      "later",
      "From Hyprland 0.57, split-monitor-workspaces is a Lua library and no plugin.",
      `Install it as its manual says, and call require("${SPLIT_LIBRARY}").setup({ … }). These binds then use it.`,
      true,
    );
    return [
      new Raw(`local library = package.loaded["${SPLIT_LIBRARY}"]`),
      new Block("if library then", [new Call("return hl.dispatch", new Call(`library.${name}`, ...ifAny(text)))]),
      ...plugin,
    ];
  };
}

function hyprsplit(name: string, args: (text: string) => Lua[]): Row {
  return (text, { note }) => {
    note(
      "later",
      "Under Lua, hyprsplit is a library and no plugin.",
      'Install it as its manual says, and give its options to require("hyprsplit").config({ … }).',
      true,
    );
    return returns(`require("hyprsplit").dsp.${name}`, ...args(text));
  };
}

const moving = (follow: boolean): Row =>
  hyprsplit("window.move", (text) => {
    const [workspace = "", window] = splitArguments(text, 2);
    return [{ workspace, follow, window }];
  });

/** Functions that act, have the dispatcher's name, and take its argument whole. */
function alike(prefix: string, plugin: string, names: string): Record<string, Row> {
  const row = (name: string): [string, Row] => [prefix + name, (text) => acts(`${plugin}.${name}`, ...ifAny(text))];
  return Object.fromEntries(names.split(/\s+/).map(row));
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
  ...alike("hyprexpo:", "hyprexpo", "expo kb_focus kb_select kb_selectn kb_selecti kb_confirm move_window"),
  ...alike("overview:", "overview", "toggle open close"),
  ...alike("hyprtasking:", "hyprtasking", "toggle move movewindow setlayer setlayerwindow killhovered"),
  ...alike(
    "",
    "virtual_desktops",
    `vdesk lastdesk prevdesk nextdesk cyclevdesks backcyclevdesks vdeskreset movetodesk movetodesksilent movetolastdesk
    movetolastdesksilent movetoprevdesk movetoprevdesksilent movetonextdesk movetonextdesksilent`,
  ),
};

/** Nothing for a name that is no plugin's. */
export function pluginDispatcher(name: string, argument: string, translator: Translator): Block | undefined {
  const row = own(ROWS, name);
  if (row) return new Block("function()", row(argument, translator));
  if (!/^[\w-]+[:-][\w:-]+$/.test(name)) return undefined;
  return noEquivalent(
    `${name} is a plugin's dispatcher, and each plugin names its Lua functions itself.`,
    "See the plugin's manual for hl.plugin.",
  );
}
