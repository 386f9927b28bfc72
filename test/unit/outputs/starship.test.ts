// The recoloured copy of a starship config. HYPRICER_PROMPTS may name a folder of more configs, such as its presets.

import { expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { contrast } from "../../../runtime/api.ts";
import { completePalette } from "../../../runtime/theme/palette/derive-missing-roles.ts";
import { findStyles } from "../../../templates/apps/starship/find-styles.ts";
import { recolorPrompt } from "../../../templates/apps/starship/recolor-prompt.ts";

const PALETTES = [
  completePalette({ background: "#1a1b26", accent: "#7aa2f7" }),
  completePalette({ background: "#f6f4ec", accent: "#22756b" }),
  completePalette({ background: "#000000", accent: "#888888" }),
];
const recolored = (text: string, palette = PALETTES[0]) => recolorPrompt(findStyles(text), palette);

const SEGMENTS = `format = """
[\ue0b6](rust)\\
$directory\\
[\\uE0B0](fg:rust bg:#D8B030)\\
$git_branch\\
[\ue0b0](fg:#d8b030 bg:236)$time"""
palette = "mine"

[palettes.mine]
rust = "#b04010"
cream = '#fff4d0'
green = "#00ff00"

[directory] # style = "#123456"
style = "bold fg:cream bg:rust"

[git_branch]
style = "bg:#d8b030"
format = '[[ $branch ](#3050c0 $style)]($style)'

[time]
style = "fg:250 bg:236"

[custom.x]
command = "echo '[a](#123456)'"
format = '\\[$output\\](#123456)'
`;

test.each(PALETTES)("segments keep their edges, and their text can be read", (palette) => {
  const copy = recolored(SEGMENTS, palette);
  const { format, directory, git_branch, time, palettes, custom } = Bun.TOML.parse(copy);
  const fill = (style: string) => /bg:(#\w+)/.exec(style)[1];
  const ink = (style: string) => /(?<!bg:)(#\w{6})/.exec(style)?.[1] ?? palette.text;
  const [first, second, third] = [directory, git_branch, time].map(({ style }) => fill(style));
  expect(first).toBe(palette.accent);
  expect(format.match(/#\w+/g)).toEqual([first, first, second, second, third]);
  expect(new Set([first, second, third]).size).toBe(3);
  for (const [text, ground] of [
    [directory.style, first],
    [git_branch.style, second],
    [git_branch.format, second],
    [time.style, third],
  ])
    expect(contrast(ink(text), ground)).toBeGreaterThanOrEqual(4.5);
  expect(directory.style).toStartWith("bold ");
  expect(palettes.mine.green).toBe(palette.green);
  expect(custom).toEqual(Bun.TOML.parse(SEGMENTS).custom);
  expect(copy).toContain('[directory] # style = "#123456"');
});

test("CRLF gives the same result, and a config that does not parse is copied as it is", () => {
  expect(recolored(SEGMENTS.replaceAll("\n", "\r\n"))).toBe(recolored(SEGMENTS).replaceAll("\n", "\r\n"));
  expect(recolored('style = "#123456"\nformat = oops')).toBe('style = "#123456"\nformat = oops');
});

test("a colour that only starship knows is left alone", () => {
  const text = `format = '[a](fg:prev_bg bg:prev_fg) [b](none) [c](unknown bold) [d]($style)'`;
  expect(recolored(text)).toBe(text);
});

const FOLDER = process.env.HYPRICER_PROMPTS;

test.skipIf(!FOLDER)("other people's configs keep their layout (set HYPRICER_PROMPTS)", () => {
  const layout = (text: string) =>
    JSON.stringify(Bun.TOML.parse(text), (key, value) =>
      /style|^palettes$/.test(key)
        ? undefined
        : typeof value === "string"
          ? value.replace(/\]\([^()]*\)/g, "]")
          : value,
    );
  for (const text of readdirSync(FOLDER).map((name) => readFileSync(join(FOLDER, name), "utf8")))
    for (const palette of PALETTES) {
      const copy = recolored(text, palette);
      expect(layout(copy)).toBe(layout(text));
      for (const [style] of copy.matchAll(/(?<=style\w* = ["'])[^"']*bg:#[^"']*/g)) {
        const ink = /(?<!bg:)#\w{6}/.exec(style)?.[0] ?? palette.text;
        expect(contrast(ink, /bg:(#\w+)/.exec(style)[1])).toBeGreaterThanOrEqual(4.5);
      }
    }
});
