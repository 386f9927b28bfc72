// What the studio's changes do to the files and the daemon.

import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { parse } from "smol-toml";
import { PICTURES, png } from "../../support/images.ts";
import { eventually, Sandbox, theme } from "../../support/sandbox.ts";
import { studioOf } from "../../support/studio.ts";

/** These have no logic and no apps, so they build much faster than the built-in themes. */
const TWO_PROFILES = theme({
  toml: "inputs = []\n[params]\ngaps = 6\nborder = 2",
  template: "general:gaps_in = {{ params.gaps }}\ngeneral:border_size = {{ params.border }}",
  files: { "profiles/other.toml": 'base_theme = "t"' },
});

const stored = (box: Sandbox) => (box.has("runtime.toml") ? parse(box.read("runtime.toml")).profiles : {});
const keys = ({ draft }) => draft.pending.map(({ key }) => key);
const pictureId = async (call, search: string) => (await call("wallpapers", { search })).cards[0].id;

test("looking and editing write nothing, and each edit can be discarded or undone", async () => {
  const box = new Sandbox({ "~/Pictures/walls/sea.png": png(PICTURES.sea) });
  const before = box.snapshot();
  const { call, set, topics } = await studioOf(box);
  await call("chooseScheme", { name: "nord" });
  await set("params.gaps", 9);
  await set("params.gaps", 10);
  await call("chooseWallpaper", { id: await pictureId(call, "sea") });
  await call("switchScene", { name: "night", on: true });
  await call("switchApp", { name: "kitty", on: false });
  await expect(set("params.gaps", 51)).rejects.toThrow("from 0 to 50");
  await expect(set("palette.accent", "reddish")).rejects.toThrow("takes a colour");
  await expect(set("scene.x.options.decoration.roundng", 1)).rejects.toThrow("no option");
  expect(topics.draft.pending.map(({ label, to }) => `${label} ${to}`)).toEqual([
    "Start seiki",
    "Colours nord",
    "Gaps 10",
    "Wallpaper sea.png",
    "Scenes night on",
    "Apps kitty off",
  ]);

  await call("switchApp", { name: "kitty", on: true });
  await call("switchScene", { name: "night", on: false });
  await set("params.gaps", 6);
  await call("discard", { key: "colours" });
  expect(keys(topics)).toEqual(["profile", "wallpaper.image"]);
  await call("undo");
  await call("undo");
  await eventually(() => expect(topics.frame).toMatchObject({ scheme: "nord", appearance: { gapsIn: { top: 10 } } }));

  await call("chooseTheme", { name: "chameleon" });
  await call("followWallpaper", { on: true });
  await call("check");
  const palette = JSON.parse(
    await box.ok(
      "palette",
      "-p",
      "chameleon",
      "--set",
      `current_wallpaper=${box.path("~/Pictures/walls/sea.png")}`,
      "--json",
    ),
  );
  await eventually(() => expect(topics.frame.palette.accent).toBe(palette.accent));
  expect(box.snapshot()).toEqual(before);
});

test("a trial is reverted when the studio stops, a kept one stays, and undo keeps what a command stored since", async () => {
  const box = new Sandbox({ "~/walls/a.png": png(PICTURES.sea), "~/walls/b.png": png(PICTURES.dusk) });
  await box.ok("use", "seiki");
  await box.ok("wallpaper", "~/walls");
  const { call, set, topics, child } = await studioOf(box);
  const { pid } = await box.status();
  await call("chooseScheme", { name: "nord" });
  await set("params.gaps", 9);
  await call("chooseWallpaper", { id: await pictureId(call, "b.png") });
  await call("try");
  expect(await box.status()).toMatchObject({
    pid,
    params: { gaps: 9 },
    look: { scheme: "nord", wallpapers: [{ path: box.path("~/walls/b.png") }] },
  });
  await call("keep");
  expect(topics.draft.trialEnds).toBeUndefined();

  await box.ok("scheme", "dracula");
  await box.ok("config", "set", "params.border", "5");
  await eventually(() => expect(topics.frame).toMatchObject({ scheme: "dracula", appearance: { borderSize: 5 } }));
  await call("undo");
  const others = { seiki: { wallpaper: { image: "~/walls" }, palette: { scheme: "dracula" }, params: { border: 5 } } };
  expect(stored(box)).toEqual(others);
  expect(await box.status()).toMatchObject({
    pid,
    params: { gaps: 6 },
    look: { wallpapers: [{ path: box.path("~/walls/a.png") }] },
  });

  await call("chooseTheme", { name: "modern_dark" });
  await call("try");
  expect(await box.status()).toMatchObject({ profile: "modern_dark", look: { scheme: "nord" } });
  child.kill("SIGINT");
  expect(await child.exited).toBe(0);
  expect([stored(box), (await box.status()).profile]).toEqual([others, "seiki"]);
});

test("colours and new scenes move to another profile, and other changes come back with the first profile", async () => {
  const runtime =
    'version = 1\n[profiles.seiki]\nparams.border = 4\npalette.accent = "#ff0000"\n[profiles.chameleon]\nscenes = ["gaming"]\nparams.border = 8\npalette.accent = "#00ff00"\n';
  const { call, set, topics } = await studioOf(new Sandbox({ "runtime.toml": runtime }));
  const pending = () =>
    topics.draft.pending
      .slice(1)
      .map(({ label, to }) => `${label} ${to}`)
      .sort();
  await call("chooseScheme", { name: "nord" });
  await call("switchScene", { name: "hot", on: true });
  await set("scene.mine.when", { lid: "closed" });
  await set("params.low_battery", 5);
  for (const key of ["params.border", "palette.accent"]) await set(key);
  const all = pending();
  expect(all).toHaveLength(6);
  await call("chooseTheme", { name: "chameleon" });
  expect(pending()).toEqual(["Colours nord", "Scene mine new", "Scenes hot on"]);
  await call("chooseTheme", { name: "seiki" });
  expect(pending()).toEqual(all);
});

