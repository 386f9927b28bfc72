import { expect, test } from "bun:test";
import { mkdirSync, renameSync, symlinkSync } from "node:fs";
import { inHome, OLD_RICE } from "../../support/old-rice.ts";
import { Sandbox } from "../../support/sandbox.ts";

test("convert never overwrites without --force, and import makes a theme that builds", async () => {
  const old =
    "source = more.conf\ndecoration {\n  drop_shadow = no\n}\ndwindle:pseudotile = yes\nexec-once = touch ran\nwindowrulev2 = float, class:^(mpv)$\n";
  const box = new Sandbox({
    "~/old.conf": old,
    "~/more.conf": "$mod = SUPER\nbind = $mod, J, togglesplit\n",
    "~/out.lua": "mine",
  });
  expect(await box.run("check", "old.conf")).toMatchObject({
    code: 1,
    err: expect.stringMatching(/more.conf:2[\s\S]*old.conf:3/),
  });
  expect(await box.run("convert", "old.conf", "-o", "out.lua")).toMatchObject({
    code: 1,
    err: expect.stringContaining("--force"),
  });
  expect(await box.run("convert", "old.conf", "-o", "out.lua", "--force")).toMatchObject({
    code: 0,
    err: expect.stringContaining("old.conf:5"),
  });
  expect([box.read("~/out.lua"), ...box.backups("out.lua")]).toEqual([await box.ok("convert", "old.conf"), "mine"]);
  await box.ok("import", "old.conf", "--name", "t");
  await box.ok("check", "-p", "t", "--strict");
  await box.build();
  expect(box.conf).toMatch(/layoutmsg, togglesplit[\s\S]*decoration:shadow:enabled = no[\s\S]*match:class/);
  expect(box.has("~/ran")).toBe(false);
});

const CONF = ".config/hypr/hyprland.conf";

test.skipIf(!Bun.which("patch"))(
  "--out-dir writes one Lua file per source file and a patch, lists the broken hyprctl calls, and changes no file",
  async () => {
    const box = new Sandbox({
      ...inHome(OLD_RICE),
      "~/.config/hypr/scripts/my café.sh": Buffer.from("#!/bin/sh\n# caf\xe9\nhyprctl dispatch exit\n", "latin1"),
      "~/.config/hypr/scripts/pick.py": '#!/usr/bin/python3\nrun(["hyprctl", "dispatch", "pin"])\n',
      "~/.local/bin/unrelated": "#!/bin/sh\nhyprctl dispatch exit\n",
    });
    // As Stow leaves it: `patch` follows no link.
    mkdirSync(box.path("~/dotfiles"));
    renameSync(box.path("~/.config/waybar"), box.path("~/dotfiles/waybar"));
    symlinkSync("../dotfiles/waybar", box.path("~/.config/waybar"));
    const before = box.snapshot();

    const { out, err, code } = await box.run("convert", CONF, "--out-dir", "new lua");
    const [kept, added] = [true, false].map((old) =>
      Object.entries(box.snapshot()).filter(([path]) => path in before === old),
    );
    expect([code, Object.fromEntries(kept)]).toEqual([0, before]);
    expect(added.flatMap(([path, text]) => (text === null ? [] : path.slice("~/new lua/".length)))).toEqual([
      "conf.d/10-look.lua",
      "hyprctl.patch",
      "hyprland.lua",
      "keys.lua",
      "outside/cache/wal/colors-hyprland.lua",
    ]);
    expect(
      [...err.matchAll(/--> ~\/(.*)\n.*\n +(?:Write|In a shell, you would write): .*hyprctl/g)].map(
        (match) => match[1],
      ),
    ).toEqual([
      ".config/hypr/hypridle.conf:3",
      ".config/hypr/hypridle.conf:4",
      ".config/hypr/scripts/gamemode.sh:3",
      ".config/hypr/scripts/gamemode.sh:5",
      ".config/hypr/scripts/my café.sh:3",
      ".config/hypr/scripts/pick.py:2",
      ".config/wlogout/layout:3",
      ".local/bin/turn-screen:3",
      ".local/lib/screen.sh:1",
      "dotfiles/waybar/config.jsonc:2",
    ]);
    expect(out).toContain("The patch fixes 9 of them");

    expect(await box.exec(["sh", "-c", /patch -p1 .*/.exec(out)[0]])).toMatchObject({ code: 0, err: "" });
    expect(JSON.parse(box.read("~/.config/wlogout/layout")).action).toBe("hyprctl dispatch 'hl.dsp.exit()'");
    expect(
      box
        .dotfiles()
        .find(([path]) => path.endsWith("café.sh"))
        .slice(1),
    ).toEqual([0o100755, "#!/bin/sh\n# caf\xe9\nhyprctl dispatch 'hl.dsp.exit()'\n"]);
    expect((await box.run("convert", CONF)).err).toContain("A Lua config breaks 1 hyprctl call in");
  },
);

test("--out-dir writes nothing if one file already exists, and with --force backs that file up", async () => {
  const box = new Sandbox(inHome({ ...OLD_RICE, ".config/hypr/keys.lua": "mine" }));
  const before = box.snapshot();
  const convert = (...flags) => box.run("convert", CONF, "--out-dir", ".config/hypr", ...flags);
  expect(await convert()).toMatchObject({ code: 1, err: expect.stringMatching(/exists already[\s\S]*keys.lua/) });
  expect(await convert("-o", "x.lua")).toMatchObject({ err: expect.stringContaining("cannot be used together") });
  expect(await box.run("convert", CONF, "--out-dir", CONF)).toMatchObject({
    code: 1,
    err: expect.stringContaining("not a folder"),
  });
  expect(box.snapshot()).toEqual(before);
  expect((await convert("--force")).code).toBe(0);
  expect(box.backups("keys.lua")).toEqual(["mine"]);
});

test("a file that matugen's config names is reloaded by the Lua", async () => {
  const box = new Sandbox({
    [`~/${CONF}`]: "source = theme.conf\n",
    "~/.config/hypr/theme.conf": "general:col.active_border = rgb(112233)\n",
    "~/.config/matugen/config.toml": "[templates.hyprland]\noutput_path = '~/.config/hypr/theme.conf'\n",
  });
  expect(await box.ok("convert", CONF)).toContain('read_colors(os.getenv("HOME") .. "/.config/hypr/theme.conf")');
});

test("duplicate binds are found even if their variables are shared between files", async () => {
  const box = new Sandbox(inHome(OLD_RICE));
  await box.ok("import", CONF, "--name", "t");
  await box.ok("convert", CONF, "--out-dir", ".config/hypr");
  await box.ok("build", "-p", "t", "--no-start");
  expect((await box.run("setup")).err).toContain("binds and commands: SUPER + G; SUPER + R");
});
