// Browsers and toolkits draw the palette on an X screen, as `setup` leaves their configs. These tests need no VM.

import { expect, test } from "bun:test";
import { useGsettings } from "../support/app-homes.ts";
import { eventually, Sandbox, theme } from "../support/sandbox.ts";
import { showOnScreen } from "./x-screen.ts";

async function setUp(app: string, files = {}, compiled = false) {
  const box = new Sandbox({
    ...theme({ toml: 'apps = ["*"]\n[palette]\nscheme = "nord"' }),
    "~/.config/hypr/hyprland.lua": "",
    ...files,
  });
  useGsettings(box);
  box.putHomeBinOnPath();
  await (compiled ? box.compiled() : box).build();
  await box.ok("setup", "--yes", "--only", app);
  return box;
}

const paletteOf = (box: Sandbox) => box.ask({ command: "palette" });

async function turnLight(box: Sandbox) {
  await box.ok("scheme", "catppuccin-latte");
  return paletteOf(box);
}

const PROFILE = "~/.config/mozilla/firefox/a";
const FIREFOX = {
  "~/.config/mozilla/firefox/profiles.ini": "[Profile0]\nName=a\nIsRelative=1\nPath=a\n",
  [`${PROFILE}/prefs.js`]: `user_pref("termsofuse.bypassNotification", true);
user_pref("browser.preonboarding.enabled", false);
user_pref("xpinstall.signatures.required", false);
user_pref("extensions.autoDisableScopes", 0);\n`,
  [`${PROFILE}/chrome/userChrome.css`]: "#star-button-box { display: none; }",
};
const START_FIREFOX = "firefox-esr -P a about:newtab";

test("Firefox with no extension", async () => {
  const box = await setUp("firefox", FIREFOX);
  const [screen, { background, surface }] = [showOnScreen(box, START_FIREFOX), await paletteOf(box)];
  // Only the new tab's page is this large.
  await screen.shows(background, 200_000);
  await screen.shows(surface, 20_000);
});

test("Firefox starts our native host, whose colours beat the style sheet's", async () => {
  const id = "pywalfox@frewacom.org";
  const xpi = `${PROFILE}/extensions/${id}.xpi`;
  const manifest = { manifest_version: 2, name: "Stand-in", version: "1", permissions: ["nativeMessaging", "theme"] };
  const files = {
    [xpi]: "",
    "~/manifest.json": JSON.stringify({
      ...manifest,
      background: { scripts: ["main.js"] },
      browser_specific_settings: { gecko: { id } },
    }),
    "~/main.js": `browser.runtime.connectNative("pywalfox").onMessage.addListener(({ action, data }) => {
      if (action === "action:colors") browser.theme.update({ colors: { frame: data.colors[4], toolbar: data.colors[4] } });
    });`,
  };
  const box = await setUp("firefox", { ...FIREFOX, ...files }, true);
  const screen = showOnScreen(box, `python3 -m zipfile -c ${xpi} manifest.json main.js; ${START_FIREFOX}`);
  await screen.shows((await paletteOf(box)).accent, 20_000);
  await screen.shows((await turnLight(box)).accent, 20_000);
  // The manifest's folder has not made Firefox leave its XDG folder.
  expect(box.has("~/.mozilla/firefox")).toBe(false);
});

test("Chromium", async () => {
  const box = await setUp("chromium", {
    "~/.config/chromium/Default/Preferences": "{}",
    // On X11, GTK takes the theme's name from here and not from gsettings.
    "~/.config/gtk-3.0/settings.ini": "[Settings]\ngtk-theme-name=hypricer\n",
  });
  const screen = showOnScreen(box, "chromium --no-sandbox --test-type --disable-gpu --no-first-run about:blank");
  await screen.shows((await paletteOf(box)).background, 20_000);
});

test("qutebrowser follows at once, and keeps a colour that the user has set since", async () => {
  const box = await setUp("qutebrowser", { "~/.config/qutebrowser/config.py": "config.load_autoconfig(False)" });
  const own = "':set -t colors.tabs.odd.bg #123456'";
  const flags = "--qt-flag no-sandbox --qt-flag disable-gpu";
  const screen = showOnScreen(box, `qutebrowser ${flags} ${own} about:blank about:blank`);
  await screen.shows("#123456", 2000);
  await screen.shows((await paletteOf(box)).accent, 2000);
  await screen.shows((await turnLight(box)).accent, 2000);
  await box.ok("scheme", "gruvbox-dark");
  await screen.shows((await paletteOf(box)).accent, 2000);
  await screen.shows("#123456", 2000);
});

test("Kvantum", async () => {
  const box = await setUp("kvantum", { "~/.config/Kvantum/kvantum.kvconfig": "[General]\ntheme=KvArc\n" });
  const { background, accent } = await turnLight(box);
  // The SVG is drawn just after the change, and Kvantum reads it only when it starts.
  await eventually(() => expect(box.read("live/apps/kvantum.svg")).toContain(accent));
  const screen = showOnScreen(box, "kvantumpreview -style kvantum");
  await screen.shows(background, 100_000);
  // Only the SVG has this much of it, in a progress bar.
  await screen.shows(accent, 600);
});

test("GTK draws folders in the accent colour at once, and other icons from the user's theme", async () => {
  const box = await setUp("icons", {
    "~/.config/glib-2.0/settings/keyfile": "[org/gnome/desktop/interface]\nicon-theme='Papirus'\n",
    // The binding is what GTK does by itself on Wayland.
    "~/icons.py": `import gi
gi.require_version("Gtk", "3.0")
from gi.repository import Gio, Gtk
settings = Gio.Settings(schema="org.gnome.desktop.interface")
settings.bind("icon-theme", Gtk.Settings.get_default(), "gtk-icon-theme-name", Gio.SettingsBindFlags.GET)
row = Gtk.Box()
for name in "inode-directory", "folder-music", "folder-blue":
    row.add(Gtk.Image(icon_name=name, pixel_size=128))
Gtk.Window(child=row).show_all()
Gtk.main()`,
  });
  const screen = showOnScreen(box, "python3 icons.py");
  await screen.shows((await paletteOf(box)).accent, 12_000);
  await screen.shows((await turnLight(box)).accent, 12_000);
  await screen.shows("#5294e2", 5000);
});

test.each([
  ["wofi", "wofi --normal-window --width 400 --height 300 --show drun"],
  ["wlogout", "wlogout --protocol xdg"],
])("%s draws the user's sheet in our colours", async (name, command) => {
  const sheet =
    "window, button, #outer-box { background: #101010; color: #eee; min-width: 100px; min-height: 100px; }\n";
  const box = await setUp(name, { [`~/.config/${name}/style.css`]: sheet });
  const { background } = await turnLight(box);
  await eventually(() => expect(box.read(`live/apps/${name}.css`)).toContain(`background-color: ${background}`));
  await showOnScreen(box, command).shows(background, 10_000);
});
