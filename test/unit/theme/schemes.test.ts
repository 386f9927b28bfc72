import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { allSchemes, createSchemeFinder } from "../../../cli/actions/switching/find-schemes.ts";
import { readAsset } from "../../../codegen/bundled-files.ts";
import { checkContrast, lowContrastPairs } from "../../../codegen/check/palette-warnings.ts";
import { builtInCatalog } from "../../../codegen/load/schemes/built-in-catalog.ts";
import { contrast } from "../../../runtime/api.ts";
import { ROLES } from "../../../runtime/base/palette-roles.ts";
import { makePalette } from "../../../runtime/theme/palette/make-palette.ts";
import { mergePaletteLayers } from "../../../runtime/theme/palette/merge-layers.ts";
import { findInCatalog } from "../../../runtime/theme/palette/schemes/built-in-catalog-format.ts";
import { parseScheme } from "../../../runtime/theme/palette/schemes/parse-scheme-file.ts";
import { textBackgroundPairs } from "../../../runtime/theme/palette/text-background-pairs.ts";
import { Sandbox } from "../../support/sandbox.ts";

const NO_ROOT = "/nonexistent";
const BUILT_IN = allSchemes(NO_ROOT, []);

/** Each layer is the keys of a `[palette]`, weakest first. */
function paletteOf(layers, root = NO_ROOT, beneath = "dark") {
  const settings = mergePaletteLayers(layers.map((layer) => ({ colors: {}, ...layer })));
  return makePalette(settings, { schemes: createSchemeFinder(root), colorOf: undefined }, beneath);
}

