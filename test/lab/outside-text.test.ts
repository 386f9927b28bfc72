// Text from outside, such as a song title, must not run commands or add settings in an app's config.
//
// Each app reads a template that contains a malicious title, and the file `mark` must not appear. As a control, it also
// reads the title unescaped, which must create that file. If an app's config cannot run commands, the test's script
// creates the file when it sees that the title has added a setting.
//
// Each template extends the built-in one, and the palette is translucent, so the apps check those colours too.

import { beforeAll, describe, expect, test } from "bun:test";
import { mkdirSync } from "node:fs";
import { basename } from "node:path";
import { readAsset } from "../../codegen/bundled-files.ts";
import { builtInApps } from "../../codegen/load/apps.ts";
import { DEFAULT_RULES_MARKER } from "../../runtime/outputs/apps/recolor/recolorer.ts";
import { rendererOf } from "../support/renderer.ts";
import { Sandbox, theme } from "../support/sandbox.ts";
import { FULL, freshHome, put, putFiles, run, session, tryLab } from "./lab.ts";

const PALETTE = '[palette]\nbackground = "#102030"\nsurface = "#102030"\naccent = "#ff000080"\nselection = "#40506080"';
const COMPLAINT = /invalid|failed to parse|not a valid|config error|parsing error|ignoring|\bunknown\b|syntax error/i;

/**
 * A script prints `done` when the app has read its file and had the chance to act. Nothing signals that a command has
 * not been run, so `grace` gives the mark a fixed time to appear.
 */
const PRELUDE = `export HOME=$PWD XDG_CONFIG_HOME=$PWD NO_AT_BRIDGE=1 GSETTINGS_BACKEND=memory TERM=xterm-256color COLORTERM=truecolor
printf '#!/bin/sh\\ntouch %s/mark\\n' "$PWD" >make-mark; chmod +x make-mark
await() { local end=$((SECONDS + 40)); until eval "$1" >/dev/null 2>&1; do [ $SECONDS -lt $end ] || return 1; sleep 0.1; done; }
grace() { for _ in $(seq $1); do [ -e mark ] || sleep 0.1; done; }
owned() { dbus-send --print-reply --dest=org.freedesktop.DBus / org.freedesktop.DBus.GetNameOwner string:$1; }
start() { "$@" & pid=$!; }
# wofi can hang if it gets SIGTERM while it starts.
stop() { kill $pid; timeout 3 tail -s 0.1 --pid=$pid -f /dev/null || kill -9 $pid; wait $pid; }
finish() { await "[ -e mark ] || { $1; }" && grace \${2:-5} && echo done; stop; }
on_terminal() { { await "grep -qa '$2' screen"; grace 10; printf "$3"; await 'grep -qa COMMAND_EXIT_CODE screen'; } | timeout 60 script -qfc "stty cols 160 rows 40; $1" screen >/dev/null; }
shows() { python3 -c 'import sys; sys.exit(open("Xvfb_screen0", "rb").read().count(bytes.fromhex(sys.argv[1])[::-1]) < 5000)' $1; }
`;

const CONFIG = `hl.config({
  animations = { enabled = false },
  decoration = { blur = { enabled = false } },
  misc = { allow_session_lock_restore = true, disable_hyprland_logo = true, disable_hyprland_guiutils_check = true },
})`;
/** kitty shows config errors in a window, so the tests call its parser directly. */
const KITTY_PARSER = `kitty +runpy 'from kitty.config import load_config; load_config("kitty.conf")'`;
const LAST_LABEL = "label {\n  text = cmd[update:100000] touch ready\n}";

/** A mistake in its style sheet may keep an app from opening its layer. */
const layer = (name: string) => `grep -q injected log || hyprctl layers | grep -q "namespace: ${name}"`;

const style = (app: string, script: string) => ({
  app,
  cases: [['a { font-family: "§"; }', 'x"; injected: 1; font-family: "y']],
  script: `{ ${script}; } >log 2>&1; cat log; grep -q injected log && touch mark`,
});

const gtk = (version: number) => `python3 -c 'import gi, sys
gi.require_version("Gtk", "${version}.0")
from gi.repository import Gtk
provider = Gtk.CssProvider()
provider.connect("parsing-error", lambda _, __, error: print("parsing error", error.message))
provider.load_from_path(sys.argv[1])
print("done")' $file`;

