import { expect, test } from "bun:test";
import { chmodSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { parse } from "smol-toml";
import { Sandbox } from "../../support/sandbox.ts";

const LIVE = "~/.config/hypr/hypricer/live";

test("setup can be run twice, and undone byte for byte", async () => {
  const box = new Sandbox({
    "~/dotfiles/hyprland.conf": Buffer.from("# caf\xe9\r\ngeneral:gaps_in = 3", "latin1"),
    "~/.config/kitty/kitty.conf": "font_size 12\n",
    "~/.config/mako/config": "sort=-time\n[urgency=low]\ninvisible=1\n",
    "~/.config/alacritty/alacritty.toml": "[general]\nlive_config_reload = true\n",
    "~/.config/wayle/config.toml": 'imports = [\n  "mine",\n]\n',
    "~/bin/dunst": "#!/bin/sh",
  });
  box.env.PATH = box.path("~/bin");
  mkdirSync(box.path("~/.config/hypr"));
  symlinkSync("../../dotfiles/hyprland.conf", box.path("~/.config/hypr/hyprland.conf"));
  chmodSync(box.path("~/.config/kitty/kitty.conf"), 0o600);
  const before = box.dotfiles();

  const unasked = await box.run("setup");
  expect(unasked).toMatchObject({
    code: 1,
    out: expect.stringContaining("+ source = "),
    err: expect.stringContaining("--yes"),
  });
  expect((await box.exec([...box.command, "setup"], { stdin: Buffer.from("n\n") })).out).toContain(
    "Nothing was changed",
  );
  expect(box.dotfiles()).toEqual(before);

  await box.ok("setup", "--yes", "--systemd");
  const after = box.dotfiles();
  expect(readFileSync(box.path("~/dotfiles/hyprland.conf"), "latin1")).toEndWith(
    `= 3\r\nsource = ${LIVE}/active_session.conf\r\n`,
  );
  expect(box.backups("kitty.conf")).toEqual(["font_size 12\n"]);
  expect(box.read("~/.config/mako/config")).toBe(
    `sort=-time\ninclude=${LIVE}/apps/mako.conf\n[urgency=low]\ninvisible=1\n`,
  );
  expect(parse(box.read("~/.config/alacritty/alacritty.toml")).general.import).toEqual([`${LIVE}/apps/alacritty.toml`]);
  expect(parse(box.read("~/.config/wayle/config.toml")).imports).toEqual([
    "mine",
    "../hypr/hypricer/live/apps/wayle.toml",
  ]);
  expect(box.read("~/.config/systemd/user/graphical-session.target.wants/hypricer.service")).toContain(
    'ExecStart="%h/.config/hypr/hypricer/live/daemon"',
  );
  // No include names a file that is not there, even before the first build.
  expect([box.has("live/active_session.conf"), box.has("~/.config/dunst/dunstrc.d/99-hypricer.conf")]).toEqual([
    true,
    true,
  ]);

  expect(await box.ok("setup", "--yes", "--systemd")).toContain("already");
  expect(box.dotfiles()).toEqual(after);
  await box.ok("setup", "--undo");
  expect(box.dotfiles()).toEqual(before);
});

test("undo keeps what the user wrote since, and a read-only config is explained", async () => {
  const box = new Sandbox({ "~/.config/hypr/hyprland.lua": "local a = 1", "~/.config/foot/foot.ini": "font=mono\n" });
  box.env.PATH = "";
  chmodSync(box.path("~/.config/foot/foot.ini"), 0o444);
  expect(await box.run("setup", "--yes")).toMatchObject({
    code: 1,
    out: expect.stringMatching(/add this yourself to .*foot.ini, because it is read-only/),
  });
  box.write({ "~/.config/hypr/hyprland.lua": `-- above\n${box.read("~/.config/hypr/hyprland.lua")}-- below\n` });
  await box.ok("setup", "--undo");
  expect([box.read("~/.config/hypr/hyprland.lua"), box.read("~/.config/foot/foot.ini")]).toEqual([
    "-- above\nlocal a = 1\n-- below\n",
    "font=mono\n",
  ]);
});

test("setup edits the config that an app reads, and hides none", async () => {
  const box = new Sandbox({
    "~/.config/hypr/hyprland.conf": "",
    "~/.alacritty.toml": '[general]\nimport = ["a[1].toml" # mine\n]\n[colors.primary]\nbackground = "#000000"\n',
    "~/.mako/config": "",
    "~/prefix/etc/xdg/waybar/style.css": "",
    "~/system/fuzzel/fuzzel.ini": "[main]\nlines=3\n",
    ...Object.fromEntries(["waybar", "fuzzel"].map((name) => [`~/prefix/bin/${name}`, "#!/bin/sh"])),
  });
  Object.assign(box.env, { PATH: box.path("~/prefix/bin"), XDG_CONFIG_DIRS: box.path("~/system") });
  const before = box.dotfiles();
  expect(await box.ok("setup", "--yes", "--no-design", "waybar")).toContain("as a copy of ~/system/fuzzel/fuzzel.ini");
  expect(["alacritty", "mako"].filter((name) => box.has(`~/.config/${name}`))).toEqual([]);
  expect(parse(box.read("~/.alacritty.toml")).general.import).toEqual(["a[1].toml", `${LIVE}/apps/alacritty.toml`]);
  expect(box.read("~/.mako/config")).toContain("live/apps/mako.conf");
  expect(box.read("~/.config/fuzzel/fuzzel.ini")).toMatch(/^\[main\]\nlines=3\n\[main\]\ninclude=/);
  expect(box.read("~/.config/waybar/style.css")).toStartWith(
    `@import url("${box.path("~/prefix/etc/xdg/waybar/style.css")}");\n`,
  );

  expect(await box.ok("build", "-p", "seiki", "--no-start")).toContain("alacritty uses the colours in this file");
  expect(await box.ok("build", "-p", "modern_dark", "--no-start")).not.toContain("previous theme's colours");
  box.write({ "profiles/bare.toml": 'base_theme = "modern_dark"\napps = []' });
  expect(await box.ok("build", "-p", "bare", "--no-start")).toMatch(
    /previous theme's colours.*: alacritty, fuzzel, mako, waybar\./,
  );
  await box.ok("setup", "--undo");
  expect(box.dotfiles()).toEqual(before);
});

test("undo takes its line, or its item, out of a config that it made and the user took over", async () => {
  const box = new Sandbox({
    "~/.config/hypr/hyprland.conf": "",
    "~/bin/mako": "#!/bin/sh",
    "~/bin/wayle": "#!/bin/sh",
  });
  box.env.PATH = box.path("~/bin");
  await box.ok("setup", "--yes");
  const [mako, wayle] = ["~/.config/mako/config", "~/.config/wayle/config.toml"];
  box.write({ [mako]: `${box.read(mako)}sort=-time\n`, [wayle]: box.read(wayle).replace("[", '["mine", ') });
  expect(await box.ok("setup", "--undo")).toMatch(/mako: edited ~\/.config\/mako\/config\n.*\n {2}- include=~/);
  expect([box.read(mako), box.read(wayle)]).toEqual(["sort=-time\n", 'imports = ["mine"]\n']);
});

test("undo reports an include that it cannot remove safely, and leaves the file unchanged", async () => {
  const files = {
    "~/.config/hypr/hyprland.lua": 'local base = "/x"\nif ok and dofile(base .. "/live/active_session.lua") then end\n',
    "~/.config/alacritty/alacritty.toml": `[general]\nimport = ["${LIVE}/apps/alacritty.toml"\n`,
  };
  const box = new Sandbox(files);
  const { code, out } = await box.run("setup", "--undo");
  expect([code, out.match(/Not done: .*line 2.*remove it yourself/g).length]).toEqual([1, 2]);
  for (const [path, text] of Object.entries(files)) expect(box.read(path)).toBe(text);
});

test("an include in a file that the config includes is found there", async () => {
  const box = new Sandbox({
    "~/.config/hypr/hyprland.conf": "$parts = $HOME/.config/hypr/parts\nsource = $parts/*.conf\n",
    "~/.config/hypr/parts/theme.conf": "source = /home/old/.config/hypr/hypricer/live/active_session.conf # mine\n",
    "~/.config/kitty/kitty.conf": "include colors.conf\n",
    "~/.config/kitty/colors.conf": `include ${LIVE}/apps/kitty.conf\n`,
    "~/.config/waybar/style.css": "",
    "~/.config/waybar/style-dark.css": '@import "style.css";\n',
  });
  box.env.PATH = "";
  const before = box.snapshot();
  await box.ok("setup", "--yes");
  const changed = Object.keys(before).filter((path) => box.snapshot()[path] !== before[path]);
  expect(changed).toEqual(["~/.config/hypr/parts/theme.conf", "~/.config/waybar/style.css"]);
  expect(box.read(changed[0])).toBe(`source = ${LIVE}/active_session.conf # mine\n`);
  await box.ok("setup", "--undo");
  expect([box.read(changed[0]), box.read("~/.config/kitty/colors.conf")]).toEqual(["# mine\n", ""]);
});

test("a style sheet that Waybar rewrites in memory gets an absolute path", async () => {
  const box = new Sandbox({ "~/.config/waybar/style.css": "" });
  await box.ok("setup", "--yes", "--only", "waybar");
  box.write({ "~/.config/waybar/style.css": `a { color: #11223344; }\n${box.read("~/.config/waybar/style.css")}` });
  await box.ok("setup", "--yes", "--only", "waybar");
  expect(box.read("~/.config/waybar/style.css")).toEndWith(`}\n@import url("${box.path("live/apps/waybar.css")}");\n`);
});

test("one app at a time, a dry run, and a skip that lasts", async () => {
  const [kitty, foot, hypr] = ["kitty/kitty.conf", "foot/foot.ini", "hypr/hyprland.lua"].map(
    (path) => `~/.config/${path}`,
  );
  const box = new Sandbox({ [kitty]: "", [foot]: "", [hypr]: "" });
  box.env.PATH = "";
  const themed = () => [kitty, foot, hypr].map((path) => box.read(path).includes("live/"));
  const before = box.snapshot();
  expect(await box.ok("setup", "--dry-run", "--skip", "foot")).toMatch(/kitty: edit.*\n {2}\+ include[\s\S]*dry run/);
  expect(box.snapshot()).toEqual(before);
  expect((await box.run("setup", "--only", "kity")).err).toContain('Did you mean "kitty"?');

  await box.ok("setup", "--yes", "--only", "kitty");
  expect(themed()).toEqual([true, false, false]);
  await box.ok("setup", "--yes", "--skip", "foot");
  rmSync(box.path("live"), { recursive: true });
  await box.ok("config", "set", "params.gaps", "3", "-p", "seiki");
  expect(await box.ok("setup", "--yes")).toContain("Skipped until you name them with --only: foot.");
  expect(themed()).toEqual([true, false, true]);
  expect((await box.run("doctor", "-p", "seiki")).out).not.toContain("foot");
  await box.ok("setup", "--yes", "--only", "foot");
  expect(box.read("runtime.toml")).not.toContain("foot");

  await box.ok("setup", "--undo", "--dry-run");
  await box.ok("setup", "--undo", "--only", "hyprland");
  expect(themed()).toEqual([true, true, false]);
  await box.ok("setup", "--undo", "--skip", "kitty");
  expect(themed()).toEqual([true, false, false]);
});

test("btop's own theme comes back, although btop has dropped it from its config", async () => {
  const path = "~/.config/btop/btop.conf";
  const box = new Sandbox({ [path]: 'color_theme = "nord"\n' });
  await box.ok("setup", "--yes", "--only", "btop");
  box.write({ [path]: '#* Its name.\ncolor_theme = "hypricer"\nupdate_ms = 500\n' });
  await box.ok("setup", "--undo");
  expect(box.read(path)).toBe('#* Its name.\ncolor_theme = "nord"\nupdate_ms = 500\n');
});

test("the home is found however it is spelled, and a read-only config gets instructions on where its line goes", async () => {
  const box = new Sandbox({ "~/.config/mako/config": "width=3\n[urgency=low]\n", "~/.config/waybar/style.css": "" });
  chmodSync(box.path("~/.config/mako/config"), 0o444);
  symlinkSync(box.home, `${box.home}-link`);
  for (const env of [{ HOME: `${box.home}/` }, { HOME: `${box.home}-link`, XDG_CONFIG_HOME: box.path("~/.config") }]) {
    Object.assign(box.env, env);
    const output = await box.ok("setup", "--dry-run", "--only", "mako,waybar");
    expect(output).toContain('url("../hypr/');
    expect(output).toContain(`+ include=${LIVE}/apps/mako.conf\n  before its line 2: [urgency=low]`);
  }
});
