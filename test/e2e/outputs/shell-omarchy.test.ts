// What is special to Omarchy: its themes, their pictures, and version 3.

import { describe, expect, test } from "bun:test";
import { readdirSync, rmSync } from "node:fs";
import { swaybgs } from "../../support/apps.ts";
import { desktopWith } from "../../support/desktop-shells/all.ts";
import { Omarchy3 } from "../../support/desktop-shells/omarchy-3.ts";
import { STOCK_THEMES, USER_THEMES } from "../../support/desktop-shells/omarchy-themes.ts";
import { Omarchy } from "../../support/desktop-shells/shells/omarchy.ts";
import { OWN_COLORS } from "../../support/desktop-shells/stand-in.ts";
import { eventually } from "../../support/sandbox.ts";

const NORD = "#2e3440";
const THEME = "~/.local/state/omarchy/current/theme";
const HILLS = `${THEME}/backgrounds/1-hills.png`;

describe("Omarchy 4", () => {
  async function withStockPicture(files = {}) {
    const { box, shell } = desktopWith(Omarchy, files) as ReturnType<typeof desktopWith> & { shell: Omarchy };
    shell.setTheme("dusk");
    await shell.start();
    return { box, shell, themes: shell.themes };
  }

  test("the stock wallpaper survives setup, comes back after ours, and an undo needs no record", async () => {
    const { box, shell, themes } = await withStockPicture();
    await box.build();
    await box.ok("wallpaper", "sea.png");
    await box.ok("setup", "--yes");
    await box.ok("wallpaper", "reset");
    await shell.stop();
    await shell.start();
    expect(shell.shown).toMatchObject({ background: NORD, wallpaper: box.path(HILLS) });
    expect([box.read(`${THEME}/btop.theme`), box.read(`${THEME}/icons.theme`)]).toEqual([
      expect.stringContaining(NORD),
      "Yaru-purple\n",
    ]);

    await box.ok("wallpaper", "sea.png");
    await box.ok("stop");
    for (const folder of ["~/.local/state/hypricer", "live"]) rmSync(box.path(folder), { recursive: true });
    await box.ok("setup", "--undo");
    expect([themes.name, themes.picture, readdirSync(box.path(USER_THEMES))]).toEqual(["dusk", box.path(HILLS), []]);
    expect(shell.shown).toMatchObject({ background: OWN_COLORS.background, wallpaper: box.path(HILLS) });
  });

  test("an undo keeps a picture that the user has chosen since setup", async () => {
    const { box, shell, themes } = await withStockPicture();
    await box.build();
    await box.ok("setup", "--yes");
    shell.chooseWallpaper(box.path("~/own.png"));
    await box.ok("wallpaper", "sea.png");
    await box.ok("setup", "--undo");
    expect(themes.picture).toBe(box.path("~/own.png"));
  });

  test("before the first build and after the root is deleted, Omarchy still has colours for every app", async () => {
    const { box, shell } = await withStockPicture();
    const expectColors = (background) => {
      for (const file of ["foot.ini", "btop.theme"]) expect(box.read(`${THEME}/${file}`)).toContain(background);
      expect([box.has(`${THEME}/kitty.conf`), box.has(`${THEME}/hyprland.lua`), box.has(HILLS)]).not.toContain(false);
      expect(shell.shown.background).toBe(background);
    };
    await box.ok("setup", "--yes");
    expectColors(OWN_COLORS.background);
    await box.build();
    await eventually(() => expect(shell.shown.background).toBe(NORD));
    await box.ok("stop");
    rmSync(box.path("live/.."), { recursive: true });
    shell.setTheme("hypricer", false, true);
    expectColors(NORD);
  });

  test("if the earlier theme is gone, the undo says what to do, and its picture is not lost", async () => {
    const { box, shell, themes } = await withStockPicture();
    await box.ok("setup", "--yes");
    rmSync(box.path(`${STOCK_THEMES}/dusk`), { recursive: true });
    expect(await box.run("setup", "--undo")).toMatchObject({
      code: 1,
      out: expect.stringContaining("choose another theme in Omarchy"),
    });
    expect([themes.picture, box.has(`${THEME}/colors.toml`)]).toEqual([box.path(HILLS), true]);
    shell.setTheme("tokyo-night");
    await box.ok("setup", "--undo");
    expect(box.has("~/.config/omarchy/backgrounds/tokyo-night/1-hills.png")).toBe(true);
    expect([themes.name, readdirSync(box.path(USER_THEMES))]).toEqual(["tokyo-night", []]);
  });

  test("a wallpaper from elsewhere in the theme stays too", async () => {
    const { box, shell, themes } = await withStockPicture({ [`${STOCK_THEMES}/dusk/preview.png`]: "preview" });
    shell.chooseWallpaper(box.path(`${THEME}/preview.png`));
    for (const flag of ["--yes", "--undo"]) {
      await box.ok("setup", flag);
      expect(box.read(themes.picture)).toBe("preview");
    }
  });

  test("a theme of the user's own with our name is left alone", async () => {
    const own = `${USER_THEMES}/hypricer/colors.toml`;
    const { box, themes } = await withStockPicture({ [own]: "# mine\n" });
    await box.build();
    expect((await box.run("setup", "--yes")).out).toContain("it is a theme of your own");
    await box.ok("scheme", "catppuccin-latte");
    await box.ok("setup", "--undo");
    expect([box.read(own), themes.name]).toEqual(["# mine\n", "dusk"]);
  });

  test("follow leaves Omarchy only the apps that load its files, and reads numbered colours", async () => {
    const { box, themes } = await withStockPicture();
    box.write({ "~/.config/kitty/kitty.conf": `# include ${THEME}/kitty.conf\n` });
    await box.build();
    await box.ok("setup", "--yes");
    await box.ok("follow", "omarchy");
    expect(box.read("~/.config/kitty/kitty.conf")).toContain("hypricer");
    themes.replaceColors('color0 = "#101820"\ncolor4 = "#6090e0"\ncolor7 = "#e0e4e8"\n');
    const wanted = { background: "#101820", accent: "#6090e0", text: "#e0e4e8" };
    await eventually(async () => expect(await box.ask({ command: "palette" })).toMatchObject(wanted));
  });
});

