// Files written for any version of Hyprland load in this one, and the tests' model of Hyprland rejects the same code
// as the real one. These tests need no VM.

import { expect, test } from "bun:test";
import { convertToLua } from "../../cli/actions/convert/build-lua-text.ts";
import { BUILT_IN_OPTIONS } from "../../runtime/languages/hyprland/dialect.ts";
import { luaSessionText } from "../../runtime/outputs/render/session-file-headers.ts";
import { renderedUnder } from "../support/across-versions.ts";
import { errorsOn } from "../support/lua.ts";
import { RELEASE_NAMES } from "../support/releases.ts";
import { Sandbox } from "../support/sandbox.ts";
import { LANGUAGES, RELEASE, tryLab } from "./lab.ts";

async function verify(name: string, text: string) {
  const box = new Sandbox({ [name]: text });
  return (await tryLab(["verify", box.path(name)])).out.trim();
}

test.each([undefined, ...RELEASE_NAMES])("the session files that were written under %s", async (under) => {
  const [hyprlang, lua] = ["hyprlang", "lua"].map((language) => renderedUnder(under, language));
  expect(await verify("a.lua", hyprlang.lua)).toBe("config ok");
  expect(await verify("b.lua", lua.lua)).toBe("config ok");
  if (LANGUAGES.includes("hyprlang")) expect(await verify("a.conf", hyprlang.conf)).toBe("config ok");
});

test("a session file with an option that this Hyprland has lost", async () => {
  const body = "hl.config({ general = { border_size = 2, lost = 1 } })";
  expect(await verify("a.lua", luaSessionText("/r", body, ["general:border_size", "general:lost"]))).toBe("config ok");
  expect(await verify("a.lua", body)).toContain("unknown config key");
});

test("every option of every version, at both ends of its range and beyond, converts to what loads", async () => {
  const values = {
    int: ["-99999", "99999"],
    float: ["-99999", "99999"],
    vec2: ["-99999 99999"],
    bool: ["2"],
    string: ["", "x"],
  };
  const lines = [...BUILT_IN_OPTIONS].flatMap(([name, { type, default: fallback }]) =>
    [...(values[type] ?? []), fallback].map((value) => `${name} = ${value}\n`),
  );
  expect(await verify("a.lua", convertToLua(new Sandbox({ "a.conf": lines.join("") }).path("a.conf")).text)).toBe(
    "config ok",
  );
});

test.each([
  "hl.config({ decoration = { shadow = { render_power = 9 } } })",
  "hl.config({ decoration = { shadow = { offset = { 300, 0 } } } })",
  'hl.config({ decoration = { shadow = { color = { colors = { "rgb(112233)" } } } } })',
  'hl.config({ misc = { vrr = "fullscreen" } })',
  "hl.config({ misc = { exit_window_retains_fullscreen = 2 } })",
  'hl.config({ input = { accel_profile = "" } })',
  "hl.config({ decoration = { wobble = { enabled = true } } })",
  "hl.window_rule({ no_glow = true })",
  'hl.window_rule({ tonemap = "clamp" })',
  "hl.window_rule({ rounding = 30 })",
  'hl.workspace_rule({ workspace = "1", no_wobble = true })',
  'hl.animation({ leaf = "glowangle", enabled = false })',
  'hl.permission({ binary = "/x", type = "input-capture", mode = "deny" })',
  "hl.config({ scrolling = { column_width = 0.1 } })",
  'hl.on("window.bell", function() end)',
  'hl.bind("F1", hl.dsp.reload_config())',
  'hl.bind("F1", hl.dsp.release_input_capture())',
])("the model judges %s as Hyprland does", async (code) => {
  expect((await errorsOn(RELEASE.name, code)).length === 0).toBe((await verify("a.lua", code)) === "config ok");
});

test("every name that the table gives this Hyprland is one that it has", async () => {
  const each = (list, code) => [...RELEASE[list].keys()].map(code);
  const lines = [
    ...each("windowrule", (name) => `hl.window_rule({ ${name} = true })`),
    ...each("layerrule", (name) => `hl.layer_rule({ ${name} = true })`),
    ...each("workspacerule", (name) => `hl.workspace_rule({ workspace = "1", ${name} = true })`),
    ...each("animation", (name) => `hl.animation({ leaf = "${name}", enabled = false })`),
    ...each("event", (name) => `hl.on("${name}", function() end)`),
    ...each("dispatcher", (name) => `assert(hl.dsp.${name}, "unknown ${name}")`),
    ...each("function", (name) => `assert(hl.${name}, "unknown ${name}")`),
    'error("the end")',
  ];
  const said = await verify("a.lua", lines.join("\n"));
  expect(said).toContain("the end");
  expect(said.match(/.*(?:unknown|no such).*/gi)).toBeNull();
});
