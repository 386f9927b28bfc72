import { expect, test } from "bun:test";
import { BUILT_IN_OPTIONS, dialectOf, parseDescriptions } from "../../../runtime/languages/hyprland/options.ts";

test("a running Hyprland's own options beat the table", () => {
  const options = parseDescriptions([
    { name: "general:border_size", default: 1, min: 0, max: 20 },
    { name: "decoration:wobble:mass", default: 2 },
    { name: "decoration:shadow:color", default: "ee1a1a1a 0deg" },
    null,
  ]);
  const dialect = dialectOf({ version: "0.57.0", options });
  expect([dialect.live, ...[...dialect.options.values()].map(({ type }) => type)]).toEqual([
    true,
    "int",
    "float",
    "gradient",
  ]);
  expect(dialectOf({ version: "v0.41.2", options })).toMatchObject({ live: false, oldRules: true });
  expect(dialectOf({ version: "unknown", options: parseDescriptions("rubbish") }).options.size).toBe(
    BUILT_IN_OPTIONS.size,
  );
});
