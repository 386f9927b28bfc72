// The built-in themes that are written in TOML and hyprlang only, and the wallpaper of a design.

import { describe, expect, test } from "bun:test";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { BUILT_IN_DESIGNS } from "../../../codegen/schema/style-and-design.ts";
import { RELEASES } from "../../../runtime/languages/hyprland/release-features.ts";
import { rendererOf } from "../../support/renderer.ts";
import { eventually, Sandbox, theme } from "../../support/sandbox.ts";
import { desktop, imageOf } from "../outputs/wallpaper-shared.ts";

const profile = (name: string, more = "") => new Sandbox({ "profiles/t.toml": `base_theme = "${name}"\n${more}` });
const optionOf = ({ meaning }, name: string) => meaning.options.get(name).lua;

describe.each(["glass", "paper", "console", "neon"])("%s", (name) => {
  test("passes a strict check, in dark and in light", async () => {
    const box = profile(name);
    for (const mode of ["dark", "light"]) {
      box.write({ "config.toml": `palette.mode = "${mode}"` });
      expect(await box.ok("check", "-p", name, "--strict")).toContain("0 errors, 0 warnings");
      expect(rendererOf(box)().palette.mode).toBe(mode);
    }
  });

  test("has no problem on any Hyprland, and each of its scenes changes something", async () => {
    const box = profile(name, 'wallpaper.image = ""');
    const scenes = JSON.parse(await box.ok("scene", "-p", "t", "--json")).map((scene) => scene.name);
    expect(scenes.length).toBeGreaterThan(0);
    for (const { name: release } of RELEASES) {
      const render = rendererOf(box, {}, release);
      const plain = render();
      expect(plain.problems).toEqual([]);
      // The music scene needs a cover.
      for (const scene of scenes.filter((each) => each !== "music")) {
        const { problems, lua } = render({}, { [scene]: true });
        expect([scene, problems, lua === plain.lua]).toEqual([scene, [], false]);
      }
    }
  });

  test("gives its windows the design's gap and the style's radius", () => {
    const shapes = (more = "") => {
      const rendered = rendererOf(profile(name, more))();
      return ["general:gaps_in", "general:gaps_out", "decoration:rounding"].map((each) => optionOf(rendered, each));
    };
    const { gap, style } = BUILT_IN_DESIGNS[name];
    expect(shapes()).toEqual([gap / 2, gap, style.radius].map(String));
    expect(shapes("design.gap = 7\nstyle.radius = 5")).toEqual(["3", "7", "5"]);
  });
});

test("the user's own theme or profile keeps a name that a built-in theme has", async () => {
  const { "themes/t/theme.toml": toml } = theme({});
  const box = new Sandbox({
    "themes/glass/theme.toml": toml,
    "themes/glass/template.conf": "general:border_size = 9\n",
    "profiles/neon.toml": 'base_theme = "glass"',
  });
  for (const name of ["glass", "neon"])
    expect(await box.ok("render", "-p", name)).toEndWith("general:border_size = 9\n");
  expect(new Root(box.root).listFiles("themes/glass")).toHaveLength(2);
});

test("the design's wallpaper is shown only if setup has asked for it, and no setting has another", async () => {
  const { box } = desktop({});
  const shown = (...names: string[]) =>
    eventually(async () =>
      expect((await box.status()).look.wallpapers.map(({ path }) => path.split("/").at(-1))).toEqual(names),
    );
  await box.build();
  await shown();
  box.write({ "runtime.toml": '[setup]\ndesign = ["wallpaper"]\n' });
  await shown("dusk.jpg");
  await eventually(async () => expect(await imageOf(box)).toEndWith("/dusk.jpg"));
  await box.ok("config", "set", "design.name", "console");
  await shown("contours.svg");
  await box.ok("wallpaper", "sea.png", "--monitor", "DP-2");
  await shown("sea.png");
});
