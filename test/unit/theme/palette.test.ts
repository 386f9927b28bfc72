import { expect, test } from "bun:test";
import fc from "fast-check";
import { alpha, contrast, darken, lighten, mix, readable } from "../../../runtime/api.ts";
import { completePalette } from "../../../runtime/theme/palette/derive.ts";
import { ROLES } from "../../../runtime/theme/palette/roles.ts";

test("colour helpers", () => {
  expect([
    mix("#ff0000", "rgb(0000ff)", 0),
    mix("black", "white"),
    alpha("0xff112233", 0.5),
    alpha("#11223344", 1),
  ]).toEqual(["#ff0000", "#636363", "#11223380", "#112233"]);
  expect([
    lighten("#808080", 1),
    darken("#80808080", 1),
    contrast("#000", "#fff"),
    readable("#000000", "#ffcc00"),
  ]).toEqual(["#ffffff", "#00000080", 21, "#ffcc00"]);
  expect(() => lighten("bleu")).toThrow("not a colour");
});

test("whatever is given, every role is there and derived text can be read", () => {
  const color = fc.option(
    fc.integer({ min: 0, max: 0xffffff }).map((rgb) => `#${rgb.toString(16).padStart(6, "0")}`),
    { nil: undefined, freq: 4 },
  );
  fc.assert(
    fc.property(color, color, fc.constantFrom("dark", "light"), (background, accent, mode) => {
      const given = JSON.parse(JSON.stringify({ background, accent }));
      const palette = completePalette(given, mode);
      expect(palette).toMatchObject(background ? given : { ...given, mode });
      for (const role of ROLES) expect(palette[role]).toMatch(/^#[\da-f]{6}$/);
      const pairs = [
        "text background",
        "text surface",
        "text overlay",
        "text selection",
        "muted background",
        "on_accent accent",
        "red background",
        "bright_blue background",
      ];
      for (const [ink, paper] of pairs.map((pair) => pair.split(" ")))
        expect(contrast(palette[ink], palette[paper])).toBeGreaterThanOrEqual(4.5);
    }),
    { seed: 5, numRuns: 300 },
  );
});
