// test/lab/lock-screen.test.ts checks that the real hyprlock reads these lines as they are meant.

import { expect, test } from "bun:test";
import { contrast } from "../../../runtime/api.ts";
import { analyzeSheet } from "../../../runtime/outputs/apps/recolor/analysis/analyze-sheet.ts";
import { renderOverlay } from "../../../runtime/outputs/apps/recolor/render-overlay.ts";
import { completePalette } from "../../../runtime/theme/palette/derive-missing-roles.ts";
import { Sandbox } from "../../support/sandbox.ts";

const DAY = completePalette({ background: "#f6f4ec", text: "#2f3d3a", accent: "#22756b" });
const OURS = "source = live/apps/hyprlock.conf";
const opaque = (color: string) => `rgba(${color.slice(1)}ff)`;
const hexOf = (value: string) => `#${value.slice(5, 11)}`;
const block = (type: string, ...lines: string[]) => `${type} {\n${lines.join("\n")}\n}\n`;
const PLAIN = block("background", "color = rgb(101010)");
const PICTURE = block("background", "path = /a.png");

/** Returns the settings that our file gives to each widget, by its type and number, as in `label2`. */
function recoloured(config: string, { files = {}, ...request } = {}) {
  const box = new Sandbox({ "~/hyprlock.conf": config, "~/live/apps/hyprlock.conf": "label:text = ours", ...files });
  const read = [];
  const analysis = analyzeSheet({ app: "hyprlock", main: box.path("~/hyprlock.conf"), ...request }, (path) =>
    read.push(path.replace(box.home, "~")),
  );
  const problems = [...analysis.problems];
  const blocks = renderOverlay(analysis, DAY, problems).matchAll(/^([\w-]+) \{\n +__\w+ = (\d+)\n(.*?)\n +__/gms);
  const settings = (body: string) => Object.fromEntries([...body.matchAll(/^ +(\w+) = (.*)/gm)].map((m) => m.slice(1)));
  const widgets = Object.fromEntries([...blocks].map(([, type, number, body]) => [type + number, settings(body)]));
  return { widgets, read, lines: problems.map(({ line }) => line) };
}

test("colours in variables, sourced files, gradients and defaults follow the palette, and keep their alpha", () => {
  const field = block(
    "input-field",
    "inner_color = $base",
    "font_color = $ink",
    "outer_color = $edge 0x80202020 45deg",
  );
  const files = {
    "~/parts/a.conf": "$hex = cdd6f4\n$ink = rgb($hex)\n$base = rgba(16, 16, 16, 0.8)\n$edge = rgb(cba6f7)",
  };
  const config = `source = parts/*.conf\nsource = later.conf\n${PLAIN}${field}${block("label", "text = $TIME")}${OURS}`;
  const { widgets, read, lines } = recoloured(config, { files });
  expect(widgets).toMatchObject({
    background1: { color: opaque(DAY.background) },
    "input-field2": {
      inner_color: "rgba(f6f4eccc)",
      font_color: opaque(DAY.text),
      outer_color: expect.stringMatching(/^rgba\(22756bff\) rgba\(\w{6}80\) 45deg$/),
      fail_color: opaque(DAY.error),
    },
    label3: { color: opaque(DAY.text) },
  });
  expect([new Set(read), lines]).toEqual([
    new Set(["~/hyprlock.conf", "~/parts", "~/parts/a.conf", "~/later.conf"]),
    [],
  ]);
});

test("in markup only the colours change, and a command keeps its escapes and environment variables", () => {
  const text = (color: string) =>
    `cmd[update:1] echo "<span foreground='##${color}'>$HOME \\{{ ##1 color='red'</span>"`;
  const { widgets } = recoloured(`$ink = eeeeee\n${PLAIN}${block("label", `text = ${text("$ink")} # a comment`)}`);
  expect(widgets.label2.text).toBe(text(DAY.text.slice(1)));
});

test("text on a picture stays light, and text on a shape turns dark with it", () => {
  const shape = block("shape", "color = rgb(101010)", "size = 20%, 200", "halign = left", "valign = top");
  const label = (...lines: string[]) => block("label", "color = rgb(eeeeee)", ...lines);
  const { widgets } = recoloured(
    PICTURE + label("halign = left", "valign = top", "position = 40, -40") + label() + shape,
  );
  expect([widgets.shape4.color, widgets.label2.color]).toEqual([opaque(DAY.background), opaque(DAY.text)]);
  // The background's colour shows if its picture is missing.
  expect(contrast(hexOf(widgets.label3.color), hexOf(widgets.background1.color))).toBeGreaterThan(10);
  expect(contrast(hexOf(widgets.label3.color), "#000000")).toBeGreaterThan(12);
});

test("hypricer's names work before the line that defines them, and a colour can be pinned", () => {
  const label = block("label", "color = $hypricer_accent", "font_family = $hypricer_font");
  const { widgets } = recoloured(PLAIN + label + OURS, { pins: { "#101010": "keep" } });
  expect(widgets).toEqual({
    background1: { color: "rgb(101010)" },
    label2: { color: "$hypricer_accent", font_family: "$hypricer_font" },
  });
});

test.each([
  ["an empty block", "shape {\n}\n", "label1"],
  ["a block on one line", "shape { size = 1, 1 }\n", "label1"],
  ["a block that is switched off", `# hyprlang if NOT_SET\n${PLAIN}# hyprlang endif\n`, "label1"],
  ["a block after a byte order mark", `\ufeff${PLAIN}`, "label1"],
  ["Windows line ends", PLAIN.replaceAll("\n", "\r\n"), "background1 label2"],
  ["settings without braces", "shape:size = 1, 1\nshape:rounding = 1\ngeneral {\n}\n", "shape1 label2"],
  ["the file of another output", "source = live/apps/mine.conf\n", "label1"],
  ["a variable that refers to itself", "$a = $a\n$b = $a\n", "label1"],
])("widgets get hyprlang's numbers after %s", (_, before, expected) => {
  expect(Object.keys(recoloured(before + block("label", "text = a")).widgets).join(" ")).toBe(expected);
});

test("with many widgets, the drawing order is stated, because the spares would change it", () => {
  const labels = block("label", "text = a").repeat(7);
  const { widgets } = recoloured(labels + block("shape", "size = 1, 1") + PLAIN);
  expect(["background9", "shape8", "label1", "label7"].map((name) => widgets[name].zindex)).toEqual([
    "-2",
    "-1",
    "0",
    "6",
  ]);
});

test("a colour after our line, or in a named widget, is reported and left alone", () => {
  const config = `${block("label[a]", "color = rgb(ff0000)")}${OURS}\n${PLAIN}${block("label", "color = $hypricer_text")}`;
  expect(recoloured(config)).toMatchObject({ lines: [2, 6] });
  expect(recoloured(config).widgets).toEqual({});
});

test("the style's font does not replace an icon font", () => {
  const labels = ["Roboto Bold", "Material Symbols Outlined"].map((font) => block("label", `font_family = ${font}`));
  const { widgets } = recoloured(`${PLAIN}${labels.join("")}${OURS}`);
  expect(Object.values(widgets).flatMap(({ font_family }) => font_family ?? [])).toEqual([
    "$hypricer_style_font,Roboto Bold",
  ]);
});
