// Apps that run with no compositor read our files through their own configs, as `setup` leaves them.
// Each one prints or draws a colour of the palette. These tests need no VM.

import { beforeEach, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT, manual, Sandbox } from "../support/sandbox.ts";
import { outputInRoot } from "./in-root.ts";
import { XVFB_FLAGS } from "./x-screen.ts";

const PROGRAMS = "nvim hx tmux fzf zathura wofi wlogout qt5ct qt6ct dolphin rofi";
let box: Sandbox;
let palette: Record<string, string>;

beforeEach(async () => {
  box = new Sandbox({
    ...Object.fromEntries(PROGRAMS.split(" ").map((name) => [`~/bin/${name}`, "#!/bin/sh"])),
    "profiles/t.toml": `base_theme = "seiki"\n${manual("time_part", "Night")}`,
    "~/.config/hypr/hyprland.lua": "",
    "~/.config/gtk-3.0/settings.ini": "",
    "~/.config/gtk-4.0/settings.ini": "",
    "~/.bashrc": "",
  });
  box.allow("gsettings").env.PATH += `:${box.path("~/bin")}`;
  Object.assign(box.env, { GSETTINGS_BACKEND: "keyfile", XDG_DATA_DIRS: "/usr/share" });
});

async function setUp() {
  await box.build();
  await box.ok("setup", "--yes");
  palette = await box.ask({ command: "palette" });
}

const said = (script: string) => outputInRoot(box, script);

const channels = (role: string) => [...Buffer.from(palette[role].slice(1), "hex")];

/** A shell command that waits up to 20 s for `text` to appear in a file. */
const waitFor = (text: string, file: string) =>
  `for _ in $(seq 200); do grep -qas '${text}' ${file} && break; sleep 0.1; done`;

/** What a command draws on a terminal. Once it has drawn `ready`, it gets `keys`, which end it. */
const onTerminal = (command: string, ready: string, keys: string) =>
  said(`rm -f screen; { ${waitFor(ready, "screen")}; printf '${keys}'; ${waitFor("COMMAND_EXIT_CODE", "screen")}; } |
    timeout 40 script -qfc 'stty cols 80 rows 20; ${command}' screen`);

/** The share of an X screen that has the role's colour. It waits up to 15 s for that to pass 5%. */
async function shows(command: string, role: string) {
  const pixel = Buffer.from(channels(role).reverse()).toString("hex");
  box.write({
    "~/count.py": `import time
for _ in range(75):
    share = open("Xvfb_screen0", "rb").read().count(bytes.fromhex("${pixel}")) / (640 * 480)
    if share > 0.05: break
    time.sleep(0.2)
print("share", share)`,
  });
  const run = `${command} >/dev/null 2>&1 & python3 count.py; kill $!`;
  return Number(
    /share (\S+)/.exec(await said(`xvfb-run -a -s '-screen 0 640x480x24 -fbdir ${box.home}' sh -c '${run}'`))?.[1],
  );
}

test("Neovim, Helix, tmux and fzf", async () => {
  box.write({
    "~/.config/nvim/init.lua": 'vim.cmd("colorscheme blue")',
    "~/.config/helix/config.toml": 'theme = "onedark"',
  });
  await setUp();
  const colours =
    'for _, name in ipairs({ "Normal", "@keyword", "@string" }) do io.write(("#%06x "):format(vim.api.nvim_get_hl(0, { name = name, link = false }).fg)) end';
  expect((await said(`nvim --headless -c 'lua ${colours}' -c q`)).trim()).toBe(
    `${palette.text} ${palette.magenta} ${palette.green}`,
  );

  expect(await onTerminal("hx --log hx.log", "NOR", ":q\\r")).toContain(`48;2;${channels("surface").join(";")}`);
  expect(box.read("~/hx.log")).not.toMatch(/theme/i);

  const tmux = `tmux -S socket new -d \\; source-file .config/tmux/tmux.conf \\; show -gv status-style \\; kill-server`;
  expect((await said(tmux)).trim()).toBe(`fg=${palette.text},bg=${palette.surface}`);

  expect(await onTerminal(". ~/.bashrc; echo one | fzf", "1/1", "\\r")).toContain(
    `38;2;${channels("accent_text").join(";")}`,
  );
});

test("qt5ct, qt6ct, KDE's config library, zathura and Quickshell", async () => {
  await setUp();
  for (const name of ["qt5ct", "qt6ct"])
    expect(await shows(`QT_QPA_PLATFORMTHEME=${name} ${name}`, "background")).toBeGreaterThan(0.05);
  expect(await shows("zathura", "background")).toBeGreaterThan(0.05);
  const read = (file: string) => `kreadconfig6 --file ${file} --group Colors:Selection --key BackgroundNormal`;
  expect(await said(`${read("kdeglobals")}; ${read("~/.local/share/color-schemes/hypricer.colors")}`)).toBe(
    `${palette.accent}\n`.repeat(2),
  );

  const [, colours] = /```qml .*\n([\s\S]*?)```/.exec(readFileSync(join(CHECKOUT, "docs/apps.md"), "utf8"));
  box.write({
    "~/shell/Colors.qml": colours,
    "~/shell/shell.qml":
      'import QtQuick\nimport Quickshell\nShellRoot { Timer { running: true; repeat: true; interval: 100; onTriggered: console.log("accent", Colors.now.accent) } }',
  });
  const line = `accent ${palette.accent}`;
  const script = `QT_QPA_PLATFORM=offscreen quickshell -p shell >log 2>&1 & ${waitFor(line, "log")}; kill $!; cat log`;
  expect(await said(script)).toContain(line);
});

