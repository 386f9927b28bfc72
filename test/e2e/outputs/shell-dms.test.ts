// What is special to DankMaterialShell.

import { expect, test } from "bun:test";
import { rmSync, symlinkSync } from "node:fs";
import { desktopWith } from "../../support/desktop-shells/all.ts";
import { DankMaterialShell } from "../../support/desktop-shells/shells/dms.ts";
import { OWN_COLORS } from "../../support/desktop-shells/stand-in.ts";
import { eventually } from "../../support/sandbox.ts";

const [NORD, LATTE] = ["#2e3440", "#eff1f5"];
const SETTINGS = "~/.config/DankMaterialShell/settings.json";
const SHEET = "~/.config/gtk-3.0/gtk.css";
const MINE = { background: "#101010", surfaceText: "#f0f0f0", primary: "#00c0a0" };

async function running(files = {}, prepare = (_) => {}) {
  const desktop = desktopWith(DankMaterialShell, files);
  const [box, shell] = [desktop.box, desktop.shell as DankMaterialShell];
  prepare(box);
  await shell.start();
  await box.build();
  const shows = (wanted) => eventually(() => expect(shell.shown).toMatchObject(wanted));
  const hasPalette = (wanted) =>
    eventually(async () => expect(await box.ask({ command: "palette" })).toMatchObject(wanted));
  const says = (text) => eventually(async () => expect((await box.run("status", "--json")).out).toContain(text));
  return { box, shell, shows, hasPalette, says };
}

test("setup and its undo get through after a save that changed nothing, and give the mode back", async () => {
  const { box, shell, shows } = await running();
  for (const [scheme, background, mode] of [
    ["nord", NORD, "dark"],
    ["catppuccin-latte", LATTE, "light"],
  ]) {
    await box.ok("scheme", scheme);
    shell.saveSettings();
    await box.ok("setup", "--yes");
    await shows({ background, mode });
    expect(shell.settings).toMatchObject({
      customThemeFile: "~/.local/state/DankMaterialShell/hypricer.json",
      syncModeWithPortal: false,
    });
    shell.saveSettings();
    shell.saveSettings();
    await box.ok("setup", "--undo");
    await shows({ background: OWN_COLORS.background, mode: "dark" });
  }
  expect([shell.toasts, box.has("~/.local/state/DankMaterialShell/hypricer.json")]).toEqual([[], false]);
});

test("without its command it is called through Quickshell, and an undo gives a stopped shell its mode back", async () => {
  const { box, shell, shows } = await running({}, (box) => rmSync(box.path("~/bin/dms")));
  await box.ok("setup", "--yes");
  await box.ok("scheme", "catppuccin-latte");
  await shows({ background: LATTE, mode: "light" });
  await shell.stop();
  await box.ok("setup", "--undo");
  await shell.start();
  await shows({ background: OWN_COLORS.background, mode: "dark" });
});

test.each([false, true])("an undo keeps a custom theme that the user chose later (set up again: %p)", async (again) => {
  const { box, shell, shows } = await running({ "~/mine.json": JSON.stringify(MINE) });
  await box.ok("setup", "--yes");
  shell.chooseTheme("custom", { customThemeFile: "~/mine.json" });
  if (again) await box.ok("setup", "--yes");
  await box.ok("setup", "--undo");
  await shows({ accent: MINE.primary });
});

test("an undo without a record does not leave a custom theme with no file", async () => {
  const { box, shell } = await running();
  await box.ok("setup", "--yes");
  rmSync(box.path("~/.local/state/hypricer"), { recursive: true });
  await box.ok("setup", "--undo");
  expect(shell.settings).toMatchObject({ currentThemeName: "purple", customThemeFile: "" });
});

test("with its main switch off, Hyprland's template is stopped and no other is started", async () => {
  const before = '{ "runDmsMatugenTemplates": false }';
  const { box, shell } = await running({}, (box) => box.write({ [SETTINGS]: before }));
  await box.ok("setup", "--yes");
  expect(shell.settings).toMatchObject({
    runDmsMatugenTemplates: true,
    matugenTemplateHyprland: false,
    matugenTemplateZed: false,
    matugenTemplateNiri: false,
  });
  await box.ok("setup", "--undo");
  expect(box.read(SETTINGS)).toBe(before);
});

test("with a wallpaper for each mode, it gets the colours and keeps its mode", async () => {
  const { box, shell, shows } = await running();
  shell.saveSession({ perModeWallpaper: true });
  expect(await box.ok("setup", "--yes")).toContain("has a wallpaper for each mode");
  await box.ok("scheme", "catppuccin-latte");
  await box.ask({ command: "apps" });
  await shows({ background: LATTE, mode: "dark" });
});