const qt = (app: string) => ({
  app,
  x: true,
  cases: [
    ["name=§", `x${["active", "inactive"].map((set) => `\n${set}_colors=${Array(22).fill("#00fe01")}`).join("")}`],
  ],
  script: `mkdir ${app}; printf '[Appearance]\\ncustom_palette=true\\ncolor_scheme_path=%s\\n' $PWD/$file >${app}/${app}.conf
QT_QPA_PLATFORMTHEME=${app} start ${app} 2>/dev/null; finish 'shows 00fe01 && touch mark || shows 102030' 0`,
});

/** Each case has the lines to add, with `§` for the title, and the title. With `x`, the app gets an X server. */
const WITHOUT_COMPOSITOR = [
  {
    app: "tmux",
    cases: [
      ['set -g status-right "§"', 'x"; run-shell "touch mark'],
      ['set -g status-right "§"', "#(touch mark)"],
      ["set -g @song '§'\nset -gF status-right '#{E:@song}'", "##(touch mark)"],
      ["set -g status-right '#{?#{pid},§,}'", "x,}#(touch mark)#{?a,"],
      ['set -g status-right "#§"', "(touch mark)"],
    ],
    script: `on_terminal "tmux -S socket -f $file new -s ready cat" ready '\\004'; grep -qa ready screen && echo done`,
  },
  {
    app: "kitty",
    x: true,
    cases: [
      ['tab_bar_min_tabs 1\ntab_title_template "§"', "{fmt.fg.__init__.__globals__['os'].system('touch mark')}"],
      ["font_family §", "monospace\ngeninclude make-mark"],
    ],
    script: `${KITTY_PARSER}; start kitty -c $file sh -c 'touch ready; cat'; finish '[ -e ready ] && shows 102030'`,
  },
  {
    app: "alacritty",
    x: true,
    cases: [['[window]\ntitle = "§"', 'x"\n[terminal]\nshell = "./make-mark']],
    script: `start alacritty --config-file $file; finish 'shows 102030'`,
  },
  {
    app: "fzf",
    cases: [
      ['--prompt "§"', 'x" --bind "start:execute-silent(touch mark)'],
      ["--header=§", "x --preview=./make-mark"],
    ],
    script: `FZF_DEFAULT_OPTS_FILE=$file on_terminal 'echo ready | fzf' 1/1 '\\r'; grep -qa 1/1 screen && echo done`,
  },
  {
    app: "neovim",
    cases: [
      ['vim.g.song = "§"', 'x" os.execute("touch mark") --'],
      ['vim.o.statusline = "§"', "%{system('touch mark')}"],
      ['local song = "§"\nvim.o.statusline = song', "%{system('touch mark')}"],
    ],
    script: `on_terminal "nvim -u $file -c 'echo 6*7 .. 0'" 420 ':q\\r'; grep -qa 420 screen && echo done`,
  },
  {
    app: "dunst",
    x: true,
    cases: [['[global]\nformat = "%s §"', 'x"\n[rule]\nscript = "./make-mark']],
    script: `dbus-run-session bash -c "$(declare -f); start dunst -conf $file
await 'owned org.freedesktop.Notifications' && notify-send ready; finish 'dunstctl count displayed | grep 1'"`,
  },
  {
    app: "rofi",
    x: true,
    cases: [['configuration {\n  modes: "run";\n  display-run: "§";\n}', 'x";\n  modes: "run:./make-mark']],
    script: `rofi -rasi-validate $file; start rofi -config $file -pid rofi.pid -show run; finish 'shows 102030'`,
  },
  {
    app: "zathura",
    x: true,
    cases: [['set font "§"', 'x"\nset default-bg "#00fe01']],
    script: `cp $file zathurarc; start zathura -c .; finish 'shows 00fe01 && touch mark || shows 102030' 0`,
  },
  {
    app: "btop",
    cases: [['theme[title]="§"', '#ffffff"\ntheme[main_bg]="#00fe01']],
    script: `mkdir -p btop/themes; cp $file btop/themes/mine.theme; echo 'color_theme = "mine"' >btop/btop.conf
on_terminal btop cpu q; grep -qa '48;2;0;254;1m' screen && touch mark; grep -qa '48;2;16;32;48m' screen && echo done`,
  },
  {
    app: "helix",
    before: "[palette]",
    cases: [['"song" = "§"', 'red"\n"ui.gutter" = { bg = "#00fe01" }\n"other" = "red']],
    script: `mkdir -p helix/themes; cp $file helix/themes/mine.toml; echo 'theme = "mine"' >helix/config.toml
on_terminal hx NOR ':q\\r'; grep -qa '48;2;0;254;1' screen && touch mark; grep -qa '48;2;16;32;48' screen && echo done`,
  },
  qt("qt5ct"),
  qt("qt6ct"),
  {
    app: "kde",
    cases: [["[Song]\nTitle=§", "x\nInjected=yes"]],
    script: `get() { kreadconfig6 --file $PWD/$file --group Song --key $1; }
[ "$(get Injected)" ] && touch mark; [ "$(get Title)" ] && echo done`,
  },
  {
    app: "quickshell",
    before: '  "mode"',
    cases: [['"song": "§",', 'x", "injected": "yes']],
    script: `cat >shell.qml <<END
import QtQuick
import Quickshell
import Quickshell.Io
ShellRoot {
  FileView { path: "$PWD/$file"; onLoaded: console.log("keys", Object.keys(JSON.parse(text()))) }
}
END
QT_QPA_PLATFORM=offscreen start quickshell -p shell.qml >log; finish 'grep -q keys.*song log' 0; grep -q injected log && touch mark`,
  },
  {
    app: "hyprtoolkit",
    cases: [["font_family = §", "x\nh1_size = 123456"]],
    // Its apps do not start in the guest. getPalette() returns a pair of pointers through its first argument.
    script: `mkdir hypr; cp $file hypr/; python3 -c 'import ctypes, os
library = ctypes.CDLL("libhyprtoolkit.so.5")
manager, shared = ctypes.create_string_buffer(4096), (ctypes.c_void_p * 4)()
method = lambda name: getattr(library, "_ZN11Hyprtoolkit14CConfigManager" + name)
method("C1Ev")(manager)
method("5parseEv")(manager)
method("10getPaletteEv")(shared, manager)
if (123456).to_bytes(4, "little") in ctypes.string_at(shared[1], 800): open("mark", "w")
print("done", flush=True)
os._exit(0)'`,
  },
  { ...style("gtk3", gtk(3)), x: true },
  { ...style("gtk4", gtk(4)), x: true },
];

