// What scenes, monitors and workspaces make of a theme, and what `check` says of them.

import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { jsonSchemaText } from "../../../codegen/emit/editor-types-and-schemas.ts";
import { tryLoadPlan } from "../../../codegen/load/plan-from-profile.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { errorsOn } from "../../support/lua.ts";
import { rendererOf } from "../../support/renderer.ts";
import { CHECKOUT, manual, Sandbox, theme } from "../../support/sandbox.ts";

const TEMPLATE = "general:gaps_in = 5\ngeneral:col.active_border = {{ palette.accent }} {{ palette.secondary }} 45deg";
const PALETTE = '[palette]\nbackground = "#fafafa"\naccent = "#112233"\nsecondary = "#445566"\n';
const WEATHER = '[watcher.weather]\nprovider = "fs_watch"\npath = "w"\noutput = "json"\ndefault = \'{"temp": 31}\'\n';

function boxOf(profile: string, { toml = "", ...more } = {}) {
  const registry = manual("mood") + WEATHER;
  const own = `inputs = []\n${PALETTE}[params]\ncalm = true\ngaps = { default = 3, max = 9 }\n${toml}`;
  return new Sandbox(theme({ template: TEMPLATE, toml: own, registry, profile, ...more }));
}
const optionOf = ({ meaning }, name: string) => meaning.options.get(name)?.hyprlang;

test("later scenes override earlier ones, and a profile changes or removes a theme's", () => {
  const gaps = (name: string, size: number) =>
    `[scene.${name}]\nwhen.mood = "*${name}*"\noptions.general.gaps_in = ${size}\n`;
  const profile = `${gaps("c", 3)}[scene.a]\noptions.general.border_size = 7\n[scene.gone]\nenabled = false`;
  const render = rendererOf(boxOf(profile, { toml: gaps("b", 2) + gaps("a", 1) + gaps("gone", 4) }));
  const seen = (mood: string, holds = {}) => {
    const rendered = render({ mood }, holds);
    return [rendered.scenes.join(), optionOf(rendered, "general:gaps_in"), optionOf(rendered, "general:border_size")];
  };
  expect(seen("c a b gone")).toEqual(["b,a,c", "3", "7"]);
  expect(seen("a b")).toEqual(["b,a", "1", "7"]);
  expect(seen("a", { a: false, b: true })).toEqual(["b", "2", undefined]);
  expect(seen("gone")).toEqual(["", "5", undefined]);
});

test.each([
  ["params.calm = true", {}, true],
  ['"params.gaps" = { above = 3 }', {}, false],
  ["weather.temp = { above = 30 }", {}, true],
  ["workspace = 2", { workspace: "2" }, true],
  ["workspace = 2", { workspace: "special:2" }, false],
  ['workspace = "1-5"', { workspace: "5" }, true],
  ["mood = { above = 40 }", { mood: "41,5 °C" }, true],
  ["battery_level = { below = 15 }", {}, false],
  ['mood = { not = ["a*", "b"] }', { mood: "ba" }, true],
  ["cpu_usage = [{ below = 5 }, { above = 95 }]", { cpu_usage: "50" }, false],
  ["time = { from = 22:30:00, to = '6:00' }", { time: "22:30" }, true],
  ["time = { from = '22:30', to = '6:00' }", { time: "06:00" }, false],
])("%s with %j: %p", (when, data, holds) => {
  expect(rendererOf(boxOf(`[scene.s]\nwhen = { ${when} }`))(data).scenes).toEqual(holds ? ["s"] : []);
});