test("undoing an apply keeps what commands did in the meantime, and the other profile's settings", async () => {
  const box = new Sandbox({ ...TWO_PROFILES, "~/a.png": png(PICTURES.sea) });
  await box.ok("use", "t");
  await box.ok("wallpaper", "~/a.png", "-p", "other");
  const theirs = stored(box);
  const { call, set, topics } = await studioOf(box);
  await call("chooseTheme", { name: "other" });
  await call("apply");
  await call("undo");
  expect([stored(box), (await box.status()).profile]).toEqual([theirs, "t"]);

  await call("chooseTheme", { name: "t" });
  await call("switchScene", { name: "night", on: true });
  const applying = call("apply");
  await eventually(() => expect(stored(box).t.scenes).toEqual(["night"]));
  await box.ok("config", "set", "params.border", "5", "-p", "t");
  await applying;
  await box.ok("use", "other");
  await call("undo");
  expect([stored(box).t, (await box.status()).profile]).toEqual([{ params: { border: 5 } }, "other"]);

  await call("discard");
  await set("params.gaps", 50);
  await call("apply");
  await box.ok("stop");
  await call("undo");
  expect([stored(box).other, box.daemons(), keys(topics)]).toEqual([theirs.other, [], ["profile", "params.gaps"]]);
});

test("an edit to the running theme's files is pending, and one to the user's config shows after a refresh", async () => {
  const box = await new Sandbox(theme({ template: "general:gaps_in = 4", toml: "inputs = []" })).build();
  const { call, topics } = await studioOf(box);
  await eventually(() => expect(topics.draft).toMatchObject({ running: "t", pending: [] }));
  box.write({ "themes/t/template.conf": "general:gaps_in = 9\n" });
  await eventually(() => expect(keys(topics)).toEqual(["files"]));
  await call("apply");
  expect([keys(topics), box.conf]).toEqual([[], expect.stringContaining("gaps_in = 9")]);
  box.write({ "~/.config/hypr/hyprland.conf": "general:border_size = 7\n" });
  await call("refreshDesktop");
  await eventually(() => expect(topics.frame.appearance.borderSize).toBe(7));
});

test("a trial that nobody keeps ends by itself, and its changes are pending again", async () => {
  const box = new Sandbox(TWO_PROFILES);
  await box.ok("use", "t");
  const { call, set, topics, child } = await studioOf(box);
  await set("params.gaps", 9);
  await call("try");
  await set("params.border", 7);
  expect(stored(box)).toEqual({ t: { params: { gaps: 9 } } });
  child.kill("SIGUSR2");
  await eventually(() => expect(topics.notice.text).toContain("Reverted."));
  expect([stored(box), keys(topics), (await box.status()).params.gaps]).toEqual([
    {},
    ["params.gaps", "params.border"],
    6,
  ]);
});

test("an apply that fails leaves the files and the daemon as they were, and the changes pending", async () => {
  const box = await new Sandbox({
    ...theme({ template: "general:col.active_border = {{ palette.accent }}", toml: "inputs = []" }),
    "catalog/registry/t.toml": '[watcher.tool]\nprovider = "poll_cmd"\ncmd = "echo 1"\ninterval = 0\ncheck = "false"',
    "~/Pictures/walls/broken.png": "no picture",
  }).build();
  const [{ pid }, conf] = [await box.status(), box.conf];
  const { call, set, topics } = await studioOf(box);
  await call("chooseScheme", { name: "nord" });
  await set("scene.x.when", { tool: "1" });
  await expect(call("apply")).rejects.toThrow("failed its check");
  await call("discard", { key: "scene.x" });
  await call("chooseWallpaper", { id: await pictureId(call, "broken") });
  await expect(call("apply")).rejects.toThrow("cannot be used");
  expect([stored(box), box.conf, (await box.status()).pid, keys(topics)]).toEqual([
    {},
    conf,
    pid,
    ["colours", "wallpaper.image"],
  ]);
});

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
  expect(stored(box)).toEqual({ kept: { palette: { mode: "light" } } });
  if (kind === "theme") expect(readdirSync(box.path("themes/kept/wallpapers"))).toEqual(["sea.png"]);
});

test("what would not build is not saved", async () => {
  const box = new Sandbox();
  const { call, set } = await studioOf(box);
  await set("location.latitude", 52);
  await expect(call("save", { kind: "profile", name: "half" })).rejects.toThrow("longitude");
  expect(box.has("profiles")).toBe(false);
});

test.each([
  [
    "hyprland.conf",
    "decoration:inactive_opacity = 0.8\ngeneral:gaps_in = 1\nsource = ~/.config/hypr/hypricer/live/active_session.conf\ngeneral:border_size = 7\n",
  ],
  [
    "hyprland.lua",
    'hl.config({ decoration = { inactive_opacity = 0.8 }, general = { gaps_in = 1 } })\ndofile(os.getenv("HOME") .. "/.config/hypr/hypricer/live/active_session.lua")\nhl.config({ general = { border_size = 7 } })\n',
  ],
])("the preview has the options of the user's own %s, from before and after the include", async (name, config) => {
  const box = new Sandbox({ [`~/.config/hypr/${name}`]: config, "live/active_session.conf": "" });
  const { call, topics } = await studioOf(box);
  await eventually(() =>
    expect(topics.frame.appearance).toMatchObject({ inactive: { opacity: 0.8 }, gapsIn: { top: 6 }, borderSize: 7 }),
  );
  expect(await call("explain", { option: "general:border_size" })).toMatchObject({ value: "7", set_by: "user" });
});