test("GTK 3, GTK 4 and libadwaita; wofi's and wlogout's sheets", async () => {
  box.write({ "~/.config/wlogout/style.css": await said("cat /etc/wlogout/style.css") });
  await setUp();
  box.write({
    "~/parse.py": `import gi, sys
gi.require_version("Gtk", sys.argv[1])
from gi.repository import Gtk
for path in sys.argv[2:]:
    provider = Gtk.CssProvider()
    provider.connect("parsing-error", lambda _, __, error: print(path, error.message))
    # wofi loads its sheet as data, so relative imports do not work there.
    provider.load_from_data(open(path, "rb").read()) if "wofi" in path else provider.load_from_path(path)
    print("rules" if "{" in provider.to_string() else "none")`,
    "~/adwaita.py": `import gi
gi.require_versions({"Gtk": "4.0", "Adw": "1"})
from gi.repository import Adw, GLib
Adw.init()
Adw.Window(default_width=600, default_height=400).present()
GLib.MainLoop().run()`,
    "~/wrong.css": "a { colour: red; }",
  });
  const theme = (version: number) => `.local/share/themes/hypricer/gtk-${version}.0/gtk.css`;
  const parse = (version: number, files: string) =>
    said(`xvfb-run -a python3 parse.py ${version}.0 ${files} 2>/dev/null`);
  expect(await parse(3, `${theme(3)} .config/wofi/style.css .config/wlogout/style.css`)).toBe("rules\n".repeat(3));
  expect(await parse(4, `${theme(4)} wrong.css`)).toMatch(/^rules\nwrong.css .*colour/);
  expect(await shows("GTK_THEME=hypricer GSK_RENDERER=cairo gtk4-print-editor", "background")).toBeGreaterThan(0.05);
  // A Flatpak app sees only GTK's own config folder.
  await box.ok("stop");
  expect(await shows("rm -r .config/hypr; GSK_RENDERER=cairo python3 adwaita.py", "background")).toBeGreaterThan(0.05);
});

test("rofi draws a theme of the user's in the palette's colours", async () => {
  box.write({
    "~/.config/rofi/config.rasi": '@theme "mine"\n',
    "~/.config/rofi/mine.rasi":
      "* { bg: #503010; text-color: #eee; background-color: @bg; }\nwindow { width: 90%; height: 90%; }\n",
  });
  await setUp();
  expect(await shows("echo one | rofi -dmenu", "background")).toBeGreaterThan(0.05);
});

test("terminals, Qt and GTK read the style, and the terminals their design", async () => {
  box.write({
    ...Object.fromEntries(["kitty", "alacritty"].map((name) => [`~/bin/${name}`, "#!/bin/sh"])),
    "~/bin/foot": `#!/bin/sh\necho "${await said("foot --version")}"`,
    "config.toml":
      '[style]\nfont = "Charis SIL"\nfont_mono = "JetBrains Mono"\nfont_size = 13\nopacity = 0.5\nradius = 3',
    "~/font.qml": `import QtQuick\nimport Quickshell
ShellRoot { Component.onCompleted: console.log("font is", Qt.application.font.family, Qt.application.font.pointSize) }`,
  });
  await setUp();
  const kitty = `from kitty.config import load_config
c = load_config('.config/kitty/kitty.conf')
print(c.font_family.created_from_string, c.font_size, c.background_opacity, c.window_padding_width.left)`;
  expect(await said(`kitty +runpy "${kitty}"`)).toBe("JetBrains Mono 13.0 0.5 10.5\n");
  expect(await said("foot --check-config && echo valid")).toBe("valid\n");
  const alacritty = await said(`xvfb-run -a -s '${XVFB_FLAGS}' alacritty -vv -e true`);
  expect(alacritty).toMatch(/Padding: 14 x 14/);
  expect(alacritty).toMatch(/Loading "JetBrains Mono" font/);
  expect(alacritty).not.toMatch(/config (?:error|warning)|unused config key/i);
  const qt = "QT_QPA_PLATFORM=offscreen QT_QPA_PLATFORMTHEME=qt6ct quickshell -p font.qml >log 2>&1";
  expect(await said(`${qt} & ${waitFor("font is", "log")}; kill $!; cat log`)).toContain("font is Charis SIL 13");
  expect(box.read("~/.local/share/themes/hypricer/gtk-3.0/gtk.css")).toContain("border-radius: 3px");
});
