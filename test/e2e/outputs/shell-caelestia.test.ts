// What is special to Caelestia.

import { expect, test } from "bun:test";
import { swaybgs } from "../../support/apps.ts";
import { desktopWith } from "../../support/desktop-shells/all.ts";
import { Caelestia } from "../../support/desktop-shells/shells/caelestia.ts";
import { eventually } from "../../support/sandbox.ts";

const SHEET = "~/.config/gtk-3.0/gtk.css";
const GENERATED =
  '@define-color accent_color #c2c1ff;\n@define-color window_bg_color #131317;\n\n@import "thunar.css";\n';
const SEQUENCES = "~/.local/state/caelestia/sequences.txt";

async function running(files = {}) {
  const desktop = desktopWith(Caelestia, files);
  await desktop.shell.start();
  await desktop.box.build();
  return desktop;
}

test("the colours that it has left for GTK 3 and for new terminals are off while it is led", async () => {
  const { box } = await running({ [SHEET]: GENERATED });
  const sequences = box.read(SEQUENCES);
  const { err } = await box.run("setup", "--yes");
  expect([err, box.read(SHEET).match(/^@define/m), box.read(SEQUENCES)]).toEqual(["", null, ""]);
  await box.ok("setup", "--undo");
  expect([box.read(SHEET), box.read(SEQUENCES)]).toEqual([GENERATED, sequences]);
});

test("a sheet that the user has written keeps its colours", async () => {
  const own = "@define-color accent_color #123456;\n";
  const { box } = await running({ [SHEET]: own });
  await box.ok("setup", "--yes");
  expect(box.read(SHEET)).toContain(own);
});

test("only the apps that are set up are turned off, also by a later setup, and an undo keeps the user's changes", async () => {
  const config = "~/.config/caelestia/cli.json";
  const { box } = await running({ [config]: '{ "theme": { "enableBtop": true } }\n', "~/bin/btop": "#!/bin/sh\n" });
  const theme = () => JSON.parse(box.read(config)).theme;
  await box.ok("setup", "--yes", "--only", "caelestia,kitty");
  expect(theme()).toEqual({ enableBtop: true, enableHypr: false, enableTerm: false });
  box.write({ [config]: JSON.stringify({ theme: { ...theme(), enableCava: false } }) });
  await box.ok("setup", "--yes", "--only", "btop");
  expect(theme().enableBtop).toBe(false);
  await box.ok("setup", "--undo");
  expect(theme()).toEqual({ enableBtop: true, enableCava: false });
});

test("a wallpaper that is picked in the led shell keeps our colours, and its command is not run for ours", async () => {
  const { box, shell } = await running();
  await box.ok("setup", "--yes");
  await eventually(() => expect(shell.shown.background).toBe("#2e3440"));
  shell.chooseWallpaper(box.path("~/sea.png"));
  await box.ok("wallpaper", "holiday.png");
  expect(shell.shown).toMatchObject({ background: "#2e3440", wallpaper: box.path("~/holiday.png") });
  expect(shell.writes.filter((write) => write.startsWith("caelestia "))).toEqual([]);
});

test("an installed shell is not set up on a desktop that uses another bar", async () => {
  const startsWaybar = 'hl.on("hyprland.start", function() hl.exec_cmd("waybar") end)\n';
  const { box, shell } = desktopWith(Caelestia, { "~/.config/hypr/hyprland.lua": startsWaybar });
  await box.build();
  expect(await box.ok("setup", "--yes")).not.toContain("caelestia");
  expect([shell.themesKitty, (await box.run("doctor")).out.includes("aelestia")]).toEqual([true, false]);
});

test("if it draws no wallpaper, ours is shown by another tool, also while it is followed", async () => {
  const { box, shell } = await running({
    "~/.config/caelestia/shell.json": '{"background": {"wallpaperEnabled": false}}',
  });
  await box.ok("follow", "caelestia");
  await box.ok("wallpaper", "sea.png");
  expect([shell.shown.wallpaper, swaybgs(box)]).toEqual([box.path("~/own.png"), ["-o * -i ~/sea.png -m fill"]]);
});
