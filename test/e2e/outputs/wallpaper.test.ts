import { expect, test } from "bun:test";
import { renameSync, rmSync, symlinkSync } from "node:fs";
import { app, SWAYBG, swaybgs } from "../../support/apps.ts";
import { StandIn } from "../../support/hyprland.ts";
import { PICTURES, png } from "../../support/images.ts";
import { eventually, manual, Sandbox, theme } from "../../support/sandbox.ts";
import { desktop, imageOf, only, onTop, WALLS } from "./wallpaper-shared.ts";

test("a built-in wallpaper is copied once, with the others next to it, and a file with the same name has priority", async () => {
  const { box } = desktop({ "~/bin/swaybg": SWAYBG });
  await box.build();
  expect((await box.run("wallpaper", "next")).err).toContain("dawn, dunes, dusk");
  expect((await box.run("wallpaper", "midnigt")).err).toContain('Did you mean "midnight"?');
  const folder = "~/.local/share/hypricer/wallpapers";
  box.write({ [`${folder}/midnight.jpg`]: png(PICTURES.sea), "~/pines": png(PICTURES.forest) });
  for (const [given, shown] of [
    ["dusk", `${folder}/dusk.jpg`],
    ["next", `${folder}/midnight.jpg`],
    ["pines", "~/pines"],
  ]) {
    await box.ok("wallpaper", given);
    expect(await imageOf(box)).toBe(shown);
  }
  expect(box.read(`${folder}/midnight.jpg`)).toBe(box.read("~/sea.png"));
});

test("a folder is stepped through with swaybg, and picture and colours agree, after a restart too", async () => {
  const webp = await new Bun.Image(png(PICTURES.sea)).webp().bytes();
  const { box, hyprland } = desktop({ "~/bin/swaybg": SWAYBG, "~/walls/3.webp": webp });
  box.spawn(["swaybg", "--image=sea.png", "-mfit"], { detached: true });
  await box.build();
  await eventually(async () => expect(await imageOf(box)).toBe("~/sea.png"));
  const shows = async (path: string) => {
    expect(await imageOf(box)).toBe(path);
    await onTop(box, `-o * -i ${path} -m fit`);
  };
  await box.ok("wallpaper", "walls");
  await shows("~/walls/1 forest.png");
  expect((await box.run("wallpaper", "next")).err).toMatch(
    /cannot be decoded as PNG.*2\.png.*swaybg reported: Failed.*3\.webp/s,
  );
  await shows("~/walls/10 dusk.png");
  expect(await box.ok("list", "wallpapers", "--names")).toBe("1 forest.png\n2.png\n3.webp\n10 dusk.png\n");

  const [stored, colours] = [box.read("runtime.toml"), box.conf];
  for (const [path, cause] of [
    ["2.png", "cannot be decoded"],
    ["walls/3.webp", "swaybg reported"],
    ["walls/notes.txt", "it is empty"],
    ["sae.png", 'Did you mean "~/sea.png"?'],
    ["bin", "no pictures"],
    ["", "is empty"],
    ["prev", 'Did you mean "previous"?'],
  ])
    expect(await box.run("wallpaper", path)).toMatchObject({ code: 1, err: expect.stringContaining(cause) });
  expect([box.read("runtime.toml"), box.conf]).toEqual([stored, colours]);
  await only(box, "-o * -i ~/walls/10 dusk.png -m fit");

  // A login, at which the user's own line starts its swaybg after ours.
  const pidsOf = () => box.processes().flatMap(({ pid, command }) => (command.includes("/swaybg") ? pid : []));
  const before = pidsOf();
  hyprland.requests.length = 0;
  await box.ok("restart");
  await box.ask({ command: "apply" });
  expect(pidsOf()).toEqual(before);
  box.spawn(["swaybg", "-i", "sea.png", "-m", "fit"], { detached: true });
  await eventually(() => expect(pidsOf()).toHaveLength(2));
  hyprland.emit("openlayer>>wallpaper");
  await eventually(() => expect(pidsOf()).not.toContain(before[0]));
  await shows("~/walls/10 dusk.png");
  expect([box.conf, hyprland.requests]).toEqual([colours, []]);

  await box.ok("wallpaper", "reset");
  await onTop(box, "-o * -i ~/sea.png -m fit");
  await eventually(async () => expect(await imageOf(box)).toBe("~/sea.png"));
});

