// What the browsers, Obsidian, spicetify, Kvantum and the folder icons need beyond every-app.test.ts.

import { describe, expect, test } from "bun:test";
import { rmSync, statSync, symlinkSync } from "node:fs";
import { builtInApps } from "../../../codegen/load/apps.ts";
import { contrast } from "../../../runtime/api.ts";
import { hexToRgb, rgbToHex } from "../../../runtime/base/color.ts";
import { installApp, useGsettings } from "../../support/app-homes.ts";
import { eventually, Sandbox, theme } from "../../support/sandbox.ts";
import { HAS_SETTINGS } from "./apps-shared.ts";

async function homeWith(name: string, files = {}, toml = "") {
  const box = new Sandbox({
    ...theme({ toml: `apps = ["*"]\n[palette]\nscheme = "nord"\n${toml}` }),
    "~/.config/hypr/hyprland.lua": "",
  });
  if (builtInApps()[name].gsettings) useGsettings(box);
  box.putHomeBinOnPath();
  installApp(box, builtInApps()[name]);
  box.write(files);
  return box.build();
}

const setUp = (box: Sandbox, names: string) => box.ok("setup", "--yes", "--only", names);

/** Each place that `doctor` names for the app, as `FILE:LINE`. */
async function placesNamed(box: Sandbox, name: string) {
  const { problems } = JSON.parse((await box.run("doctor", "--json")).out);
  const ofApp = problems.filter(({ message, file }) => file && message.startsWith(name));
  return ofApp.map(({ file, line }) => [file.split("/").at(-1), line].filter(Boolean).join(":")).sort();
}

/** The least contrast of Pywalfox's texts, in the theme that it makes from 16 colours. */
function pywalfoxContrast(colors: string[], mode: string) {
  const times = (color, factor, min = 0, max = 255) =>
    rgbToHex(hexToRgb(color).map((channel) => Math.min(Math.max(channel * factor, min), max)));
  const [texts, backgrounds] =
    mode === "dark"
      ? [[colors[15], "#ffffff"], [1, 2.25, 2.85].map((factor) => times(colors[0], factor))]
      : [
          [colors[0], times(colors[0], 2.25)],
          ["#ffffff", colors[7], times(colors[7], 1.1, 205, 220)],
        ];
  return Math.min(...texts.flatMap((text) => backgrounds.map((background) => contrast(text, background))));
}

const MANIFEST = "~/.mozilla/native-messaging-hosts/pywalfox.json";
const PROFILE = "~/.mozilla/firefox/ab12.default-release";

