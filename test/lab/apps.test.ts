// Each app that Debian packages reads our file with its own parser. To show that the check can fail, each is also given a
// file with a mistake in it.

import { beforeAll, expect, test } from "bun:test";
import { join } from "node:path";
import { CHECKOUT } from "../support/sandbox.ts";
import { build, coverage, freshHome, put, ROOT, run, soon, themedSession } from "./lab.ts";

beforeAll(async () => {
  await freshHome();
  await themedSession("lua");
  await run("mkdir -p .config/gtk-3.0 .config/gtk-4.0");
  await build("seiki", "--no-start");
  await run("hypricer setup --yes --skip autostart,wallpaper");
});

/** So that the next app's `sign` does not see this one's window. */
const NO_WINDOW = "while hyprctl clients | grep -q ^Window; do sleep 0.2; done";
/** Prints what an app says until it exits, or until the command `sign` shows that it has read its config. */
const until = (command: string, sign: string) =>
  `${command} >said 2>&1 & pid=$!; for i in $(seq 600); do (${sign}) >/dev/null 2>&1 && break; kill -0 $pid 2>/dev/null || break; sleep 0.2; done; kill -9 $pid; wait $pid; ${NO_WINDOW}; cat said`;
const layer = (name: string) => `hyprctl layers | grep -q 'namespace: ${name}'`;
const owns = (name = "org.freedesktop.Notifications") =>
  `dbus-send --print-reply --dest=org.freedesktop.DBus / org.freedesktop.DBus.GetNameOwner string:${name}`;
const window = "hyprctl clients | grep -q ^Window";
// hyprlock does not report a mistake in a sourced file, so the two files are joined. With no display it locks nothing.
const HYPRLOCK = `cat ${ROOT}/live/apps/hyprlock.conf .config/hypr/hyprlock.conf | grep -v ^source >whole.conf; WAYLAND_DISPLAY=none hyprlock -c whole.conf`;
const GTK3 = `python3 -c 'from ctypes import *; gtk = CDLL("libgtk-3.so.0"); gtk.gtk_init_check(None, None); new = gtk.gtk_css_provider_new; new.restype = c_void_p; gtk.gtk_css_provider_load_from_path(c_void_p(new()), b".config/gtk-3.0/gtk.css", None)'`;
const CSS_MISTAKE = "a { colour: red; }";

test.each([
  ["foot.ini", "foot --check-config", "wrong=1", /not a valid|wrong/],
  ["fuzzel.ini", "fuzzel --check-config", "wrong=1", /not a valid|wrong/],
  [
    "kitty.conf",
    `kitty +runpy 'from kitty.config import load_config as l; print(l(".config/kitty/kitty.conf").background)'`,
    "wrong 1",
    /Ignoring|wrong/,
  ],
  ["rofi.rasi", `rofi -rasi-validate ${ROOT}/live/apps/rofi.rasi`, "* { a: ; }", /Failed to parse|error/i],
  ["alacritty.toml", until("alacritty -v", window), "wrong = 1", /Unused config|Config error/],
  ["mako.conf", until("mako", owns()), "wrong=1", /Failed to parse/],
  ["dunst.conf", until("dunst", owns()), "wrong = 1", /doesn't exist|Cannot|Invalid/],
  ["waybar.css", until("waybar", layer("waybar")), CSS_MISTAKE, /waybar\.css/],
  ["swaync.css", until("swaync", owns("org.erikreider.swaync.cc")), CSS_MISTAKE, /swaync\.css/],
  ["gtk3.css", GTK3, CSS_MISTAKE, /gtk3\.css/],
  ["gtk4.css", until("env GSK_RENDERER=cairo gtk4-print-editor", window), CSS_MISTAKE, /gtk4\.css/],
  ["hyprlock.conf", HYPRLOCK, "general:wrong = 1", /Config error|does not exist/],
])("%s", async (file, command, mistake, complaint) => {
  const path = file === "gtk4.css" ? ".config/gtk-4.0/hypricer/gtk4.css" : `${ROOT}/live/apps/${file}`;
  const said = () => run(`{ ${command}; } 2>&1; true`);
  expect(await said()).not.toMatch(complaint);
  await run(`cp ${path} good; echo '${mistake}' >> ${path}`);
  const heard = await said();
  await run(`mv good ${path}`);
  expect(heard).toMatch(complaint);
});

test("btop draws in the theme's colours", async () => {
  const [, background] = /main_bg\]="#(\w+)"/.exec(await run(`cat ${ROOT}/live/apps/btop.theme`));
  const screen = await run(
    `${until("script -qfc 'stty cols 100 rows 40; btop' screen", "grep -q cpu screen")} >/dev/null; cat screen`,
  );
  expect(screen).toContain(`48;2;${[...Buffer.from(background, "hex")].join(";")}m`);
});