test("the wallpaper follows a timer, the mode, a monitor's setting and a symlink, and stays after `use`", async () => {
  const toml = '[palette]\nimage = "current_wallpaper"\nmode = "mood"';
  const { box } = desktop({
    ...theme({ toml, registry: manual("mood", "dark"), profile: '[wallpaper]\nimage = "~/walls"\nevery = "1s"' }),
    "~/bin/swaybg": SWAYBG,
  });
  await box.build();
  for (const name of ["10 dusk", "1 forest"])
    await eventually(async () => {
      expect(await imageOf(box)).toBe(`~/walls/${name}.png`);
      expect(swaybgs(box)).toContain(`-o * -i ~/walls/${name}.png -m fill`);
    });
  expect(box.has("runtime.toml")).toBe(false);

  symlinkSync("sea.png", box.path("~/link"));
  const own = '[monitor."desc:Dell"]\nwallpaper = "~/walls/10 dusk.png"';
  box.write({
    "profiles/t.toml": `base_theme = "t"\n[wallpaper]\nimage = { dark = "~/link", light = "~/walls/10 dusk.png" }\n${own}`,
  });
  const general = (path: string) => onTop(box, `-o * -i ${path} -m fill -o DP-2 -i ~/walls/10 dusk.png -m fill`);
  await general("~/sea.png");
  const sea = await box.ask({ command: "palette" });
  rmSync(box.path("~/link"));
  symlinkSync("walls/1 forest.png", box.path("~/link"));
  await general("~/walls/1 forest.png");
  expect(await box.ask({ command: "palette" })).not.toEqual(sea);
  await box.send("mood", "light");
  await general("~/walls/10 dusk.png");

  expect((await box.run("wallpaper", "sea.png", "--monitor", "eDP-2")).err).toContain('Did you mean "eDP-1"?');
  await box.ok("wallpaper", "sea.png", "--monitor", "eDP-1");
  expect(await imageOf(box)).toBe("~/walls/10 dusk.png");
  await box.ok("config", "set", "wallpaper.primary", "eDP-1");
  expect([await imageOf(box), await box.ok("wallpaper", "--monitor", "eDP-1")]).toEqual([
    "~/sea.png",
    `${box.path("~/sea.png")}\n`,
  ]);
  box.write({ "profiles/other.toml": 'base_theme = "t"' });
  await box.ok("use", "other");
  expect((await box.status()).look.wallpapers).toMatchObject([{ monitor: "eDP-1", path: box.path("~/sea.png") }]);
});

test("a picture that swaybg cannot show is skipped, and a reset restores the user's wallpaper, even in a new daemon", async () => {
  const webp = await new Bun.Image(png(PICTURES.sea)).webp().bytes();
  const profile = '[wallpaper]\nimage = "~/few"\n[monitor.DP-2]\nwallpaper = "~/few/a.webp"';
  const { box } = desktop({ ...theme({ profile }), "~/bin/swaybg": SWAYBG, "~/few/a.webp": webp, "~/few/b.png": "b" });
  box.spawn(["swaybg", "-c", "112233"], { detached: true });
  await box.build();
  await onTop(box, "-o * -i ~/few/b.png -m fill -c 112233");
  expect(await box.run("wallpaper", "sea.png")).toMatchObject({ code: 0, err: expect.stringContaining("few/a.webp") });
  await box.ok("wallpaper", "walls/10 dusk.png", "--monitor", "eDP-1");
  await box.ok("wallpaper", "reset", "--monitor", "eDP-1");
  await only(box, "-o * -i ~/sea.png -m fill -c 112233");

  const processes = () => box.processes().filter(({ command }) => command.includes("/swaybg"));
  const before = processes();
  await box.ok("stop");
  box.write({ "~/sea.png": png(PICTURES.dusk) });
  await box.ok("start");
  await eventually(() => expect(processes()).not.toContainEqual(before[0]));
  box.write({ "profiles/other.toml": 'base_theme = "t"' });
  await box.ok("build", "-p", "other");
  await box.ok("wallpaper", "reset");
  await onTop(box, "-o * -c 112233");
});

