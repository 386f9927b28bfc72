// `accent`, and `palette.mode = "picture"`.

import { expect, test } from "bun:test";
import { renameSync } from "node:fs";
import { SWAYBG } from "../../support/apps.ts";
import { png } from "../../support/images.ts";
import { eventually, manual, Sandbox, theme } from "../../support/sandbox.ts";
import { desktop } from "../outputs/wallpaper-shared.ts";

const FLAG = png(
  (x) =>
    [
      [230, 40, 50],
      [40, 170, 80],
      [40, 90, 220],
    ][Math.floor(x * 3)],
);
const FILES = {
  "~/bin/swaybg": SWAYBG,
  "~/flag.png": FLAG,
  "~/snow.png": png((_, y) => [225, 235 - 20 * y, 250]),
  "~/night.png": png(() => [10, 20, 60]),
};
const paletteOf = (box: Sandbox) => box.ask({ command: "palette" });

test("the accent steps through the candidates, and is remembered for that picture under any name and theme", async () => {
  const { box } = desktop({ ...FILES, "profiles/other.toml": 'base_theme = "chameleon"\napps = []' });
  await box.build();
  await box.ok("wallpaper", "flag.png");
  const { candidates } = JSON.parse(await box.ok("accent", "--json"));
  expect(candidates).toHaveLength(3);
  expect(await box.ok("accent")).toContain(`1  ${candidates[0]}  in use`);
  for (const [word, at] of [
    ["next", 1],
    ["next", 2],
    ["next", 0],
    ["previous", 2],
    ["2", 1],
  ]) {
    await box.ok("accent", word);
    expect((await paletteOf(box)).accent).toBe(candidates[at]);
  }
  await box.ok("wallpaper", "sea.png");
  await box.ok("config", "set", "palette.accent", "#00ffff");
  expect(await box.ok("accent", "#f80")).toContain("#00ffff, is removed");
  expect((await paletteOf(box)).accent).toBe("#ff8800");
  renameSync(box.path("~/flag.png"), box.path("~/moved.png"));
  await box.ok("use", "other");
  await box.ok("wallpaper", "moved.png");
  expect((await paletteOf(box)).accent).toBe(candidates[1]);
  await box.ok("accent", "reset");
  expect((await paletteOf(box)).accent).toBe(candidates[0]);
  await box.ok("undo");
  expect((await paletteOf(box)).accent).toBe(candidates[1]);
  for (const [word, cause] of [
    ["100", "no accent number 100"],
    ["prev", '"previous"'],
    ["#12", "not a colour"],
  ])
    expect(await box.run("accent", word)).toMatchObject({ code: 1, err: expect.stringContaining(cause) });
  box.env.FORCE_COLOR = "1";
  expect((await box.ok("accent")).match(/\[48;2;/g)).toHaveLength(3);
});

test("with a scheme, a colour sets palette.accent, and there is nothing to step through", async () => {
  const { box } = desktop(FILES);
  await box.build();
  await box.ok("scheme", "nord");
  const { accent } = await paletteOf(box);
  expect(await box.run("accent", "next")).toMatchObject({
    code: 1,
    err: expect.stringContaining("not come from a picture"),
  });
  await box.ok("accent", "tomato");
  expect((await paletteOf(box)).accent).toBe("#ff6347");
  await box.ok("accent", "reset");
  expect((await paletteOf(box)).accent).toBe(accent);
  for (const command of ["scheme reset", "wallpaper peaks", "accent tomato"]) await box.ok(...command.split(" "));
  expect((await paletteOf(box)).accent).toBe("#ff6347");
});

test("an accent in the user's own file is named when it hides the choice", async () => {
  const { box } = desktop({ ...FILES, "config.toml": '[palette]\naccent = "#00ffff"' });
  await box.build();
  await box.ok("wallpaper", "flag.png");
  expect(await box.ok("accent", "next")).toContain("palette.accent still overrides");
});

test("the mode follows the wallpaper's brightness, for its own colours and for a scheme's twins", async () => {
  const { box } = desktop(FILES);
  await box.build();
  await box.ok("config", "set", "palette.mode", "picture");
  const after = async (picture: string) => {
    await box.ok("wallpaper", picture);
    const { mode, scheme } = (await box.status()).look;
    return [mode, scheme];
  };
  expect([await after("snow.png"), await after("night.png")]).toEqual([
    ["light", null],
    ["dark", null],
  ]);
  await box.ok("scheme", "catppuccin");
  expect([await after("snow.png"), await after("night.png")]).toEqual([
    ["light", "catppuccin-latte"],
    ["dark", "catppuccin-mocha"],
  ]);
  await after("snow.png");
  renameSync(box.path("~/snow.png"), box.path("~/gone.png"));
  await eventually(async () => expect((await box.status()).problems).not.toEqual([]));
  expect((await box.status()).look.mode).toBe("light");
});

test("a scene's album cover gives the colours, and the wallpaper still gives the mode", async () => {
  const toml =
    '[palette]\nimage = "~/snow.png"\nmode = "picture"\n[scene.song]\nwhen.cover = { not = "" }\npalette.image = "cover"';
  const box = await new Sandbox({ ...FILES, ...theme({ toml, registry: manual("cover") }) }).build();
  await box.send("cover", box.path("~/night.png"));
  await eventually(async () =>
    expect((await box.status()).look).toMatchObject({ image: box.path("~/night.png"), mode: "light" }),
  );
});
