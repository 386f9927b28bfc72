// An app that the user adds as a folder in catalog/apps/.

import { expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { app } from "../../support/apps.ts";
import { eventually, Sandbox, theme } from "../../support/sandbox.ts";

const INCLUDE = '[include]\nconfig = "viewer/config"\nline = "include %path~%"\n';
const APP_TOML = "catalog/apps/viewer/app.toml";
const CONFIG = "~/.config/viewer/config";

function home(toml: string, files = {}) {
  const box = new Sandbox({
    ...theme({ toml: 'apps = ["*"]\n[palette]\nscheme = "nord"' }),
    [APP_TOML]: `file = "viewer.conf"\n${toml}`,
    "catalog/apps/viewer/viewer.conf": "background {{ palette.background }}\n",
    "~/.config/hypr/hyprland.lua": "",
    "~/bin/viewer": "#!/bin/sh\n",
    ...files,
  });
  box.putHomeBinOnPath();
  return box;
}

test("it gets setup, doctor, reloading and undo", async () => {
  const box = home(`${INCLUDE}[reload]\nprocess = "viewerd"\nsignal = "SIGUSR1"`, { [CONFIG]: "size 3" });
  await app(box, "viewerd", "trap 'echo >> ~/.cache/reloads' USR1");
  await box.build();
  const before = box.dotfiles();
  expect((await box.run("doctor")).out).toMatch(/do not read the theme's files yet: viewer/);
  expect(box.has("~/.cache/reloads")).toBe(false);

  expect(await box.ok("setup", "--yes")).toContain("Reloaded: viewer");
  expect(box.read(CONFIG)).toStartWith("size 3\ninclude ~/.config/hypr/hypricer/live/apps/viewer.conf");
  expect((await box.run("doctor")).out).not.toContain("viewer");
  await box.ok("scheme", "dracula");
  expect(box.read("live/apps/viewer.conf")).toBe("background #282a36\n");
  await eventually(() => expect(box.read("~/.cache/reloads").length).toBeGreaterThan(1));
  expect(await box.ok("list", "apps")).toContain("viewer");

  await box.ok("setup", "--undo");
  expect(box.dotfiles()).toEqual(before);
});

test.each([
  [
    "\ufeffsize 3\r\n",
    'line = "@import \\"%path%\\";"\ncomment = "//"\nat = "start"',
    /^\ufeff@import ".*viewer.conf";\r\nsize/,
  ],
  ["a=1\n[big]\nb=2\n", 'line = "include=%path~%"', /^a=1\ninclude=~.*\n\[big\]/],
  ["size 3\n", 'line = "theme hypricer"\nlink = "viewer/themes/hypricer"', /^size 3\ntheme hypricer\n$/],
])("the config %j gets its line once, and loses it again", async (config, keys, after) => {
  const box = home(`[include]\nconfig = "viewer/config"\n${keys}`, { [CONFIG]: config });
  await box.ok("build", "-p", "t", "--no-start");
  const before = box.dotfiles();
  await box.ok("setup", "--yes");
  expect(box.read(CONFIG)).toMatch(after);
  expect(await box.ok("setup")).toContain("Everything is set up already.");
  await box.ok("setup", "--undo");
  expect(box.dotfiles()).toEqual(before);
});

test("an app that is not installed gets no file, until `setup` finds it", async () => {
  const box = home(`program = "other"\n${INCLUDE}`);
  await box.build();
  expect(box.has("live/apps/viewer.conf")).toBe(false);
  box.write({ "~/bin/other": "#!/bin/sh\n" });
  await box.ok("setup", "--yes");
  expect(box.read("live/apps/viewer.conf")).toBe("background #2e3440\n");
});

test.each([
  ["deleted", (box) => rmSync(box.path("catalog/apps/viewer"), { recursive: true }), /its folder is gone/],
  [
    "changed",
    (box) => box.write({ [APP_TOML]: box.read(APP_TOML).replace("include %", "load %") }),
    /"include" .* has changed/,
  ],
])("after the app's folder was %s, setup and doctor ask for an undo, which works", async (_, change, message) => {
  const box = home(`links = [{ path = "viewer/themes/ours" }]\n${INCLUDE}`, { [CONFIG]: "size 3\n" });
  await box.ok("build", "-p", "t", "--no-start");
  await box.ok("setup", "--yes");
  const edited = `zoom 2\n${box.read(CONFIG)}`;
  box.write({ [CONFIG]: edited });
  change(box);
  for (const command of [["doctor"], ["setup", "--yes"]]) {
    const { out, err } = await box.run(...command);
    expect(out + err).toMatch(message);
  }
  expect(box.read(CONFIG)).toBe(edited);
  await box.ok("setup", "--undo", "--only", "viewer");
  expect([box.read(CONFIG), box.has("~/.config/viewer/themes")]).toEqual(["zoom 2\nsize 3\n", false]);
  expect((await box.run("doctor")).out).not.toMatch(message);
});

test("setup says that a new app needs a build", async () => {
  const box = home(INCLUDE);
  const toml = box.read(APP_TOML);
  rmSync(box.path(APP_TOML));
  await box.build();
  box.write({ [APP_TOML]: toml });
  expect(await box.ok("setup", "--yes")).toContain("Run `hypricer build`");
});

test.each([
  ["# Mine\nk9s:\n  ui:\n    skin: dracula # dark\n  x: 1", '# Mine\nk9s:\n  ui:\n    skin: "hypricer" # dark\n  x: 1'],
  ["\ufeffk9s:\r\n    x: é\r\n", "\ufeffk9s:\r\n    ui:\r\n      skin: hypricer\r\n    x: é\r\n"],
  ["k9s:\n  ui:\n    skin:\n", 'k9s:\n  ui:\n    skin: "hypricer"\n'],
  ["# Nothing yet\n", "# Nothing yet\nk9s:\n  ui:\n    skin: hypricer\n"],
])("a setting in the YAML %j is changed in place, and restored", async (config, after) => {
  const edit = 'edits = [{ config = "viewer/config", format = "yaml", set = { "k9s/ui/skin" = "hypricer" } }]';
  const box = home(edit, { [CONFIG]: config });
  await box.ok("setup", "--yes", "--only", "viewer");
  expect(box.read(CONFIG)).toBe(after);
  await box.ok("setup", "--undo");
  expect(box.read(CONFIG)).toBe(config);

  await box.ok("setup", "--yes", "--only", "viewer");
  box.write({ [CONFIG]: `${after}\nlater: 1\n` });
  await box.ok("setup", "--undo");
  expect([box.read(CONFIG).includes("hypricer"), box.read(CONFIG).endsWith("later: 1\n")]).toEqual([false, true]);
});

test.each([
  ['progam = "x"', /app\.toml:2[\s\S]*Did you mean "program"/],
  ['parts = { more = "missing.css" }', /has no file missing\.css/],
  ['[include]\nconfig = "viewer/config"', /The include has no line/],
  ['[include]\nconfig = "viewer/config"\nline = "include"', /must have %path% once/],
  ['[include]\nconfig = "viewer/config"\nsyntax = "nope"', /There is no syntax "nope"/],
  ['[reload]\nsignal = "SIGUSR1"', /"signal" needs the name of the app's process/],
  ['links = [{ path = "a", part = "b" }]', /has no file b/],
  ['copies = [{ path = "viewer/colors.css" }]', /must contain "hypricer"/],
  ['links = [{ path = ".config/viewer/a" }]', /A path is relative to ~\/\.config/],
  ['edits = [{ config = "a", format = "xml" }]', /not "xml"(?![\s\S]*top-level)/],
  ["[include", /app\.toml:2/],
])("the mistake %j is reported", async (toml, message) => {
  const { code, out, err } = await home(toml).run("build", "-p", "t");
  expect([code, out + err]).toEqual([1, expect.stringMatching(message)]);
});

test.each(["live/apps/.viewer.conf", "~/.config/viewer/.hypricer"])(
  "while %s.hypricer-draft cannot be written, the other files follow, and the copy does so afterwards",
  async (draft) => {
    const box = home('copies = [{ path = "viewer/hypricer" }]', {
      "catalog/apps/writer/app.toml":
        'file = "writer.conf"\nprogram = "viewer"\ncopies = [{ path = "writer/hypricer" }]',
      "catalog/apps/writer/writer.conf": "{{ palette.background }}",
    });
    await box.build();
    await box.ok("setup", "--yes");
    box.write({ [`${draft}.hypricer-draft/in-the-way`]: "" });
    box.write({ "runtime.toml": '[all.palette]\nscheme = "dracula"\n' });
    await eventually(() => expect(box.read("~/.config/writer/hypricer")).toBe("#282a36"));
    expect((await box.status()).problems.map(({ message }) => message).join()).toContain("viewer cannot be written");
    rmSync(box.path(`${draft}.hypricer-draft`), { recursive: true });
    await eventually(() => expect(box.read("~/.config/viewer/hypricer")).toBe("background #282a36\n"));
  },
);
