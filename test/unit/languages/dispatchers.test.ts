// What Lua is asked to do for each dispatcher. The expected values follow Hyprland 0.55.2 and 0.56.2: how
// DispatcherTranslator.cpp reads an argument, and which fields of LuaBindingsDispatchers.cpp reach the same action.

import { afterEach, describe, expect, test } from "bun:test";
import { convertToLua } from "../../../cli/actions/convert/build-lua-text.ts";
import { DISPATCHER_NAMES } from "../../../runtime/languages/translate/dispatchers.ts";
import { OLD_DISPATCHERS, OLD_SETPROP_NAMES } from "../../../runtime/languages/translate/old-rules-and-dispatchers.ts";
import { runLua } from "../../support/lua.ts";
import { cleanUp, Sandbox } from "../../support/sandbox.ts";

afterEach(cleanUp);

const converted = (line) => convertToLua(new Sandbox({ "a.conf": `${line}\n` }).path("a.conf"));
const dsp = (name, ...args) => ({ name: `hl.dsp.${name}`, ...(args.length > 0 && { args }) });

/** The dispatchers that a bind runs, in a session with one 800x600 window and a 2560x1440 monitor at scale 2. */
async function pressed(line, { state = [0, 0], transform = 0, version = "0.56.2", focused = true } = {}) {
  const session = `
    local window = { at = { x = 100, y = 50 }, size = { x = 800, y = 600 } }
    window.fullscreen, window.fullscreen_client = ${state}
    hl.get_active_window = function() return ${focused} and window or nil end
    hl.get_window = function(selector)
      return selector == "class:mpv" and { at = { x = 10, y = 20 }, size = { x = 400, y = 300 } } or nil
    end
    hl.get_active_monitor = function() return { width = 2560, height = 1440, scale = 2, transform = ${transform} } end
    hl.version = function() return "${version}" end\n`;
  const calls = await runLua(session + converted(line).text);
  expect(calls.map(({ name }) => name)).toEqual(["hl.bind"]);
  const action = calls[0].args[1];
  return action.does?.map(({ args }) => args[0]) ?? [action];
}

const bound = (text, session) => pressed(`bind = SUPER, A, ${text}`, session);
const window = "class:mpv";