test("an unplugged monitor's picture is not used for colours, and colours stay if the folder is missing at a start", async () => {
  const { box, hyprland } = desktop({ "~/bin/swaybg": SWAYBG });
  box.spawn(["swaybg", "-i", "sea.png"], { detached: true });
  await box.build();
  await box.ok("wallpaper", "walls", "--monitor", "DP-2");
  expect([await imageOf(box), await box.ok("wallpaper")]).toEqual([
    "~/walls/1 forest.png",
    `${box.path("~/sea.png")}\n`,
  ]);
  hyprland.intercept = (request) => (request === "j/monitors" ? '[{ "name": "eDP-1" }]' : undefined);
  hyprland.emit("monitorremoved>>DP-2");
  await eventually(async () => expect(await imageOf(box)).toBe("~/sea.png"));

  await box.ok("wallpaper", "walls");
  await box.ok("config", "toggle", "palette.mode");
  await onTop(box, "-o * -i ~/walls/1 forest.png -o DP-2 -i ~/walls/1 forest.png");
  const colours = box.conf;
  await box.ok("stop");
  renameSync(box.path("~/walls"), box.path("~/away"));
  await box.ok("start");
  expect([box.conf, (await box.run("wallpaper", "next")).err]).toEqual([
    colours,
    expect.stringContaining("no longer exists"),
  ]);
  renameSync(box.path("~/away"), box.path("~/walls"));
  await eventually(async () => expect((await box.status()).problems).toEqual([]));
  expect((await box.run("build")).err).not.toContain("warning");
});

/** A desktop on which swww runs. `~/hold-start` delays each request, and `~/hold-end` the end of one for DP-2. */
async function desktopWithSwww() {
  const swww = `#!/bin/sh
case $1 in
img) while [ -e ~/hold-start ]; do sleep 0.02; done
  for monitor in \${4:-eDP-1 DP-2}; do printf %s "$2" > ~/.cache/swww/$monitor; done
  while [ "$4" = DP-2 ] && [ -e ~/hold-end ]; do sleep 0.02; done ;;
query) for monitor in eDP-1 DP-2; do echo ": $monitor: 1920x1080, scale: 1, currently displaying: image: $(cat ~/.cache/swww/$monitor)"; done ;;
esac`;
  const { box } = desktop({
    ...theme({
      toml: '[palette]\nimage = "current_wallpaper"\n[wallpaper]\nimage = "wall"',
      registry: manual("wall", "day.png"),
    }),
    "~/bin/swww": swww,
    "~/.cache/swww/eDP-1": "",
    "themes/t/day.png": png(PICTURES.sea),
    "themes/t/it's $night.png": png(PICTURES.dusk),
  });
  await app(box, "swww-daemon");
  await box.build();
  await box.reaches({ current_wallpaper: box.path("themes/t/day.png") });
  /** Resolves once the daemon has read the change. */
  const setByUser = async (path: string) => {
    await box.exec(["swww", "img", box.path(path)]);
    await box.reaches({ current_wallpaper: box.path(path) });
  };
  return { box, setByUser };
}