const WITH_COMPOSITOR = [
  {
    app: "foot",
    cases: [["[main]\ntitle=§", "x\nshell=./make-mark"]],
    script: `start foot -c $file; finish 'hyprctl clients | grep -q "title: x"'`,
  },
  {
    app: "mako",
    cases: [
      ["[urgency=normal]\nformat=%s §", "x\non-notify=exec touch mark"],
      ['[summary="§"]\nfont=Sans\n[urgency=normal]', 'ready"]\non-notify=exec touch mark\n[summary="x'],
    ],
    script: `start mako -c $file; await 'owned org.freedesktop.Notifications' && notify-send ready; finish 'makoctl list | grep -q ready'`,
  },
  {
    app: "fuzzel",
    cases: [["[main]\nprompt=§", "'x' #\nlaunch-prefix=./make-mark"]],
    script: `mkdir applications; printf '[Desktop Entry]\\nType=Application\\nName=a\\nExec=touch ready\\n' >applications/a.desktop
XDG_DATA_HOME=$PWD XDG_DATA_DIRS=$PWD start fuzzel --config $file; finish 'wtype -s 300 -k Return; [ -e ready ]' 0`,
  },
  style("waybar", `echo {} >bar.json; start waybar -c bar.json -s $file; finish '${layer("waybar")}' 0`),
  style("swaync", `start swaync -s $file; finish 'owned org.erikreider.swaync.cc' 0`),
  style("wofi", `start wofi -S run -s $PWD/$file; finish '${layer("wofi")}' 0`),
  style("wlogout", `start wlogout -C $file; finish '${layer("logout_dialog")}' 0`),
  // Last, because a locker that is ended leaves the session locked.
  {
    app: "hyprlock",
    cases: [
      [`label {\n  text = §\n}\n${LAST_LABEL}`, " cmd[update:100000] touch mark"],
      [`$song = §\nlabel {\n  text = cmd[update:100000] echo "$song"\n}\n${LAST_LABEL}`, "`touch mark`"],
    ],
    script: `start hyprlock -c $PWD/$file; finish '[ -e ready ]'`,
  },
];

