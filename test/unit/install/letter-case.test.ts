// The letter case of a file's name does not change how it is read.

import { expect, test } from "bun:test";
import { installTheme } from "../../../cli/actions/install/install-and-update.ts";
import { loadPlanOrThrow } from "../../../codegen/load/plan-from-profile.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { GENERATIONS, placed } from "../../support/omarchy.ts";
import { rendererOf } from "../../support/renderer.ts";
import { Sandbox } from "../../support/sandbox.ts";

async function install(files, trust = false) {
  const box = new Sandbox(placed("~/t", files));
  const asking = { progress() {}, trusts: () => trust };
  const [{ brought, problems }] = await Array.fromAsync(installTheme(box.root, box.path("~/t"), undefined, asking));
  return { box, brought, refusal: problems?.[0].code };
}

const inUpperCase = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([path, each]) => [path.startsWith("parts/") ? path : path.toUpperCase(), each]),
  );

test.each(Object.keys(GENERATIONS))(
  "an Omarchy theme (%s) is read the same with upper-case file names",
  async (generation) => {
    const files = GENERATIONS[generation];
    const [usual, upper] = [await install(files), await install(inUpperCase(files))];
    for (const path of ["theme.toml", "template.conf"])
      expect(upper.box.read(`themes/t/${path}`)).toBe(usual.box.read(`themes/t/${path}`));
    expect(upper.box.has("themes/t/backgrounds/1.PNG")).toBe("backgrounds/1.png" in files);
  },
);

test.each([
  { "Theme.TOML": "", "Template.CONF": "source = More.CONF" },
  { "THEME.TOML": 'meta.template = "Template.CONF"', "Template.CONF": "source = More.CONF" },
  { "theme.toml": 'meta.template = "Look.Conf"\nwallpaper.image = "BG.JPG"', "Look.Conf": "source = More.CONF" },
])("the theme %j is data", async (files) => {
  const { box, brought } = await install({ ...files, "More.CONF": "general:border_size = 7", "BG.JPG": "" });
  expect([brought.leftOut.files, rendererOf(box)().conf]).toEqual([[], expect.stringContaining("border_size = 7")]);
});

test("logic, Lua and an app's template are code, and are used once they are trusted", async () => {
  const files = {
    "theme.toml": 'apps = ["kitty"]',
    "TEMPLATE.LUA": "-- a",
    "LOGIC/DERIVED.TS": "export const calculate = () => ({});",
    "Apps/Kitty.CONF": "# mine",
  };
  expect((await install(files)).refusal).toBe("code-not-trusted");
  const { derived, data, outputs } = loadPlanOrThrow(new Root((await install(files, true)).box.root), "t");
  expect([derived, data.template.format, outputs.kitty.template.parts]).toEqual([
    "themes/t/logic/derived.ts",
    "lua",
    ["# mine"],
  ]);
});

test("of two files that differ only in case, the one with the usual name is read", async () => {
  const { box, brought } = await install({ "colors.toml": 'bg = "#111111"', "Colors.toml": 'bg = "#222222"' });
  expect([box.read("themes/t/theme.toml"), brought.leftOut.files]).toEqual([
    expect.stringContaining("#111111"),
    ["Colors.toml"],
  ]);
});