test("the per-monitor mode ends again only if hypricer has turned it on", async () => {
  const { box, shell } = await running();
  await box.ok("wallpaper", "sea.png", "--monitor", "DP-2");
  expect(shell.session.monitorWallpapers["DP-2"]).toBe(box.path("~/sea.png"));
  await box.ok("wallpaper", "reset");
  expect(shell.session).toMatchObject({ perMonitorWallpaper: false, wallpaperPath: box.path("~/own.png") });
  shell.saveSession({ perMonitorWallpaper: true });
  await box.ok("wallpaper", "sea.png");
  expect([shell.session.perMonitorWallpaper, shell.shown.wallpaper]).toEqual([true, box.path("~/sea.png")]);
});

test("an error that exits with 0 is reported", async () => {
  const { box, shell } = await running();
  await box.ok("follow", "dms");
  shell.session.perMonitorWallpaper = true;
  expect(await box.run("wallpaper", "sea.png")).toMatchObject({ code: 1, err: expect.stringContaining("Per-monitor") });
});

test("gtk.css stops naming the shell's colours until the undo, also if it is a link to them", async () => {
  const sheet = '@import url("dank-colors.css");\nwindow { padding: 0; }\n';
  const { box } = await running({ [SHEET]: sheet, "~/.config/gtk-3.0/dank-colors.css": "" });
  const { out, err } = await box.run("setup", "--yes");
  expect([box.read(SHEET), out + err]).toEqual([
    expect.not.stringContaining("dank-colors.css"),
    expect.not.stringContaining("refers to"),
  ]);
  await box.ok("setup", "--undo");
  expect(box.read(SHEET)).toBe(sheet);
  rmSync(box.path(SHEET));
  symlinkSync("dank-colors.css", box.path(SHEET));
  box.write({ "~/.config/gtk-3.0/dank-colors.css": "@define-color accent_color #123456;\n" });
  const folder = () => box.dotfiles().filter(([path]) => path.includes("gtk-3.0"));
  const linked = folder();
  await box.ok("setup", "--yes");
  expect(box.read(SHEET)).toMatch(/^@import .*gtk3\.css.*\n$/);
  expect((await box.run("doctor", "--json")).out).not.toMatch(/shell-sets-gtk-theme|gtk\.css/);
  await box.ok("setup", "--undo");
  expect(folder()).toEqual(linked);
  rmSync(box.path(SHEET));
  box.write({ [SHEET]: "/* See dank-colors.css. */\n" });
  expect((await box.run("setup", "--yes")).err).toContain("refers to dank-colors.css");
});

test("an app that does not load the shell's file keeps our colours under follow", async () => {
  const { box } = await running({}, (box) =>
    box.write({ "~/.config/kitty/kitty.conf": "# include dank-theme.conf\n" }),
  );
  await box.ok("setup", "--yes");
  await box.ok("follow", "dms");
  expect(box.read("~/.config/kitty/kitty.conf")).toContain("hypricer");
});

test("without matugen, stock and custom themes are followed, and status says what is missing", async () => {
  const { box, shell, hasPalette, says } = await running({}, (box) => {
    for (const path of ["~/bin/matugen", "~/.cache/DankMaterialShell"]) rmSync(box.path(path), { recursive: true });
  });
  shell.chooseTheme("green");
  await box.ok("setup", "--yes");
  await box.ok("follow", "dms");
  await hasPalette({ background: "#102010", accent: "#50b050" });
  expect(box.read("~/.config/kitty/kitty.conf")).toContain("hypricer");
  await box.ok("scheme", "next");
  await hasPalette({ background: shell.shown.background, accent: "#c8b0f8" });

  const choose = (theme, choice = {}) => {
    box.write({ "~/mine.json": JSON.stringify({ id: "mine", ...theme }) });
    shell.chooseTheme("custom", { customThemeFile: "~/mine.json", registryThemeVariants: { mine: choice } });
  };
  choose(MINE);
  await hasPalette({ accent: MINE.primary });
  box.write({ "~/mine.json": JSON.stringify({ dark: { ...MINE, primary: "#e0a000" } }) });
  await hasPalette({ accent: "#e0a000" });
  const options = [{ id: "a" }, { id: "b", dark: { primary: "#ff80c0" } }];
  choose({ dark: MINE, variants: { default: "a", options } }, "b");
  await hasPalette({ accent: "#ff80c0" });
  const flavors = [{ id: "night", dark: { surface: "#000020", background: "#000020" } }];
  const accents = [{ id: "red" }, { id: "sky", night: { primary: "#80c0ff" } }];
  const defaults = { dark: { flavor: "night", accent: "red" } };
  choose({ dark: MINE, variants: { type: "multi", defaults, flavors, accents } }, { dark: { accent: "sky" } });
  await hasPalette({ background: "#000020", accent: "#80c0ff" });

  shell.chooseTheme("dynamic");
  await says("needs matugen");
  const code = `const StockThemes = {\n  DARK: require("fs").writeFileSync("${box.path("~/ran")}", ""),\n};\n`;
  box.write({ "~/.config/quickshell/dms/Common/StockThemes.js": code });
  shell.chooseTheme("blue");
  await says("StockThemes.js");
  await hasPalette({ accent: "#80c0ff" });
  expect(box.has("~/ran")).toBe(false);
});