test.each([
  ["[scene.s]\nwhen.fulscreen = true", 'Did you mean "fullscreen"'],
  ['[scene.s]\nwhen.time_part = "night"', 'can never be true. Did you mean "Night"'],
  ['[scene.s]\nwhen.lid = ["open", "shut"]', "a value that lid never has"],
  ["[scene.s]\nwhen.battery_level.above = 100", "from 0 up to 100"],
  ["[scene.s]\nwhen.mood = { above = 8, below = 2 }", "To match low or high"],
  ["[scene.s]\nwhen.time_hour = { above = 3, below = 4 }", "whole number"],
  ["[scene.s]\nwhen.fullscreen.not = [true, false]", "can never be true"],
  ["[scene.s]\nwhen.params.gaps = 10", "up to 9"],
  ["[scene.s]\nwhen.mood.over = 1", 'cannot have the key "over"'],
  ["[scene.s]\nwhen = []", "is never true"],
  ['[scene.s]\nwhen.time = { from = "9:00", to = "09:00" }', "is never true"],
  ['[scene.s]\nafter = "soon"', "takes a time"],
  ["[scene.s]\noptions.general.gap_in = 1", 'Did you mean "general.gaps_in"'],
  ['[scene.s]\noptions.plugin.x.exec = "true"', "no option"],
  ['[scene.s]\noptions.misc.font_family = "a\\nexec = true"', "one line of text"],
  ['[scene.s]\ncomponents = ["win_minmal"]', 'Did you mean "win_minimal"'],
  ['[scene.s]\npalette.scheme = "nordd"', 'Did you mean "nord"'],
  ['[scene.s]\non_enter = "echo {{ mood }}"', "$HYPRICER_INPUT_MOOD"],
  ['\nscenes = ["gamign"]', 'Did you mean "gaming"'],
  ["[scene.gaming]\nenabled = true", 'scenes = ["gaming"]'],
  ["[scene.gamign]\nenabled = false", 'Did you mean "gaming"'],
  ['[scene.s]\nwhen.active_window = "^(mpv|vlc)$"', "not as a regular expression"],
  ["[scene.s]\nwhen.sun_elevation.below = 0", "[location]"],
  ['[monitor.DP-1]\npalette.mode = "dark"', "an app has one palette"],
  ["[workspace.2]\noptions.decoration.blur.size = 1", "cannot set decoration.blur.size per"],
  ["[workspace.2]\noptions.decoration.blur.enabled = true", "can only switch"],
])("%j is reported at its line", (profile, words) => {
  const root = new Root(boxOf(profile).root);
  tryLoadPlan(root, "t");
  expect(root.problems.map(({ message, hint }) => `${message} ${hint}`)).toEqual([expect.stringContaining(words)]);
  expect(root.problems[0].line).toBe(profile.startsWith("[scene.gami") ? 2 : 3);
});

test("an editor's schema has a scene's inputs with their values, and Hyprland's options", () => {
  const { properties, definitions } = JSON.parse(jsonSchemaText("profile"));
  const scene = Object.values(properties.scene.patternProperties)[0].properties;
  const keysOf = ({ allOf }) => definitions[allOf[0].$ref.replace("#/definitions/", "")].properties;
  expect(keysOf(scene.when.anyOf[0]).lid.examples).toEqual(["open", "closed"]);
  expect(Object.keys(keysOf(keysOf(scene.when.anyOf[0]).cpu_usage))).toEqual(["above", "below", "not"]);
  expect(keysOf(scene.options).decoration.properties.blur.properties.enabled.examples).toEqual([true, false]);
});

test("a ready scene is tuned key by key, and all of them load", async () => {
  const names = ["night", "music", "low_battery", "hot", "presenting", "gaming"];
  const render = rendererOf(
    boxOf(`scenes = ${JSON.stringify(names)}\n[scene.low_battery]\nwhen.battery_level.below = 50`),
  );
  expect(render({ battery_level: "40" }).scenes).toEqual([]);
  expect(render({ on_battery: "true" }).scenes).toEqual(["low_battery"]);
  const all = render({}, Object.fromEntries(names.map((name) => [name, true])));
  expect([all.problems, all.palette.mode, await errorsOn("0.57", all.lua)]).toEqual([[], "dark", []]);
});

