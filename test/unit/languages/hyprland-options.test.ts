import { expect, test } from "bun:test";
import { BUILT_IN_OPTIONS, dialectOf } from "../../../runtime/languages/hyprland/dialect.ts";
import { parseOptionDescriptions } from "../../../runtime/languages/hyprland/option-descriptions.ts";
import { OLDEST, releaseNamed } from "../../../runtime/languages/hyprland/release-features.ts";
import { descriptions, RELEASE_NAMES, versionOf } from "../../support/releases.ts";

test("a running Hyprland's own options override the table", () => {
  const options = parseOptionDescriptions(
    JSON.stringify([
      { name: "general:border_size", default: 1, min: 0, max: 20 },
      { name: "decoration:future:mass", default: 2 },
      { name: "decoration:shadow:color", default: "ee1a1a1a 0deg" },
      null,
    ]),
  );
  const dialect = dialectOf({ version: "0.58.0", options });
  expect([dialect.live, ...[...dialect.options.values()].map(({ type }) => type)]).toEqual([
    true,
    "int",
    "float",
    "gradient",
  ]);
  expect(dialectOf({ version: "v0.41.2", options })).toMatchObject({ live: false, oldRules: true, release: OLDEST });
  expect(dialectOf({ version: "unknown", options: parseOptionDescriptions("rubbish") }).options).toBe(BUILT_IN_OPTIONS);
});

test.each(RELEASE_NAMES)("%s is recognised by its version and its option list", (name) => {
  const { release, options } = dialectOf({
    version: versionOf(name),
    options: parseOptionDescriptions(descriptions(name)),
  });
  expect(release.name).toBe(name);
  expect(options).toEqual(releaseNamed(name).options);
});

test.each([
  ["0.55.10", "0.55"],
  ["0.57.1", "0.57"],
  ["0.57.10", "0.57.2"],
  ["1.0.0", RELEASE_NAMES.at(-1)],
])("with no list, %s is treated as %s", (version, name) => {
  const dialect = dialectOf({ version, options: [] });
  expect([dialect.release.name, dialect.live, dialect.options]).toEqual([name, false, releaseNamed(name).options]);
});

test.each([
  String.raw`a\.b`,
  'say "hi"',
  "two\nlines",
  '", "min": 7, "max": 8, "map": [{"a": 1}], "default": "',
  "}]\\",
])("the list is read even if an option's value is %j", (value) => {
  const reply = descriptions("main", { "misc:swallow_regex": `${value} \\q` });
  expect(() => JSON.parse(reply)).toThrow();
  expect(parseOptionDescriptions(reply)).toEqual(parseOptionDescriptions(descriptions("main")));
});

test("a list that is cut off is ignored", () => {
  expect(parseOptionDescriptions(descriptions("main").slice(0, 20_000))).toEqual([]);
});