/** The dispatcher with its argument, the function under `hl.dsp`, and that function's arguments. */
const CASES = [
  ["exec, notify-send a, b", "exec_cmd", "notify-send a, b"],
  ["exec, [float; workspace 2 silent] foot", "exec_cmd", "foot", { float: true, workspace: "2 silent" }],
  ["exec,", "no_op"],
  ["execr, [ -e a ] && foot", "exec_raw", "[ -e a ] && foot"],
  ["exit", "exit"],
  ["EXIT", "exit"],
  ["submap, resize", "submap", "resize"],
  ["submap, reset", "submap", "reset"],
  ["layoutmsg, swapwithmaster master", "layout", "swapwithmaster master"],
  ["event, a,b", "event", "a,b"],
  ["global, shell:launcher", "global", "shell:launcher"],
  ["forcerendererreload", "force_renderer_reload"],
  ["forceidle, 1.5", "force_idle", 1.5],
  ["forceidle, 0.0", "force_idle", 0],
  ["forceidle, +30s", "force_idle", 30],
  ["releaseinputcapture", "release_input_capture"],
  ["dpms, on", "dpms", { action: "enable" }],
  ["dpms, off DP-1", "dpms", { action: "disable", monitor: "DP-1" }],
  ["dpms, toggle desc:Dell U27", "dpms", { action: "toggle", monitor: "desc:Dell U27" }],
  ["dpms", "dpms", { action: "disable" }],
  ["pass, class:mpv", "pass", { window }],
  ["sendshortcut, CTRL, c, class:mpv", "send_shortcut", { mods: "CTRL", key: "c", window }],
  ["sendshortcut, , mouse:272,", "send_shortcut", { mods: "", key: "mouse:272" }],
  ["sendkeystate, ALT, F4, down, class:mpv", "send_key_state", { mods: "ALT", key: "F4", state: "down", window }],
  ["sendkeystate, , code:36, repeat,", "send_key_state", { mods: "", key: "code:36", state: "repeat" }],
  ["movecursor, 10 -20", "cursor.move", { x: 10, y: -20 }],
  ["movecursortocorner, 0", "cursor.move_to_corner", { corner: 0 }],

  ["killactive", "window.close"],
  ["forcekillactive", "window.kill"],
  ["closewindow, class:mpv", "window.close", { window }],
  ["closewindow, active", "window.close"],
  ["killwindow, class:mpv", "window.kill", { window }],
  ["signal, 9", "window.signal", { signal: 9 }],
  ["signalwindow, class:mpv,15", "window.signal", { signal: 15, window }],
  ["togglefloating", "window.float", { action: "toggle" }],
  ["togglefloating, active", "window.float", { action: "toggle" }],
  ["setfloating, class:mpv", "window.float", { action: "enable", window }],
  ["settiled", "window.float", { action: "disable" }],
  ["pseudo", "window.pseudo"],
  ["pseudo, class:mpv", "window.pseudo", { window }],
  ["pin", "window.pin"],
  ["pin, class:mpv", "window.pin", { window }],
  ["fullscreen", "window.fullscreen", { mode: "fullscreen", action: "toggle" }],
  ["fullscreen, 1", "window.fullscreen", { mode: "maximized", action: "toggle" }],
  ["fullscreen, 2", "window.fullscreen", { mode: "fullscreen", action: "toggle" }],
  ["fullscreen, 0 set", "window.fullscreen", { mode: "fullscreen", action: "set" }],
  ["fullscreen, 1 unset", "window.fullscreen", { mode: "maximized", action: "unset" }],
  ["fullscreenstate, 2 1", "window.fullscreen_state", { internal: 2, client: 1, action: "set" }],
  ["movetoworkspace, 3", "window.move", { workspace: 3 }],
  ["movetoworkspace, -1", "window.move", { workspace: "-1" }],
  ["movetoworkspace, special:a,class:mpv", "window.move", { workspace: "special:a", window }],
  ["movetoworkspacesilent, e+1", "window.move", { workspace: "e+1", follow: false }],
  ["movetoworkspacesilent, 2,class:mpv", "window.move", { workspace: 2, follow: false, window }],
  ["movewindow, l", "window.move", { direction: "left" }],
  ["movewindow, right silent", "window.move", { direction: "right" }],
  ["movewindow, mon:+1", "window.move", { monitor: "+1" }],
  ["movewindow, mon:DP-1 silent", "window.move", { monitor: "DP-1", follow: false }],
  ["swapwindow, t", "window.swap", { direction: "up" }],
  ["swapwindow, bottom", "window.swap", { direction: "down" }],
  ["swapwindow, discord", "window.swap", { target: "discord" }],
  ["swapnext", "window.swap", { next: true }],
  ...["l", "last", "prev", "b", "back"].map((word) => [`swapnext, ${word}`, "window.swap", { prev: true }]),
  ["centerwindow", "window.center"],
  ["centerwindow, 1", "window.center"],
  ["resizeactive, -10 0", "window.resize", { x: -10, y: 0, relative: true }],
  ["resizeactive, exact 640 480", "window.resize", { x: 640, y: 480 }],
  ["resizeactive, 10% -5%", "window.resize", { x: 80, y: -30, relative: true }],
  ["resizeactive, exact 50% 300", "window.resize", { x: 640, y: 300 }],
  ["moveactive, 0 20", "window.move", { x: 0, y: 20, relative: true }],
  ["moveactive, 10% 10%", "window.move", { x: 10, y: 5, relative: true }],
  ["moveactive, exact 25% 50%", "window.move", { x: 320, y: 360 }],
  ["resizewindowpixel, exact 640 480,class:mpv", "window.resize", { x: 640, y: 480, window }],
  ["resizewindowpixel, 10% 10%,class:mpv", "window.resize", { x: 40, y: 30, relative: true, window }],
  ["movewindowpixel, 5 -5,class:mpv", "window.move", { x: 5, y: -5, relative: true, window }],
  ["cyclenext", "window.cycle_next"],
  ...["prev", "p", "last", "l"].map((word) => [`cyclenext, ${word}`, "window.cycle_next", { next: false }]),
  ["cyclenext, prev next", "window.cycle_next"],
  ["cyclenext, tiled", "window.cycle_next", { tiled: true }],
  ["cyclenext, prev float hist visible", "window.cycle_next", { next: false, floating: true }],
  ["tagwindow, +code", "window.tag", { tag: "+code" }],
  ["tagwindow, -code class:mpv", "window.tag", { tag: "-code", window }],
  ["toggleswallow", "window.toggle_swallow"],
  ["bringactivetotop", "window.bring_to_top"],
  ["alterzorder, top", "window.alter_zorder", { mode: "top" }],
  ["alterzorder, bottom,class:mpv", "window.alter_zorder", { mode: "bottom", window }],
  ["setprop, active no_blur toggle", "window.set_prop", { prop: "no_blur", value: "toggle" }],
  ["setprop, class:mpv max_size 800 600", "window.set_prop", { prop: "max_size", value: "800 600", window }],

  ["workspace, 10", "focus", { workspace: 10 }],
  ...["+1", "-1", "m~2", "name:a b", "previous"].map((workspace) => [
    `workspace, ${workspace}`,
    "focus",
    { workspace },
  ]),
  ["focusworkspaceoncurrentmonitor, 2", "focus", { workspace: 2, on_current_monitor: true }],
  ...Object.entries({ l: "left", r: "right", u: "up", t: "up", d: "down", b: "down", bottom: "down" }).map(
    ([word, direction]) => [`movefocus, ${word}`, "focus", { direction }],
  ),
  ["focusmonitor, +1", "focus", { monitor: "+1" }],
  ["focuswindow, title:a, b", "focus", { window: "title:a, b" }],
  ["focuswindowbyclass, mpv", "focus", { window: "mpv" }],
  ["focusurgentorlast", "focus", { urgent_or_last: true }],
  ["focuscurrentorlast", "focus", { last: true }],

  ["togglespecialworkspace", "workspace.toggle_special"],
  ["togglespecialworkspace, magic", "workspace.toggle_special", "magic"],
  ["renameworkspace, 2 my work", "workspace.rename", { workspace: 2, name: "my work" }],
  ["renameworkspace, 2", "workspace.rename", { workspace: 2 }],
  ["movecurrentworkspacetomonitor, l", "workspace.move", { monitor: "l" }],
  ["moveworkspacetomonitor, 2 desc:Dell U27", "workspace.move", { workspace: 2, monitor: "desc:Dell U27" }],
  ["swapactiveworkspaces, current +1", "workspace.swap_monitors", { monitor1: "current", monitor2: "+1" }],

  ["togglegroup", "group.toggle"],
  ["changegroupactive", "group.next"],
  ["changegroupactive, f", "group.next"],
  ["changegroupactive, back", "group.next"],
  ["changegroupactive, b", "group.prev"],
  ["changegroupactive, prev", "group.prev"],
  ["changegroupactive, 2", "group.active", { index: 2 }],
  ["changegroupactive, 0", "group.active", { index: 0 }],
  ["movegroupwindow", "group.move_window", { forward: true }],
  ["movegroupwindow, b", "group.move_window", { forward: false }],
  ["lockgroups", "group.lock", { action: "enable", all: true }],
  ["lockgroups, lock", "group.lock", { action: "enable", all: true }],
  ["lockgroups, unlock", "group.lock", { action: "disable", all: true }],
  ["lockgroups, toggle", "group.lock", { action: "toggle", all: true }],
  ["lockactivegroup", "group.lock_active", { action: "disable" }],
  ["lockactivegroup, lock", "group.lock_active", { action: "enable" }],
  ["lockactivegroup, toggle", "group.lock_active", { action: "toggle" }],
  ["denywindowfromgroup, on", "window.deny_from_group", { action: "enable" }],
  ["denywindowfromgroup, off", "window.deny_from_group", { action: "disable" }],
  ["denywindowfromgroup, toggle", "window.deny_from_group", { action: "toggle" }],
  ["moveintogroup, l", "window.move", { into_group: "left" }],
  ["moveintoorcreategroup, d", "window.move", { into_or_create_group: "down" }],
  ["moveoutofgroup", "window.move", { out_of_group: true }],
  ["moveoutofgroup, r", "window.move", { out_of_group: true }],
  ["moveoutofgroup, class:mpv", "window.move", { out_of_group: true, window }],
  ["movewindoworgroup, u", "window.move", { direction: "up", group_aware: true }],
  ["setignoregrouplock, on", "no_op"],
];