describe("every built-in scheme", () => {
  test("that was released keeps its name, its colours and its twin", () => {
    const digestOf = (name: string): string => {
      const { colors = {}, ...rest } = findInCatalog(builtInCatalog(), name) ?? {};
      const fields = Object.entries({ ...colors, ...rest }).sort();
      return Bun.hash.crc32(JSON.stringify(fields)).toString(16);
    };
    const text = readFileSync(join(import.meta.dir, "released-schemes.txt"), "utf8");
    const released = text.trim().split(/\s+/);
    expect(released.map((entry) => entry.split(":")[0]).map((name) => `${name}:${digestOf(name)}`)).toEqual(released);
  });

  test("has a source that is credited", () => {
    const [, ...rows] = readAsset("templates/schemes/colors.tsv").trimEnd().split("\n");
    const credits = readAsset("templates/schemes/CREDITS.md");
    expect(rows.filter((row) => !credits.includes(`| \`${row.split("\t")[1]}\` |`))).toEqual([]);
  });

  test("has a name that is easy to type, and a twin in the other mode", () => {
    expect(BUILT_IN.filter(({ name }) => !/^[a-z\d]+(?:-[a-z\d]+)*$/.test(name))).toEqual([]);
    const strays = BUILT_IN.filter(({ twin, mode }) => twin && createSchemeFinder(NO_ROOT).find(twin).mode === mode);
    expect(strays.map(({ name }) => name)).toEqual([]);
  });

  test("keeps its colours exact, and what is derived can be read", () => {
    const faults = [];
    for (const { name, colors: own } of BUILT_IN) {
      const { colors } = paletteOf([{ scheme: name }]);
      expect(colors).toMatchObject(own);
      expect(ROLES.filter((role) => !/^#[\da-f]{6}$/.test(colors[role]))).toEqual([]);
      for (const [ink, ground] of textBackgroundPairs(colors.mode)) {
        // A scheme's text that is faint on its own background cannot be fixed by another background.
        const least = own[ink] ? Math.min(4.5, contrast(own[ink], own.background)) : 4.5;
        const isOwnPair = own[ink] && own[ground];
        if (!isOwnPair && contrast(colors[ink], colors[ground]) < least) faults.push(`${name}: ${ink} on ${ground}`);
      }
    }
    expect(faults).toEqual([]);
  });

  test("can be read when it is turned to the other mode", () => {
    const faults = BUILT_IN.filter(({ twin }) => !twin).flatMap(({ name, mode }) => {
      const other = mode === "dark" ? "light" : "dark";
      const { colors } = paletteOf([{ scheme: name }, { mode: other }]);
      expect(colors.mode).toBe(other);
      return textBackgroundPairs(other).flatMap(([ink, ground]) =>
        contrast(colors[ink], colors[ground]) < 4.5 ? `${name}: ${ink}` : [],
      );
    });
    expect(faults).toEqual([]);
  });

  test("has each pair of its own that is under 3:1 named by check", () => {
    let named = 0;
    for (const { name, colors: own, mode } of BUILT_IN) {
      const { colors, origins } = paletteOf([{ scheme: name }]);
      const rendered = { palette: colors, origins, look: { scheme: name } };
      const said = checkContrast({ root: { path: "/nowhere" }, settings: { place: () => ({}) } }, rendered).map(
        ({ message }) => message,
      );
      const faint = textBackgroundPairs(mode).filter(
        ([ink, ground]) => own[ink] && own[ground] && contrast(own[ink], own[ground]) < 3,
      );
      for (const [ink, ground] of faint) {
        expect(lowContrastPairs(rendered)).toContainEqual(expect.objectContaining({ text: ink, ground }));
        const names = (message) =>
          new RegExp(`\\b${ink} (?:has|\\d)`).test(message) && message.includes(`on ${ground}`);
        if (ink !== "bright_black") expect([name, ink, said.some(names)]).toEqual([name, ink, true]);
      }
      if (faint.length === 0) expect([name, said]).toEqual([name, []]);
      named += faint.length;
    }
    expect(named).toBeGreaterThan(100);
  });
});

test.each([
  ["catppuccin-mocha", "#1e1e2e #cdd6f4 #cba6f7 #f38ba8", "catppuccin-latte", "#eff1f5"],
  ["gruvbox-dark", "#282828 #ebdbb2 #fe8019 #cc241d", "gruvbox-light", "#fbf1c7"],
  ["tokyo-night", "#1a1b26 #c0caf5 #7aa2f7 #f7768e", "tokyo-night-day", "#e1e2e7"],
  ["Rosé Pine", "#191724 #e0def4 #ebbcba #eb6f92", "rose-pine-dawn", "#faf4ed"],
  ["nord", "#2e3440 #d8dee9 #88c0d0 #bf616a", "nord-light", "#e5e9f0"],
  ["dracula", "#282a36 #f8f8f2 #bd93f9 #ff5555", "dracula", "#282a36"],
  ["everforest", "#2d353b #d3c6aa #a7c080 #e67e80", "everforest-light", "#fdf6e3"],
  ["kanagawa", "#1f1f28 #dcd7ba #7e9cd8 #c34043", "kanagawa-lotus", "#f2ecbc"],
  ["solarized", "#002b36 #839496 #268bd2 #dc322f", "solarized-light", "#fdf6e3"],
  ["one", "#282c34 #abb2bf #61afef #e06c75", "one-light", "#fafafa"],
  ["github", "#0d1117 #e6edf3 #2f81f7 #ff7b72", "github-light-default", "#ffffff"],
  ["ayu", "#10141c #bfbdb6 #e6b450 #f06b73", "ayu-light", "#fcfcfc"],
])("%s has its true colours, and its light twin", (scheme, colors, twin, ground) => {
  const { background, text, accent, red } = paletteOf([{ scheme }]).colors;
  expect([background, text, accent, red].join(" ")).toBe(colors);
  expect(paletteOf([{ scheme, mode: "light" }])).toMatchObject({
    scheme: { name: twin },
    colors: { background: ground },
  });
});

test.each([
  ["an earlier layer's mode leaves a named scheme as it is", [{ mode: "light" }, { scheme: "nord" }], "nord dark"],
  ["a later layer's mode switches to the twin", [{ scheme: "nord" }, { mode: "light" }], "nord-light light"],
  ["a scheme with no twin is converted to the other mode", [{ scheme: "dracula" }, { mode: "light" }], "dracula light"],
  ["a stored mode converts a stored scheme", [{ scheme: "dracula", mode: "light", stored: true }], "dracula light"],
  ["the mode picks one of a pair", [{ scheme: { dark: "nord", light: "one" }, mode: "light" }], "one-light light"],
  ["half a pair is used for both modes", [{ scheme: { dark: "nord" }, mode: "light" }], "nord-light light"],
  [
    "half a pair overrides only its half",
    [{ scheme: { dark: "nord", light: "one" } }, { scheme: { dark: "ayu" }, mode: "light" }],
    "one-light light",
  ],
  ["a later scheme hides earlier roles", [{ colors: { background: "#ffffff" } }, { scheme: "nord" }], "nord dark"],
])("%s", (_, layers, expected) => {
  const { scheme, colors } = paletteOf(layers);
  expect(`${scheme.name} ${colors.mode}`).toBe(expected);
});

test("a role over a scheme wins, by either of its names, and colours derived from it follow", () => {
  const { colors } = paletteOf([{ scheme: "solarized-dark" }, { colors: { color1: "#ff0000", selection: "#eeeeee" } }]);
  expect([colors.red, colors.color1]).toEqual(["#ff0000", "#ff0000"]);
  expect(contrast(colors.on_selection, "#eeeeee")).toBeGreaterThanOrEqual(4.5);
});

const HUES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const slots = (count: number) =>
  Array.from({ length: count }, (_, at) => at.toString(16).toUpperCase().padStart(2, "0")).map(
    (slot) => `  base${slot}: "#${slot}${slot}${slot}" # a comment`,
  );
const numbered = Array.from({ length: 16 }, (_, at) => [`color${at}`, `#0000${(at + 10).toString(10)}`]);
const hues = (start: string, sign = " =") => HUES.map((hue, at) => `${hue}${sign} "${start}${at}"`);

test.each([
  ["base16.yaml", ["palette:", ...slots(16)], { background: "#000000", red: "#080808", bright_red: "#080808" }],
  ["base24.yaml", ["palette:", ...slots(24)], { red: "#080808", bright_red: "#121212", bright_magenta: "#171717" }],
  [
    "omarchy3.toml",
    [
      'accent = "#aa0000"\nbackground = "0x101010"\nforeground = "#eeeeee"',
      'selection_background = "#eeeeee"\nselection_foreground = "#101010"',
      ...numbered.map(([key, color]) => `${key} = "${color}"`),
    ],
    { background: "#101010", accent: "#aa0000", on_selection: "#101010", red: "#000011", bright_white: "#000025" },
  ],
  [
    "omarchy4.toml",
    ['mode = "dark"\nbg = "#101010"\nfg = "#eeeeee"\nmuted = "#444444"\npurple = "#aa00aa"\nblue = "#0000aa"'],
    { black: "#101010", white: "#eeeeee", bright_black: "#444444", magenta: "#aa00aa", accent: "#0000aa" },
  ],
  [
    "alacritty.toml",
    [
      '[colors.primary]\nbackground = "0x101010"\nforeground = "#eeeeee"\n[colors.selection]\ntext = "CellBackground"',
      "[colors.normal]",
      ...hues("#11111"),
      "[colors.bright]",
      ...hues("#22222"),
    ],
    { background: "#101010", red: "#111111", accent: "#111114", bright_white: "#222227" },
  ],
  [
    "alacritty.yml",
    ["colors:\n  primary:\n    background: '0x101010'\n  normal:", ...hues("#11111", ":").map((line) => `    ${line}`)],
    { background: "#101010", green: "#111112" },
  ],
  [
    "colors.json",
    [
      JSON.stringify({
        special: { background: "#101010", foreground: "#EEEEEE" },
        colors: Object.fromEntries(numbered),
      }),
    ],
    { text: "#eeeeee", accent: "#000014", bright_black: "#000018" },
  ],
])("the file %s is read", (file, lines, colors) => {
  expect(parseScheme(lines.join("\n"), file)).toMatchObject(colors);
});

test.each([
  ["a.yaml", slots(15).join("\n"), "is missing base0F"],
  ["a.toml", 'background = "#101010"\nred = "#12"', 'red is "#12", which is not a colour'],
  ["a.toml", "background = #101010", "not valid TOML"],
  ["a.json", '{ "special": ', "not valid JSON"],
  ["a.toml", "", "not a scheme"],
  ["a.png", "\x89PNG\0", "not a scheme"],
])("a broken %s names its cause", (file, text, cause) => {
  expect(() => parseScheme(text, file)).toThrow(cause);
});

test("a file beats the user's own scheme, which beats a built-in one, and theirs form families too", () => {
  const scheme = (ground: string) => `background = "${ground}"`;
  const box = new Sandbox({
    nord: scheme("#000001"),
    "catalog/schemes/nord.toml": scheme("#000002"),
    "catalog/schemes/dracula.toml": scheme("#000003"),
    "catalog/schemes/My Ink Dark.toml": scheme("#000004"),
    "catalog/schemes/my-ink-light.toml": scheme("#fffff5"),
  });
  const ground = (scheme, mode) => paletteOf([{ scheme, mode }], box.root).colors.background;
  expect([ground("nord"), ground("dracula"), ground("my-ink"), ground("my-ink-dark", "light")]).toEqual([
    "#000001",
    "#000003",
    "#000004",
    "#fffff5",
  ]);
  expect(() => ground("my-ink-drak")).toThrow('Did you mean "my-ink-dark"?');
});
