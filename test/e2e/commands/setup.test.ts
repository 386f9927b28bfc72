import { expect, test } from "bun:test";
import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync, readlinkSync, symlinkSync } from "node:fs";
import { parse } from "smol-toml";
import { Sandbox } from "../../support/sandbox.ts";

/** Every file, link and folder of the user's, outside the root. */
function dotfiles(box: Sandbox) {
  const paths = readdirSync(box.home, { recursive: true })
    .filter((path) => !path.includes("hypr/hypricer"))
    .sort();
  return paths.map((path) => {
    const [file, stat] = [box.path(`~/${path}`), lstatSync(box.path(`~/${path}`))];
    return [
      path,
      stat.mode,
      stat.isSymbolicLink() ? readlinkSync(file) : stat.isFile() && readFileSync(file, "latin1"),
    ];
  });
}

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
  const before = dotfiles(box);

  const unasked = await box.run("setup");
  expect(unasked).toMatchObject({
    code: 1,
    out: expect.stringContaining("+ source = "),
    err: expect.stringContaining("--yes"),
  });
  expect((await box.exec([...box.command, "setup"], { stdin: Buffer.from("n\n") })).out).toContain(
    "Nothing was changed",
  );
  expect(dotfiles(box)).toEqual(before);

  await box.ok("setup", "--yes", "--systemd");
  const after = dotfiles(box);
  expect(readFileSync(box.path("~/dotfiles/hyprland.conf"), "latin1")).toEndWith(
    `= 3\r\nsource = ${box.path("live/active_session.conf")}\r\n`,
  );
  expect(box.read("~/.config/kitty/kitty.conf.hypricer-backup")).toBe("font_size 12\n");
  expect(box.read("~/.config/mako/config")).toBe(
    `sort=-time\ninclude=${box.path("live/apps/mako.conf")}\n[urgency=low]\ninvisible=1\n`,
  );
  expect(parse(box.read("~/.config/alacritty/alacritty.toml")).general.import).toEqual([
    box.path("live/apps/alacritty.toml"),
  ]);
  expect(parse(box.read("~/.config/wayle/config.toml")).imports).toEqual(["mine", box.path("live/apps/wayle.toml")]);
  expect(box.read("~/.config/systemd/user/graphical-session.target.wants/hypricer.service")).toContain(
    `ExecStart="${box.path("live/daemon")}"`,
  );
  // No include names a file that is not there, even before the first build.
  expect([box.has("live/active_session.conf"), box.has("~/.config/dunst/dunstrc.d/99-hypricer.conf")]).toEqual([
    true,
    true,
  ]);

  expect(await box.ok("setup", "--yes", "--systemd")).toContain("already");
  expect(dotfiles(box)).toEqual(after);
  await box.ok("setup", "--undo");
  expect(dotfiles(box)).toEqual(before);
});

test("undo keeps what the user wrote since, and a read-only config is explained", async () => {
  const box = new Sandbox({ "~/.config/hypr/hyprland.lua": "local a = 1", "~/.config/foot/foot.ini": "font=mono\n" });
  box.env.PATH = "";
  chmodSync(box.path("~/.config/foot/foot.ini"), 0o444);
  expect(await box.run("setup", "--yes")).toMatchObject({
    code: 1,
    out: expect.stringMatching(/add this yourself to .*foot.ini, for it is read-only/),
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
  const before = dotfiles(box);
  expect(await box.ok("setup", "--yes")).toContain(`as a copy of ${box.path("~/system/fuzzel/fuzzel.ini")}`);
  expect(["alacritty", "mako"].filter((name) => box.has(`~/.config/${name}`))).toEqual([]);
  expect(parse(box.read("~/.alacritty.toml")).general.import).toEqual([
    "a[1].toml",
    box.path("live/apps/alacritty.toml"),
  ]);
  expect(box.read("~/.mako/config")).toContain("live/apps/mako.conf");
  expect(box.read("~/.config/fuzzel/fuzzel.ini")).toMatch(/^\[main\]\nlines=3\n\[main\]\ninclude=/);
  expect(box.read("~/.config/waybar/style.css")).toStartWith(
    `@import url("${box.path("~/prefix/etc/xdg/waybar/style.css")}");\n`,
  );

  expect(await box.ok("build", "-p", "seiki", "--no-start")).toContain("alacritty keeps the colours");
  expect(await box.ok("build", "-p", "modern_dark", "--no-start")).toMatch(
    /last theme's colours.*: waybar, alacritty, fuzzel, mako\./,
  );
  await box.ok("setup", "--undo");
  expect(dotfiles(box)).toEqual(before);
});

test("undo takes its line out of a config that it made and the user took over, or says that it could not", async () => {
  const box = new Sandbox({
    "~/.config/hypr/hyprland.conf": "",
    "~/bin/mako": "#!/bin/sh",
    "~/bin/wayle": "#!/bin/sh",
  });
  box.env.PATH = box.path("~/bin");
  await box.ok("setup", "--yes");
  const [mako, wayle] = ["~/.config/mako/config", "~/.config/wayle/config.toml"];
  box.write({ [mako]: `${box.read(mako)}sort=-time\n`, [wayle]: box.read(wayle).replace("[", '["mine", ') });
  expect(await box.run("setup", "--undo")).toMatchObject({
    code: 1,
    out: expect.stringMatching(/Not done: .*config.toml: .*take it out yourself/),
  });
  expect(box.read(mako)).toBe("sort=-time\n");
});
