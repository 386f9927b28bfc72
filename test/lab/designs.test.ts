// The real waybar in a design.

import { expect, test } from "bun:test";
import { EVERY_BAR, waybarHome } from "../support/waybar-design.ts";
import { outputInRoot } from "./in-root.ts";

const LOAD_SHEETS = `import glob, gi
gi.require_version("Gtk", "3.0")
from gi.repository import GLib, Gtk
for path in sorted(glob.glob("sheets/*")):
    try: Gtk.CssProvider().load_from_path(path)
    except GLib.Error as error: print(path, error.message)`;

test("GTK accepts the sheet of every design and position, also at the limits of the settings", async () => {
  const { box, render } = waybarHome({
    "~/.config/waybar/style.css": '* { font: 13px "Font Awesome 6 Free", serif; } #clock:hover { font-size: 90%; }',
    "~/load.py": LOAD_SHEETS,
    "~/sheets/wrong": "a { margin: 1px 2px 3px 4px 5px; }",
  });
  const font = 'A"; } \\ b';
  const sheets = EVERY_BAR.flatMap((bar) => [
    render(bar),
    render({ ...bar, gap: 0, border: 0, padding: 0 }, { font_size: 4, radius: 0, opacity: 0 }),
    render({ ...bar, gap: 199, border: 20, padding: 199 }, { font, font_mono: font, font_size: 63.5, radius: 99 }),
  ]);
  sheets.push(render(undefined, { font, font_size: 9 }));
  box.write(Object.fromEntries(sheets.map(({ sheet }, at) => [`~/sheets/${at}`, sheet])));
  expect(await outputInRoot(box, "xvfb-run -a python3 load.py")).toMatch(/^sheets\/wrong .*\n$/);
});