describe("firefox", () => {
  function startHost(box: Sandbox) {
    const { path, allowed_extensions } = JSON.parse(box.read(MANIFEST));
    const child = box.spawn([path, box.path(MANIFEST), ...allowed_extensions], { stdin: "pipe" });
    const messages = [];
    void (async () => {
      let rest = Buffer.alloc(0);
      for await (const bytes of child.stdout)
        for (rest = Buffer.concat([rest, bytes]); rest.length > 4 && rest.length >= 4 + rest.readUInt32LE(); ) {
          messages.push(JSON.parse(rest.toString("utf8", 4, 4 + rest.readUInt32LE())));
          rest = rest.subarray(4 + rest.readUInt32LE());
        }
    })();
    async function send(message) {
      const json = JSON.stringify(message);
      // A message may arrive in pieces.
      for (const piece of [Buffer.of(json.length, 0), Buffer.of(0, 0), json]) {
        child.stdin.write(piece);
        await child.stdin.flush();
      }
    }
    return { child, send, last: (action) => messages.findLast((each) => each.action === action) };
  }

  test("the native host answers, sends legible colours in both modes, outlives a daemon and ends with Firefox", async () => {
    const box = await homeWith("firefox");
    await setUp(box, "firefox");
    const { child, send, last } = startHost(box);
    await send({ action: "debug:version" });
    await send({ action: "css:enable", target: "userChrome" });
    await eventually(() => expect(last("css:enable")).toMatchObject({ success: false, data: "userChrome" }));
    expect(Number.parseFloat(last("debug:version").data)).toBeGreaterThanOrEqual(2.7);

    box.write({ "themes/t/template.conf": "general:gaps_in = 3\n" });
    await box.build();
    for (const scheme of ["catppuccin-latte", "nord", "solarized-light", "gruvbox-dark"]) {
      await box.ok("scheme", scheme);
      const { accent, mode } = await box.ask({ command: "palette" });
      await eventually(() => expect(last("action:colors").data.colors[4]).toBe(accent));
      expect([last("theme:mode").data, last("action:colors").data.colors.length]).toEqual([mode, 16]);
      expect(pywalfoxContrast(last("action:colors").data.colors, mode)).toBeGreaterThan(4.5);
    }
    child.stdin.end();
    expect(await child.exited).toBe(0);
  });

  test.each([MANIFEST, "../../../../kernel/usr/lib/mozilla/native-messaging-hosts/pywalfox.json"])(
    "another host's manifest, %s, is left alone",
    async (path) => {
      const box = await homeWith("firefox", { [path]: '{ "path": "/nowhere/pywalfox" }' });
      const before = box.dotfiles();
      expect(await setUp(box, "firefox")).toContain("pywalfox.json is left alone");
      expect(box.has(MANIFEST) && box.read(MANIFEST)).toBe(path === MANIFEST && '{ "path": "/nowhere/pywalfox" }');
      expect(await placesNamed(box, "firefox")).toEqual(["pywalfox.json"]);
      await box.ok("setup", "--undo");
      expect(box.dotfiles()).toEqual(before);
    },
  );

  test("XDG and Flatpak profiles get real files, and no ~/.mozilla without the extension", async () => {
    const folders = ["~/.config/mozilla/firefox", "~/.var/app/org.mozilla.firefox/.mozilla/firefox"];
    const box = await homeWith("firefox");
    rmSync(box.path("~/.mozilla"), { recursive: true });
    for (const folder of folders)
      box.write({
        [`${folder}/profiles.ini`]: "[Profile0]\r\nPath=a b\r\n[Profile1]\r\nPath=unused\r\n",
        [`${folder}/a b/prefs.js`]: "",
        [`${folder}/Ab12Cd34.Profile 1/prefs.js`]: "",
        [`${folder}/backup/prefs.js`]: "",
        [`${folder}/a b/chrome/userChrome.css`]: '\uFEFF@namespace url("x");\r\n#a { color: red }',
      });
    const before = box.dotfiles();
    await setUp(box, "firefox");
    await box.ok("scheme", "catppuccin-latte");
    for (const folder of folders) {
      expect(box.read(`${folder}/a b/chrome/userChrome.css`)).toStartWith(
        '\uFEFF@import url("hypricer/firefox.css");\r\n',
      );
      await eventually(() => expect(box.snapshot()[`${folder}/a b/chrome/hypricer/firefox.css`]).toContain("#eff1f5"));
      const others = ["Ab12Cd34.Profile 1", "unused", "backup"].map((name) => box.has(`${folder}/${name}/user.js`));
      expect(others).toEqual([true, false, false]);
    }
    expect(box.has("~/.mozilla")).toBe(false);
    await box.ok("setup", "--undo");
    expect(box.dotfiles()).toEqual(before);
  });

  test("doctor names the lines that hide our colours, and setup moves an import that a rule has pushed down", async () => {
    const box = await homeWith("firefox");
    await setUp(box, "firefox");
    box.write({
      [`${PROFILE}/prefs.js`]: '\nuser_pref("extensions.activeThemeID", "{1234}");',
      [`${PROFILE}/user.js`]: `${box.read(`${PROFILE}/user.js`)}user_pref("toolkit.legacyUserProfileCustomizations.stylesheets", false);`,
      [`${PROFILE}/chrome/userChrome.css`]: '@import "own.css";\n#a { }\n@import url("hypricer/firefox.css");\n',
      [`${PROFILE}/chrome/own.css`]:
        "/* --toolbar-color: red !important; */\n:root {\n--toolbar-bgcolor: red !important; }",
    });
    expect(await placesNamed(box, "firefox")).toEqual(["own.css:3", "prefs.js:2", "user.js:2", "userChrome.css:3"]);
    await box.run("setup", "--yes", "--only", "firefox");
    expect(box.read(`${PROFILE}/chrome/userChrome.css`)).toBe(
      '@import url("hypricer/firefox.css");\n@import "own.css";\n#a { }\n',
    );
  });
});

test("with Pywalfox's own host, a light palette is legible in both of its modes, and selects the light one", async () => {
  const box = await homeWith("pywal", { "~/bin/pywalfox": '#!/bin/sh\necho "$1" >> ~/.cache/pywalfox' });
  await setUp(box, "pywal");
  await box.ok("scheme", "catppuccin-latte");
  const read = () => JSON.parse(box.read("~/.cache/wal/colors.json"));
  expect(pywalfoxContrast(Object.values(read().colors), "light")).toBeGreaterThan(4.5);
  expect(pywalfoxContrast(Object.values(read().colors), "dark")).toBeGreaterThan(3);
  expect(read().special.background).toBe("#eff1f5");
  await eventually(() => expect(box.read("~/.cache/pywalfox")).toEndWith("light\nupdate\n"));
  await box.ok("scheme", "nord");
  await eventually(() => expect(box.read("~/.cache/pywalfox")).toEndWith("dark\nupdate\n"));

  rmSync(box.path("~/bin/pywalfox"));
  await box.ok("scheme", "catppuccin-latte");
  expect(read().colors.color0).toBe("#eff1f5");
});

