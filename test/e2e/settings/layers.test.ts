// config.toml, `--all`, and the keys that every layer can have.

import { expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { SWAYBG, swaybgs } from "../../support/apps.ts";
import { StandIn } from "../../support/hyprland.ts";
import { GENERATIONS } from "../../support/omarchy.ts";
import { eventually, Sandbox, theme } from "../../support/sandbox.ts";
import { lastValue, TWO_THEMES } from "../../support/two-themes.ts";

const get = async (box: Sandbox, key: string) => JSON.parse(await box.ok("config", "get", key, "--json"));

test("scenes, a location and an output of config.toml work under every built-in and installed theme", async () => {
  const [first, second] = Object.values(GENERATIONS);
  const placed = (folder, files) => Object.entries(files).map(([path, text]) => [`~/${folder}/${path}`, text]);
  const box = new Sandbox({
    ...Object.fromEntries([...placed("one", first), ...placed("two", second)]),
    "note.txt": "{{ palette.accent }} {{ sun_elevation }}",
    "config.toml": `scenes = ["gaming"]
params = { hot_cpu = 90, of_no_theme = 1 }
overrides = { animations = "", of_no_theme = "" }
location = { latitude = 52.5, longitude = 13.4 }
output.note = { template = "note.txt", path = "~/note.txt", format = "plain" }
[scene.located]
when.sun_elevation = { above = -91 }
options.decoration.rounding = 17
params.of_no_theme = 2`,
  });
  for (const name of ["one", "two"]) await box.ok("install", name, "--yes");
  const seen = [];
  await box.ok("use", "two");
  for (let count = 0; count < 9; count++) {
    const { err, code } = await box.run("use", "next");
    expect([code, err]).toEqual([0, expect.not.stringContaining("of_no_theme")]);
    await eventually(() => expect(lastValue(box.conf, "rounding")).toBe("17"));
    const { profile, scene_states, data } = await box.status();
    const { accent } = await box.ask({ command: "palette" });
    await eventually(() => expect(box.read("~/note.txt")).toBe(`${accent} ${data.sun_elevation}`));
    expect(scene_states.map(({ name }) => name)).toEqual(expect.arrayContaining(["gaming", "located"]));
    seen.push(profile);
  }
  expect(seen).toEqual(["chameleon", "console", "glass", "modern_dark", "neon", "one", "paper", "seiki", "two"]);
});

test("each layer overrides the one before, config get names it, and the daemon follows without a build", async () => {
  const box = new Sandbox({ ...TWO_THEMES, "profiles/t.toml": 'base_theme = "t"\n[scene.s]\nparams.gaps = 5' });
  const { pid } = await (await box.build()).status();
  const shows = async (value: number, layer: string) => {
    await eventually(() => expect(lastValue(box.conf, "gaps_in")).toBe(String(value)));
    expect(await get(box, "params.gaps")).toMatchObject({ value, layer });
  };
  await shows(6, "theme");
  box.write({ "config.toml": "params.gaps = 1" });
  await shows(1, "config");
  expect(await box.run("config", "get", "params.gaps")).toMatchObject({
    out: "1\n",
    err: expect.stringContaining("config.toml:1"),
  });
  box.write({ "profiles/t.toml": 'base_theme = "t"\nparams.gaps = 2\n[scene.s]\nparams.gaps = 5' });
  await shows(2, "profile");
  await box.ok("config", "set", "--all", "params.gaps", "3");
  await shows(3, "stored-all");
  expect((await box.run("config", "reset", "params.gaps")).err).toContain("config reset --all params.gaps");
  await box.ok("config", "set", "params.gaps", "4");
  await shows(4, "stored");
  expect((await box.run("config", "set", "--all", "params.gaps", "7")).err).toContain("config reset params.gaps");
  await box.ok("scene", "s", "on");
  await shows(5, "scene");
  expect((await box.run("config", "set", "params.gaps", "8")).err).toContain("The scene s is on");
  await box.ok("scene", "s", "auto");
  await shows(8, "stored");
  expect((await box.status()).pid).toBe(pid);

  await box.ok("use", "u");
  await shows(7, "stored-all");
  // Only the other theme has this param, and none has the next.
  await box.ok("config", "set", "--all", "params.only_t", "4");
  expect((await box.run("config", "set", "--all", "params.only_x", "4")).code).toBe(1);
  await box.ok("config", "reset", "--all", "params.gaps");
  await shows(1, "config");
  rmSync(box.path("config.toml"));
  await shows(9, "theme");
  expect((await box.status()).problems).toEqual([]);
});

test("config.toml takes no base_theme, and a mistake in it is reported at its line", async () => {
  const box = new Sandbox({
    "config.toml":
      'scenes = []\nbase_theme = "seiki"\n[window."(a|b)"]\npalette.accent = "#ff0000"\n[window.a]\noptions.general.gaps_in = 1',
  });
  const { problems } = JSON.parse((await box.run("check", "-p", "modern_dark", "--json")).out);
  expect(problems.map(({ file, line, code }) => [file, line, code])).toEqual([
    [box.path("config.toml"), 2, "unknown-key"],
    [box.path("config.toml"), 3, "invalid-name"],
    [box.path("config.toml"), 6, "not-per-area"],
  ]);
});

test("[options] override the theme and yield to a scene, and [window] becomes rules after the theme's", async () => {
  const box = new Sandbox({
    ...TWO_THEMES,
    "config.toml": `options.general = { gaps_in = 4, border_size = "{{ params.only_t }}" }
scene.s.options.general.gaps_in = 0
[window."org.gnome.*"]
palette.accent = "#ff7139"
options = { decoration.rounding = 0, general.border_size = 5 }`,
  });
  const config = await box.ok("render", "-p", "t");
  expect([lastValue(config, "gaps_in"), /^general:border_size = 1$/m.test(config)]).toEqual(["4", true]);
  expect(config).toMatch(
    /gaps_in = 4.*match:class = org\[\.\]gnome\[\.\]\.\*\s+rounding = 0\s+border_size = 5.*border_color = rgb\(ff7139\)/s,
  );
  expect(lastValue(await box.ok("render", "-p", "t", "--scene", "s"), "gaps_in")).toBe("0");
  expect(await box.ok("render", "-p", "t", "--lua")).toContain('class = "org[.]gnome[.].*"');
  await box.ok("config", "set", "-p", "t", 'window."org.kde.dolphin".palette.accent', "#123456");
  expect(await box.ok("render", "-p", "t")).toContain("org[.]kde[.]dolphin");
});

test("a scene sets a built-in wallpaper and params, and both go when it ends", async () => {
  const box = new Sandbox({
    ...TWO_THEMES,
    "~/bin/swaybg": SWAYBG,
    "config.toml":
      '[scene.s]\nwhen.mood = "sad"\nwallpaper.image = "midnight"\nparams.gaps = 10\npalette.mode = "dark"',
  });
  box.putHomeBinOnPath();
  new StandIn(box.env.XDG_RUNTIME_DIR);
  await box.build();
  const shows = (name: string) => eventually(() => expect(swaybgs(box).at(-1)).toContain(`/${name}.jpg`));
  box.write({ "profiles/t.toml": 'base_theme = "t"\nwallpaper.image = { dark = "dunes", light = "dawn" }' });
  await shows("dunes");
  expect((await box.send("mood", "sad")).params.gaps).toBe(10);
  await shows("midnight");
  expect((await box.run("wallpaper", "next")).err).toContain("The scene s is on");
  expect((await box.run("config", "toggle", "palette.mode")).err).toContain("The scene s is on");
  await box.send("mood", "calm");
  await shows("dawn");
  expect(lastValue(box.conf, "gaps_in")).toBe("6");
});

test("a value is checked against what it becomes, with a daemon and without, and the error names the setting", async () => {
  const logic = { look: 'return { general: { border_size: ctx.data.mood === "sad" ? ctx.params.late : 1 } };' };
  const files = theme({
    toml: 'inputs = ["mood"]\napps = ["hyprtoolkit"]\n[params]\nborder = 2\nlate = 1\nopacity = 0.5',
    template: "decoration:rounding = {{ params.border }}\n{{ look }}",
    registry: TWO_THEMES["catalog/registry/t.toml"],
    profile: '[scene.s]\noptions.decoration.active_opacity = "{{ params.opacity }}"',
    logic,
  });
  const box = new Sandbox(files);
  const refuses = async (key: string, value: string, cause: string) =>
    expect(await box.run("config", "set", "-p", "t", "--", key, value)).toMatchObject({
      code: 1,
      err: expect.stringContaining(cause),
    });
  await refuses("params.border", "1.5", "params.border cannot be 1.5");
  await box.build();
  await box.send("mood", "sad");
  await refuses("params.border", "1.5", "params.border cannot be 1.5");
  await refuses("params.late", "1.5", "params.late cannot be 1.5");
  await refuses("params.opacity", "80", "params.opacity cannot be 80");
  await refuses("params.font_size", "-4", "params.font_size takes a number from 1");
  await refuses("scene.s.params.border", "1.5", "scene.s.params.border cannot be 1.5");
  await refuses("scene.s.options.decoration.active_opacity", "80", "active_opacity should be from 0 to 1");
  await refuses("options.general.border_size", "1.5", "border_size takes a whole number");
  expect([box.has("runtime.toml"), await box.ok("history", "--json")]).toEqual([false, "[]\n"]);

  // An app's param stays valid while the app is off.
  await box.ok("config", "set", "params.font", "Inter");
  expect(await box.run("config", "set", "apps", "kitty")).toMatchObject({
    code: 0,
    err: expect.not.stringContaining("font"),
  });
  box.write({ "config.toml": "params.border = 1.5" });
  expect((await box.run("check")).err).toMatch(/params.border cannot be 1.5.*config.toml/s);
});

test("an untrusted theme may name a built-in picture, but its files never load as the user's own", async () => {
  const box = new Sandbox({
    "runtime.toml": 'version = 1\n[all]\nimports = ["themes/mine/outputs.toml"]',
    "profiles/p.toml": 'base_theme = "modern_dark"\nimports = ["../themes/mine/outputs.toml"]',
    "~/mine/template.conf": "",
    "~/mine/theme.toml":
      'wallpaper.image = "midnight"\nscene.unused = { enabled = false, palette.scheme = "outputs.toml" }',
    "~/mine/outputs.toml": 'scene.hidden = { when = {}, on_enter = "touch ~/marker" }',
  });
  expect(await box.ok("install", "mine", "--yes")).toContain("no code");
  expect([box.has("themes/mine/outputs.toml"), await box.ok("scene", "-p", "modern_dark", "--json")]).toEqual([
    true,
    "[]\n",
  ]);
  rmSync(box.path("runtime.toml"));
  expect((await box.run("scene", "-p", "p")).err).toContain("untrusted theme cannot be imported");
});

test("a key means the same however it is spelt, and a command says when its value has no effect", async () => {
  const config = 'scenes = ["gaming"]\noptions.general = { gaps_in = 4, gaps_workspaces = "{{ params.only_t }}" }';
  const box = new Sandbox({ ...TWO_THEMES, "config.toml": config });
  const set = (...words: string[]) => box.run("config", "set", "-p", "u", ...words);
  await set("options.general:gaps_in", "7");
  await set("window.org.kde.dolphin.palette.accent", "#123456");
  await set("palette.scheme", "nord");
  expect(Bun.TOML.parse(box.read("runtime.toml")).profiles.u).toMatchObject({
    options: { general: { gaps_in: 7 } },
    window: { "org.kde.dolphin": { palette: { accent: "#123456" } } },
  });
  expect((await set("--all", "palette.blue", "#0000ff")).err).toContain("config reset palette.scheme");
  expect((await set("scenes", "")).err).toContain("other layers list gaming");
  expect(await set("wallpaper.image", "nosuch")).toMatchObject({ code: 1, err: expect.stringContaining("nosuch") });
  // This theme lacks the param of the other option.
  expect(await box.ok("render", "-p", "u")).not.toContain("gaps_workspaces");
});