test("hyprtoolkit's library reads every key", async () => {
  // CPalette's colours are four doubles each; `getPalette()` returns a pointer pair through its first argument.
  await put(
    "palette.py",
    `import ctypes, os
library = ctypes.CDLL("libhyprtoolkit.so.5")
manager, shared = ctypes.create_string_buffer(4096), (ctypes.c_void_p * 4)()
method = lambda name: getattr(library, "_ZN11Hyprtoolkit14CConfigManager" + name)
method("C1Ev")(manager)
method("5parseEv")(manager)
method("10getPaletteEv")(shared, manager)
print(ctypes.string_at(shared[1], 800).hex(), flush=True)
os._exit(0)`,
  );
  // Our file is used as the main file, because `source` needs a whole backend, which does not start here.
  await run(`ln -sf ~/${ROOT}/live/apps/hyprtoolkit.conf .config/hypr/`);
  await run(
    "hypricer config set params.h1_size 23 && hypricer config set params.font Inter && hypricer start && hypricer stop",
  );
  const said = await run("python3 palette.py 2>&1");
  expect(said).not.toMatch(/error/i);
  const memory = Buffer.from(said.split("\n").at(-1), "hex");
  const doubles = Array.from({ length: 100 }, (_, at) => Math.round(memory.readDoubleLE(at * 8) * 255)).join();
  const file = await run(`cat ${ROOT}/live/apps/hyprtoolkit.conf`);
  for (const [, color] of file.matchAll(/rgb\((\w+)\)/g))
    expect(doubles).toContain([...Buffer.from(color, "hex")].join());
  expect(memory.includes(Buffer.from(new Int32Array([23, 15, 13, 11, 10]).buffer)) && memory.includes("Inter")).toBe(
    true,
  );
});

test("the manual's Waybar module shows text that looks like markup", async () => {
  const [, module] = /```json\n(.*custom\/mode.*)\n```/.exec(await Bun.file(join(CHECKOUT, "docs/inputs.md")).text());
  await run(
    "hypricer start && hypricer send note 'Tom & Jerry <b>' 2>/dev/null; rm -f line; hypricer watch note >line & until test -s line; do sleep 0.2; done; kill $!",
  );
  // Waybar hides the module until it has text, so this colour shows that it has tried to draw the line.
  await put("bar.css", "#custom-mode { background: #00fe01; min-width: 100px; }");
  const drawn = (is: boolean) => soon(async () => expect((await coverage("#00fe01", 0, 30)) > 0).toBe(is));
  const said = async (change) => {
    const settings = { ...JSON.parse(module)["custom/mode"], exec: "cat line; sleep 600", ...change };
    await put("bar.json", JSON.stringify({ "modules-left": ["custom/mode"], "custom/mode": settings }));
    const pid = await run("waybar -c bar.json -s bar.css >said 2>&1 </dev/null & echo $!");
    await drawn(true);
    const log = await run(`kill -9 ${pid}; cat said`);
    await drawn(false);
    return log;
  };
  expect(await said({})).not.toContain("markup");
  expect(await said({ escape: false })).toContain("markup");
});
