// An Omarchy theme becomes one of ours.

import { expect, test } from "bun:test";
import fc from "fast-check";
import { convertOmarchyTheme } from "../../../cli/actions/install/omarchy/convert-theme.ts";
import { scanThemeForCode } from "../../../cli/actions/install/trust/scan-theme-for-code.ts";
import { makePalette } from "../../../runtime/theme/palette/make-palette.ts";
import { mergePaletteLayers } from "../../../runtime/theme/palette/merge-layers.ts";
import { readPaletteLayer } from "../../../runtime/theme/palette-wallpaper-layer.ts";
import { fuzzRuns } from "../../support/fuzz.ts";
import { GENERATIONS } from "../../support/omarchy.ts";
import { Sandbox } from "../../support/sandbox.ts";

function converted(given) {
  const entries = Object.entries(given).map(([path, content]) => [
    path,
    { kind: "plain", bytes: Buffer.from(content) },
  ]);
  const { files, lines, unreadable, unused } = convertOmarchyTheme("t", new Map(entries));
  expect(scanThemeForCode("/nowhere", "t", files).code).toEqual([]);
  return {
    paths: [...files.keys()].sort(),
    toml: Bun.TOML.parse(files.get("theme.toml").bytes.toString()),
    conf: files.get("template.conf").bytes.toString().split("\n").filter(Boolean),
    leftOut: lines.map(({ file, line }) => `${file}:${line}`).sort(),
    unreadable: unreadable.map(({ file, line }) => `${file}:${line}`),
    unused,
  };
}

test("it converts a theme with alacritty's colours, and a config of an old Hyprland", () => {
  const { paths, toml, conf, leftOut, unused } = converted(GENERATIONS.alacritty);
  expect([paths, unused]).toEqual([
    ["backgrounds/1.png", "template.conf", "theme.toml"],
    ["backgrounds/2.png", "neovim.lua"],
  ]);
  expect(toml).toMatchObject({
    palette: { mode: "dark", background: "#1a1b26", accent: "#7aa2f7", window_accent: "#e95678 or accent" },
    wallpaper: { image: "backgrounds" },
    desktop: { icon_theme: "Yaru-blue" },
    params: { rounding: { default: 9 }, gaps: { default: 5 }, border: { default: 2 } },
  });
  expect(conf).toEqual([
    "general:gaps_in = {{ params.gaps }}",
    "general:gaps_out = 4, 8",
    "general:border_size = {{ params.border }}",
    "decoration:rounding = {{ params.rounding }}",
    "general:col.active_border = {{ palette.window_accent }} rgba({{ palette.window_secondary.hex }}ee) 45deg",
    "general:col.inactive_border = rgba({{ palette.window_border.hex }}aa)",
    "group:col.border_active = {{ palette.accent }}",
    "group:col.border_inactive = rgba({{ palette.window_border.hex }}aa)",
    "animations:enabled = true",
    "decoration:shadow:enabled = true",
    "decoration:shadow:render_power = 4",
    "decoration:shadow:color = rgba(1a1a1aee)",
    "general:col.nogroup_border_active = {{ palette.window_accent }} rgba({{ palette.window_secondary.hex }}ee) 45deg",
    "general:col.nogroup_border = rgba({{ palette.window_border.hex }}aa)",
    "decoration:shadow:color_inactive = rgba(1a1a1aee)",
    "group:col.border_locked_active = {{ palette.accent }}",
    "group:col.border_locked_inactive = rgba({{ palette.window_border.hex }}aa)",
    "bezier = easeOutQuint, 0.23, 1, 0.32, 1",
    "animation = windows, 1, 4, easeOutQuint",
    "windowrule = match:fullscreen 1, border_color {{ palette.window_accent }}",
    "windowrule = match:class mpv, opacity 1.0 override",
    "layerrule = match:namespace waybar, blur on",
    "workspace = 2, gapsin:0",
  ]);
  expect(leftOut).toEqual([
    ...[14, 15, 19, 25, 26, 3, 7].map((line) => `hyprland.conf:${line}`),
    "parts/motion.conf:4",
  ]);
});