test("a scene's colour or family keeps the mode, and an input in its option stays text", () => {
  const profile = `[scene.a]\npalette.source = "#cc0000"\n[scene.b]\npalette.scheme = "catppuccin"
[scene.c]\noptions.misc.font_family = "{{ mood }} #1"`;
  const render = rendererOf(boxOf(profile));
  expect(render({}, { a: true }).palette).toMatchObject({ mode: "light", accent: expect.stringMatching(/^#[89]/) });
  expect(render({}, { b: true }).palette.background).toBe("#eff1f5");
  expect(optionOf(render({ mood: "a\nexec = b" }, { c: true }), "misc:font_family")).toBe("a exec = b #1");
});

test.each([false, true])(
  "a monitor has the theme's border in its own accent, unless a scene says otherwise (Lua: %p)",
  async (lua) => {
    const profile = `[workspace.3]\noptions.general.gaps_out = "1,2,3,4"\n[monitor.DP-1]\npalette.accent = "#89b4fa"
options.general.gaps_out = 24\n[scene.bare]\noptions.general.gaps_out = 0\n[scene.red]\npalette.accent = "#ff0000"`;
    const template =
      'hl.config({ general = { col = { active_border = { colors = { "{{ palette.accent }}", "{{ palette.secondary }}" }, angle = 45 } } } })';
    const render = rendererOf(boxOf(profile, lua ? { lua, template } : {}));
    const rules = (holds = {}) => render({}, holds).lua.split("-- The theme:")[1].replace(/\s+/g, " ");
    expect(rules()).toMatch(
      /"m\[DP-1\]", gaps_out = 24 .*"rgb\(89b4fa\)", "rgb\(445566\)" }, angle = 45.*"r\[3-3\]", gaps_out = { top = 1/,
    );
    expect(rules({ bare: true })).toMatch(/"m\[DP-1\]", gaps_out = 0 .*"r\[3-3\]", gaps_out = 0 /);
    expect(rules({ red: true })).not.toContain("89b4fa");
    expect(await errorsOn("0.55", render().lua)).toEqual([]);
  },
);

test("an option that is invalid at the moment does not block other scenes, and a template's lines keep their numbers", () => {
  const profile = `[scene.a]\noptions.general.border_size = "{{ mood }}"\n[scene.b]\noptions.general.gaps_in = 1
[workspace.1]\noptions.general.gaps_out = 2`;
  const render = rendererOf(boxOf(profile));
  expect(optionOf(render({}, { b: true }), "general:gaps_in")).toBe("1");
  const { meaning, problems } = render({}, { a: true });
  expect([meaning.options.get("general:gaps_in"), problems]).toMatchObject([
    { hyprlang: "5", line: 1 },
    [{ severity: "warning", line: 3 }],
  ]);
});

test("a workspace's accent overrides a fixed border, but not a border from logic", () => {
  const profile = '[workspace.web]\npalette.accent = "#89b4fa"';
  const box = boxOf(profile, {
    template: "general:col.active_border = rgb(000000)\n{{ alarm }}",
    logic: { alarm: "" },
  });
  const render = rendererOf(box, {
    alarm: ({ data }) => (data.mood ? { general: { col: { active_border: "#ff0000" } } } : ""),
  });
  expect(render().conf).toContain("name:web\n    match:group = false\n    border_color = rgb(89b4fa) 0deg");
  expect(render({ mood: "bad" }).conf).toContain("border_color = rgb(ff0000) 0deg");
});

/** For each recipe: inputs that leave it off, those that bring it on, and what the config then has. */
const RECIPES = {
  games: [{ fullscreen: "true" }, { active_window: "steam_app_570" }, "win_minimal.conf"],
  sunset: [{ sun_elevation: "3" }, { sun_elevation: "-1" }, { mode: "dark" }],
  weekend: [{ weekday: "Friday", time: "16:59" }, { time: "23:59" }, { background: "#fbf1c7" }],
  alone: [{ window_count: "1", monitors: "eDP-1,DP-2" }, { monitors: "eDP-1" }, "gaps_out = 0"],
  empty: [{ battery_level: "7" }, { on_battery: "true" }, "border_size = 5"],
  keys: [{ keyboard_layout: "English (US)" }, { submap: "resize" }, "\n\ngeneral:col.active_border"],
  reading: [{}, {}, "dim_strength = 0.5"],
  away: [{}, { locked: "true" }, ""],
  cover: [{ music_status: "Playing", music_art: "/tmp/a.png" }, { music_art: "/nowhere/Music/a.png" }, ""],
  monitors: [
    {},
    {},
    "match:workspace = m[desc:Dell Inc. U2720Q]\n    match:group = false\n    border_color = rgb(89b4fa)",
  ],
};
const page = readFileSync(join(CHECKOUT, "docs/recipes.md"), "utf8");

test.each([...page.matchAll(/^```toml recipes\/(\w+)\.toml\n([\s\S]*?)^```$/gm)].map(([, name, text]) => [name, text]))(
  "the recipe %s does as it says",
  async (name, text) => {
    const [off, on, shown] = RECIPES[name];
    const render = rendererOf(boxOf(text));
    expect(render(off).scenes).toEqual([]);
    const { scenes, conf, lua, palette, problems } = render(on, text.includes("\nwhen") ? {} : { [name]: true });
    expect([scenes, problems, await errorsOn("0.57", lua)]).toEqual([text.includes("[scene.") ? [name] : [], [], []]);
    if (typeof shown === "object") expect(palette).toMatchObject(shown);
    else if (shown) expect(conf).toContain(shown);
  },
);
