// What is special to Noctalia. desktop-shells.test.ts has what holds for every shell.

import { describe, expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { desktopWith } from "../../support/desktop-shells/all.ts";
import { Noctalia4, Noctalia5 } from "../../support/desktop-shells/shells/noctalia.ts";
import { OWN_COLORS } from "../../support/desktop-shells/stand-in.ts";
import { eventually } from "../../support/sandbox.ts";

const [NORD, LATTE, RED] = ["#2e3440", "#eff1f5", "#ff5555"];
const [SETTINGS_4, SETTINGS_5] = ["~/.config/noctalia/settings.json", "~/.local/state/noctalia/settings.toml"];

class LaterNoctalia5 extends Noctalia5 {
  isLaterBuild = true;
}

async function running(Kind, files = {}) {
  const desktop = desktopWith(Kind, files);
  await desktop.shell.start();
  await desktop.box.build();
  return desktop;
}

const shows = (shell, wanted) => eventually(() => expect(shell.shown).toMatchObject(wanted));
const palette = (box) => box.ask({ command: "palette" });
const hasPalette = (box, wanted) => eventually(async () => expect(await palette(box)).toMatchObject(wanted));
const said = async (box, ...args) => Object.values(await box.run(...args)).join("\n");

async function editSettings4(box, shell, edit) {
  const settings = JSON.parse(box.read(SETTINGS_4));
  edit(settings);
  box.write({ [SETTINGS_4]: JSON.stringify(settings, null, 4) });
  await shell.settled();
}

describe("Noctalia4", () => {
  test("a setup in light mode survives the shell's own save, and the undo brings the dark mode back", async () => {
    const { box, shell } = await running(Noctalia4);
    const before = JSON.parse(box.read(SETTINGS_4));
    await box.ok("scheme", "catppuccin-latte");
    await box.ok("setup", "--yes");
    await shows(shell, { background: LATTE, mode: "light" });
    await shell.settled();
    expect(JSON.parse(box.read(SETTINGS_4))).toMatchObject({
      colorSchemes: { predefinedScheme: "", darkMode: false },
      templates: { activeTemplates: [{ id: "steam" }] },
    });
    await box.ok("setup", "--undo");
    await shows(shell, { background: OWN_COLORS.background, mode: "dark" });
    expect(JSON.parse(box.read(SETTINGS_4))).toEqual(before);
  });

  test("the mode comes back even if it changes twice before the shell has saved it", async () => {
    const { box, shell } = await running(Noctalia4);
    await box.ok("setup", "--yes");
    await box.ok("scheme", "catppuccin-latte");
    await shows(shell, { mode: "light" });
    await box.ok("scheme", "nord");
    await shows(shell, { background: NORD, mode: "dark" });
  });

  test("a wallpaper that it loses while it starts is sent again", async () => {
    const { box, shell } = await running(Noctalia4);
    await shell.stop();
    await box.ok("setup", "--yes", "--only", "noctalia");
    await box.ok("wallpaper", "sea.png");
    shell.isStarting = true;
    await shell.start();
    await eventually(() => expect(shell.writes.join()).toContain("wallpaper set"));
    shell.isStarting = false;
    await shows(shell, { wallpaper: box.path("~/sea.png") });
  });

  test("a process that it has just started is not taken for the shell", async () => {
    const { box, shell } = desktopWith(Noctalia4);
    const script = box.read("~/bin/qs");
    box.write({ "~/bin/qs": script.replace("{ read -r _;", "{ (read -r _; exit);") });
    await shell.start();
    await box.build();
    await box.ok("wallpaper", "sea.png");
    expect(shell.shown.wallpaper).toBe(box.path("~/sea.png"));
  });

  test("its mode is left alone while each mode has its own wallpaper", async () => {
    const { box, shell } = await running(Noctalia4);
    await editSettings4(box, shell, ({ wallpaper }) => Object.assign(wallpaper, { linkLightAndDarkWallpapers: false }));
    await box.ok("setup", "--yes");
    await box.ok("scheme", "catppuccin-latte");
    await shows(shell, { background: LATTE });
    await Bun.sleep(1500);
    expect(shell.shown.mode).toBe("dark");
  });

  test("terminal colours come from the scheme's file, and are derived for colours from a wallpaper", async () => {
    const { box, shell } = await running(Noctalia4);
    await box.ok("follow", "noctalia");
    await hasPalette(box, { red: RED });
    box.write({
      "~/.config/noctalia/colors.json": '{"mSurface":"#0e150f","mOnSurface":"#dce5d9","mPrimary":"#4ee17c"}',
    });
    await hasPalette(box, { accent: "#4ee17c", red: expect.not.stringMatching(RED) });

    shell.addScheme("New", { ...OWN_COLORS, accent: "#ffffff" });
    expect(await said(box, "scheme", "new")).toContain("finds a new scheme only when it starts");
  });

  test("an app that does not load the shell's theme keeps our colours", async () => {
    const helix = { "~/bin/hx": "#!/bin/sh\n", "~/.config/helix/config.toml": 'theme = "onedark"\n' };
    const { box, shell } = await running(Noctalia4, helix);
    await editSettings4(box, shell, ({ templates }) => templates.activeTemplates.push({ id: "helix", enabled: true }));
    await box.ok("follow", "noctalia");
    box.write({ "~/.config/helix/config.toml": 'theme = "noctalia"\n' });
    expect(await box.ok("setup", "--yes")).toMatch(/left to noctalia.*helix/);
    box.write(helix);
    await box.ok("setup", "--yes");
    expect(box.read("~/.config/helix/config.toml")).toContain("hypricer");
  });
});

describe("Noctalia5", () => {
  test("the reason for a failure is shown, although the command prints it on its standard output", async () => {
    const { box, shell } = await running(Noctalia5);
    await box.ok("follow", "noctalia");
    shell.monitors = ["DP-1"];
    expect(await said(box, "wallpaper", "sea.png", "--monitor", "DP-2")).toContain(
      'unknown output "DP-2"; known: DP-1',
    );
    box.write({ "~/two  spaces.png": await Bun.file(box.path("~/sea.png")).bytes() });
    expect(await said(box, "wallpaper", "two  spaces.png")).toContain("two spaces in a row");
  });

  test.each([
    ["its settings in the first builds", Noctalia5, true],
    ["its command in later builds", LaterNoctalia5, false],
  ])("a scheme is chosen through %s, and a second follow gets the colours again", async (_, Kind, edits) => {
    const { box, shell } = await running(Kind);
    await box.ok("follow", "noctalia");
    await box.ok("scheme", "rose-pine");
    await hasPalette(box, { background: "#191724", red: RED });
    expect(shell.writes.includes("settings.toml")).toBe(edits);
    await box.ok("follow", "off");
    expect(["~/.cache/hypricer/noctalia.json", "~/.config/noctalia/templates"].filter((path) => box.has(path))).toEqual(
      [],
    );
    await box.ok("follow", "noctalia");
    await hasPalette(box, { background: "#191724" });
  });

  test("terminal colours are derived for colours from a wallpaper", async () => {
    const { box, shell } = await running(Noctalia5);
    await box.ok("follow", "noctalia");
    shell.chooseColors({ background: "#0e150f", text: "#dce5d9", accent: "#4ee17c" }, "wallpaper");
    await hasPalette(box, { accent: "#4ee17c", red: expect.not.stringMatching(RED) });
  });

  test("doctor says when it does not read our config", async () => {
    const { box } = await running(Noctalia5, { "~/.config/noctalia/a.toml": "[include]\nautoload = false\n" });
    await box.ok("setup", "--yes");
    expect(await said(box, "doctor")).toContain("does not read ~/.config/noctalia/zz-hypricer.toml");
  });

  test("the current wallpaper is that of a monitor in use, and not of an unplugged one", async () => {
    const { box, shell } = await running(Noctalia5);
    box.write({ [`${box.env.HYPRICER_KERNEL_ROOT}/sys/class/drm/card1-DP-2/enabled`]: "enabled\n" });
    shell.monitors = ["DP-2"];
    shell.chooseWallpaper(box.path("~/sea.png"));
    await box.reaches({ current_wallpaper: box.path("~/sea.png") });
  });
});

describe("a move from Noctalia4 to Noctalia5", () => {
  async function moved(...command) {
    const { box, hyprland, shell: old } = await running(Noctalia4);
    const settings = box.read(SETTINGS_4);
    await box.ok(...command);
    await box.ask({ command: "apps" });
    await old.stop();
    const shell = new Noctalia5(box, hyprland);
    shell.install();
    await shell.start();
    return { box, old, shell, settings };
  }

  test("is reported, a second setup leads the new version, and the undo restores both", async () => {
    const { box, old, shell, settings } = await moved("setup", "--yes");
    const settings5 = box.read(SETTINGS_5);
    const message = "noctalia: the shell is now version 5, but it was set up as version 4. Run `hypricer setup` again";
    await eventually(async () => expect(await said(box, "status")).toContain(message));
    await box.ok("setup", "--yes");
    await shows(shell, { background: NORD });
    await eventually(async () => expect((await box.status()).problems).toEqual([]));

    rmSync(`${box.env.XDG_CONFIG_DIRS}/quickshell`, { recursive: true });
    await box.ok("setup", "--undo");
    await shows(shell, { background: OWN_COLORS.background });
    expect([box.read(SETTINGS_4), box.read(SETTINGS_5)]).toEqual([settings, settings5]);
    expect(old.shown.background).toBe(OWN_COLORS.background);
  });

  test("while following keeps the last colours, and says that setup is needed", async () => {
    const { box, shell } = await moved("follow", "noctalia");
    await eventually(async () => expect(await said(box, "status")).toContain("Run `hypricer setup` to add it"));
    await hasPalette(box, OWN_COLORS);
    await box.ok("setup", "--yes");
    shell.chooseColors({ ...OWN_COLORS, accent: "#80c0ff" });
    await hasPalette(box, { accent: "#80c0ff" });
  });
});

test("its import in GTK 3's gtk.css is off while it is led", async () => {
  const [path, sheet] = ["~/.config/gtk-3.0/gtk.css", '@import url("noctalia.css");\r\nlabel { margin: 0; }\r\n'];
  const { box } = desktopWith(Noctalia4, { [path]: sheet, "~/.config/gtk-3.0/noctalia.css": "" });
  await box.build();
  await box.ok("setup", "--yes");
  expect(box.read(path)).not.toMatch(/^@import.*noctalia/m);
  await box.ok("setup", "--undo");
  expect(box.read(path)).toBe(sheet);
});

test("an undo gives back its templates, also if the user has turned on another one since", async () => {
  const { box, shell } = desktopWith(Noctalia4);
  const path = "~/.config/noctalia/settings.json";
  await box.build();
  await box.ok("setup", "--yes");
  const settings = JSON.parse(box.read(path));
  settings.templates.activeTemplates.push({ id: "steam", enabled: true });
  box.write({ [path]: JSON.stringify(settings) });
  await box.ok("setup", "--undo");
  expect([shell.themesKitty, box.read(path)]).toEqual([true, expect.stringContaining("steam")]);
});