test("swww sets the wallpaper for each monitor, and colours follow a change that the user makes with it", async () => {
  const { box, setByUser } = await desktopWithSwww();
  await box.send("wall", "it's $night.png");
  await box.reaches({ current_wallpaper: box.path("themes/t/it's $night.png") });
  await box.ok("wallpaper", "walls", "--monitor", "DP-2");
  expect(["eDP-1", "DP-2"].map((name) => box.read(`~/.cache/swww/${name}`))).toEqual([
    box.path("themes/t/it's $night.png"),
    box.path("~/walls/1 forest.png"),
  ]);
  await setByUser("~/sea.png");
  await eventually(async () => expect(await imageOf(box)).toBe("~/sea.png"));
});

test("colours follow a change that the user makes while the daemon is still setting its own wallpaper", async () => {
  const { box, setByUser } = await desktopWithSwww();
  box.write({ "~/hold-end": "" });
  const command = box.ok("wallpaper", "walls", "--monitor", "DP-2");
  await eventually(() => expect(box.read("~/.cache/swww/DP-2")).toEndWith("forest.png"));
  await setByUser("~/sea.png");
  expect(await imageOf(box)).toEndWith("day.png");
  rmSync(box.path("~/hold-end"));
  await command;
  await eventually(async () => expect(await imageOf(box)).toBe("~/sea.png"));
});

test("colours follow a change that the user makes while a second wallpaper process runs briefly at login", async () => {
  const { box, setByUser } = await desktopWithSwww();
  // It resolves once the daemon has finished setting its own wallpaper.
  await box.ask({ command: "apply" });
  const second = await app(box, "swww-daemon");
  await setByUser("~/sea.png");
  second.kill();
  await eventually(async () => expect(await imageOf(box)).toBe("~/sea.png"));
});

test("a late reading of an old wallpaper does not replace the colours of the one that is being set", async () => {
  const { box } = await desktopWithSwww();
  await box.ask({ command: "apply" });
  box.write({ "~/hold-start": "", "~/.cache/swww/eDP-1": box.path("~/sea.png") });
  // The new picture waits for its colour, and the reading arrives in that time.
  await Promise.all([box.send("wall", "it's $night.png"), box.send("current_wallpaper", box.path("~/sea.png"))]);
  await eventually(async () => expect((await box.status()).look.wallpapers[0].path).toEndWith("night.png"));
  expect(await imageOf(box)).toEndWith("night.png");
});

test("a hyprpaper that starts after the daemon gets it for each monitor, with the fit that its config has", async () => {
  const { box } = desktop({
    ...theme({ toml: '[wallpaper]\nimage = "a.png"\ntool = "hyprpaper"' }),
    "~/bin/hyprctl": '#!/bin/sh\ncase $2 in wallpaper) echo "$3" >> ~/asked ;; esac',
    "~/.config/hypr/hyprpaper.conf":
      "$how = tile\nwallpaper {\n  monitor =\n  fit_mode = contain\n}\nwallpaper {\n  monitor = desc:Dell Inc. U2720Q\n  fit_mode = $how\n}",
    "a.png": "",
  });
  await box.build();
  await eventually(async () => expect((await box.status()).problems[0].message).toContain("start hyprpaper"));
  await app(box, "hyprpaper");
  const asked = [",$,contain", "eDP-1,$,contain", "desc:Dell Inc. U2720Q,$,tile"];
  await eventually(() => expect(box.read("~/asked")).toStartWith(asked.join("\n").replaceAll("$", box.path("a.png"))));
  await eventually(async () => expect((await box.status()).problems).toEqual([]));
});

test("with no Hyprland, a wallpaper is kept for when there is one", async () => {
  const box = new Sandbox({
    ...WALLS,
    "~/bin/swaybg": '#!/bin/sh\necho "Unable to connect to the compositor." >&2; exit 1',
  });
  box.putHomeBinOnPath();
  await box.ok("use", "modern_dark");
  expect(await box.run("wallpaper", "sea.png")).toMatchObject({
    code: 0,
    err: expect.stringContaining("waiting for Hyprland"),
  });
  box.write({ "~/bin/swaybg": SWAYBG });
  new StandIn(box.env.XDG_RUNTIME_DIR);
  await only(box, "-o * -i ~/sea.png -m fill");
});