test("it converts a theme with numbered colours that are not quite TOML", () => {
  const { toml, conf } = converted(GENERATIONS.numbered);
  expect(toml.palette).toMatchObject({ mode: "light", background: "#faf4ed", accent: "#b4637a", red: "#f7768e" });
  expect(toml).not.toHaveProperty("wallpaper");
  expect(conf).toContain("general:col.active_border = {{ palette.accent }}");
});

test("it converts a theme with colours for each mode, and uses those of the theme's mode", () => {
  const colors =
    '[dark]\nbackground = "#000000"\n[light]\nbackground = "#ffffff"\n[terminal.light]\ncolor1 = "#ff0000"';
  expect(converted({ "colors.toml": colors, "light.mode": "" }).toml.palette).toMatchObject({
    background: "#ffffff",
    red: "#ff0000",
  });
  expect(() => converted({ "colors.toml": 'accent = "#ffffff"' })).toThrow("no background");
});

test.each([
  "accent = “#d97757”",
  "accent = ‘#d97757’",
  'accent\u00a0=\u00a0"#d97757"',
  'accent = "\u00a0#d97757"',
  'accent = "#d97757\u200b"',
  "\taccent\t=\t#d97757 # a comment",
  'Accent = "#D97757"',
  'accent: "#d97757"',
  "accent = rgb(217, 119, 87)",
])("the line %j is read", (line) => {
  const { toml, unreadable } = converted({ "colors.toml": `background = "#151515"\ncolor4 = "#0000ff"\n${line}\n` });
  expect([toml.palette.accent, unreadable]).toEqual(["#d97757", []]);
});

test.each([
  'accent = "#d9775"',
  'accent = ""',
  "accent = 1234",
  'accent "#d97757"',
  'color1 = "#gg0000"',
  'mode = "night"',
])("the line %j is reported as unreadable", (line) => {
  const colors = `background = "#151515"\nauthor = "Ann"\n${line}\n`;
  expect(converted({ "colors.toml": colors }).unreadable).toEqual(["colors.toml:3"]);
});

test("an invalid alacritty colour, background or icon theme is reported", () => {
  const { "alacritty.toml": text } = GENERATIONS.alacritty;
  const given = {
    "alacritty.toml": `${text.replace("#7aa2f7", "#7aa2f")}[colors.selection]\ntext = "CellForeground"`,
    "icons.theme": "a/b",
  };
  expect(converted(given).unreadable).toEqual(["alacritty.toml:9", "icons.theme:1"]);
  expect(() => converted({ "colors.toml": '\nbackground = "#15151"' })).toThrow("colors.toml:2 cannot be read");
  expect(() => converted({ "colors.toml": Buffer.from('bg = "#151515"', "utf16le") })).toThrow("not UTF-8");
});

test("it converts a theme with named colours, and Lua", () => {
  const { toml, conf, leftOut } = converted(GENERATIONS.named);
  expect(toml).toMatchObject({
    palette: { text: "#e7e7e7", magenta: "#be80ca", window_border: "#262626 or border" },
    params: { rounding: { default: 14 }, gaps: { default: 6 } },
  });
  expect(conf.slice(4)).toEqual([
    "general:col.active_border = {{ palette.window_secondary }} {{ palette.accent }} 90deg",
    "general:col.inactive_border = {{ palette.window_border }}",
    "group:col.border_active = {{ palette.accent }}",
    "group:col.border_inactive = {{ palette.window_border }}",
    "decoration:blur:enabled = true",
    "decoration:blur:size = 6",
    "general:col.nogroup_border_active = {{ palette.window_secondary }} {{ palette.accent }} 90deg",
    "general:col.nogroup_border = {{ palette.window_border }}",
    "group:col.border_locked_active = {{ palette.accent }}",
    "group:col.border_locked_inactive = {{ palette.window_border }}",
    "bezier = soft, 0.2, -0.1, 0, 1",
    "animation = windowsIn, 1, 3, soft, popin 80%",
    expect.stringMatching(/^windowrule = match:class \(.*\|foot\|.*\), opacity 0.9 0.8$/),
    "layerrule = match:namespace waybar, blur true",
    "workspace = w[tv1], gapsout:0, rounding:false",
  ]);
  expect(leftOut).toEqual([12, 13, 15, 18, 3, 7].map((line) => `hyprland.lua:${line}`));
});

