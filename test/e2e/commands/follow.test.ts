// `follow` and `setup` when something is in the way. What they do for each shell is in desktop-shells.test.ts.

import { expect, test } from "bun:test";
import { chmodSync, rmSync } from "node:fs";
import { swaybgs } from "../../support/apps.ts";
import { desktopWith } from "../../support/desktop-shells/all.ts";
import { Caelestia } from "../../support/desktop-shells/shells/caelestia.ts";
import { eventually } from "../../support/sandbox.ts";

const KITTY = "~/.config/kitty/kitty.conf";

async function led() {
  const { box, shell } = desktopWith(Caelestia);
  await shell.start();
  await box.build();
  await box.ok("setup", "--yes");
  const codes = async () => JSON.parse(await box.ok("status", "--json")).problems.map(({ code }) => code);
  const leader = async () => JSON.parse(await box.ok("follow", "--json"))[0].leader;
  return { box, shell, codes, leader };
}

test("a name that is not a shell, or one that is not installed, changes nothing", async () => {
  const { box, leader } = await led();
  expect((await box.run("follow", "celestia")).err).toContain('Did you mean "caelestia"?');
  expect((await box.run("follow", "noctalia")).err).toContain("Noctalia is not installed");
  expect([await box.ok("follow", "off"), await leader()]).toEqual(["hypricer does not follow a shell.\n", "hypricer"]);
});

test("a follow that fails half-way can be run again, and follow off then brings everything back", async () => {
  const { box, leader } = await led();
  chmodSync(box.path(KITTY), 0o444);
  expect((await box.run("follow", "caelestia")).code).toBe(1);
  chmodSync(box.path(KITTY), 0o644);
  await box.ok("follow", "caelestia");
  await box.ok("follow", "off");
  expect([await leader(), box.read(KITTY)]).toEqual(["hypricer", expect.stringContaining("hypricer")]);
});

test("follow off names what it could not set up, and finishes when it is run again", async () => {
  const { box, leader } = await led();
  await box.ok("follow", "caelestia");
  const profile = box.read("profiles/t.toml");
  box.write({ "profiles/t.toml": "base_theme = t\n" });
  const failed = await box.run("follow", "off");
  expect(failed).toMatchObject({ code: 1, err: expect.stringMatching(/not set up again: caelestia.*kitty/) });
  box.write({ "profiles/t.toml": profile });
  await box.ok("follow", "off");
  expect([await leader(), box.read(KITTY)]).toEqual(["hypricer", expect.stringContaining("hypricer")]);
});

test("a second follow takes back an app that the shell has stopped theming", async () => {
  const { box } = await led();
  await box.ok("follow", "caelestia");
  box.write({ "~/.config/caelestia/cli.json": '{ "theme": { "enableTerm": false } }' });
  expect(await box.ok("follow", "caelestia")).toContain("set up again: kitty");
});

test("status says why a led shell gets no new colours", async () => {
  const { box, codes } = await led();
  await box.ok("setup", "--yes", "--skip", "caelestia");
  expect(await codes()).toContain("shell-skipped");
  await box.ok("setup", "--yes", "--only", "caelestia");
  box.write({ "profiles/t.toml": 'base_theme = "t"\napps = ["kitty"]\n' });
  await box.build();
  expect(await codes()).toContain("shell-not-themed");
});

test("once the shell is uninstalled, swaybg shows the wallpaper, and status names the undo", async () => {
  const { box, shell, codes } = await led();
  await shell.stop();
  for (const program of ["qs", "caelestia"]) rmSync(box.path(`~/bin/${program}`));
  await box.ok("wallpaper", "sea.png");
  expect([swaybgs(box), await codes()]).toEqual([
    ["-o * -i ~/sea.png -m fill"],
    expect.arrayContaining(["shell-not-installed"]),
  ]);
});

test("only the root that was set up last gives the shell its colours", async () => {
  const { box, shell } = await led();
  box.write({ "~/other/profiles/mine.toml": 'base_theme = "seiki"\n[palette]\nscheme = "dracula"\n' });
  for (const command of ["use mine", "setup --yes"]) await box.ok(...command.split(" "), "--root", box.path("~/other"));
  await eventually(() => expect(shell.shown.background).toBe("#282a36"));
  await box.ok("scheme", "catppuccin-latte");
  await box.ask({ command: "apps" });
  expect(shell.shown.background).toBe("#282a36");
});
