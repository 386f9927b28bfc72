// Where the studio stores a value, where it says that a value comes from, and which values it refuses.

import { expect, test } from "bun:test";
import { PICTURES, png } from "../../support/images.ts";
import { eventually, Sandbox, theme } from "../../support/sandbox.ts";
import { studioOf } from "../../support/studio.ts";
import { keys, pictureId, runtimeToml, stored, storedForAll, TWO_PROFILES } from "./shared.ts";

const chips = ({ draft }) => draft.pending.filter(({ fixed }) => !fixed).map(({ label, to }) => `${label} ${to}`);
const setting = ({ settings }, key: string) =>
  settings.flatMap((group) => group.settings).find(({ path }) => path.join(".") === key);

test("scenes, location, fonts and apps are stored for every theme, unless the switch is off", async () => {
  const box = new Sandbox({ ...TWO_PROFILES, "~/walls/sea.png": png(PICTURES.sea) });
  const { call, set, topics } = await studioOf(box, "-p", "t");
  await call("switchApp", { name: "hyprtoolkit", on: true });
  await set("params.font", "Inter");
  await set("location.latitude", 52);
  await set("location.longitude", 13);
  await set("scene.calm.params.gaps", 20);
  await call("chooseWallpaper", { id: await pictureId(call, "sea"), scene: "calm" });
  await set("params.gaps", 9);
  await call("setForAllThemes", { on: false });
  await set("scene.own.wallpaper.image", "midnight");
  await call("switchScene", { name: "night", on: true });
  expect(topics.draft.pending.filter(({ forAllThemes }) => !forAllThemes).map(({ key }) => key)).toEqual([
    "profile",
    "params.gaps",
    "scene.own",
    "scenes",
  ]);
  expect(topics.scenes.filter(({ isForAllThemes }) => isForAllThemes).map(({ name }) => name)).toEqual(["calm"]);
  expect(topics.settings.filter(({ canBeForAllThemes }) => canBeForAllThemes).map(({ title }) => title)).toEqual([
    "Style",
    "Location, for sunrise and sunset",
    "Apps' fonts and sizes",
  ]);

  await call("apply");
  expect(storedForAll(box)).toEqual({
    apps: ["hyprtoolkit"],
    params: { font: "Inter" },
    location: { latitude: 52, longitude: 13 },
    scene: { calm: { params: { gaps: 20 }, wallpaper: { image: "~/walls/sea.png" } } },
  });
  expect(stored(box).t).toEqual({
    params: { gaps: 9 },
    scene: { own: { wallpaper: { image: "midnight" } } },
    scenes: ["night"],
  });
  await box.ok("use", "other");
  await box.ok("scene", "calm", "on");
  expect([box.conf, (await box.status()).look.wallpapers]).toMatchObject([
    expect.stringContaining("gaps_in = 20"),
    [{ path: box.path("~/walls/sea.png") }],
  ]);

  box.write({ "themes/bare/theme.toml": "inputs = []", "themes/bare/template.conf": "general:gaps_in = 1\n" });
  await call("chooseTheme", { name: "bare" });
  expect(JSON.stringify(await call("apply"))).not.toContain("gaps");
  expect(topics.scenes.find(({ name }) => name === "calm")).toMatchObject({ enabled: true, isForAllThemes: true });
});

test("a wrong value is refused by its name, and the font of an app that is off gives no warning", async () => {
  const box = new Sandbox(TWO_PROFILES);
  const { call, set, topics } = await studioOf(box, "-p", "seiki");
  await expect(set("params.border", 1.5)).rejects.toThrow("params.border");
  await expect(set("params.font_size", -4)).rejects.toThrow("params.font_size");
  await expect(set("scene.x.params.border", 1.5)).rejects.toThrow("params.border");
  await expect(set("scene.x.options.decoration.active_opacity", 80)).rejects.toThrow("active_opacity");
  expect(chips(topics)).toEqual([]);

  await call("chooseTheme", { name: "t" });
  await call("setForAllThemes", { on: false });
  await call("switchApp", { name: "hyprtoolkit", on: true });
  await set("params.font_size", 14);
  await call("switchApp", { name: "hyprtoolkit", on: false });
  expect(JSON.stringify(await call("apply"))).not.toContain("font_size");
  expect(await box.run("check", "-p", "t")).toMatchObject({ code: 0, err: "" });
  expect(setting(topics, "params.font_size")).toMatchObject({ value: 14, origin: { canReset: true } });
  await set("params.font_size");
  await call("apply");
  expect([stored(box), setting(topics, "params.font_size")]).toEqual([{}, undefined]);
});

