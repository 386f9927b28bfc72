// What the apps need beyond a file: the user's own sheets, settings in their configs, and the desktop's.

import { describe, expect, test } from "bun:test";
import { chmodSync, rmSync } from "node:fs";
import { parse as parseJsonc } from "jsonc-parser";
import { HAS_BUS, startBus } from "../../support/bus.ts";
import { StandIn } from "../../support/hyprland.ts";
import { eventually } from "../../support/sandbox.ts";
import { checkKilledUndo, desktop, HAS_SETTINGS, home } from "./apps-shared.ts";

const [DAY, NIGHT] = ["#f6f4ec", "#151827"];

test("the user's sheet is recoloured and never rewritten, its edits are followed, and a syntax error keeps the last result", async () => {
  const sheet = '@import "colors.css";\nwindow#waybar { background: alpha(@base, 0.9); color: #eee; }\n';
  const box = home(
    {
      "~/.config/waybar/style.css": sheet,
      "~/.config/waybar/colors.css": "@define-color base #101010;",
    },
    'apps = ["waybar"]',
  );
  await box.build();
  const ours = () => box.read("live/apps/waybar.css");
  expect(ours()).toContain("background-color: rgba(246, 244, 236, 0.9)");
  expect(ours()).not.toContain("#workspaces");
  expect(await box.ok("render", "--app", "waybar")).toBe(ours());
  await box.send("time_part", "Night");
  expect(ours()).toContain("background-color: rgba(21, 24, 39, 0.9)");

  box.write({ "~/.config/waybar/colors.css": "@define-color base rgba(16, 16, 16, 0.8);" });
  await eventually(() => expect(ours()).toContain("rgba(21, 24, 39, 0.72)"));
  box.write({ "~/.config/waybar/colors.css": "\n#clock { color" });
  await eventually(async () =>
    expect((await box.status()).problems).toMatchObject([{ file: box.path("~/.config/waybar/colors.css"), line: 2 }]),
  );
  await box.ok("restart");
  await box.send("time_part", "Day");
  expect([ours(), box.read("~/.config/waybar/style.css")]).toEqual([
    expect.stringContaining("rgba(246, 244, 236, 0.72)"),
    sheet,
  ]);

  box.write({ "~/.config/waybar/style-light.css": "#clock { background: #fff; }" });
  await eventually(() => expect(ours()).toContain(`#clock {\n  background-color: ${DAY};`));
  rmSync(box.path("~/.config/waybar"), { recursive: true });
  await eventually(() => expect(ours()).toContain("#workspaces button.active"));
  expect((await box.status()).problems).toEqual([]);
});

test("without a user's sheet, swaync gets only the colour names that its system sheet defines", async () => {
  const box = home(
    {
      "~/xdg/swaync/style.css":
        "@define-color noti-bg #303030; @define-color ink white;\n.notification { background: @noti-bg; color: @ink; }",
    },
    'apps = ["swaync"]',
  );
  box.env.XDG_CONFIG_DIRS = box.path("~/xdg");
  await box.ok("build", "-p", "t", "--no-start");
  expect(box.read("live/apps/swaync.css")).toEndWith(`*/\n@define-color noti-bg ${DAY};\n@define-color ink #2f3d3a;\n`);
});

