import { describe, expect, test } from "bun:test";
import { BUILT_IN_DESIGNS } from "../../../codegen/schema/style-and-design.ts";
import { blendRgb, contrastRatio, hexToRgb } from "../../../runtime/base/color.ts";
import { seenBackgrounds } from "../../../runtime/theme/style/readable-palette.ts";
import { builtInPalettes, DESIGN_NAMES, faintPairs } from "../../support/design-contrast.ts";
import { appFileRenderer } from "../../support/designed-files.ts";

const render = appFileRenderer(["mako", "dunst", "swaync", "hyprlock"]);
const [, NORD] = builtInPalettes().find(([name]) => name === "nord");
const all = (text: string, pattern: RegExp) => [...new Set([...text.matchAll(pattern)].map(([, found]) => found))];
const ratio = (text: string, ground: string) => contrastRatio(hexToRgb(text), hexToRgb(ground));

function widgetsOf(config: string, type: string) {
  const blocks = [...config.matchAll(new RegExp(`^${type} \\{\\n([^]*?)^\\}`, "gm"))];
  return blocks.map(([, body]) =>
    Object.fromEntries([...body.matchAll(/^ +(\w+) = (.*)/gm)].map((line) => line.slice(1))),
  );
}

describe.each(DESIGN_NAMES)("%s", (name) => {
  test.each([
    ["mako", /(?:text-color=|foreground=")(#\w{6})/g, /(?:background-color=|progress-color=source )(#\w+)/g],
    ["dunst", /foreground ?= ?["'](#\w{6})/g, /background = "(#\w+)/g],
  ])("%s's text can be read under every scheme", (app, texts, grounds) => {
    const faint = builtInPalettes().flatMap(([scheme, palette]) => {
      const config = render(app, palette, name);
      const { opacity } = BUILT_IN_DESIGNS[name].style;
      const behind = all(config, grounds).flatMap((ground) =>
        seenBackgrounds(palette, ground.slice(0, 7), ground.length > 7 ? opacity : 1),
      );
      const ratios = all(config, texts).flatMap((text) => behind.map((ground) => ratio(text, ground)));
      return ratios.length > 0 && Math.min(...ratios) >= 4.5 ? [] : `${scheme}: ${Math.min(...ratios).toFixed(2)}`;
    });
    expect(faint).toEqual([]);
  });

  test("swaync's text can be read under every scheme", () => {
    const sheet = render("swaync", NORD, name);
    const roleOf = (color: string) => new RegExp(`hypricer_${color} @hypricer_(\\w+)`).exec(sheet)[1];
    const onCards = [roleOf("title"), roleOf("body"), roleOf("alarm"), "text"].flatMap((text) => [
      [text, "panel"],
      [text, roleOf("card")],
    ]);
    expect(faintPairs(name, [...onCards, ["text", "overlay"], ["on_highlight", "highlight"]])).toEqual([]);
  });

  test("the lock screen can be read under every scheme, over a black or a white picture", () => {
    const config = render("hyprlock", NORD, name);
    const roleOf = (variable: string) => variable.replace("$hypricer_", "");
    const [field] = widgetsOf(config, "input-field");
    const labels = widgetsOf(config, "label");
    const onPanel = labels.map(({ color }) => roleOf(color)).filter((role) => !role.endsWith("veil"));
    const pairs = [
      ...onPanel.map((role) => [role, role === "on_accent" ? "accent" : "background"]),
      ...["font", "check", "fail", "capslock"].map((key) => [field[`${key}_color`], field.inner_color].map(roleOf)),
    ];
    expect(faintPairs(name, pairs)).toEqual([]);

    const onVeil = labels.filter(({ color }) => color.endsWith("veil"));
    const faint = builtInPalettes().flatMap(([scheme, palette]) => {
      const text = onVeil.length > 0 ? render("hyprlock", palette, name) : "";
      const digitsOf = (variable: string) => text.split(`\n${variable} = `)[1].match(/\((\w+)/)[1];
      return onVeil.flatMap(({ color, font_size: size }) => {
        const veil = digitsOf("$hypricer_veil");
        const seen = ["#000000", "#ffffff"].map((picture) =>
          blendRgb(hexToRgb(picture), hexToRgb(`#${veil.slice(0, 6)}`), Number.parseInt(veil.slice(6), 16) / 255),
        );
        const least = Math.min(...seen.map((ground) => contrastRatio(hexToRgb(`#${digitsOf(color)}`), ground)));
        // WCAG asks for 3:1 for large text.
        return least >= (size > 100 ? 3 : 4.5) ? [] : `${scheme}: ${color} ${least.toFixed(2)}`;
      });
    });
    expect(faint).toEqual([]);
  });

  test("each screen has the password field on top, in proportion to its size", () => {
    const screens = [768, 1080, 2160].map((height) => ({ name: `DP-${height}`, width: (height * 16) / 9, height }));
    const config = render("hyprlock", NORD, name, { design: { screens }, style: { font_size: 40, radius: 0 } });
    const sets = config.split(/^\$hypricer_monitor =/m).slice(1);
    expect(sets.map((set) => set.split("\n")[0].trim())).toEqual(["", "DP-768", "DP-1080", "DP-2160"]);
    const shares = sets.map((set, at) => {
      const [field] = widgetsOf(set, "input-field");
      expect(Number(field.zindex)).toBe(Math.max(...all(set, /zindex = (.*)/g).map(Number)));
      expect(Number(field.outline_thickness)).toBeGreaterThan(0);
      const [height, y] = [field.size, field.position].map((pair) => Number.parseFloat(pair.split(",")[1]));
      const percent = at === 0 ? height : (height * 100) / screens[at - 1].height;
      expect(Math.abs(y) + percent / 2).toBeLessThan(48);
      return percent;
    });
    for (const share of shares) expect(share).toBeCloseTo(shares[0], 0);
  });
});

test.each([
  ["", []],
  ["screenshot", []],
  ["/w/a.mp4", []],
  ["/w/a.svg", []],
  ["/w/a #1.JPG", ["path = /w/a ##1.JPG"]],
  ["/w/$a.png", ["reload_cmd = printf %s '/w/$''a.png'"]],
])("the lock screen gets the wallpaper %p only if hyprlock can load it", (wallpaper, lines) => {
  const config = render("hyprlock", NORD, "seiki", { design: { wallpaper } });
  expect(all(config, /^ +((?:path|reload_cmd) =.*)/gm)).toEqual(lines);
});

test.each([
  [{}, {}, "Sans Serif"],
  [{ font: "Inter" }, {}, "Inter"],
  [{ font: "Inter" }, { font: "Lato" }, "Lato"],
])("with the style %j and the params %j, hyprlock's font is %s", (style, params, font) => {
  expect(render("hyprlock", NORD, undefined, { style, params })).toContain(`$hypricer_font = ${font}\n`);
});

test.each([
  ["mako", "bottom", "anchor=bottom-right"],
  ["mako", "left", "anchor=top-right"],
  ["dunst", "bottom", "origin = bottom-right"],
])("%s follows a bar at the %s", (app, position, line) => {
  expect(render(app, NORD, "seiki", { design: { bar_position: position } })).toContain(line);
});

test.each([
  ["mako", { font: "Inter", font_size: 11 }, /^font=Inter 11$/m],
  ["mako", { radius: 0 }, /^border-radius=0$/m],
  ["mako", { opacity: 0.5 }, /^background-color=#\w{6}80$/m],
  ["dunst", { font: "Inter", font_size: 11 }, /^font = "Inter 11"$/m],
  ["dunst", { radius: 7.4 }, /^corner_radius = 7$/m],
  ["dunst", { opacity: 0 }, /^background = "#\w{6}00"$/m],
  ["swaync", { radius: 0 }, /border-radius: 0px/],
  ["swaync", { opacity: 0.5 }, /alpha\(@hypricer_surface, 0.5\)/],
])("%s gets a line for %j only if that is set", (app, style, line) => {
  expect(render(app, NORD, undefined, { style })).toMatch(line);
  expect(render(app, NORD)).not.toMatch(line);
});
