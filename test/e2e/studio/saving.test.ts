// "Save as": what is saved looks like the preview, in another home too.

import { expect, test } from "bun:test";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { parse } from "smol-toml";
import { SWAYBG, swaybgs } from "../../support/apps.ts";
import { PICTURES, png } from "../../support/images.ts";
import { eventually, Sandbox, theme } from "../../support/sandbox.ts";
import { studioOf } from "../../support/studio.ts";
import { keys, pictureId, stored } from "./shared.ts";

const COLORED = { template: "general:col.active_border = {{ palette.accent }}", toml: "inputs = []" };
const BASE16 = Array.from({ length: 16 }, (_, at) => {
  const grey = (0x18 + at * 0x1e).toString(16);
  return `base0${at.toString(16).toUpperCase()}: "${at < 8 ? grey.repeat(3) : `e0${(at * 14).toString(16)}70`}"`;
});

/** Copies only the saved theme's folder to a new home that has the theme it extends, and starts it there. */
async function inAnotherHome(box: Sandbox, name: string) {
  const other = new Sandbox(theme(COLORED));
  cpSync(box.path(`themes/${name}`), other.path(`themes/${name}`), { recursive: true });
  await other.ok("use", name);
  const { look } = await other.status();
  const [shown] = look.wallpapers;
  const palette = await other.ask({ command: "palette", app: "" });
  return { other, palette, picture: shown && readFileSync(shown.path) };
}

test.each(["profile", "theme"])("saved as a %s, it renders as the preview showed it", async (kind) => {
  const profile =
    'base_theme = "seiki"\nscenes = ["hot"]\n[params]\nborder = 5\n[overrides]\nanimations = ""\n[location]\nlatitude = 52.5\nlongitude = 13.4\n[scene.held]\noptions.decoration.rounding = 3\n';
  const box = new Sandbox({ "profiles/mine.toml": profile, "~/Pictures/walls/sea.png": png(PICTURES.sea) });
  await box.ok("scene", "held", "on", "-p", "mine");
  const { call, set, topics } = await studioOf(box, "-p", "mine");
  // Dracula has no light version, so only a mode in a stronger layer makes it light.
  await call("chooseScheme", { name: "dracula" });
  await set("palette.mode", "light");
  await set("palette.accent", "#b3004b");
  await set("params.gaps", 9);
  await set("params.font_size", 14);
  await call("switchScene", { name: "gaming", on: true });
  await set("scene.hot.when", [{ cpu_usage: { above: 10 } }]);
  await call("chooseWallpaper", { id: await pictureId(call, "sea") });
  const look = ({ frame: { palette, appearance, scenes } }) => ({
    palette,
    appearance,
    scenes: scenes.map(({ name, on }) => [name, on]),
  });
  await call("explain", { option: "general:gaps_in" });
  await eventually(() => expect(topics.frame.wallpaper).toBeString());
  const before = look(topics);
  expect(before).toMatchObject({
    palette: { mode: "light", accent: "#b3004b" },
    scenes: [
      ["hot", true],
      ["held", true],
      ["gaming", false],
    ],
  });

  await expect(call("save", { kind, name: "chameleon" })).rejects.toThrow("built-in");
  await call("save", { kind, name: "kept" });
  expect(await box.run("check", "-p", "kept")).toMatchObject({ code: 0 });
  const again = await studioOf(box, "-p", "kept");
  await eventually(() => expect(look(again.topics)).toEqual(before));
  expect([again.topics.frame.wallpaper, box.read("profiles/mine.toml")]).toEqual([expect.any(String), profile]);
  expect(stored(box)).toEqual({});
  expect(parse(box.read(kind === "theme" ? "themes/kept/theme.toml" : "profiles/kept.toml")).palette).toMatchObject({
    background: before.palette.background,
    text: before.palette.text,
  });
  if (kind === "theme") expect(readdirSync(box.path("themes/kept/wallpapers"))).toEqual(["sea.png"]);
});

test("what would not build is not saved", async () => {
  const box = new Sandbox();
  const { call, set } = await studioOf(box);
  await set("location.latitude", 52);
  await expect(call("save", { kind: "profile", name: "half" })).rejects.toThrow("longitude");
  expect(box.has("profiles")).toBe(false);
});

