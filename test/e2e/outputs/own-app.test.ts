// An app that the user adds as a folder in catalog/apps/.

import { expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { app } from "../../support/apps.ts";
import { eventually, Sandbox, theme } from "../../support/sandbox.ts";

const INCLUDE = '[include]\nconfig = "viewer/config"\nline = "include %path~%"\n';
const CONFIG = "~/.config/viewer/config";

function home(toml: string, files = {}) {
  const box = new Sandbox({
    ...theme({ toml: 'apps = ["*"]\n[palette]\nscheme = "nord"' }),
    "catalog/apps/viewer/app.toml": `file = "viewer.conf"\n${toml}`,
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

test("an undo works after the app's folder is gone", async () => {
  const box = home(`links = [{ path = "viewer/themes/ours" }]\n${INCLUDE}`, { [CONFIG]: "size 3\n" });
  await box.ok("build", "-p", "t", "--no-start");
  const before = box.dotfiles();
  await box.ok("setup", "--yes");
  const setUp = box.read(CONFIG);
  rmSync(box.path("catalog/apps/viewer"), { recursive: true });

  box.write({ [CONFIG]: `${setUp}zoom 2\n` });
  expect((await box.run("setup", "--undo")).out).toContain("remove the lines that name hypricer yourself");
  expect([box.read(CONFIG), box.has("~/.config/viewer/themes/ours")]).toEqual([`${setUp}zoom 2\n`, true]);
  box.write({ [CONFIG]: setUp });
  await box.ok("setup", "--undo");
  expect(box.dotfiles()).toEqual(before);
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
  ["[include", /app\.toml:2/],
])("the mistake %j is reported", async (toml, message) => {
  const { code, out, err } = await home(toml).run("build", "-p", "t");
  expect([code, out + err]).toEqual([1, expect.stringMatching(message)]);
});