const PROPERTIES = {
  alpha: "opacity",
  alphainactive: "opacity_inactive",
  alphafullscreen: "opacity_fullscreen",
  alphaoverride: "opacity_override",
  alphainactiveoverride: "opacity_inactive_override",
  alphafullscreenoverride: "opacity_fullscreen_override",
  activebordercolor: "active_border_color",
  inactivebordercolor: "inactive_border_color",
  noblur: "no_blur",
  bordersize: "border_size",
};

const OLD_CASES = [
  ["togglesplit", "layout", "togglesplit"],
  ["swapsplit", "layout", "swapsplit"],
  ["splitratio, -0.1", "layout", "splitratio -0.1"],
  ["splitratio, exact 0.5", "layout", "splitratio 0.5 exact"],
  ["fakefullscreen", "window.fullscreen_state", { internal: 0, client: 2, action: "set" }],
  ["toggleopaque", "window.set_prop", { prop: "opaque", value: "toggle" }],
  ...Object.entries(PROPERTIES).map(([old, prop]) => [
    `setprop, class:mpv ${old} 1`,
    "window.set_prop",
    { prop, value: "1", window },
  ]),
];

/** The action of a `bindm`, Hyprland's version, and the call. */
const MOUSE = [
  ["movewindow", "0.56.2", dsp("window.drag")],
  ["resizewindow", "0.56.2", dsp("window.resize")],
  ["resizewindow 1", "0.56.2", dsp("window.resize", { keep_aspect_ratio: true })],
  ["resizewindow 2", "0.56.2", dsp("window.resize", { keep_aspect_ratio: false })],
  ["resizewindow 1", "0.55.2", dsp("window.resize")],
];