test("a saved theme has the preview's mode, scheme file and slideshow in another home", async () => {
  const box = new Sandbox({
    ...theme({ ...COLORED, profile: 'palette.mode = "light"' }),
    "catalog/schemes/ember.yaml": `scheme: "Ember"\nauthor: "me"\n${BASE16.join("\n")}\n`,
    "~/walls/a.png": png(PICTURES.sea),
    "~/walls/b.png": png(PICTURES.dusk),
  });
  const { call, set, topics } = await studioOf(box, "-p", "t");
  await call("chooseScheme", { name: "catppuccin-mocha" });
  await eventually(() => expect(topics.frame.palette).toMatchObject({ mode: "dark", background: "#1e1e2e" }));
  const mocha = topics.frame.palette;
  await call("save", { kind: "theme", name: "mocha" });
  expect((await inAnotherHome(box, "mocha")).palette).toEqual(mocha);

  await call("chooseTheme", { name: "t" });
  await box.ok("use", "t");
  await box.ok("wallpaper", "~/walls");
  await box.ok("wallpaper", "next");
  await eventually(() => expect(topics.draft.wallpaper).toBeString());
  await call("chooseScheme", { name: "ember" });
  await set("wallpaper.every", "30m");
  await eventually(() => expect(topics.frame.palette.background).toBe("#181818"));
  const ember = topics.frame.palette;
  await call("save", { kind: "theme", name: "glow" });
  const { other, palette, picture } = await inAnotherHome(box, "glow");
  expect([palette, picture]).toEqual([ember, readFileSync(box.path("~/walls/b.png"))]);
  expect(await other.ok("config", "get", "wallpaper.every")).toContain("30m");
  await other.ok("wallpaper", "next");
  expect((await other.status()).look.wallpapers[0].path).toEndWith("a.png");
});

test("a saved theme has the picture that the user's own tool shows, and a broken picture is refused", async () => {
  const box = new Sandbox({
    ...theme(COLORED),
    "~/bin/swaybg": SWAYBG,
    "~/walls/sea.png": png(PICTURES.sea),
    "~/walls/broken.png": png(PICTURES.sea).subarray(0, 200),
  });
  box.spawn([box.path("~/bin/swaybg"), "-i", box.path("~/walls/sea.png")]);
  await eventually(() => expect(swaybgs(box)).toHaveLength(1));
  const { call, topics } = await studioOf(box, "-p", "t");
  await call("chooseWallpaper", { id: await pictureId(call, "broken") });
  await expect(call("save", { kind: "theme", name: "blue" })).rejects.toThrow("unusable-picture");
  expect([box.has("themes/blue"), box.has("profiles/blue.toml")]).toEqual([false, false]);

  await call("discard");
  await call("followWallpaper", { on: true });
  await eventually(() => expect(topics.palette.roles.some(({ source }) => source === "picture")).toBe(true));
  const shown = topics.frame.palette;
  await call("save", { kind: "theme", name: "blue" });
  expect(await inAnotherHome(box, "blue")).toMatchObject({
    palette: shown,
    picture: readFileSync(box.path("~/walls/sea.png")),
  });
});

test("a saved look of one colour can take its colours from the wallpaper again", async () => {
  const box = new Sandbox({ "~/walls/sea.png": png(PICTURES.sea) });
  const { call, topics } = await studioOf(box, "-p", "chameleon");
  await call("chooseWallpaper", { id: await pictureId(call, "sea") });
  await eventually(() => expect(topics.frame.wallpaper).toBeString());
  const { accent } = topics.frame.palette;
  const shows = (followsWallpaper: boolean) =>
    eventually(() =>
      expect([topics.palette.followsWallpaper, topics.frame.palette.accent === accent]).toEqual([
        followsWallpaper,
        followsWallpaper,
      ]),
    );
  for (const kind of ["profile", "theme"]) {
    await call("edit", {
      changes: [{ path: ["palette", "image"] }, { path: ["palette", "source"], value: "#cc2200" }],
    });
    await call("save", { kind, name: `red-${kind}` });
    await shows(false);
    await call("followWallpaper", { on: true });
    await shows(true);
    expect(keys(topics)).toEqual(["profile", "colours"]);
  }
});
