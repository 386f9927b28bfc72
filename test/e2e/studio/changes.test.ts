// What the studio's changes do to the files and the daemon.

import { expect, test } from "bun:test";
import { PICTURES, png } from "../../support/images.ts";
import { eventually, Sandbox, theme } from "../../support/sandbox.ts";
import { studioOf } from "../../support/studio.ts";
import { keys, pictureId, stored, storedForAll, TWO_PROFILES } from "./shared.ts";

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

test("a trial is reverted when the studio stops, a kept one stays, and undo goes back through commands too", async () => {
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
  for (const summary of [/params\.border/, /^Scheme dracula$/, /Colours nord; Gaps 9$/]) {
    await eventually(() =>
      expect(topics.draft.undo).toEqual({ kind: "change", summary: expect.stringMatching(summary) }),
    );
    await call("undo");
  }
  expect(topics.draft.undo).toEqual({ kind: "edit", summary: "Wallpaper" });
  const others = { seiki: { wallpaper: { image: "~/walls" } } };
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

test("undo takes back applies and commands in their order, and keeps the other profile's settings", async () => {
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
  await eventually(() => expect(storedForAll(box).scenes).toEqual(["night"]));
  await box.ok("config", "set", "params.border", "5", "-p", "t");
  await applying;
  await box.ok("use", "other");
  const state = async () => [(await box.status()).profile, stored(box).t, storedForAll(box).scenes];
  for (const expected of [
    ["t", { params: { border: 5 } }, ["night"]],
    ["t", undefined, ["night"]],
    ["t", undefined, undefined],
  ]) {
    await call("undo");
    expect(await state()).toEqual(expected);
  }
  expect(keys(topics)).toEqual(["scenes"]);

  await call("discard");
  await set("params.gaps", 50);
  await call("apply");
  await box.ok("stop");
  await call("undo");
  expect([stored(box), box.daemons(), keys(topics)]).toEqual([theirs, [], ["profile", "params.gaps"]]);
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
  expect([stored(box), keys(topics)]).toEqual([{ t: { params: { gaps: 9 } } }, ["params.border"]]);
  child.kill("SIGUSR2");
  await eventually(() => expect(topics.notice.text).toContain("Reverted."));
  expect([stored(box), keys(topics), (await box.status()).params.gaps]).toEqual([
    {},
    ["params.gaps", "params.border"],
    6,
  ]);
});

test("Keep keeps only the trial, Undo starts with a later command, and a double apply is one change", async () => {
  const box = new Sandbox(TWO_PROFILES);
  await box.ok("use", "t");
  const { call, set, topics } = await studioOf(box);
  const history = async () => JSON.parse(await box.ok("history", "--json")).filter(({ undone }) => !undone);
  const { length } = await history();
  await set("params.gaps", 9);
  await call("try");
  await box.ok("config", "set", "params.border", "5");
  expect((await call("undo")).text).toContain("params.border");
  expect([(await box.status()).params, topics.draft.trialEnds]).toEqual([{ gaps: 9, border: 2 }, expect.any(Number)]);

  await set("params.border", 7);
  await call("keep");
  expect([(await box.status()).params, keys(topics)]).toEqual([{ gaps: 9, border: 2 }, ["params.border"]]);
  await Promise.all([call("apply"), call("apply")]);
  expect((await history()).slice(0, -length || undefined).map(({ summary }) => summary)).toEqual([
    "Border 7",
    "Gaps 9",
  ]);
  await call("undo");
  expect([(await box.status()).params, keys(topics)]).toEqual([{ gaps: 9, border: 2 }, ["params.border"]]);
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
