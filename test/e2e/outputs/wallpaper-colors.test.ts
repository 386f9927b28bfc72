// Wallpapers in the palette's colours, and `fit` and `transition`.

import { expect, test } from "bun:test";
import { mkdirSync, readdirSync, readFileSync, rmSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { colorDistance, rgbToHex } from "../../../runtime/base/color.ts";
import { originalOf } from "../../../runtime/system/wallpaper/generated-pictures.ts";
import { toPixels } from "../../../runtime/theme/pictures/pixels.ts";
import { app, SWAYBG, swaybgs } from "../../support/apps.ts";
import { PICTURES, png } from "../../support/images.ts";
import { eventually, type Sandbox, theme } from "../../support/sandbox.ts";
import { desktop, imageOf, only, onTop } from "./wallpaper-shared.ts";

const CACHE = "~/.cache/hypricer/generated-wallpapers";
const FLAT =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 9"><rect width="16" height="9" fill="{{ palette.red }}"/></svg>';
const FILES = { "~/bin/swaybg": SWAYBG, "~/white.png": png(() => [255, 255, 255]), "~/flat.svg": FLAT };

const shownFile = (box: Sandbox) => /-i (.*) -m/.exec(swaybgs(box).at(-1))[1];
const paletteOf = (box: Sandbox) => box.ask({ command: "palette" });

async function expectOnScreen(box: Sandbox, role: string) {
  const { data } = await toPixels(new Bun.Image(box.path(shownFile(box))).resize(1, 1, { filter: "box" }));
  expect(colorDistance(rgbToHex([...data.slice(0, 3)]), (await paletteOf(box))[role])).toBeLessThan(0.015);
}

test("a photo and an SVG with tags follow the scheme, and undo brings the earlier picture back from the cache", async () => {
  const { box } = desktop(FILES);
  await box.build();
  const original = box.read("~/white.png");
  await box.ok("config", "toggle", "wallpaper.recolor");
  for (const [file, role] of [
    ["white.png", "text"],
    ["flat.svg", "red"],
  ]) {
    await box.ok("scheme", "nord");
    await box.ok("wallpaper", file);
    await expectOnScreen(box, role);
    const inNord = shownFile(box);
    await box.ok("scheme", "gruvbox-dark");
    await expectOnScreen(box, role);
    const cached = readdirSync(box.path(CACHE));
    await box.ok("undo");
    expect([shownFile(box), readdirSync(box.path(CACHE))]).toEqual([inNord, cached]);
    expect(await box.ok("wallpaper")).toBe(`${box.path(`~/${file}`)}\n`);
  }
  rmSync(box.path(CACHE), { recursive: true });
  await box.ok("wallpaper", "white.png");
  await expectOnScreen(box, "text");
  await box.ok("config", "set", "wallpaper.recolor", "0");
  await only(box, "-o * -i ~/white.png -m fill");
  expect([box.read("~/white.png"), (await box.status()).problems]).toEqual([original, []]);
  for (const value of ["1.5", "much"])
    expect((await box.run("config", "set", "wallpaper.recolor", value)).code).toBe(1);
});

test("the user's own wallpaper is recoloured, and the palette still comes from the original, after a restart too", async () => {
  const { box, hyprland } = desktop(FILES);
  box.spawn(["swaybg", "-i", "sea.png", "-m", "fit"], { detached: true });
  await box.build();
  await eventually(async () => expect(await imageOf(box)).toBe("~/sea.png"));
  const before = await paletteOf(box);
  await box.ok("config", "set", "wallpaper.recolor", "0.8");
  const recolored = shownFile(box);
  expect(recolored).toStartWith(CACHE);
  await box.reaches({ current_wallpaper: box.path(recolored) });
  await box.ok("restart");
  await only(box, `-o * -i ${recolored} -m fit`);
  expect([await paletteOf(box), await imageOf(box), await box.ok("wallpaper")]).toEqual([
    before,
    "~/sea.png",
    `${box.path("~/sea.png")}\n`,
  ]);

  box.spawn(["swaybg", "-i", "white.png", "-m", "fit"], { detached: true });
  await eventually(() => expect(shownFile(box)).toBe("white.png"));
  hyprland.emit("openlayer>>wallpaper");
  await eventually(async () =>
    expect([await imageOf(box), shownFile(box).startsWith(CACHE)]).toEqual(["~/white.png", true]),
  );
  await box.ok("config", "toggle", "wallpaper.recolor");
  await only(box, "-o * -i ~/white.png -m fit");
});

test("a new scheme does not bring our wallpaper back over one that the user has set with their own tool", async () => {
  const { box } = desktop(FILES);
  await box.build();
  await box.ok("wallpaper", "flat.svg");
  box.spawn(["swaybg", "-i", "sea.png", "-m", "fit"], { detached: true });
  await eventually(() => expect(shownFile(box)).toBe("sea.png"));
  await box.ok("scheme", "nord");
  expect(shownFile(box)).toBe("sea.png");
});

test("a built-in landscape follows the mode, gives no colours itself, and one with a wrong tag is refused", async () => {
  const { box } = desktop({
    ...FILES,
    "~/bad.svg": FLAT.replace("red", "rde"),
    "config.toml": '[wallpaper]\nimage = "peaks"',
  });
  await box.build();
  await eventually(() => expect(shownFile(box)).toStartWith(CACHE));
  const [night, { accent }] = [shownFile(box), await paletteOf(box)];
  await box.ok("config", "toggle", "palette.mode");
  expect(shownFile(box)).not.toBe(night);
  await box.ok("undo");
  expect([shownFile(box), (await paletteOf(box)).accent, (await box.status()).problems]).toEqual([night, accent, []]);
  expect(await box.run("wallpaper", "bad.svg")).toMatchObject({ code: 1, err: expect.stringContaining("palette.rde") });
  expect([shownFile(box), await imageOf(box)]).toEqual([night, undefined]);
  expect(JSON.parse(await box.ok("list", "wallpapers", "--json"))).toContainEqual(
    expect.objectContaining({ name: "peaks.svg", built_in: true }),
  );
  await box.ok("stop");
  expect((await box.run("wallpaper", "bad.svg")).err).toContain("palette.rde");
  expect((await box.run("check", "-p", "t")).err).toContain("palette.rde");
});

test("a scene's picture and fit arrive together, although the picture waits for its colours", async () => {
  const scene = '[scene.tiles]\nwallpaper = { image = "~/white.png", fit = "tile" }';
  const { box } = desktop({
    ...FILES,
    "config.toml": scene,
    "~/bin/swaybg": SWAYBG.replace("\n", '\necho "$*" >> ~/asked\n'),
  });
  await box.build();
  await box.ok("wallpaper", "sea.png");
  await box.ok("scene", "tiles", "on");
  await onTop(box, "-o * -i ~/white.png -m tile");
  expect(box.read("~/asked")).not.toContain("sea.png -m tile");
});

test("the cache drops the pictures that were used least recently when it is over its limit", async () => {
  const { box } = desktop(FILES);
  for (let at = 1; at <= 12; at++) {
    mkdirSync(box.path(`${CACHE}/${at}`), { recursive: true });
    writeFileSync(box.path(`${CACHE}/${at}/wallpaper.jpg`), "");
    truncateSync(box.path(`${CACHE}/${at}/wallpaper.jpg`), 30 * 2 ** 20);
    utimesSync(box.path(`${CACHE}/${at}`), at, at);
  }
  await box.build();
  await box.ok("wallpaper", "flat.svg");
  expect(
    readdirSync(box.path(CACHE))
      .filter((name) => name.length < 3)
      .sort((a, b) => a - b),
  ).toEqual(["7", "8", "9", "10", "11", "12"]);
  expect(readFileSync(box.path(shownFile(box))).length).toBeGreaterThan(0);
});

test("swaybg gets the fit, and the user's own wallpaper comes back with its own", async () => {
  const { box } = desktop({ ...FILES, "config.toml": '[wallpaper]\nfit = "contain"\ntransition = "wipe"' });
  box.spawn(["swaybg", "-i", "white.png", "-m", "tile"], { detached: true });
  await box.build();
  await box.ok("wallpaper", "sea.png");
  await onTop(box, "-o * -i ~/sea.png -m fit");
  await box.ok("wallpaper", "reset");
  await onTop(box, "-o * -i ~/white.png -m tile");
  expect((await box.run("config", "set", "wallpaper.fit", "covr")).err).toContain('"cover"');
});

test.each([
  ["swww-daemon", "swww", 'case $1 in img) echo "$*" > ~/asked ;; esac', "img $ --resize fit --transition-type wipe"],
  ["hyprpaper", "hyprctl", 'case $2 in wallpaper) echo "$3" > ~/asked ;; esac', "DP-2,$,contain"],
  [
    "hyprpaper",
    "hyprctl",
    'case $2 in wallpaper) echo "not preloaded" ;; reload) echo "$3" > ~/asked ;; esac',
    "DP-2,contain:$",
  ],
])("%s gets what it supports of the fit and the transition", async (tool, client, script, request) => {
  const toml = '[wallpaper]\nimage = "a.png"\nfit = "fit"\ntransition = "wipe"';
  const { box } = desktop({
    ...theme({ toml }),
    [`~/bin/${client}`]: `#!/bin/sh\n${script}`,
    "a.png": png(PICTURES.sea),
  });
  await app(box, tool);
  await box.build();
  await eventually(() => expect(box.read("~/asked")).toBe(`${request.replace("$", box.path("a.png"))}\n`));
});

const originalOnScreen = (box: Sandbox, at = 0) =>
  [
    ...swaybgs(box)
      .at(-1)
      .matchAll(/-i (\S*)/g),
  ].map(([, file]) => originalOf(box.path(file)).replace(box.home, "~"))[at];

async function recoloringUserPicture(config = "") {
  const { box } = desktop({ ...FILES, "config.toml": `wallpaper.recolor = true\n${config}` });
  box.spawn(["swaybg", "-i", "sea.png", "-m", "fit"], { detached: true });
  await box.build();
  await eventually(() => expect(shownFile(box)).toStartWith(CACHE));
  return box;
}

test("with recolor, the user's own picture comes back after a reset or a scene, and stays beside a monitor's", async () => {
  const box = await recoloringUserPicture('[scene.white]\nwallpaper.image = "~/white.png"');
  for (const [change, back] of [
    ["wallpaper white.png", "wallpaper reset"],
    ["scene white on", "scene white off"],
  ]) {
    await box.ok(...change.split(" "));
    await eventually(() => expect(originalOnScreen(box)).toBe("~/white.png"));
    await box.ok(...back.split(" "));
    await eventually(async () =>
      expect([originalOnScreen(box), await imageOf(box)]).toEqual(["~/sea.png", "~/sea.png"]),
    );
  }
  await box.ok("wallpaper", "white.png", "--monitor", "DP-2");
  expect([originalOnScreen(box), originalOnScreen(box, 1)]).toEqual(["~/sea.png", "~/white.png"]);
});

test("the palette survives a deleted cache, and with no usable cache the photo is shown as it is", async () => {
  const box = await recoloringUserPicture();
  await box.reaches({ current_wallpaper: box.path(shownFile(box)) });
  rmSync(box.path(CACHE), { recursive: true });
  box.write({ [CACHE]: "not a folder" });
  await box.ok("accent", "#ff8800");
  expect([(await paletteOf(box)).accent, shownFile(box)]).toEqual(["#ff8800", "~/sea.png"]);
  expect((await box.status()).problems).toMatchObject([{ code: "wallpaper-not-recolored" }]);
});

test("if logic takes the mode from the picture, a wallpaper for each mode is set only once", async () => {
  const toml =
    '[palette]\nimage = "current_wallpaper"\nlogic = "p.ts"\n[wallpaper]\nimage = { dark = "~/white.png", light = "~/sea.png" }';
  const files = {
    "themes/t/p.ts": 'export const resolve = () => ({ mode: "picture" });',
    "~/bin/swww": '#!/bin/sh\n[ $1 = img ] && echo "$2" >> ~/asked; exit 0',
  };
  const { box } = desktop({ ...FILES, ...theme({ toml, files }) });
  await app(box, "swww-daemon");
  await box.build();
  for (let cycle = 0; cycle < 3; cycle++) await box.ask({ command: "apply" });
  expect([box.read("~/asked"), (await box.status()).look.mode]).toEqual([`${box.path("~/white.png")}\n`, "light"]);
});