/** Hyprland loads these, and they do nothing. */
const LEFT_OUT = [
  "workspaceopt, allfloat",
  "closewindow",
  "killwindow",
  "movefocus, x",
  "movewindow, mon:",
  "workspace",
  "signal, TERM",
  "forceidle, soon",
  "movecursor, 10",
  "resizeactive, 10",
  "resizeactive, 1.5 2",
  "resizewindowpixel, 10 10",
  "movewindowpixel, 10 10",
  "fullscreen, 1 on",
  "sendkeystate, , a, held,",
  "tagwindow, a title:b c",
  "setprop, active opaque",
  "moveworkspacetomonitor, 1",
];

const names = (texts) => [...new Set(texts.map((text) => text.split(",")[0].toLowerCase()))].sort();

test("every entry of the tables has a case", () => {
  expect(names([...CASES.map(([text]) => text), "mouse", "workspaceopt"])).toEqual(names(DISPATCHER_NAMES));
  expect(names(OLD_CASES.map(([text]) => text))).toEqual(names(Object.keys(OLD_DISPATCHERS)));
  expect(Object.keys(PROPERTIES)).toEqual(expect.arrayContaining(Object.keys(OLD_SETPROP_NAMES)));
});

for (const [text, name, ...args] of [...CASES, ...OLD_CASES])
  test(text, async () => expect(await bound(text)).toEqual([dsp(name, ...args)]));

test.each(MOUSE)("bindm %s on %s", async (action, version, call) => {
  expect(await pressed(`bindm = SUPER, mouse:272, ${action}`, { version })).toEqual([call]);
});

test.each([
  ["lockgroups, toggle", "0.57.0", dsp("group.lock", { action: "toggle", all: true })],
  ["lockactivegroup, lock", "0.57.0", dsp("group.lock", { action: "enable" })],
  ["releaseinputcapture", "0.55.2", dsp("no_op")],
])("%s on %s", async (text, version, call) => {
  expect(await pressed(`bind = SUPER, A, ${text}`, { version })).toEqual([call]);
});

test("pass warns once about the key release bug of early 0.55", () => {
  const { problems } = converted("bind = , F1, pass, class:a\nbind = , F2, pass, class:b");
  expect(problems).toMatchObject([
    { line: 1, code: "version-dependent", message: expect.stringContaining("0.55.0 to 0.55.2") },
  ]);
});

describe("when the key is pressed", () => {
  test.each([
    ["2 0", [2, 0], [0, 0]],
    ["2 0", [2, 2], [2, 0]],
    ["0 2", [2, 2], [0, 2]],
    ["2 2", [2, 0], [2, 2]],
    ["-1 2", [1, 0], [1, 2]],
    ["-1 2", [1, 2], [0, 0]],
    ["1", [0, 2], [1, 2]],
    ["-1 -1", [2, 2], [0, 0]],
    // 0.55 stopped reading the third word. It keeps the meaning that it had.
    ["2 2 set", [2, 2], [2, 2]],
    ["-1 2 set", [1, 2], [1, 2]],
  ])("fullscreenstate %s takes %j to %j", async (argument, state, [internal, client]) => {
    expect(await bound(`fullscreenstate, ${argument}`, { state })).toEqual([
      dsp("window.fullscreen_state", { internal, client, action: "set" }),
    ]);
  });

  test("a percentage of a rotated monitor uses its rotated size", async () => {
    expect(await bound("resizeactive, exact 50% 50%", { transform: 1 })).toEqual([
      dsp("window.resize", { x: 360, y: 640 }),
    ]);
  });

  test.each(["resizeactive, 10% 0", "fullscreenstate, 2 0", "movewindowpixel, 10% 0,class:gone"])(
    "%s does nothing without its window",
    async (text) => expect(await bound(text, { focused: false })).toEqual([]),
  );
});

test.each([...LEFT_OUT, "unheard:of, toggle"])("%s is left out with a warning", async (text) => {
  const { text: lua, problems } = converted(`bind = SUPER, A, ${text}`);
  expect(await runLua(lua)).toEqual([]);
  expect(problems).toHaveLength(1);
});

test("a misspelt dispatcher gets a suggestion", async () => {
  const { text, problems } = converted("bind = SUPER, A, kilactive");
  expect(await runLua(text)).toEqual([]);
  expect(problems).toMatchObject([{ code: "unknown-name", hint: expect.stringContaining("killactive") }]);
});
