// hypricer with dotfiles that are in git, are shared between machines, and get edited.

import { expect, test } from "bun:test";
import { cpSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { StandIn } from "../../support/hyprland.ts";
import { Sandbox, theme } from "../../support/sandbox.ts";

const CONFIGS = {
  "~/.config/hypr/hyprland.lua": "local a = 1\n",
  "~/.config/waybar/style.css": "* { font-size: 12px; }\n",
  "~/.config/mako/config": "sort=-time\n",
  "~/.config/foot/foot.ini": "font=mono\n",
  "~/.config/alacritty/alacritty.toml": '[general]\nimport = ["mine.toml"]\n',
  "~/.config/btop/btop.conf": "",
};

async function setUp(files = {}) {
  const box = new Sandbox({ ...CONFIGS, "~/bin/dunst": "#!/bin/sh", ...files });
  Object.assign(box.env, { PATH: box.path("~/bin"), XDG_CONFIG_DIRS: box.path("~/none") });
  const before = box.dotfiles();
  await box.ok("setup", "--yes");
  return { box, before };
}

test("dotfiles that are copied to another user's home need only a build", async () => {
  const { box: first } = await setUp();
  const box = new Sandbox();
  box.env.PATH = "";
  cpSync(first.path("~/.config"), box.path("~/.config"), { recursive: true, verbatimSymlinks: true });
  rmSync(box.path("live"), { recursive: true });
  expect(JSON.stringify(box.dotfiles())).not.toContain(first.home);
  expect((await box.run("doctor")).out).toMatch(/mako includes .*mako.conf, which does not exist/);
  // This profile has no files for the apps, which must start even so.
  box.write({ "profiles/bare.toml": 'base_theme = "modern_dark"\napps = []' });
  await box.ok("build", "-p", "bare", "--no-start");
  expect(box.read("live/apps/mako.conf")).toBe("");
  new StandIn(box.env.XDG_RUNTIME_DIR);
  await box.ok("build", "-p", "seiki");
  expect(await box.ok("doctor")).toContain("Nothing is wrong");
  expect(realpathSync(box.path("~/.config/btop/themes/hypricer.theme"))).toBe(box.path("live/apps/btop.theme"));
});

test("an include that leads to another home is found, and replaced in place", async () => {
  const old = "/home/old/.config/hypr/hypricer/live";
  const box = new Sandbox({
    "~/.config/hypr/hyprland.conf": `source = ${old}/active_session.conf\n$after = 1\n`,
    "~/.config/mako/config": `include=${old}/apps/mako.conf\nsort=-time\n`,
    "~/.config/waybar/style.css": `* {}\n${`@import url("${old}/apps/waybar.css");\n`.repeat(2)}`,
  });
  box.env.PATH = "";
  new StandIn(box.env.XDG_RUNTIME_DIR, "hyprlang");
  expect(await box.ok("build", "-p", "seiki")).toContain(`mako's include leads to ${old}/apps/mako.conf`);
  const { code, out } = await box.run("doctor");
  expect([code, out.match(/^error: \w+'s include leads to \/home\/old/gm).length]).toEqual([1, 4]);
  await box.ok("setup", "--yes");
  expect(box.read("~/.config/mako/config")).toBe("include=~/.config/hypr/hypricer/live/apps/mako.conf\nsort=-time\n");
  expect(box.read("~/.config/waybar/style.css")).toBe('* {}\n@import url("../hypr/hypricer/live/apps/waybar.css");\n');
  await box.ok("refresh");
  expect(await box.ok("doctor")).toContain("Nothing is wrong");
});

test("a commented include is seen, and undo touches neither it nor the next line", async () => {
  const { box } = await setUp();
  const [lua, foot] = ["~/.config/hypr/hyprland.lua", "~/.config/foot/foot.ini"];
  const edited = {
    [lua]: `${box.read(lua).replace("do local", "-- do local")}if a then\nend\n`,
    [foot]: `${box.read(foot).replace("include", "# include")}pad=1x1\n`,
  };
  box.write(edited);
  expect((await box.run("doctor", "-p", "seiki")).out.match(/\w+(?='s include is commented out)/g)).toEqual([
    "Hyprland",
    "foot",
  ]);
  await box.ok("setup", "--undo");
  expect({ [lua]: box.read(lua), [foot]: box.read(foot) }).toEqual(edited);
});

test("undo keeps what the user has added to our list and to our line", async () => {
  const foot = "~/.config/foot/foot.ini";
  const { box } = await setUp({ [foot]: "[cursor]\nstyle=beam\n" });
  const [toml, css] = ["~/.config/alacritty/alacritty.toml", "~/.config/waybar/style.css"];
  box.write({
    [toml]: box.read(toml).replace(/ = \[(.*), (.*)\]/, ' = [\n  $2, # theme\n  $1,\n  "more.toml"\n]'),
    [foot]: `${box.read(foot)}font=mono\n`,
    [css]: box.read(css).replace('");', '"); a { color: red; }'),
  });
  await box.ok("setup", "--undo");
  expect(box.read(toml)).toBe('[general]\nimport = [\n  # theme\n  "mine.toml",\n  "more.toml"\n]\n');
  expect(box.read(foot)).toBe("[cursor]\nstyle=beam\n[main]\nfont=mono\n");
  expect(box.read(css)).toBe("* { font-size: 12px; }\na { color: red; }\n");
});

test("undo needs nothing of live/, nor of the root", async () => {
  // GTK 4 is installed but has no folder yet, so the undo must also remove the folder that the setup creates.
  const gtk4 = "../../../../kernel/usr/lib/libgtk-4.so.1";
  const { box, before } = await setUp({ "~/.config/gtk-3.0/settings.ini": "", [gtk4]: "" });
  expect(box.has("~/.config/gtk-4.0/gtk.css")).toBe(true);
  await box.ok("setup", "--yes", "--systemd");
  rmSync(box.root, { recursive: true });
  await box.ok("setup", "--undo");
  expect([box.dotfiles(), box.has(".")]).toEqual([before, false]);
});

test.each([
  ["setup", "--yes"],
  ["new", "theme", "other"],
  ["build", "-p", "t", "--no-start"],
  ["config", "schema"],
])("after %s, git adds only the user's own files", async (...command) => {
  const box = new Sandbox(theme({ files: { "~/.config/hypr/hyprland.lua": "" } }));
  await box.ok(...command);
  const { out } = await box.exec(["sh", "-c", "git init -q && git add -A && git ls-files"], { cwd: box.root });
  expect(out).toContain("profiles/t.toml");
  expect(readdirSync(box.root).join()).toMatch(/live|generated/);
  expect(out).not.toMatch(/^(?:live|generated)\//m);
});

const output = (path: string, files = {}) =>
  theme({
    toml: `[output.x]\ntemplate = "x.txt"\npath = "${path}"\n[static]\nlook = "look"`,
    template: "{{ look }}\n{{ tag }}",
    registry: '[static.look]\npath = "catalog/look.conf"',
    logic: { tag: "return [];" },
    files: { "themes/t/x.txt": "ours\n", "catalog/look.conf": "", ...files },
  });

test.each([
  "~/.config/hypr/hyprland.conf",
  "~/.config/hypr/hyprland.lua",
  "themes/t/theme.toml",
  "themes/t/template.conf",
  "themes/t/logic/tag.ts",
  "catalog/look.conf",
  "catalog/registry/t.toml",
])("an output may not overwrite %s", async (path) => {
  const { code, err } = await new Sandbox(output(path)).run("build", "-p", "t");
  expect([code, err]).toEqual([1, expect.stringContaining("The output x would overwrite")]);
});

test.each([false, true])(
  "build names a file that it replaces, and undo restores it (live/ deleted: %p)",
  async (deleted) => {
    const box = new Sandbox(output("~/notes.txt", { "~/notes.txt": "mine\n" }));
    expect(await box.ok("build", "-p", "t")).toContain(
      "Replaced ~/notes.txt. Your file is backed up as ~/.local/state/hypricer/backups/",
    );
    expect(await box.ok("build", "-p", "t")).not.toContain("Replaced");
    if (deleted) rmSync(box.path("live"), { recursive: true });
    expect(await box.ok("setup", "--undo")).toContain("restored ~/notes.txt");
    expect([box.read("~/notes.txt"), box.has("~/.local"), box.daemons()]).toEqual(["mine\n", false, []]);
  },
);

test('a root with # and " in its path is spelled for each app', async () => {
  const box = new Sandbox({ ...CONFIGS, "~/.config/hypr/hyprlock.conf": "" });
  box.root = box.path('~/my #1 "rice"');
  const before = box.dotfiles();
  await box.ok("setup", "--yes", "--root", box.root, "--only", "hyprland,hyprlock,waybar,foot");
  expect(box.read("~/.config/hypr/hyprland.lua")).toContain('.. "/my #1 \\"rice\\"/live/');
  expect(box.read("~/.config/hypr/hyprlock.conf")).toContain('~/my ##1 "rice"/live/');
  expect(box.read("~/.config/waybar/style.css")).toContain('("../../my #1 \\"rice\\"/live/');
  // foot has no escape for it.
  expect(box.read("~/.config/foot/foot.ini")).toEndWith("include=~/.config/foot/hypricer-foot.ini\n");
  expect(realpathSync(box.path("~/.config/foot/hypricer-foot.ini"))).toBe(box.path("live/apps/foot.ini"));
  await box.ok("setup", "--undo", "--root", box.root);
  rmSync(box.root, { recursive: true });
  expect(box.dotfiles()).toEqual(before);
});
