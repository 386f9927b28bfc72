// What must hold for each desktop shell. `bun test -t NAME` runs it for one.

import { describe, expect, test } from "bun:test";
import { realpathSync, rmSync } from "node:fs";
import { swaybgs } from "../../support/apps.ts";
import { desktopWith, SCENE_ACCENT, SHELLS } from "../../support/desktop-shells/all.ts";
import { OWN_COLORS } from "../../support/desktop-shells/stand-in.ts";
import { eventually } from "../../support/sandbox.ts";

const [NORD, LATTE] = ["#2e3440", "#eff1f5"];
const DAY = { background: "#fbf4e6", text: "#221c10", accent: "#8a5a00" };

describe.each(SHELLS)("%s", (_, Kind) => {
  async function running() {
    const { box, hyprland, shell } = desktopWith(Kind);
    await shell.start();
    await box.build();
    const shows = (wanted) => eventually(() => expect(shell.shown).toMatchObject(wanted));
    const showsPicture = (name) =>
      eventually(() => expect(Bun.hash(box.read(realpathSync(shell.shown.wallpaper)))).toBe(Bun.hash(box.read(name))));
    const hasPalette = (wanted) =>
      eventually(async () => expect(await box.ask({ command: "palette" })).toMatchObject(wanted));
    const problems = async (command) =>
      JSON.parse((await box.run(command, "--json")).out)
        .problems.map(({ code }) => code)
        .filter((code) => /shell|wallpaper|themed|set-up|reload|write/.test(code));
    return { box, hyprland, shell, shows, showsPicture, hasPalette, problems };
  }

  test("before setup, its wallpaper is read and set, and its colours are left alone", async () => {
    const { box, shell, problems } = await running();
    await box.reaches({ current_wallpaper: shell.shown.wallpaper });
    await shell.chooseWallpaper(box.path("~/sea.png"));
    await eventually(async () => expect((await box.status()).data.current_wallpaper).toEndWith("/sea.png"), 5000);
    await box.ok("wallpaper", "it's a #1.png");
    expect(shell.shown).toMatchObject({ wallpaper: box.path("~/it's a #1.png"), accent: OWN_COLORS.accent });
    expect((await box.run("wallpaper", "own.png", "--monitor", "DP-2")).code).toBe(shell.hasOnePicture ? 1 : 0);
    await box.ok("wallpaper", "reset");
    expect([shell.shown.wallpaper, swaybgs(box)]).toEqual([box.path("~/sea.png"), []]);
    expect(await problems("status")).toEqual(["shell-not-set-up"]);
  });

  test("chameleon takes its colours from the shell's wallpaper", async () => {
    const { box, shell, hasPalette } = await running();
    const paletteOf = async (picture) =>
      JSON.parse(await box.ok("palette", "--json", "--set", `current_wallpaper=${box.path(picture)}`));
    await box.ok("use", "chameleon");
    const [own, sea] = [await paletteOf("~/own.png"), await paletteOf("~/sea.png")];
    expect(own.accent).not.toBe(sea.accent);
    await hasPalette({ accent: own.accent });
    await shell.chooseWallpaper(box.path("~/sea.png"));
    await hasPalette({ accent: sea.accent });
  });

  test("after setup it takes the palette, the mode, the wallpaper and scenes, and an undo restores it", async () => {
    const { box, shell, shows, showsPicture, problems } = await running();
    const configs = () => box.dotfiles().filter(([path]) => path.startsWith(".config/"));
    const before = configs();
    const said = await box.ok("setup", "--yes");
    expect(said).toContain(`To let it lead instead, run \`hypricer follow ${shell.app}\``);
    expect(said).not.toMatch(/design: .*waybar|starts them|To complete the desktop/);
    await shows({ background: NORD });
    expect(shell.themesKitty).toBe(false);
    expect(await box.ok("setup")).toContain("Everything is set up already.");

    await box.ok("scheme", "catppuccin-latte");
    await shows({ background: LATTE, ...(shell.shown.mode && { mode: "light" }) });
    await box.ok("wallpaper", "sea.png");
    await box.ok("scene", "alarm", "on");
    await box.ok("scene", "holiday", "on");
    await shows({ accent: SCENE_ACCENT, wallpaper: box.path("~/holiday.png") });
    await box.ok("scene", "holiday", "off");
    await shows({ wallpaper: box.path("~/sea.png") });
    expect([await problems("status"), await problems("doctor")]).toEqual([[], []]);
    expect(await box.ok("status")).toContain("hypricer leads");

    await box.ok("wallpaper", "reset");
    await box.ok("setup", "--undo");
    await shows({ background: OWN_COLORS.background, accent: OWN_COLORS.accent });
    await showsPicture("~/own.png");
    await box.ok("scheme", "nord");
    await box.ask({ command: "apps" });
    expect([shell.themesKitty, shell.shown.accent, swaybgs(box)]).toEqual([true, OWN_COLORS.accent, []]);
    expect(configs().map(([path]) => path)).toEqual(before.map(([path]) => path));
  });

  test("an app that is undone goes back to the shell", async () => {
    const { box, shell } = await running();
    await box.ok("setup", "--yes");
    await box.ok("setup", "--undo", "--only", "kitty");
    expect(shell.themesKitty).toBe(true);
    await box.ok("setup", "--yes", "--only", "kitty");
    expect(shell.themesKitty).toBe(false);
  });

  test("without the record, as in cloned dotfiles, an undo leaves no file of ours", async () => {
    const { box, shows } = await running();
    await box.ok("setup", "--yes");
    await shows({ background: NORD });
    await box.ok("stop");
    rmSync(box.path("~/.local/state/hypricer"), { recursive: true });
    await box.ok("setup", "--undo");
    const named = box
      .dotfiles()
      .filter(([path, , text]) => !path.startsWith("bin/") && /hypricer(?!-\w{6})/.test(path + text));
    expect(named.map(([path]) => path)).toEqual([]);
  });

  test("a shell that starts late gets what has changed, and nothing is started in its place", async () => {
    const { box, shell, shows, problems } = await running();
    await box.ok("setup", "--yes");
    await shell.stop();
    await box.ok("scheme", "catppuccin-latte");
    await box.ok("wallpaper", "sea.png");
    expect(await box.ok("status")).toContain("is not running");
    await shell.start();
    await shows({ background: LATTE, wallpaper: box.path("~/sea.png"), ...(shell.shown.mode && { mode: "light" }) });
    await eventually(async () => expect([await problems("status"), swaybgs(box)]).toEqual([[], []]));
  });

  test("colours that the user picks in a led shell stay, are reported, and give way to the next setup", async () => {
    const { box, shell, shows, problems } = await running();
    await box.ok("setup", "--yes");
    await shows({ background: NORD });
    await box.ask({ command: "apps" });
    await shell.chooseColors(DAY);
    await eventually(async () => expect(await problems("status")).toEqual(["shell-has-own-colors"]));
    expect(shell.shown.background).toBe(DAY.background);
    await box.ok("setup", "--yes");
    await shows({ background: NORD });
    await box.ok("setup", "--undo");
    await shows({ background: DAY.background });
  });

  test("follow takes its palette, mode and wallpaper, adds scenes, and leaves it its apps until follow off", async () => {
    const { box, shell, shows, hasPalette, problems } = await running();
    const isSetUp = (config) => box.read(`~/.config/${config}`).includes("hypricer");
    await box.ok("setup", "--yes");
    await box.ok("config", "set", "palette.mode", "dark");
    await shows({ background: NORD });
    expect(await box.ok("follow", shell.app)).toMatch(/left to .*kitty/);
    await hasPalette(OWN_COLORS);
    await box.ok("setup", "--yes");
    expect([shell.themesKitty, isSetUp("kitty/kitty.conf")]).toEqual([true, false]);

    await shell.chooseColors(DAY);
    await hasPalette({ ...DAY, mode: "light" });
    await eventually(() => expect(box.lua).toContain(DAY.accent.slice(1)));
    await box.ok("scene", "alarm", "on");
    await hasPalette({ background: DAY.background, accent: SCENE_ACCENT });
    await box.ok("scene", "alarm", "off");
    expect(shell.shown.accent).toBe(DAY.accent);

    await box.ok("wallpaper", "sea.png");
    await box.reaches({ current_wallpaper: box.path("~/sea.png") });
    await box.ok("scene", "holiday", "on");
    await shows({ wallpaper: box.path("~/holiday.png") });
    await box.ok("scene", "holiday", "off");
    await shows({ wallpaper: box.path("~/sea.png") });
    const refused = await box.run("scheme", "no-such-scheme");
    expect(refused).toMatchObject({ code: 1, err: expect.stringContaining("is in charge of the colours") });
    if (shell.scheme) await box.ok("scheme", shell.scheme.name);
    await hasPalette({ background: shell.scheme?.background ?? DAY.background });
    expect((await box.run("config", "set", "palette.accent", "#123456")).err).toContain("overrides palette.accent");
    expect([await problems("status"), await problems("doctor")]).toEqual([[], []]);

    await box.ok("follow", "off");
    await shows({ background: NORD });
    expect([shell.themesKitty, isSetUp("kitty/kitty.conf")]).toEqual([false, true]);
  });

  test("while its file is torn or of an unknown version, the last look stays, also for a new daemon", async () => {
    const { box, shell, hasPalette, problems } = await running();
    await box.ok("follow", shell.app);
    await hasPalette(OWN_COLORS);
    shell.spoilColors("torn");
    await eventually(async () => expect(await problems("status")).toHaveLength(1));
    await box.ok("scene", "alarm", "on");
    await hasPalette({ ...OWN_COLORS, accent: SCENE_ACCENT });
    await box.ok("scene", "alarm", "off");
    for (const how of ["torn", "unknown"] as const) {
      shell.spoilColors(how);
      await eventually(async () => expect(await problems("status")).toEqual([expect.stringMatching(/^shell-/)]));
      await box.ok("restart");
      await hasPalette(OWN_COLORS);
    }
    await shell.chooseColors(DAY);
    await hasPalette(DAY);
    expect(await problems("status")).toEqual([]);
  });
});
