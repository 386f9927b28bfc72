import { expect, test } from "bun:test";
import { chmodSync, cpSync, linkSync, mkdirSync, renameSync, rmSync, statSync, symlinkSync } from "node:fs";
import { parse as parseJsonc } from "jsonc-parser";
import { parse } from "smol-toml";
import { applySetup, planSetup } from "../../../cli/actions/setup/setup.ts";
import { withFault } from "../../support/faults.ts";
import { cleanUp, Sandbox } from "../../support/sandbox.ts";

const [BAR, SHEET, KITTY] = ["waybar/config.jsonc", "waybar/style.css", "kitty/kitty.conf"].map(
  (path) => `~/.config/${path}`,
);
const LOCK = "~/.config/hypr/hyprlock.conf";
const OWN = { [BAR]: '{ "height": 20 }', [SHEET]: "* { padding: 1px; }\n", [KITTY]: "font_size 12\n" };

function home(files = {}) {
  const box = new Sandbox({
    "~/.config/hypr/hyprland.conf": "exec-once = waybar\n",
    "../../../../xdg/waybar/config.jsonc": "{}",
    "../../../../xdg/waybar/style.css": "* {}",
    ...Object.fromEntries(["waybar", "kitty", "hyprlock"].map((name) => [`~/bin/${name}`, "#!/bin/sh"])),
    ...files,
  });
  box.putHomeBinOnPath();
  return box;
}

const setup = (box, ...flags) => box.ok("setup", "--yes", ...flags);
const designed = (box) => (box.has("runtime.toml") && parse(box.read("runtime.toml")).setup?.design) || [];
const configs = (box) => box.dotfiles().filter(([path]) => !path.startsWith(".local"));
const findings = async (box) => {
  const { out, err } = await box.run("doctor");
  return out + err;
};