describe("Omarchy 3", () => {
  async function running() {
    const { box, shell } = desktopWith(Omarchy3) as ReturnType<typeof desktopWith> & { shell: Omarchy3 };
    await shell.startSwaybg();
    await box.build();
    return { box, shell };
  }

  test("setup treats it as an ordinary desktop with waybar and swaybg", async () => {
    const { box, shell } = await running();
    const itsFiles = () => box.dotfiles().filter(([path]) => path.includes("omarchy"));
    const before = itsFiles();
    const said = [await box.ok("setup", "--yes"), await box.ok("wallpaper", "sea.png"), await box.ok("status")];
    expect(said.join()).not.toMatch(/omarchy(?!\/)/i);
    expect(box.read("~/.config/waybar/style.css")).toContain("hypricer");
    await eventually(() => expect(swaybgs(box)).toEqual([expect.stringContaining("~/sea.png")]));
    await box.run("setup", "--yes", "--only", "omarchy");
    expect([itsFiles(), shell.writes, await box.ok("follow", "--json")]).toEqual([before, [], "[]\n"]);
  });

  test("follow takes its colours and wallpaper, and `scheme`, `wallpaper` and scenes go through its scripts", async () => {
    const { box, shell } = await running();
    const hasBackground = (background) =>
      eventually(async () => expect(await box.ask({ command: "palette" })).toMatchObject({ background }));
    const shows = (path) => box.reaches({ current_wallpaper: box.path(path) });
    await box.ok("setup", "--yes");
    expect((await box.run("setup", "--only", "omarchy")).err).toContain("Omarchy 3 has no shell");
    expect(await box.ok("follow", "omarchy")).toMatch(/left to .*kitty, waybar/);
    await hasBackground(OWN_COLORS.background);
    await eventually(() => expect(swaybgs(box)).toEqual([expect.stringContaining("current/background")]));
    expect(await box.ok("status")).toContain("Omarchy is running. It leads");

    shell.writes.length = 0;
    await box.ok("scheme", "Tokyo Night");
    await hasBackground("#1a1b26");
    await shows("~/.config/omarchy/current/theme/backgrounds/1-city.png");
    await box.ok("wallpaper", "sea.png");
    await shows("~/sea.png");
    await box.ok("scene", "holiday", "on");
    await shows("~/holiday.png");
    await box.ok("scene", "holiday", "off");
    await shows("~/sea.png");
    expect([shell.writes.length, swaybgs(box)]).toEqual([4, ["-i ~/.config/omarchy/current/background -m fill"]]);

    expect(await box.ok("follow", "off")).not.toContain("To give Omarchy");
    await hasBackground(NORD);
    expect(box.read("~/.config/waybar/style.css")).toContain("hypricer");
  });
});
