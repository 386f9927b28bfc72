// The studio's pure parts.

import { expect, test } from "bun:test";
import fc from "fast-check";
import { allSchemes } from "../../cli/actions/switching/find-schemes.ts";
import { conditionGroupsToWhen, parseConditionGroups } from "../../cli/studio/page/views/scenes/when-to-form-rows.ts";
import { nextSchemeCards } from "../../cli/studio/server/galleries/schemes.ts";
import { appearanceFromOptions } from "../../cli/studio/server/preview/window-appearance.ts";
import { pageColorsFromPalette } from "../../cli/studio/server/views/palette.ts";
import { searchMatcher } from "../../cli/studio/text-helpers.ts";
import { readyScenes } from "../../codegen/load/scenes/ready-made-scenes.ts";
import { applyKeyChanges, diffTables, NOTHING_STORED, replayChanges } from "../../runtime/settings/stored-changes.ts";
import { contrast } from "../../runtime/theme/palette/color-helpers.ts";
import { completePalette } from "../../runtime/theme/palette/derive-missing-roles.ts";
import { fuzzRuns } from "../support/fuzz.ts";
import { Sandbox } from "../support/sandbox.ts";

const SEEDED = { seed: 18, numRuns: fuzzRuns(250) };
const key = fc.constantFrom("a", "b", "c.d", "constructor");
const { table } = fc.letrec((tie) => ({
  table: fc.dictionary(key, tie("value"), { maxKeys: 3, noNullPrototype: true }),
  value: fc.oneof({ maxDepth: 3 }, fc.constantFrom(0, false, "", "x", [], [{ a: 1 }]), tie("table")),
}));

function reverted(before, after, now) {
  const [from, to, current] = [after, before, now].map((profile) => ({ ...NOTHING_STORED, profile }));
  return replayChanges(from, to, current).profile;
}

test("the differences between two tables turn one into the other, and can be reverted", () => {
  fc.assert(
    fc.property(table, table, (before, after) => {
      expect(applyKeyChanges(before, diffTables(before, after))).toEqual(after);
      expect(reverted(before, after, { ...after, since: 1 })).toEqual({ ...before, since: 1 });
    }),
    SEEDED,
  );
});

test("a change keeps the order of the scenes, and reverting keeps a palette source that was stored since", () => {
  const [a, b] = [{ when: { x: 1 } }, { when: { x: 2 } }];
  expect(
    Object.keys(applyKeyChanges({ scene: { a, b } }, [{ path: ["scene", "a", "when"], value: { y: 1 } }]).scene),
  ).toEqual(["a", "b"]);
  const [before, after, now] = [{ source: "#ff0000" }, { scheme: "nord" }, { scheme: "dracula" }].map((palette) => ({
    palette,
  }));
  expect([reverted(before, after, now), reverted(before, after, after)]).toEqual([now, before]);
});

test("the scene editor gives back each condition as it was", () => {
  const whens = [
    ...Object.values(readyScenes()).map(({ when }) => when),
    [{ time: { from: "22:30", to: "06:00" } }, { battery_level: { above: 5, below: 15 }, lid: { not: ["open", "x"] } }],
    {
      weather: { temp: { below: 0 } },
      volume: [{ below: 10 }, { above: 90 }],
      time: { not: { from: "1:00", to: "2:00" } },
    },
    { "params.gaps": 3 },
    {},
    undefined,
  ];
  for (const when of whens) expect(conditionGroupsToWhen(parseConditionGroups(when), false)).toEqual(when);
  expect(conditionGroupsToWhen(parseConditionGroups({ params: { gaps: 3 } }), true)).toEqual([{ "params.gaps": 3 }]);
});

test("the preview reads each way of spelling an option, and has Hyprland's default for the rest", () => {
  const theme = {
    "general:gaps_out": "{ top = 1, right = 2, bottom = 3, left = 4 }",
    "general:col.active_border": '{ colors = { "rgba(11223344)", "#556677" }, angle = 90 }',
    "general:col.inactive_border": "0x80ff0000",
    "general:border_size": 'os.getenv("SIZE")',
    "decoration:shadow:offset": "{ 2, -3 }",
    "decoration:shadow:color": '"rgb(010203)"',
    "decoration:blur:enabled": "false",
  };
  expect(appearanceFromOptions(theme, { before: { "decoration:rounding": "8" }, after: {} })).toMatchObject({
    gapsOut: { top: 1, right: 2, bottom: 3, left: 4 },
    gapsIn: { top: 5 },
    borderSize: 1,
    rounding: 8,
    active: { border: { colors: ["#11223344", "#556677ff"], angle: 90 } },
    inactive: { border: { colors: ["#ff000080"] }, shadow: "#010203ff", dim: 0 },
    shadow: { offset: [2, -3] },
    blur: undefined,
  });
});

test("the page can be read in every built-in scheme, and in any colours at all", () => {
  const color = fc.integer({ min: 0, max: 0xffffff }).map((rgb) => `#${rgb.toString(16).padStart(6, "0")}`);
  const made = fc.sample(fc.record({ background: color, text: color, accent: color, muted: color }), {
    seed: 18,
    numRuns: fuzzRuns(75),
  });
  for (const colors of [...allSchemes(new Sandbox().root, []).map((scheme) => scheme.colors), ...made]) {
    const pageColors = pageColorsFromPalette(completePalette(colors));
    const pairs = ["text", "muted", "accent", "success", "warning", "error"].flatMap((foreground) =>
      ["well", "background", "surface", "overlay"].map((background) => [foreground, background]),
    );
    expect([
      colors,
      [...pairs, ["on-accent", "accent"]].filter(
        ([foreground, background]) => contrast(pageColors[foreground], pageColors[background]) < 4.5,
      ),
    ]).toEqual([colors, []]);
  }
});

test("the gallery's batches contain each scheme once, and skip a broken file", () => {
  const colors = Array.from(
    { length: 16 },
    (_, at) => `base0${at.toString(16).toUpperCase()}: "${(at * 16).toString(16).padStart(2, "0").repeat(3)}"`,
  );
  const { root } = new Sandbox({
    "catalog/schemes/Ink Café.yaml": colors.join("\n"),
    "catalog/schemes/broken.yaml": "[",
  });
  const names = (query) => {
    const { cards, next } = nextSchemeCards(root, query);
    return [...cards.map(({ name }) => name), ...(next === undefined ? [] : names({ ...query, from: next }))];
  };
  const all = allSchemes(root, []);
  expect(names({ search: "" }).sort()).toEqual(all.map(({ name }) => name));
  expect(names({ search: "", mode: "light" }).sort()).toEqual(
    all.filter(({ mode }) => mode === "light").map(({ name }) => name),
  );
  expect([names({ search: "" })[0], names({ search: "café INK" })]).toEqual(["ink-cafe", ["ink-cafe"]]);
});

test("a search ignores case and separators, but does not join the end of a word to the next", () => {
  const names = ["tokyo-night", "Tokyo Night Storm", "tokyo_night.png", "tokyonight", "are dark", "nord"];
  for (const search of ["tokyonight", "TokyoNight", "tokyo-night", "night tokyo"])
    expect(names.filter(searchMatcher(search))).toEqual(names.slice(0, 4));
  expect([names.filter(searchMatcher("red")), names.filter(searchMatcher("ord"))]).toEqual([[], ["nord"]]);
});