test("each value has its true origin, and the cards in use are known whichever layer sets them", async () => {
  const box = new Sandbox({
    ...theme({
      toml: "inputs = []\n[params]\na = 1\nb = 1\nc = 1\nd = 1\ne = 1",
      template: "general:col.active_border = {{ palette.accent }}",
      profile: 'params.c = 3\npalette.scheme = "nord"\npalette.accent = "#ff0000"\nwallpaper.image = "~/walls/sea.png"',
      files: { "profiles/plain.toml": 'base_theme = "t"' },
    }),
    "config.toml": 'params.b = 2\npalette.scheme = "gruvbox"\nwallpaper.image = "midnight"',
    "runtime.toml": "version = 1\n[all]\nparams.d = 4\n[profiles.t]\nparams.e = 5",
    "~/walls/sea.png": png(PICTURES.sea),
  });
  const { call, set, topics } = await studioOf(box, "-p", "t");
  const inProfile = (line: number) => ({ from: "profile", canReset: false, place: `profiles/t.toml:${line}` });
  await eventually(() => expect(topics.palette).toMatchObject({ from: "scheme", origin: inProfile(3) }));
  expect([..."abcde"].map((name) => setting(topics, `params.${name}`).origin)).toMatchObject([
    { from: "theme", canReset: false },
    { from: "config", canReset: false, place: "config.toml:1" },
    inProfile(2),
    { from: "stored-all", canReset: true },
    { from: "stored", canReset: true },
  ]);
  expect(topics.palette.roles.find(({ name }) => name === "accent").origin).toMatchObject(inProfile(4));
  expect(topics.draft).toMatchObject({
    scheme: "nord",
    wallpaper: await pictureId(call, "sea"),
    wallpaperOrigin: inProfile(5),
  });

  await call("chooseScheme", { name: "dracula" });
  await set("params.d");
  expect(chips(topics)).toEqual(["Colours dracula, instead of your accent", "D 1"]);
  expect(topics.palette).toMatchObject({
    origin: { pending: true, canReset: true },
    fixedOrigin: { from: "profile", place: "profiles/t.toml:3" },
  });

  await call("chooseScheme");
  await call("chooseTheme", { name: "plain" });
  const wallpaper = await pictureId(call, "midnight");
  await eventually(() =>
    expect([topics.draft, topics.palette]).toMatchObject([
      { scheme: "gruvbox-dark", wallpaper, wallpaperOrigin: { from: "config" } },
      { origin: { from: "config" }, fixedOrigin: { place: "config.toml:2" } },
    ]),
  );

  // The page names this command, because it cannot reset colours that are stored for every theme.
  await box.ok("config", "set", "--all", "palette.scheme", "dracula", "-p", "t");
  await eventually(() => expect(topics.palette.origin).toMatchObject({ from: "stored-all", canReset: false }));
  await box.ok("config", "reset", "--all", "palette", "-p", "t");
  await eventually(() => expect(topics.palette.origin.from).toBe("config"));
});

test("a hold goes with its scene or is released, and the chips say what will happen", async () => {
  const box = new Sandbox({
    ...TWO_PROFILES,
    "runtime.toml":
      'version = 1\n[all]\nscenes = ["hot"]\nscene.hot.linger = "1m"\nscene.wide.options.general.gaps_in = 30\n',
    "~/walls/a.png": png(PICTURES.sea),
    "~/walls/b.png": png(PICTURES.dusk),
  });
  await box.ok("use", "t");
  await box.ok("wallpaper", "~/walls");
  await box.ok("scene", "wide", "on");
  await box.ok("scene", "hot", "off");
  const { call, set, topics } = await studioOf(box);
  expect(topics.draft.holds).toEqual({ wide: true, hot: false });
  const original = box.read("runtime.toml");
  await set("scene.hot");
  await call("apply");
  await call("undo");
  // The order of the scenes matters, so a scene that comes back must not move to the end.
  expect(box.read("runtime.toml")).toBe(original);
  await call("discard");

  await set("scene.wide");
  await set("scene.wide.options.general.gaps_in", 40);
  await call("releaseHold", { name: "hot" });
  await set("scene.hot");
  await call("chooseWallpaper", { id: await pictureId(call, "b.png") });
  expect(chips(topics).sort()).toEqual([
    "Hold on hot released",
    "Hold on wide released",
    "Scene hot reset",
    "Scene wide changed",
    "Wallpaper b.png, which ends the slideshow",
  ]);
  await call("apply");
  expect([runtimeToml(box).holds, stored(box).t, storedForAll(box).scenes, topics.draft.holds, keys(topics)]).toEqual([
    undefined,
    { wallpaper: { image: "~/walls/b.png" } },
    ["hot"],
    {},
    [],
  ]);
  expect((await box.status()).scenes).not.toContain("wide");
});