test("an app with no config gets the design, and one with a config keeps it", async () => {
  const box = home({ [KITTY]: OWN[KITTY] });
  const before = box.dotfiles();
  const out = await setup(box);
  expect(out).toMatch(/get the theme's design: .*waybar/);
  expect(out).toContain("hypricer setup --design kitty");
  expect(designed(box)).toContain("waybar");
  expect(designed(box)).not.toContain("kitty");
  expect(parseJsonc(box.read(BAR)).include).toEqual(["~/.config/hypr/hypricer/live/apps/waybar.jsonc"]);
  expect(box.read(SHEET)).not.toContain("xdg");
  expect(box.has("live/apps/waybar.jsonc")).toBe(true);
  expect(await setup(box)).toContain("already");
  expect(await findings(box)).not.toContain("waybar");
  await box.ok("setup", "--undo");
  expect([box.dotfiles(), box.has("runtime.toml")]).toEqual([before, false]);
});

test.each([
  ["only a layout", { "~/.config/waybar/config": "{}" }],
  ["only a style sheet", { [SHEET]: "" }],
  ["other files in its folder", { "~/.config/waybar/themes/a/style.css": "" }],
  ["a flag", { "~/.config/hypr/hyprland.conf": "exec-once = ~/go.sh\n", "~/go.sh": "uwsm app -- waybar -c ~/a &" }],
])("%s counts as a config", async (_, files) => {
  const box = home(files);
  await setup(box);
  expect(designed(box)).not.toContain("waybar");
});

test("--no-design is remembered, and the configs that it makes still count as none", async () => {
  const box = home();
  await setup(box);
  await setup(box, "--no-design", "waybar,kitty");
  expect(await setup(box)).toContain("already");
  expect(box.read(SHEET)).toContain("xdg/waybar/style.css");
  expect(box.read(BAR)).toContain("xdg/waybar/config.jsonc");
  expect(designed(box)).not.toContainAnyValues(["waybar", "kitty"]);
  // These are the files of an earlier release.
  rmSync(box.path("runtime.toml"));
  await setup(box);
  expect(designed(box)).toContainValues(["waybar", "kitty"]);
  expect(box.read(SHEET) + box.read(BAR)).not.toContain("xdg");
});

const LAYOUTS = {
  "modes and hard links": (box) => {
    chmodSync(box.path(SHEET), 0o600);
    linkSync(box.path(BAR), box.path("~/twin"));
  },
  "Stow's links": (box) => {
    renameSync(box.path(SHEET), box.path("~/style.css"));
    symlinkSync("../../style.css", box.path(SHEET));
  },
  "a linked folder": (box) => {
    renameSync(box.path("~/.config/waybar"), box.path("~/waybar-dotfiles"));
    symlinkSync("../waybar-dotfiles", box.path("~/.config/waybar"));
  },
  "read-only links": (box) => {
    mkdirSync(box.path("~/store"));
    for (const [at, path] of [BAR, SHEET].entries()) {
      renameSync(box.path(path), box.path(`~/store/${at}`));
      chmodSync(box.path(`~/store/${at}`), 0o444);
      symlinkSync(box.path(`~/store/${at}`), box.path(path));
    }
  },
};

test.each(Object.keys(LAYOUTS))("--no-design and --undo bring back %s", async (layout) => {
  const box = home({ ...OWN, "~/.config/waybar/style-dark.css": "/* \xe9 */\r\n" });
  LAYOUTS[layout](box);
  const [original, inode] = [box.dotfiles(), statSync(box.path(BAR)).ino];
  await setup(box, "--skip", "waybar");
  const untouched = configs(box);
  for (const _ of [1, 2]) await setup(box, "--design", "waybar");
  expect(box.read(`${BAR}.before-hypricer`)).toBe(OWN[BAR]);
  expect(box.has("~/.config/waybar/style-dark.css")).toBe(false);
  expect(await findings(box)).not.toContain("waybar");
  await setup(box, "--no-design", "waybar");
  expect([configs(box), statSync(box.path(BAR)).ino]).toEqual([untouched, inode]);

  await box.run("setup", "--yes");
  const recolored = configs(box);
  await setup(box, "--design", "waybar");
  await box.run("setup", "--yes", "--no-design", "waybar");
  expect(configs(box)).toEqual(recolored);
  await setup(box, "--design", "waybar");
  await box.ok("setup", "--undo");
  expect(box.dotfiles()).toEqual(original);
});

test("the user's lines stay below the include", async () => {
  const box = home();
  await setup(box, "--only", "kitty,waybar,hyprlock");
  await box.ok("build", "-p", "seiki", "--no-start");
  const added = { [KITTY]: "background #000000\n", [LOCK]: "label {\n  color = rgb(000000)\n}\n" };
  for (const [path, text] of Object.entries(added)) box.write({ [path]: box.read(path) + text });
  await setup(box);
  for (const [path, text] of Object.entries(added)) expect(box.read(path)).toEndWith(text);
  expect(await findings(box)).not.toMatch(/waybar|hyprlock/);
});

test("edits to the small file and to the kept one are both kept", async () => {
  const box = home(OWN);
  await setup(box, "--design", "waybar");
  const edited = `${box.read(SHEET).replace(/^.*Made by.*\n/, "")}#clock { margin: 0; }\n`;
  const editedBar = box.read(BAR).replace('["', '["mine.json", "');
  box.write({ [BAR]: editedBar, [SHEET]: edited, [`${SHEET}.before-hypricer`]: "/* newer */" });
  expect(await setup(box)).toContain("already");
  await setup(box, "--no-design", "waybar");
  expect([box.read(SHEET), box.read(`${SHEET}.with-hypricer-design`)]).toEqual(["/* newer */", edited]);
  expect(box.read(`${BAR}.with-hypricer-design`)).toBe(editedBar);
});

test("configs that the user installs over the design stay in place, and lose the design", async () => {
  const box = home(OWN);
  await setup(box, "--design", "waybar,kitty");
  box.write({ [KITTY]: "font_size 9\n", [BAR]: "{}", [SHEET]: "/* another rice */\n" });
  expect(await findings(box)).toMatch(/config\.jsonc does not load it/);
  expect((await box.run("setup", "--yes")).err).toContain("style.css.before-hypricer");
  expect(designed(box)).not.toContainAnyValues(["waybar", "kitty"]);
  await setup(box, "--design", "waybar");
  await box.ok("setup", "--undo");
  expect([box.read(SHEET), box.read(`${SHEET}.before-hypricer`)]).toEqual(["/* another rice */\n", OWN[SHEET]]);
});

test("cloned dotfiles with no record and another root keep the design, and can go back", async () => {
  const first = home(OWN);
  await setup(first, "--design", "waybar");
  const box = home();
  cpSync(first.path("~/.config/waybar"), box.path("~/.config/waybar"), { recursive: true });
  const root = ["--root", box.path("~/my rice")];
  await setup(box, ...root);
  expect(box.read("~/my rice/runtime.toml")).toContain("waybar");
  expect(parseJsonc(box.read(BAR)).include).toEqual(["~/'my rice/live/apps/waybar.jsonc'"]);
  expect(box.read(SHEET)).not.toContain("hypr/hypricer");
  await box.ok("setup", "--undo", ...root);
  const left = Object.entries(box.snapshot()).filter(([path]) => path.startsWith("~/.config/waybar/"));
  expect(Object.fromEntries(left)).toEqual({ [BAR]: OWN[BAR], [SHEET]: OWN[SHEET] });
});

test.each(["design", "no-design"])("after a kill at any step of --%s, going back loses nothing", async (flag) => {
  let steps = 0;
  for (let isKilled = true; isKilled; steps++) {
    const box = home(OWN).enter();
    const run = async (name) => applySetup(await planSetup(box.root, { only: ["waybar"], [name]: ["waybar"] }));
    await applySetup(await planSetup(box.root, { only: ["waybar"] }));
    const before = configs(box);
    if (flag === "no-design") await run("design");
    isKilled = await withFault("kill", steps, () => run(flag));
    await run("no-design");
    expect(configs(box)).toEqual(before);
    await cleanUp();
  }
  expect(steps).toBeGreaterThan(4);
});

test("hyprlock keeps the ways to unlock it", async () => {
  const own = "$on = true\nauth {\n  fingerprint {\n    enabled = $on\n  }\n}\nlabel {\n  text = hi\n}\n";
  const box = home({ [LOCK]: own });
  await setup(box, "--design", "hyprlock");
  expect(box.read(LOCK)).toMatch(/^source = .*\n\n#.*\nauth:fingerprint:enabled = true\n$/m);
  expect(box.read(LOCK)).not.toContain("hi\n");
  await setup(box, "--no-design", "hyprlock");
  expect([box.read(LOCK), box.has(`${LOCK}.with-hypricer-design`)]).toEqual([own, false]);
});

test("a mistake, a refusal or a read-only runtime.toml changes nothing", async () => {
  const box = home({ ...OWN, "runtime.toml": "" });
  const before = box.dotfiles();
  const fails = async (...flags) => (await box.run("setup", ...flags)).err;
  expect(await fails("--yes", "--design", "waybr")).toContain("waybar");
  expect(await fails("--yes", "--design", "btop")).toContain("btop has no design");
  expect(await fails("--yes", "--design", "waybar", "--no-design", "waybar")).toContain("both");
  expect(await fails("--undo", "--design", "waybar")).toContain("--undo");
  expect(await fails("--design", "waybar")).toContain("--yes");
  chmodSync(box.path("runtime.toml"), 0o444);
  expect(await fails("--yes", "--design", "waybar")).toContain("read-only");
  expect(box.dotfiles()).toEqual(before);
  await setup(box);
  expect(box.read(LOCK)).not.toContain("design");
});