test("an app can pin colours, turn recolouring off, or have its own mode or scheme, and mistakes are reported", async () => {
  const profile = `apps = ["waybar", "wofi", "kitty", "foot", "neovim", "ghostty"]\n[output.waybar.colors]\n"#ABCDEF" = "warning"\n[output.wofi]\nrecolor = false\n[output.kitty]\nmode = "dark"\n[output.foot]\nscheme = "catppuccin"\n[output.neovim]\nscheme = "nord"`;
  const sheet = "#clock { color: #abcdef; }";
  const box = home({ "~/.config/waybar/style.css": sheet, "~/.config/wofi/style.css": sheet }, profile);
  await box.build();
  const palette = await box.ask({ command: "palette" });
  expect(box.read("live/apps/waybar.css")).toContain(`#clock {\n  color: ${palette.warning};`);
  expect(box.read("live/apps/wofi.css")).toMatch(/^[^{]*@define-color hypricer_accent [^{]*$/);
  const backgrounds = () =>
    ["kitty.conf", "foot.ini", "neovim.lua", "ghostty.conf"].map(
      (file) => /background\W+(\w{6})/.exec(box.read(`live/apps/${file}`))[1],
    );
  expect(backgrounds()).toEqual([expect.stringMatching(/^[01]/), "eff1f5", "2e3440", DAY.slice(1)]);
  await box.send("time_part", "Night");
  expect(backgrounds()).toEqual([NIGHT.slice(1), "1e1e2e", "2e3440", NIGHT.slice(1)]);
  expect((await box.ask({ command: "palette", app: "foot" })).background).toBe("#1e1e2e");

  box.write({
    "profiles/t.toml":
      'base_theme = "seiki"\n[output.foot]\nscheme = "nordd"\n[output.kitty]\nrecolor = false\n[output.waybar.colors]\nred = "acent"\n[output.wofi.colors]\nnothing = "keep"',
  });
  const { out, err } = await box.run("check", "-p", "t");
  for (const words of [
    'no scheme "nordd"',
    "kitty has no style sheet",
    'Did you mean "accent"',
    '"nothing" is neither',
  ])
    expect(out + err).toContain(words);
});

test("a user's output keeps its name and path when a newer built-in app has the same", async () => {
  const profile =
    '[output.tmux]\ntemplate = "mine.txt"\npath = "~/mine.txt"\n[output.editor]\ntemplate = "mine.txt"\npath = "live/apps/helix.toml"\nformat = "plain"';
  const box = home({ "mine.txt": "{{ palette.mode }}" }, profile, "tmux hx");
  await box.ok("build", "-p", "t", "--no-start");
  expect([box.read("~/mine.txt"), box.read("live/apps/helix.toml"), box.has("live/apps/tmux.conf")]).toEqual([
    "light",
    "light",
    false,
  ]);
  expect(await box.ok("setup", "--dry-run")).not.toMatch(/tmux|helix/);
});

const LIVED_IN = {
  "~/.bashrc": "alias l=ls",
  "~/.tmux.conf": "# : << 'EOF'\nset -g mouse on\n# EOF\n# echo script\n",
  "~/.cache/wal/colors.json": '{"mine": 1}',
  "~/.config/waybar/config":
    '// mine\n[{\n    // "height": 1,\n    "layer": "top", // é\n    "modules-left": ["clock"]\n}, {}]\n',
  "~/.config/qt6ct/qt6ct.conf": "[Appearance]\r\ncustom_palette=false\r\nstyle=Fusion\r\n\r\n[Fonts]\r\nfixed=x\r\n",
  "~/.config/kdeglobals":
    "[General]\nColorScheme=Breeze\n\n[Colors:View]\nBackgroundNormal=1,2,3\n\n[WM]\nactiveFont=x\n",
  "~/.config/helix/config.toml": 'theme = "nord" # mine\n[editor]\nmouse = false\n',
  "~/.config/yazi/theme.toml": '[flavor]\ndark = "mine"\n',
  "~/.config/wezterm/wezterm.lua": 'local c = {}\nc.color_scheme = "Nord"\nreturn c\n',
  "~/.config/Code/User/settings.json": '{\n\t"workbench.colorTheme": "Monokai", // mine\n}',
  "~/.vscode/extensions/extensions.json": '[{"identifier":{"id":"a.b"}}]',
  "~/.config/vesktop/settings/settings.json": '{\n    "enabledThemes": ["mine.css"]\n}',
  "~/.config/gtk-4.0/gtk.css": "",
};
const PROGRAMS = "nvim fzf zathura wofi wlogout pywalfox qt5ct";

test("setup selects our colours in each app, the apps follow changes, and undo restores every byte", async () => {
  const box = home(
    { ...LIVED_IN, "../../../../bin/pywalfox": '#!/bin/sh\necho "$1" >> ~/.cache/pywalfox' },
    "",
    PROGRAMS,
  );
  await box.build();
  const before = box.dotfiles();
  await box.send("time_part", "Night");
  expect([box.dotfiles(), box.has("~/.cache/pywalfox")]).toEqual([before, false]);

  await box.ok("setup", "--yes");
  expect(await box.ok("setup", "--yes")).toContain("set up already");
  const json = (path: string) => parseJsonc(box.read(path));
  expect(json("~/.config/waybar/config")[0]).toMatchObject({ reload_style_on_change: true, layer: "top" });
  expect(json("~/.config/vesktop/settings/settings.json").enabledThemes).toEqual(["mine.css", "hypricer.css"]);
  expect(Bun.TOML.parse(box.read("~/.config/yazi/theme.toml")).flavor).toEqual({ dark: "hypricer", light: "hypricer" });
  expect(box.read("~/.config/wezterm/wezterm.lua")).toEndWith('c.color_scheme = "hypricer"\nreturn c\n');
  expect((await box.exec(["sh", "-c", "cut -c3- .tmux.conf | sh"])).code).toBe(0);
  const extension = `~/.vscode/extensions/${json("~/.vscode/extensions/extensions.json")[1].relativeLocation}`;
  const { label, path } = json(`${extension}/package.json`).contributes.themes[0];
  expect(json("~/.config/Code/User/settings.json")["workbench.colorTheme"]).toBe(label);

  await box.send("time_part", "Day");
  const backgrounds = () => [
    json(`${extension}/${path}`).colors["editor.background"],
    json("~/.cache/wal/colors.json").special.background,
    Bun.TOML.parse(box.read("~/.config/wezterm/colors/hypricer.toml")).colors.background,
    /window_bg_color (.*);/.exec(box.read("~/.config/gtk-4.0/hypricer/gtk4.css"))[1],
    /\[Colors:View\]\nBackgroundNormal=(.*)/.exec(box.read("~/.config/kdeglobals"))[1],
  ];
  await eventually(() =>
    expect([backgrounds(), box.read("~/.cache/pywalfox")]).toEqual([
      Array(5).fill(DAY),
      expect.stringContaining("update"),
    ]),
  );

  await box.ok("setup", "--undo");
  await box.send("time_part", "Night");
  expect([box.dotfiles(), box.read("~/.cache/wal/colors.json")]).toEqual([before, '{"mine": 1}']);
});

test("after the user's edits, the undo gives back their settings and keeps the edits", async () => {
  const box = home(LIVED_IN);
  await box.build();
  await box.ok("setup", "--yes");
  const edits = {
    "~/.config/qt6ct/qt6ct.conf": ["Fusion", "Windows"],
    "~/.config/kdeglobals": ["activeFont=x", "activeFont=y"],
    "~/.config/helix/config.toml": ["false", "true"],
    "~/.config/waybar/config": ['"top"', '"bottom"'],
    "~/.config/vesktop/settings/settings.json": ["mine.css", "other.css"],
  };
  for (const [path, [from, to]] of Object.entries(edits)) box.write({ [path]: box.read(path).replace(from, to) });
  const chosen = box.read("~/.config/yazi/theme.toml").replaceAll("hypricer", "new");
  box.write({ "~/.config/yazi/theme.toml": chosen });
  await box.ok("setup", "--undo");
  const tight = (text: string) => text.replace(/\s/g, "");
  for (const [path, [from, to]] of Object.entries(edits))
    expect(tight(box.read(path))).toBe(tight(LIVED_IN[path].replace(from, to)));
  expect(box.read("~/.config/yazi/theme.toml")).toBe(chosen);

  // A backup is left, and does not make the user's own setting ours.
  const own = box.read("~/.config/waybar/config").replace('"layer"', '"reload_style_on_change": true, "layer"');
  box.write({ "~/.config/waybar/config": own });
  await box.ok("setup", "--yes", "--only", "waybar,kde");
  const scheme = box.read("~/.config/kdeglobals").replace("ColorScheme=hypricer", "ColorScheme=Theirs");
  box.write({ "~/.config/kdeglobals": scheme });
  await box.ok("setup", "--undo");
  expect([box.read("~/.config/waybar/config"), box.read("~/.config/kdeglobals")]).toEqual([
    own,
    expect.stringContaining(`BackgroundNormal=${DAY}`),
  ]);
});

test("undo keeps our theme files while a config that selects them cannot be edited", async () => {
  const box = home({
    "~/.config/yazi/theme.toml": "",
    "~/.config/helix/config.toml": "",
    "~/.wezterm.lua": "return {\n  color_scheme = pick(),\n}\n",
  });
  await box.ok("setup", "--yes", "--only", "yazi,helix,wezterm");
  expect(box.read("~/.wezterm.lua")).toContain('pick(),\n  color_scheme = "hypricer",\n}');
  chmodSync(box.path("~/.config/yazi/theme.toml"), 0o444);
  box.write({ "~/.config/helix/config.toml": 'theme = "hypricer"\n[oops' });
  expect(await box.run("setup", "--undo")).toMatchObject({ code: 1, out: expect.stringContaining("does not parse") });
  expect(
    ["yazi/flavors/hypricer.yazi/flavor.toml", "helix/themes/hypricer.toml"].map((path) =>
      box.has(`~/.config/${path}`),
    ),
  ).toEqual([true, true]);
});

test("a config that cannot take the setting is left as it is, with the lines to add", async () => {
  const files = {
    "~/.config/helix/config.toml": 'theme = "a\n',
    "~/.config/Code/User/settings.json": "{ broken",
    "~/.wezterm.lua": "return build()\n",
  };
  const box = home(files);
  const { out, code } = await box.run("setup", "--yes", "--only", "helix,vscode,wezterm");
  expect([code, ...Object.keys(files).map((path) => box.read(path))]).toEqual([1, ...Object.values(files)]);
  for (const line of [
    '+ theme = "hypricer"',
    '"workbench.colorTheme": "hypricer dark"',
    '+ config.color_scheme = "hypricer"',
  ])
    expect(out).toContain(line);
});

test("doctor reports the settings that override our colours", async () => {
  const box = home({
    "~/.config/kitty/kitty.conf": "",
    "~/.config/kitty/dark-theme.auto.conf": "",
    "~/.config/wayle/config.toml": '[styling]\ntheme-provider = "matugen"\n',
    "~/.config/qt6ct/qt6ct.conf": "[Appearance]\nstyle=kvantum\n",
    "~/.config/gtk-4.0/gtk.css": "",
    "~/.local/share/flatpak/app/a/b": "",
  });
  await box.ok("build", "-p", "t", "--no-start");
  await box.ok("setup", "--yes");
  Object.assign(box.env, { HYPRLAND_INSTANCE_SIGNATURE: "none", QT_QPA_PLATFORMTHEME: "gtk3" });
  const { out, err } = await box.run("doctor");
  for (const words of [
    "dark-theme.auto.conf",
    "theme-provider",
    'QT_QPA_PLATFORMTHEME is "gtk3"',
    "--filesystem=xdg-config/gtk-4.0:ro",
  ])
    expect(out + err).toContain(words);
});

describe.skipIf(!HAS_SETTINGS)("the desktop", () => {
  test("is not changed before setup, follows the theme after it, and gets the user's settings back", async () => {
    const { box, gsettings, has } = desktop(
      '[desktop]\nicon_theme = { dark = "Night $(x)", light = "Day" }\ncursor_theme = "Arrow"\ncursor_size = 32',
    );
    box.write({ "~/.icons/Day/index.theme": "", "~/.local/share/icons/Night $(x)/index.theme": "" });
    const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
    const cursors = [];
    hyprland.intercept = (request) => (request.startsWith("setcursor") ? cursors.push(request) && "ok" : undefined);
    await gsettings("set", "gtk-theme", "Mine");
    const before = await gsettings("list-recursively");
    await box.build();
    expect(await gsettings("list-recursively")).toBe(before);

    await box.ok("setup", "--yes");
    expect([await gsettings("get", "color-scheme"), await gsettings("get", "icon-theme")]).toEqual([
      "'prefer-light'",
      "'Day'",
    ]);
    expect(cursors).toContain("setcursor Arrow 32");
    const first = (await gsettings("get", "gtk-theme")).slice(1, -1);
    const theme = (name: string) => box.read(`~/.local/share/themes/${name}/gtk-3.0/gtk.css`);
    expect(theme(first)).toContain(DAY);
    // A running app would keep any colours in this file.
    expect(box.read("live/apps/gtk3.css")).not.toContain("@define-color");

    await box.send("time_part", "Night");
    await has("color-scheme", "prefer-dark");
    await has("icon-theme", "Night $(x)");
    await has("gtk-theme", first === "hypricer" ? "hypricer-2" : "hypricer");
    expect(theme("hypricer") + theme("hypricer-2")).not.toContain(DAY);

    // A value that the user chooses in the meantime is kept.
    await gsettings("set", "icon-theme", "Chosen");
    await box.ok("setup", "--undo");
    await box.send("time_part", "Day");
    await box.ask({ command: "apps" });
    expect(box.read("~/.config/glib-2.0/settings/keyfile")).not.toContain("color-scheme");
    expect(await gsettings("list-recursively")).toBe(before.replace(/icon-theme .*/, "icon-theme 'Chosen'"));
    expect([box.has("~/.local/share/themes/hypricer"), box.read("live/apps/gtk3.css")]).toEqual([
      false,
      expect.stringContaining(DAY),
    ]);
  });

  test("gets the user's settings back from a second undo, after the first one was killed", () =>
    checkKilledUndo([1], true));

  test.skipIf(!HAS_BUS)("keeps its own mode while the palette follows that mode", async () => {
    const { box, gsettings, has } = desktop();
    const portal = "org.freedesktop.portal.Settings";
    const bus = await startBus(box, "session");
    const service = await bus.service("org.freedesktop.portal.Desktop", "/org/freedesktop/portal/desktop", portal);
    await service.do("AddMethod", portal, "ReadOne", "ss", "v", "ret = dbus.UInt32(0)");
    box.write({ "profiles/t.toml": 'base_theme = "chameleon"\napps = ["gtk3", "desktop"]' });
    await box.build();
    await box.ok("setup", "--yes");
    expect([(await box.status()).look.mode, await gsettings("get", "color-scheme")]).toEqual(["dark", "'default'"]);
    await box.ok("config", "set", "palette.mode", "dark");
    await has("color-scheme", "prefer-dark");
    await box.ok("config", "reset", "palette.mode");
    await has("color-scheme", "default");
  });
});