test("an open Chromium's settings are not edited, and an undo keeps what it has saved since", async () => {
  const [file, lock] = ["~/.config/chromium/Default/Preferences", "~/.config/chromium/SingletonLock"];
  const box = await homeWith("chromium");
  const before = box.read(file);
  symlinkSync(`my-host-${process.pid}`, box.path(lock));
  const { out, err } = await box.run("setup", "--yes", "--only", "chromium");
  expect([out + err, box.read(file)]).toEqual([expect.stringContaining("the browser is open"), before]);

  rmSync(box.path(lock));
  await setUp(box, "chromium");
  box.write({
    [file]: '{"a":2,"extensions":{"theme":{"id":"user_color_theme_id","system_theme":1}}}',
    "../../../../kernel/etc/chromium/policies/managed/color.json": '{\n"BrowserThemeColor": "#101010"}',
  });
  expect(await placesNamed(box, "chromium")).toEqual(["Preferences", "color.json:2"]);
  await box.ok("setup", "--undo");
  expect(box.read(file)).toBe('{"a":2,"extensions":{"theme":{"id":"user_color_theme_id"}}}');
});

test.each([
  ["obsidian", "~/My notes/.obsidian/appearance.json", (text) => text.replace("{", '{\n"cssTheme": "Minimal",'), 2],
  ["kvantum", "~/.config/Kvantum/kvantum.kvconfig", (text) => `${text}[Applications]\nhypricer=a\nKvArc=vlc\n`, 5],
  [
    "qutebrowser",
    "~/.config/qutebrowser/config.py",
    (text) => `${text}c.colors.webpage.bg = ""\nc.colors.hints.bg = "red"\n`,
    5,
  ],
])("doctor names the line that hides our colours in %s", async (name, file, edit, line) => {
  const box = await homeWith(name);
  await setUp(box, name);
  box.write({ [file]: edit(box.read(file)) });
  expect(await placesNamed(box, name)).toEqual([`${file.split("/").at(-1)}:${line}`]);
});

test("doctor names a file in VICINAE_OVERRIDES that selects another theme", async () => {
  const box = await homeWith("vicinae", { "~/nix.json": '{ "theme": {\n"dark": { "name": "nord" } } }' });
  await setUp(box, "vicinae");
  box.env.VICINAE_OVERRIDES = box.path("~/nix.json");
  expect(await placesNamed(box, "vicinae")).toEqual(["nix.json:2"]);
});

test("spicetify is run only once it is set up, and only to refresh its theme", async () => {
  const box = await homeWith("spicetify", { "~/bin/spicetify": '#!/bin/sh\necho "$*" >> ~/.cache/spicetify' });
  await box.ok("scheme", "catppuccin-latte");
  expect(box.has("~/.cache/spicetify")).toBe(false);
  expect(await setUp(box, "spicetify")).toContain("spicetify backup apply");
  rmSync(box.path("~/.cache/spicetify"), { force: true });
  await box.ok("scheme", "nord");
  await eventually(() => expect(box.read("~/.cache/spicetify")).toMatch(/^(?:-q refresh\n)+$/));
});

describe.skipIf(!HAS_SETTINGS)("icons", () => {
  const KEYFILE = { "~/.config/glib-2.0/settings/keyfile": "[org/gnome/desktop/interface]\nicon-theme='Mine'\n" };
  const gsettings = async (box: Sandbox, verb: string, ...value: string[]) =>
    (await box.exec(["gsettings", verb, "org.gnome.desktop.interface", "icon-theme", ...value])).out.trim();
  const shows = (box: Sandbox, setting: string, parent?: string) =>
    eventually(async () => {
      expect(await gsettings(box, "get")).toBe(`'${setting}'`);
      if (parent) expect(box.read("~/.local/share/icons/hypricer/index.theme")).toContain(`Inherits=${parent},`);
    });

  test("they inherit the user's latest theme, which an undo restores, and only a new accent writes them", async () => {
    const box = await homeWith("icons", KEYFILE);
    await setUp(box, "icons");
    await shows(box, "hypricer", "Mine");
    const written = () => statSync(box.path("~/.local/share/icons/hypricer/places/folder.svg")).mtimeMs;
    const before = written();
    await box.ok("config", "set", "palette.red", "#ff0000");
    expect([written(), await gsettings(box, "get")]).toEqual([before, "'hypricer'"]);

    await gsettings(box, "set", "Newer");
    expect((await box.run("doctor")).out).toContain("changed to 'Newer'");
    await box.ok("scheme", "catppuccin-latte");
    await shows(box, "hypricer", "Newer");
    await gsettings(box, "set", "hypricer-2");
    await box.ok("scheme", "nord");
    await shows(box, "hypricer", "Newer");
    await box.ok("setup", "--undo");
    expect([await gsettings(box, "get"), box.has("~/.local/share/icons")]).toEqual(["'Newer'", false]);
  });

  test("they take the setting from the app desktop, and give it back", async () => {
    const files = { ...KEYFILE, "~/.icons/Named/index.theme": "" };
    const box = await homeWith("icons", files, '[desktop]\nicon_theme = "Named"');
    await setUp(box, "desktop");
    await shows(box, "Named");
    await setUp(box, "icons");
    await shows(box, "hypricer", "Named");
    await box.ok("setup", "--undo", "--only", "icons");
    await shows(box, "Named");
    await setUp(box, "icons");
    await shows(box, "hypricer", "Named");
    await box.ok("setup", "--undo");
    await shows(box, "Mine");
  });
});
