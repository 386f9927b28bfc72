// waybar's config and style sheet in each design, and the user's `[style]` in a sheet of their own.

import { expect, test } from "bun:test";
import { contrastRatio, hexToRgb } from "../../../runtime/base/color.ts";
import { UI_ROLES } from "../../../runtime/base/palette-roles.ts";
import { analyzeSheet } from "../../../runtime/outputs/apps/recolor/analysis/analyze-sheet.ts";
import { advice } from "../../../templates/apps/waybar/setup.ts";
import { DESIGN_NAMES, faintPairs } from "../../support/design-contrast.ts";
import { appFileRenderer } from "../../support/designed-files.ts";
import { EVERY_BAR, waybarHome } from "../../support/waybar-design.ts";

const modulesOf = (config) => ["left", "center", "right"].flatMap((section) => config[`modules-${section}`]);

test("every bar has all its modules, with icons or with text, and its config does not depend on the style", () => {
  const { render } = waybarHome();
  for (const design of EVERY_BAR) {
    const { config } = render({ ...design, icons: true });
    const parsed = Bun.JSONC.parse(config);
    expect(parsed.position).toBe(design.bar_position);
    expect(modulesOf(parsed).filter((name) => name !== "clock#date")).toHaveLength(9);
    for (const name of modulesOf(parsed)) expect(parsed[name]).toBeObject();
    expect(parsed.battery.format).toStartWith("<span face='FontAwesome'");
    // waybar's own format for the network is an interface's name, and its usual ones have the address.
    expect(config).not.toMatch(/ipaddr|gwaddr/);
    expect(render({ ...design, icons: true }, { font: "Other", font_size: 20, radius: 0 }).config).toBe(config);

    const plain = Bun.JSONC.parse(render({ ...design, icons: false }).config);
    const formats = Object.values(plain).flatMap((module) =>
      Object.entries(module).flatMap(([key, text]) => (/^format(?!-icons)/.test(key) ? text : [])),
    );
    expect(formats.join()).not.toMatch(design.name === "paper" ? /&#x/ : /&#x|\{icon\}/);
    expect(plain.battery.format).toMatch(/^(?:<small>)?bat/);
  }
});

test("a module's name stays one name, and a section can be empty", () => {
  const odd = 'custom/a", "exec": "b';
  const { config } = waybarHome().render({ bar_left: [], bar_center: ["cpu", odd, "sound"], bar_right: [] });
  expect(modulesOf(Bun.JSONC.parse(config))).toEqual(["cpu", odd, "pulseaudio"]);
});

test.each(DESIGN_NAMES)("the text of %s is readable on what the cascade puts behind it", (name) => {
  const { box, render } = waybarHome();
  const rulesAt = (position) => render({ name, bar_position: position }).sheet;
  const colorsAt = (position) => new Set(rulesAt(position).match(/(?<![\w-])(?:background-)?color: [^;]+/g));
  for (const position of ["bottom", "left", "right"]) expect(colorsAt(position)).toEqual(colorsAt("top"));

  const sheet = rulesAt("top")
    // Without their definitions, the analysis knows these colours as roles.
    .replace(/^@define-color hypricer_.*$/gm, "")
    // Modules that are hidden.
    .replace(/[^}]+\{[^}]* opacity: 0; \}/, "")
    // Dots, rules and highlights, which are not behind any text.
    .replace(/^#workspaces button.* > box .*$|^ +background.*(?:gradient|image)\(.*$/gm, "");
  box.write({ "~/style.css": sheet });
  const { requirements } = analyzeSheet({ app: "waybar", main: box.path("~/style.css") });
  const pairs = requirements.map(({ foreground, backgrounds }) =>
    [foreground, backgrounds.at(-1)].map(({ paint }) => paint.pin),
  );
  expect(new Set(pairs.map(String)).size).toBeGreaterThan(6);
  expect(requirements.filter(({ foreground }) => foreground.alpha < 1)).toEqual([]);
  // The other colours are a tint and its text, which the template makes readable itself.
  const [named, tinted] = [pairs.filter((pair) => pair.every(Boolean)), pairs.filter((pair) => !pair.every(Boolean))];
  expect(tinted.flat().filter(Boolean)).toEqual([]);
  expect(faintPairs(name, named)).toEqual([]);
});

test("chameleon's tinted chips are readable if the tint is close to the text", () => {
  const render = appFileRenderer(["waybar"]);
  const roles = Object.fromEntries(UI_ROLES.map((role) => [role, "#404040"]));
  const sheet = render("waybar", { ...roles, text: "#b0b0b0", accent: "#ffffff", mode: "dark" }, "chameleon");
  const colorOf = (name) => hexToRgb(new RegExp(`@define-color bar_${name} (#\\w+)`).exec(sheet)[1]);
  expect(contrastRatio(hexToRgb("#b0b0b0"), colorOf("tonal"))).toBeLessThan(4.5);
  expect(contrastRatio(colorOf("on_tonal"), colorOf("tonal"))).toBeGreaterThanOrEqual(4.5);
});

const OWN_SHEET = `* { font-family: FontAwesome, "Noto Sans, UI", sans-serif; font-size: 16px; color: red; }
#clock, #cpu { font: bold 9pt "JetBrainsMono Nerd Font"; }
#custom-power { font-family: "Material Icons"; font-size: 120%; }
button { font-family: inherit; font-size: 0px; }`;

const fontLines = (sheet) => sheet.replaceAll(":not(hypricer)", "").match(/^.*font-.*$/gm);

test("the user's fonts and size reach their own sheet, and its icon fonts stay", () => {
  const { render } = waybarHome({ "~/.config/waybar/style.css": OWN_SHEET });
  expect(fontLines(render().sheet)).toBeNull();
  expect(fontLines(render(undefined, { font: 'In"ter', font_mono: "Hack", font_size: 8 }).sheet)).toEqual([
    'window, tooltip { font-family: "In\\22 ter"; font-size: 8pt; }',
    ' { font-family: FontAwesome, "In\\22 ter", "Noto Sans, UI", sans-serif; font-size: 8pt; }',
    '#clock, #cpu { font-family: "Hack", "JetBrainsMono Nerd Font"; font-size: 6pt; }',
    '#custom-power { font-family: "Material Icons", "In\\22 ter"; font-size: 120%; }',
    "button { font-family: inherit; font-size: 0pt; }",
  ]);
  expect(render(undefined, { font_mono: "Hack" }).sheet).toContain('FontAwesome, "Hack", "Noto Sans, UI"');

  // A running waybar still has the earlier rules.
  expect(fontLines(render().sheet).slice(0, 2)).toEqual([
    "window, tooltip { font-family: unset; font-size: unset; }",
    ' { font-family: FontAwesome, "Noto Sans, UI", sans-serif; font-size: 16px; }',
  ]);
});

test.each([
  ["0.12.0", "lua", /not when you click\.$/],
  ["0.15.0", "lua", /ext\/workspaces/],
  ["0.16.0", "lua", /^$/],
  ["0.15.0", "conf", /^$/],
])("setup says if clicks on workspaces do not work, for waybar %s and hyprland.%s", (version, extension, expected) => {
  const { box } = waybarHome({
    "runtime.toml": '[setup]\ndesign = ["waybar"]\n',
    "~/bin/waybar": `#!/bin/sh\necho Waybar v${version}`,
    [`~/.config/hypr/hyprland.${extension}`]: "",
  });
  expect(advice({ root: box.root, name: "waybar" }).join()).toMatch(expected);
});
