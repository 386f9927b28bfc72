// `convert` writes Lua that loads on every Hyprland version, including the calls to plugins.

import { describe, expect, test } from "bun:test";
import { convertToLua } from "../../../cli/actions/convert/build-lua-text.ts";
import { errorsOn, optionsIn, runLua } from "../../support/lua.ts";
import { RELEASE_NAMES } from "../../support/releases.ts";
import { Sandbox } from "../../support/sandbox.ts";

const converted = (conf) => convertToLua(new Sandbox({ "a.conf": `${conf}\n` }).path("a.conf"));

test.each([
  ["decoration:shadow:render_power = 10", [4]],
  ["decoration:shadow:render_power = 0", [1]],
  ["decoration:shadow:offset = 0 -400", [[0, -250]]],
  ["input:sensitivity = 2", [1]],
  ["input:accel_profile = dynamic", []],
  ["input:accel_profile = ", []],
  ["input:accel_profile = flat\ninput:accel_profile =", []],
  ["input:scroll_method = twofinger", []],
  ["input:touchpad:tap_button_map = ", []],
])("%j gets the value that the old Hyprland used, on each version, with a comment", async (conf, values) => {
  const { text, problems } = converted(conf);
  expect(problems).toHaveLength(conf.split("\n").length);
  for (const { message } of problems) expect(text).toContain(`-- hypricer: ${message}`);
  for (const release of RELEASE_NAMES)
    expect(Object.values(optionsIn(await runLua(text, {}, release)))).toEqual(values);
});

test.each([
  ["decoration:rounding = 24", [24, 24, 24, 24, 24]],
  ["group:groupbar:indicator_height = 0", [0, 0, 0, 0, 0]],
  ["cursor:inactive_timeout = 30", [20, 20, 20, 20, 30]],
  ["decoration:motion_blur:enabled = no", [undefined, false, false, false, false]],
  ["debug:fifo_pending_workaround = yes", [true, true, undefined, undefined, undefined]],
  ["input:accel_profile = custom 1 2", ["custom 1 2", "custom 1 2", undefined, undefined, undefined]],
])("%s, from 0.55 to 0.57.2", async (conf, values) => {
  const { text } = converted(conf);
  for (const [at, value] of values.entries()) {
    expect(await errorsOn(RELEASE_NAMES[at], text)).toEqual([]);
    expect(Object.values(optionsIn(await runLua(text, {}, RELEASE_NAMES[at])))[0]).toEqual(value);
  }
});

test("the keys of a chord are in the order that 0.57 requires", () => {
  expect(converted("binds = Control_L, a&Shift_L&A, exit").text).toContain('hl.bind("Control_L + Shift_L + A"');
});

describe("plugins", () => {
  const pressed = async (text, before = "") =>
    (await runLua(`${before}\n${converted(`bind = SUPER, 1, ${text}`).text}`))[0].args[1].does;
  const call = (name, ...args) => ({ name: `hl.plugin.${name}`, ...(args.length > 0 && { args }) });

  test.each([
    ["split-workspace, 1", call("split_monitor_workspaces.workspace", "1")],
    ["split-movetoworkspacesilent, +1", call("split_monitor_workspaces.move_to_workspace_silent", "+1")],
    ["split-changemonitor, next", call("split_monitor_workspaces.change_monitor", "next")],
    ["hyprexpo:expo, toggle", call("hyprexpo.expo", "toggle")],
    ["overview:toggle,", call("overview.toggle")],
    ["vdesk, 2", call("virtual_desktops.vdesk", "2")],
  ])("%s is called directly", async (text, made) => expect(await pressed(text)).toEqual([made]));

  test.each([
    [
      "hy3:makegroup, tab, toggle, force_ephemeral",
      call("hy3.make_group", "tab", { toggle: true, ephemeral: "force" }),
    ],
    ["hy3:movefocus, l, visible, nowarp", call("hy3.move_focus", "l", { visible: true, warp: false })],
    ["hy3:movewindow, r", call("hy3.move_window", "r")],
    ["hy3:movetoworkspace, 3, follow", call("hy3.move_to_workspace", "3", { follow: true })],
    ["hy3:focustab, index, 02", call("hy3.focus_tab", { index: 2 })],
    ["hy3:killactive,", call("hy3.kill_active")],
  ])("%s is dispatched", async (text, made) => expect(await pressed(text)).toEqual([made, { name: "hl.dispatch" }]));

  test("a plugin that is now a Lua library is called as one, with one warning", async () => {
    const library = `package.loaded["plugins.split-monitor-workspaces"] = { workspace = function(name) return "to " .. name end }
      package.loaded.hyprsplit = { dsp = { focus = function(t) return "to " .. t.workspace end } }`;
    for (const name of ["split-workspace", "split:workspace"]) {
      expect(await pressed(`${name}, 2`, library)).toEqual([{ name: "hl.dispatch", args: ["to 2"] }]);
      expect(converted(`bind = , 1, ${name}, 1\nbind = , 2, ${name}, 2`).problems).toHaveLength(1);
    }
  });

  test("hyprbars' buttons wait for the plugin, and their commands are rewritten", async () => {
    const { text } = converted(
      "plugin {\nhyprbars {\nhyprbars-button = rgb(ff4040), 10, x, hyprctl dispatch killactive\n}\n}",
    );
    const action = "hyprctl dispatch 'hl.dsp.window.close()'";
    expect(await runLua(text)).toEqual([
      call("hyprbars.add_button", { bg_color: "rgb(ff4040)", fg_color: "rgb(000000)", size: 10, icon: "x", action }),
    ]);
    expect(await runLua(`hl.plugin = {}\n${text}`)).toEqual([]);
  });

  test("an option gets its Lua name", () => {
    expect(converted("plugin:hy3:tabs:col.active.border = rgb(112233)").text).toContain(
      '"plugin.hy3.tabs.colors.active_border"',
    );
  });
});