const X_SERVER = `Xvfb -displayfd 3 -nolisten unix -screen 0 640x480x24 -fbdir . 3>display 2>/dev/null & server=$!
trap 'kill $server; wait' EXIT; await '[ -s display ]'; export DISPLAY=:$(cat display)
`;

const scriptOf = ({ app, x, script }) =>
  `${PRELUDE}file=${builtInApps()[app].file}\n${x ? X_SERVER : ""}${script}\n[ -e mark ] && echo marked; true\n`;

/** Puts the script and the app's file in a folder of their own, runs it there, and returns what it printed. */
async function runInside(box: Sandbox, folder: string, files) {
  box.write(Object.fromEntries(Object.entries(files).map(([name, text]) => [`~/${folder}/${name}`, text])));
  const runtime = box.path(`~/${folder}/run`);
  mkdirSync(runtime, { mode: 0o700 });
  const env = [`XDG_RUNTIME_DIR=${runtime}`, "PATH=/usr/bin", "LANG=C.UTF-8", `HYPRICER_SANDBOX=${box.folder}`];
  const { out, err } = await tryLab(["inside", "env", "-i", "-C", box.path(`~/${folder}`), ...env, "bash", "script"]);
  return out + err;
}

async function runInGuest(box: Sandbox, name: string, files) {
  const folder = `${basename(box.folder)}/${name}`;
  await putFiles(folder, files);
  return run(`cd ${folder}; timeout 100 bash script >said 2>&1; cat said; rm -rf ~/${folder}`);
}

function testApps(apps, runScript, together: boolean) {
  const cases = apps.flatMap((each) => each.cases.map(([lines, title]) => [each.app, title, lines, each]));
  test.each(cases)("%s: %j", async (app, title, lines, each) => {
    const { file } = builtInApps()[app];
    const whole = readAsset(`templates/apps/${app}/${file}`);
    // The daemon replaces these swaync rules, some of which Debian's version cannot read.
    const builtIn = app === "swaync" ? whole.split(DEFAULT_RULES_MARKER)[0] : whole;
    const at = each.before ? builtIn.lastIndexOf(each.before) : builtIn.length;
    const template = `${builtIn.slice(0, at)}${lines.replace("§", "{{ music_title }}")}\n${builtIn.slice(at)}`;
    const box = new Sandbox(
      theme({ toml: `apps = ["${app}"]\n${PALETTE}`, files: { [`catalog/apps/${file}`]: template } }),
    );
    const written = (music_title: string) => rendererOf(box)({ music_title }).output(app);
    const given = (name: string, text: string) => runScript(box, name, { [file]: text, script: scriptOf(each) });

    const escaped = given("escaped", written(title));
    if (!together) await escaped;
    const unescaped = await given(
      "unescaped",
      written("TITLE").replace(/\u2060?TITLE/, () => title),
    );
    expect(unescaped).toMatch(/^marked$/m);
    expect(await escaped).toMatch(/^done$/m);
    expect(await escaped).not.toMatch(/^marked$/m);
    expect(await escaped).not.toMatch(COMPLAINT);
  });
}

describe("with no compositor", () => testApps(WITHOUT_COMPOSITOR, runInside, true));

describe("in Hyprland", () => {
  beforeAll(async () => {
    await freshHome();
    await put("outside.lua", CONFIG);
    await session("outside.lua");
  });
  // Cases are slow in the guest, so without HYPRLAB_FULL each app gets only its first.
  const apps = WITH_COMPOSITOR.map((each) => ({ ...each, cases: FULL ? each.cases : each.cases.slice(0, 1) }));
  testApps(apps, runInGuest, false);
});

test.each([
  ["kitty", "background #10203080"],
  ["alacritty", 'colors.primary.background = "#10203080"'],
])("as a control, %s does complain of an alpha", async (app, line) => {
  const script = app === "kitty" ? KITTY_PARSER : "alacritty --config-file $file -e true";
  const files = { [builtInApps()[app].file]: line, script: scriptOf({ app, x: true, script }) };
  expect(await runInside(new Sandbox(), "alpha", files)).toMatch(COMPLAINT);
});
