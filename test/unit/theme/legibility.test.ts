import { expect, test } from "bun:test";
import fc from "fast-check";
import { readAsset } from "../../../codegen/bundled-files.ts";
import { builtInApps } from "../../../codegen/load/apps.ts";
import { contrast } from "../../../runtime/api.ts";
import { colorDistance } from "../../../runtime/base/color.ts";
import { MATERIAL_VARIANTS, ROLES } from "../../../runtime/base/palette-roles.ts";
import { roleContrast } from "../../../runtime/theme/palette/color-helpers.ts";
import { completePalette } from "../../../runtime/theme/palette/derive-missing-roles.ts";
import {
  createMaterialScheme,
  rolesFromMaterialScheme,
} from "../../../runtime/theme/palette/generate-material-scheme.ts";
import { textBackgroundPairs } from "../../../runtime/theme/palette/text-background-pairs.ts";
import { MIN_VISIBLE_DISTANCE, withVisibleSelection } from "../../../runtime/theme/palette/visible-selection.ts";
import { fuzzRuns } from "../../support/fuzz.ts";

const color = fc.integer({ min: 0, max: 0xffffff }).map((rgb) => `#${rgb.toString(16).padStart(6, "0")}`);
const faint = (palette, least = 4.5) =>
  textBackgroundPairs(palette.mode).filter(([ink, ground]) => contrast(palette[ink], palette[ground]) < least);

test("any palette gets every role, and its derived text is readable", () => {
  const perhaps = fc.option(color, { nil: undefined, freq: 4 });
  fc.assert(
    fc.property(perhaps, perhaps, fc.constantFrom("dark", "light"), (background, accent, mode) => {
      const given = JSON.parse(JSON.stringify({ background, accent }));
      const palette = completePalette(given, mode);
      expect(palette).toMatchObject(background ? given : { ...given, mode });
      for (const role of ROLES) expect(palette[role]).toMatch(/^#[\da-f]{6}$/);
      expect(faint(palette)).toEqual([]);
      expect(contrast(palette.text, palette.selection)).toBeGreaterThanOrEqual(4.5);
    }),
    { seed: 5, numRuns: fuzzRuns(100) },
  );
});

test("each of Material's variants can be read, and in it dim text is dim", () => {
  fc.assert(
    fc.property(
      color,
      fc.constantFrom("dark", "light"),
      fc.constantFrom(...MATERIAL_VARIANTS),
      (source, mode, variant) => {
        const palette = completePalette(rolesFromMaterialScheme(createMaterialScheme({ source, variant }, mode)));
        expect(faint(palette)).toEqual([]);
        expect(contrast(palette.bright_black, palette.text)).toBeGreaterThan(2);
      },
    ),
    { seed: 6, numRuns: fuzzRuns(30) },
  );
});

test("in a light terminal, black and white can be read on the background and on each other, and black on a colour", () => {
  const palette = completePalette({ background: "#f6f4ec", text: "#2f3d3a", accent: "#22756b" });
  const least = (inks: string, grounds: string) =>
    Math.min(...inks.split(" ").flatMap((ink) => grounds.split(" ").map((on) => contrast(palette[ink], palette[on]))));
  expect(least("black white bright_white bright_black", "background")).toBeGreaterThanOrEqual(4.5);
  expect(least("black", "green yellow cyan red")).toBeGreaterThan(3.8);
  expect(least("white", "black")).toBeGreaterThan(3);
  expect(contrast(palette.bright_black, palette.text)).toBeGreaterThan(2);
});

test("whatever selection a palette sets, the one that is drawn stands out from the panels and can be read", () => {
  const given = fc.record({
    background: color,
    surface: fc.option(color, { nil: undefined }),
    on_selection: color,
    like: fc.constantFrom("background", "surface", "on_selection", "accent"),
    alpha: fc.constantFrom("", "", "00", "40"),
  });
  fc.assert(
    fc.property(given, ({ like, alpha, ...roles }) => {
      const selection = completePalette(JSON.parse(JSON.stringify(roles)))[like] + alpha;
      const palette = completePalette(JSON.parse(JSON.stringify({ ...roles, selection, overlay: roles.background })));
      const drawn = withVisibleSelection(palette);
      expect(palette).toMatchObject({ selection, on_selection: roles.on_selection, overlay: roles.background });
      for (const [role, panel] of ["selection background", "selection surface", "overlay background"].map((pair) =>
        pair.split(" "),
      ))
        expect(colorDistance(drawn[role], drawn[panel])).toBeGreaterThanOrEqual(MIN_VISIBLE_DISTANCE);
      expect(roleContrast(drawn, "on_selection", "selection")).toBeGreaterThanOrEqual(4.5);
    }),
    { seed: 7, numRuns: fuzzRuns(200) },
  );
  const good = completePalette({ background: "#1a1b26", selection: "#c0caf5", on_selection: "#1a1b26" });
  expect(withVisibleSelection(good)).toBe(good);
});

const [INK, GROUND] = [/foreground|fg|font_color|text(?:.color)?|^color$/, /background(?:.color)?|bg|inner_color/];

/** Keys of one section that differ only in saying ink or ground, as `active_tab_foreground` and `active_tab_background`. */
function pairsDrawnBy(template: string) {
  return template.split(/\n\s*\n(?=[[#a-z.][^\n]*[\]{,]\n)/).flatMap((section) => {
    const keys = [...section.matchAll(/([\w-]+)[\]:\s="]+(?:\{\{ palette\.|[@$]hypricer_)(\w+)/g)];
    const byStem = (kind: RegExp) =>
      new Map(
        keys
          .filter(([, key]) => kind.test(key))
          .map(([, key, role]) => [key.replace(kind, "").replace(/[-_]|color/g, ""), role]),
      );
    const [inks, grounds] = [byStem(INK), byStem(GROUND)];
    // fuzzel and alacritty name a ground by what it is.
    const groundOf = (stem) => grounds.get(stem) ?? keys.find(([, key]) => key === stem)?.[2];
    return [...inks].flatMap(([stem, ink]) => (groundOf(stem) ? [[ink, groundOf(stem)]] : []));
  });
}

test("each pair that a built-in template draws is a known one", () => {
  // Discord's names do not say what lies on what.
  const apps = Object.values(builtInApps()).filter(({ file, template }) => file !== "vesktop.css" && !template);
  const files = [...apps.map(({ name, file }) => `${name}/${file}`), "hyprlock/starter.conf"];
  const drawn = files.flatMap((file) => pairsDrawnBy(readAsset(`templates/apps/${file}`)).map((pair) => [file, pair]));
  const known = textBackgroundPairs("dark").flatMap(([ink, ground]) => [`${ink},${ground}`, `${ground},${ink}`]);
  expect(drawn).not.toBeEmpty();
  expect(drawn.filter(([, pair]) => !known.includes(pair.join()))).toEqual([]);
  expect(pairsDrawnBy("tab_fg {{ palette.border }}\ntab_bg {{ palette.surface }}")).toEqual([["border", "surface"]]);
});
