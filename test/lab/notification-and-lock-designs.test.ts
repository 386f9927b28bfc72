// The real mako, dunst, swaync and hyprlock read each design, and each key of `[style]`. It needs no VM. To show that a
// check can fail, each is also given a file with a mistake in it.

import { expect, test } from "bun:test";
import { completePalette } from "../../runtime/theme/palette/derive-missing-roles.ts";
import { DESIGN_NAMES } from "../support/design-contrast.ts";
import { appFileRenderer } from "../support/designed-files.ts";
import { Sandbox } from "../support/sandbox.ts";
import { outputInRoot } from "./in-root.ts";
import { XVFB_FLAGS } from "./x-screen.ts";

const render = appFileRenderer(["mako", "dunst", "swaync", "hyprlock"]);
const [DARK, LIGHT] = ["#101828", "#f6f4ec"].map((background) => completePalette({ background, accent: "#22756b" }));
const STYLE = { font: "Noto 'Sans' #1", font_size: 12.5, opacity: 0.85, radius: 0 };
const TUNED = {
  style: STYLE,
  design: {
    bar_position: "bottom",
    gap: 0,
    border: 0,
    padding: 0,
    wallpaper: "/a #1 {{b}}.png",
    screens: [{ name: "DP-1", width: 1366, height: 768 }],
  },
};

const onScreen = (loop: string) => `xvfb-run -a -s '${XVFB_FLAGS}' dbus-run-session bash -c '${loop}'`;
const eachFile = (command: string) => `for file in files/*; do echo "== $file"; ${command}; done 2>&1`;
/** Prints what a daemon says until it has taken its name on the bus. */
const started = (command: string, name: string) =>
  onScreen(eachFile(`${command} & gdbus wait --session --timeout 60 ${name}; kill $!; wait $!`));

test.each([
  // Both read the config before they look for a compositor.
  ["mako", eachFile("mako -c $file"), "wrong=1", /Failed to parse|Invalid/],
  ["hyprlock", eachFile("WAYLAND_DISPLAY=none hyprlock -c $PWD/$file"), "general:wrong = 1", /Config error/],
  [
    "dunst",
    started("dunst -conf $file", "org.freedesktop.Notifications"),
    "wrong = 1",
    /doesn't exist|Cannot|Invalid|Unknown|\blegacy/i,
  ],
  ["swaync", onScreen("python3 load.py files/* 2>&1"), "a { colour: red; }", /error|warning/i],
])("%s", async (app, script, mistake, complaint) => {
  const files = {
    ...Object.fromEntries(
      DESIGN_NAMES.flatMap((name) => [
        [name, render(app, DARK, name)],
        [`${name}-tuned`, render(app, LIGHT, name, TUNED)],
      ]),
    ),
    // The rules after this comment are always replaced by those of swaync's own sheet.
    style: render(app, DARK, undefined, { style: STYLE }).split("/* For an app")[0],
    wrong: `${render(app, DARK, "seiki")}\n${mistake}\n`,
  };
  const box = new Sandbox({
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`~/files/${name}`, text])),
    // swaync needs a compositor, so the sheets go to the version of GTK that it is linked with.
    "~/load.py": `import sys
from ctypes import *
gtk = CDLL("libgtk-4.so.1" if b"libgtk-4" in open("/usr/bin/swaync", "rb").read() else "libgtk-3.so.0")
gtk.gtk_init_check(None, None)
gtk.gtk_css_provider_new.restype = c_void_p
for file in sys.argv[1:]:
    print("==", file, flush=True)
    gtk.gtk_css_provider_load_from_path(c_void_p(gtk.gtk_css_provider_new()), file.encode(), None)
`,
  });
  const said = (await outputInRoot(box, script)).split("== files/").slice(1);
  expect(said).toHaveLength(Object.keys(files).length);
  expect(said.filter((text) => complaint.test(text))).toEqual([expect.stringMatching(/^wrong\n/)]);
});
