// The designs and `[style]` of the launchers and wlogout, as the real programs read them. No VM is needed.

import { expect, test } from "bun:test";
import { cpSync } from "node:fs";
import { DESIGN_NAMES } from "../support/design-contrast.ts";
import { eventually, Sandbox, theme } from "../support/sandbox.ts";
import { fcList } from "../support/style.ts";
import { outputInRoot } from "./in-root.ts";
import { XVFB_FLAGS } from "./x-screen.ts";

const APPS = ["rofi", "fuzzel", "wofi", "wlogout"];
const ROFI_CONFIG = `configuration { terminal: "mine"; }
* { font: "Own Sans Bold 9"; background-color: #222; text-color: #eee; }
window { border-radius: 3px; background-color: #222; padding: 77px; }
element-text { font: "Own Sans 8"; }
prompt { font: "Own Icons 40"; }
`;

/** It fails if the sheet has an error, and prints what GTK computes for a label and its window. */
const GTK = `import sys, gi
gi.require_version("Gtk", "3.0")
from gi.repository import Gtk
for path in sys.argv[1:]:
    sheet = Gtk.CssProvider()
    sheet.load_from_path(path)
    window, button, label = Gtk.Window(name="window"), Gtk.Button(), Gtk.Label(name="text")
    button.add(label)
    window.add(button)
    for widget in (window, button, label): widget.get_style_context().add_provider(sheet, 800)
    get = lambda widget, name: widget.get_style_context().get_property(name, 0)
    font = get(label, "font")
    print(font.get_family(), font.get_size() / 1024, round(get(window, "background-color").alpha, 2))`;

async function setUp(files = {}, ...flags: string[]) {
  const box = new Sandbox({
    ...theme({ toml: `apps = ${JSON.stringify(APPS)}\n[palette]\nscheme = "nord"` }),
    ...Object.fromEntries(APPS.map((name) => [`~/bin/${name}`, "#!/bin/sh"])),
    "~/bin/fc-list": fcList(),
    "~/.config/hypr/hyprland.lua": "",
    "~/gtk.py": GTK,
    ...files,
  });
  box.putHomeBinOnPath();
  box.write({ "~/bin/fuzzel": `#!/bin/sh\necho '${await outputInRoot(box, "fuzzel --version")}'` });
  await box.build();
  await box.ok("setup", "--yes", ...flags);
  return box;
}

async function setStyle(box: Sandbox, style) {
  for (const [key, value] of Object.entries(style)) await box.ok("config", "set", `style.${key}`, String(value));
}

function onScreen(box: Sandbox, script: string) {
  box.write({ "~/script.sh": script });
  return outputInRoot(box, `xvfb-run -a -s '${XVFB_FLAGS}' bash script.sh`);
}

const rule = (dump: string, name: string) => new RegExp(`^${RegExp.escape(name)} \\{[^}]*`, "m").exec(dump)?.[0];

test("the programs accept every design, and rofi's discards the user's theme but not their settings", async () => {
  const box = await setUp({ "~/.config/rofi/config.rasi": ROFI_CONFIG }, "--design", "rofi");
  expect(box.read("~/.config/wlogout/layout")).toContain("hyprlock");
  for (const [at, style] of [{}, { font: `Odd "Name" #1`, font_size: 7.25, opacity: 0.5, radius: 0 }].entries()) {
    await setStyle(box, style);
    for (const name of DESIGN_NAMES) {
      await box.ok("config", "set", "design.name", name);
      cpSync(box.path("live/apps"), box.path(`~/all/${name}-${at}`), { recursive: true });
    }
  }
  // The stand-in for fc-list does not list paper's font.
  expect(box.read("~/all/paper-0/rofi.rasi")).toContain('font: "serif, ');
  // rofi 2.0 crashes on -rasi-validate. After a syntax error, it has no theme to dump.
  const script = `for each in all/*; do
      fuzzel --check-config --config $each/fuzzel.ini && rofi -config $each/rofi.rasi -dump-theme >dump &&
        grep -q on-chosen dump && echo accepted
    done
    python3 gtk.py all/*/wlogout.css >/dev/null`;
  expect(await onScreen(box, script)).toBe("accepted\n".repeat(DESIGN_NAMES.length * 2));

  const dump = await onScreen(box, "rofi -dump-theme; rofi -dump-config");
  expect(dump).toContain('terminal: "mine"');
  expect(dump).toContain("hypricer-accent:");
  expect(dump).not.toMatch(/77px|Own /);
});

test("[style] wins over the user's own configs, and leaves their icon fonts alone", async () => {
  const box = await setUp({
    "~/.config/rofi/config.rasi": ROFI_CONFIG,
    "~/.config/fuzzel/fuzzel.ini": "font=Own Sans:size=9\n[border]\nradius=3\n",
    "~/.config/wofi/style.css": "#window { background: #222; }\n#window #text { font: 30px Own; }\n",
    "~/.config/wlogout/style.css": 'window { background: #222; }\nbutton { font: 60pt "Own Icons"; }\n',
  });
  expect(box.read("live/apps/fuzzel.ini")).not.toMatch(/font|radius/);
  await setStyle(box, { font_size: 15 });
  expect(box.read("live/apps/rofi.rasi")).toContain('"Own Sans Bold 15"');
  expect(box.read("live/apps/fuzzel.ini")).toContain("font=Own Sans:size=15\n");

  await setStyle(box, { font: "Inter", opacity: 0.6, radius: 0 });
  await eventually(() => {
    for (const name of ["wofi", "wlogout"]) expect(box.read(`live/apps/${name}.css`)).toContain("Own");
  });
  const script = `fuzzel --check-config; python3 gtk.py .config/{wofi,wlogout}/style.css`;
  expect(await onScreen(box, script)).toBe("Inter,Own 15.0 0.6\nOwn Icons,Inter 60.0 0.6\n");
  const dump = await onScreen(box, "rofi -dump-theme");
  expect(rule(dump, "window")).toMatch(/border-radius: +0px/);
  expect(dump).toMatch(/^@media .*\s+window \{\s+background-color: +rgba \( 46, 52, 64, 60 % \)/m);
  expect(rule(dump, "element-text")).toContain('"Inter 15"');
  expect(rule(dump, "prompt")).toContain('"Own Icons 40"');
});