test("hyprland.lua is used if it is all data, and otherwise hyprland.conf", () => {
  const rounding = (lua: string) =>
    converted({
      ...GENERATIONS.numbered,
      "hyprland.conf": "decoration:rounding = 1",
      "hyprland.lua": `hl.config({ decoration = { rounding = 2 } })\n${lua}`,
    }).toml.params.rounding.default;
  expect([rounding(""), rounding('require("more")')]).toEqual([2, 1]);
});

test("only the appearance of a rule is kept, and a line with an environment variable is left out", () => {
  const lua = `hl.window_rule({ match = { class = "a" }, border_color = "rgba(0,0,0,0.2)" })
hl.workspace_rule({ workspace = "2", gaps_in = 1, on_created_empty = "x" })
hl.config({ misc = { font_family = "$FONT" } })`;
  const { conf, leftOut } = converted({ ...GENERATIONS.numbered, "hyprland.lua": lua });
  expect([conf.slice(12), leftOut]).toEqual([
    [expect.stringMatching(/^windowrule = match:class a, border_color rgba\(.*33\)$/), "workspace = 2, gapsin:1"],
    ["hyprland.lua:2", "hyprland.lua:3"],
  ]);
});

test("a background that hyprctl would take for commands is left out", () => {
  const path = "backgrounds/--batch;dispatch exec x;.png";
  expect(converted({ ...GENERATIONS.numbered, [path]: "a" }).unused).toEqual([path]);
});

test("a source line cannot read a file outside the theme", () => {
  const path = new Sandbox({ "own.conf": "decoration:rounding = 7" }).path("own.conf");
  const conf = `source = ${path}\nsource = ../../../../..${path}\n$r = rce\nsou$r = ${path}\nsource = hyprland.conf`;
  const { toml, leftOut } = converted({ ...GENERATIONS.numbered, "hyprland.conf": conf });
  expect([toml.params.rounding.default, leftOut.length]).toEqual([0, 4]);
});

test("Lua that doubles itself is left out", () => {
  const lua = `local a = { b = 1 }\nlocal s = "ab"\n${"local a = { x = a, y = a }\nlocal s = s .. s\n".repeat(200)}hl.config(a)`;
  expect(converted({ ...GENERATIONS.numbered, "hyprland.lua": lua }).leftOut).toContain("hyprland.lua:403");
});

test.each(["hyprland.conf", "hyprland.lua", "colors.toml"])(
  "however its %s is damaged, what comes out is data",
  (path) => {
    const whole = {
      ...GENERATIONS.alacritty,
      ...GENERATIONS.named,
      ...(path === "hyprland.conf" && { "hyprland.lua": "" }),
    };
    const text = whole[path];
    const cut = fc.tuple(
      fc.nat(text.length),
      fc.nat(30),
      fc.constantFrom("", "{", "}", '"', "\\", "\n", ",", "#", "$", "$A", "{{ a }}", "\\nexec = x"),
    );
    for (const cuts of fc.sample(fc.array(cut, { minLength: 1, maxLength: 3 }), {
      seed: 17,
      numRuns: fuzzRuns(25),
    })) {
      const damaged = cuts.reduce((now, [at, length, put]) => now.slice(0, at) + put + now.slice(at + length), text);
      expect(converted({ ...whole, [path]: damaged }).conf.length).toBeGreaterThan(7);
    }
  },
);

test("the theme's border colour changes only when the accent does", () => {
  const { palette } = converted(GENERATIONS.alacritty).toml;
  const problems = [];
  const border = (over) => {
    const layers = [palette, over].map((each) =>
      readPaletteLayer({ table: { palette: each }, place: () => ({}) }, problems),
    );
    return makePalette(mergePaletteLayers(layers), {}, "dark").colors.window_accent;
  };
  expect(
    [
      {},
      { red: "#ff0000" },
      { accent: "#00ff00" },
      { source: "#bbc4d3" },
      { accent: "#00ff00", window_accent: "#010203" },
    ].map(border),
  ).toEqual([...["#e95678", "#e95678", "#00ff00", "#a1cafd", "#010203"]]);
  expect(problems).toEqual([]);
  for (const wrong of [{ a: "#fff or acent" }, { a: "#fff or accent" }, { background: "#000", accent: "#fff or red" }])
    border(wrong);
  expect(problems).toHaveLength(3);
});
