// What the terminal apps' folders do beyond every-app.test.ts. test/lab/terminal-apps.test.ts runs the real programs.

import { expect, test } from "bun:test";
import { rmSync, symlinkSync } from "node:fs";
import { contrast } from "../../../runtime/api.ts";
import { colorDistance } from "../../../runtime/base/color.ts";
import { eventually, Sandbox, theme } from "../../support/sandbox.ts";

const NORD = 'scheme = "nord"';

async function built(programs: string, files = {}, palette = NORD) {
  const box = new Sandbox({
    ...theme({ toml: `apps = ["*"]\n[palette]\n${palette}` }),
    "~/.config/hypr/hyprland.lua": "",
    ...Object.fromEntries(programs.split(" ").map((name) => [`~/bin/${name}`, "#!/bin/sh\n"])),
    ...files,
  });
  box.putHomeBinOnPath();
  return box.build();
}

async function setUp(programs: string, files = {}) {
  const box = await built(programs, files);
  await box.ok("setup", "--yes");
  return box;
}

/** The places that `doctor` names, with the app. */
async function named(box: Sandbox) {
  const { problems } = JSON.parse((await box.run("doctor", "--json")).out);
  return problems.flatMap(({ message, file, line }) =>
    line ? `${message.split(" ")[0]} ${file.replace(/.*\//, "")}:${line}` : [],
  );
}

const VARIABLES = { fzf: "FZF_DEFAULT_OPTS_FILE", lazygit: "LG_CONFIG_FILE", starship: "STARSHIP_CONFIG" };

test.each(["fzf lazygit starship", "starship lazygit fzf", "lazygit fzf starship"])(
  "three apps share .bashrc, and are undone in the order %s",
  async (order) => {
    const original = "\uFEFF# mine\nalias l=ls";
    const box = await setUp(order, { "~/.bashrc": original });
    const left = order.split(" ");
    while (left.length > 0) {
      expect(Object.keys(VARIABLES).filter((app) => box.read("~/.bashrc").includes(VARIABLES[app]))).toEqual(
        left.toSorted(),
      );
      await box.ok("setup", "--undo", "--only", left.shift());
    }
    expect(box.read("~/.bashrc")).toBe(original);
  },
);

test("an undo takes all three lines out of the file that .bashrc used to link to", async () => {
  const box = await built("fzf lazygit starship", { "~/a.sh": "# a", "~/b.sh": "# b" });
  symlinkSync("a.sh", box.path("~/.bashrc"));
  await box.ok("setup", "--yes");
  await box.ok("stop");
  rmSync(box.path("~/.bashrc"));
  symlinkSync("b.sh", box.path("~/.bashrc"));
  await box.ok("setup", "--undo");
  expect([box.read("~/a.sh"), box.read("~/b.sh")]).toEqual(["# a", "# b"]);
});

test("starship's file is not copied into itself if the user's config is a link to it", async () => {
  const box = await built("starship");
  symlinkSync(box.path("live/apps/starship.toml"), box.path("~/.config/starship.toml"));
  await box.ok("scheme", "dracula");
  const { red } = await box.ask({ command: "palette" });
  expect(box.read("live/apps/starship.toml")).toStartWith('palette = "hypricer"');
  expect(Bun.TOML.parse(box.read("live/apps/starship.toml")).palettes.hypricer.red).toBe(red);
});

const SHELLS = { bash: "~/.bashrc", zsh: "~/.zshrc", fish: "~/.config/fish/config.fish" };

for (const [shell, config] of Object.entries(SHELLS))
  test.skipIf(!Bun.which(shell))(`${shell} exports only files that exist, and keeps the user's values`, async () => {
    const box = (await setUp("lazygit starship", { [config]: "" })).allow(shell);
    const script = `source ${config}; sh -c 'echo "$LG_CONFIG_FILE|$STARSHIP_CONFIG"'`;
    const values = async (env = {}) => {
      const { out, err } = await box.exec([shell, "-c", script], { env: { ...box.env, ...env } });
      return (out + err).trim().replaceAll(`${box.root}/live/apps/`, "").replaceAll(box.home, "~");
    };
    expect(await values()).toBe("lazygit.yml|starship.toml");
    box.write({ "~/.config/lazygit/config.yml": "" });
    expect(await values()).toBe("~/.config/lazygit/config.yml,lazygit.yml|starship.toml");
    expect(await values({ LG_CONFIG_FILE: "a", STARSHIP_CONFIG: "b" })).toBe("a|b");
    await box.ok("stop");
    rmSync(box.path("live/apps"), { recursive: true });
    expect(await values()).toBe("|");
  });

test("doctor names the line that keeps each app from our colours", async () => {
  const box = await setUp("starship lazygit batcat delta micro zellij emacs zeditor", { "~/.bashrc": "" });
  expect(await named(box)).toEqual([]);
  const append = (path: string, text: string) => box.write({ [path]: box.read(path) + text });
  append("~/.config/zellij/config.kdl", 'theme_dir "/usr/share/themes"\n');
  append("~/.config/git/config", "[delta]\n\tsyntax-theme = Nord\n");
  append("~/.emacs.d/init.el", `(custom-set-faces\n '(default ((t (:background "black")))))\n`);
  box.write({
    "~/.profile": "# export BAT_THEME=a\n. ~/more.sh\n",
    "~/more.sh": '\nexport BAT_THEME="Nord"\n',
    "~/.config/fish/conf.d/a.fish": "set -gx STARSHIP_CONFIG ~/.config/starship/starship.toml\n",
    "~/.config/starship.toml": "\n\nformat = oops\n",
    "~/.config/hypr/hyprland.lua": `hl.env("LG_CONFIG_FILE", "/a.yml")\n${box.read("~/.config/hypr/hyprland.lua")}`,
    "~/.config/micro/init.lua": '\nconfig.SetGlobalOption("colorscheme", "simple")\n',
    "~/.config/zed/settings.json": '{\n"theme": "hypricer",\n"theme_overrides": {\n"hypricer": { "text": "#fff" } } }',
  });
  expect(await named(box)).toEqual([
    "bat config:3",
    "bat more.sh:2",
    "emacs init.el:4",
    "lazygit hyprland.lua:1",
    "micro init.lua:2",
    "This starship.toml:3",
    "starship a.fish:1",
    "zed settings.json:4",
    "zellij config.kdl:2",
  ]);
});

test("a later theme in bat's config, or an earlier one in zellij's, is named and then overridden", async () => {
  const box = await setUp("batcat zellij");
  box.write({
    "~/.config/bat/config": '--theme=hypricer\n--theme="TwoDark"\n',
    "~/.config/zellij/config.kdl": 'theme "nord"\ntheme "hypricer"\n',
  });
  expect(await named(box)).toEqual([expect.stringMatching(/^bat config:/), "zellij config.kdl:2"]);
  await box.ok("setup", "--yes");
  expect(box.read("~/.config/bat/config")).toBe('--theme="TwoDark"\n--theme=hypricer\n');
  expect(box.read("~/.config/zellij/config.kdl")).toBe('theme "hypricer"\ntheme "nord"\n');
});

test("Zed's theme for each mode is set, and ZFS's zed is not taken for it", async () => {
  const settings = '{ "theme": { "mode": "system", "light": "One Light", "dark": "One Dark" } }';
  const box = await setUp("zeditor", { "~/.config/zed/settings.json": settings });
  expect(box.read("~/.config/zed/settings.json")).toBe(settings.replace(/One \w+/g, "hypricer"));
  expect((await setUp("zed zpool")).has("~/.config/zed")).toBeFalse();
});

test.each([
  [{}, "~/.emacs.d/init.el"],
  [{ "~/.config/emacs/early-init.el": "" }, "~/.config/emacs/init.el"],
  [{ "~/.config/emacs/early-init.el": "", "~/.config/doom/config.el": "" }, "~/.config/doom/config.el"],
  [{ "~/.emacs.d/init.el": "spacemacs-start-directory (spacemacs/init)", "~/.spacemacs": "" }, "~/.spacemacs"],
])("Emacs's line goes where its config is read from: %j", async (files, config) => {
  const box = await built("emacs", files);
  const before = box.dotfiles();
  await box.ok("setup", "--yes", "--only", "emacs");
  const edited = Object.entries(box.snapshot()).filter(([, text]) => String(text).includes('(load "~/'));
  expect(edited.map(([path]) => path)).toEqual([config]);
  await box.ok("setup", "--undo");
  expect(box.dotfiles()).toEqual(before);
});

const cavaVersion = (version: string) => ({ "~/bin/cava": `#!/bin/sh\necho cava ${version}` });

test("cava's colours are in its config only until it is upgraded", async () => {
  const [path, original] = ["~/.config/cava/config", "[color]\r\nforeground = red\r\n[smoothing]\r\nwaves = 1"];
  const box = await setUp("cava", { ...cavaVersion("0.10.4"), [path]: original });
  const { accent } = await box.ask({ command: "palette" });
  expect(box.read(path)).toStartWith(original);
  expect(box.read(path)).toContain(
    `theme = 'hypricer-cava.ini'\r\nbackground = default\r\nforeground = '${accent}'\r\n`,
  );
  box.write(cavaVersion("0.10.6"));
  await box.ok("scheme", "dracula");
  await eventually(() => expect(box.read(path)).toMatch(/theme = 'hypricer-cava.ini'\r\n# hypricer: end\r\n$/));
  await box.ok("setup", "--undo");
  expect(box.read(path)).toBe(original);
});

/** Starts a shell whose process has this name, and that notes each SIGUSR1 in the file `~/MARK`. */
async function startAs(box: Sandbox, name: string, mark: string, ...args: string[]) {
  box.write({ [`~/as/${mark}/script`]: `trap 'echo >>~/${mark}' USR1; : >~/${mark}; while :; do sleep 0.1; done` });
  symlinkSync("/bin/sh", box.path(`~/as/${mark}/${name}`));
  box.spawn([box.path(`~/as/${mark}/${name}`), box.path(`~/as/${mark}/script`), ...args]);
  await eventually(() => expect(box.has(`~/${mark}`)).toBeTrue());
}

test("only a cava that draws our theme is signalled", async () => {
  const ours = "[color]\ntheme = 'hypricer-cava.ini'\n";
  const box = await setUp("cava", {
    ...cavaVersion("0.10.6"),
    "~/bar.ini": `${ours}[output]\nmethod = raw`,
    "~/second.ini": ours,
    "~/other.ini": "",
  });
  const configs = { piped: "/dev/stdin", bar: "bar.ini", other: "other.ini", second: "second.ini" };
  for (const [mark, config] of Object.entries(configs)) await startAs(box, "cava", mark, "-p", config);
  await startAs(box, "cava", "usual");
  await box.ok("scheme", "dracula");
  const signalled = () => [...Object.keys(configs), "usual"].filter((mark) => box.read(`~/${mark}`) !== "");
  await eventually(() => expect(signalled()).toContain("usual"));
  await Bun.sleep(300);
  expect(signalled()).toEqual(["second", "usual"]);
});

test.each([
  ["1.11.0", "history", []],
  ["1.12.2", "reload", ["reload-failed"]],
])(
  "when `dunstctl reload` fails with dunst %s, whose help has %s, the problems are %j",
  async (version, help, codes) => {
    const box = await built("dunst", {
      "~/bin/dunst": `#!/bin/sh\necho Dunst ${version}`,
      "~/bin/dunstctl": `#!/bin/sh\n[ "$1" = help ] && echo "  ${help}  Text" && : >~/asked`,
    });
    expect((await box.ok("setup", "--yes")).includes("dunst before 1.12")).toBe(codes.length === 0);
    await startAs(box, "dunst", "dunst");
    await box.ok("scheme", "dracula");
    await eventually(() => expect(box.has("~/asked")).toBeTrue());
    expect((await box.ask({ command: "apps" })).problems.map(({ code }) => code)).toEqual(codes);
  },
);

test("our templates draw a visible selection, and the palette and the user's templates keep the given one", async () => {
  const given = { background: "#101018", surface: "#282838", selection: "#282838", on_selection: "#444455" };
  const roles = Object.entries(given).map(([role, color]) => `${role} = "${color}"`);
  const own = { "catalog/apps/kitty.conf": "selection_background {{ palette.selection }}" };
  const box = await built("hx fuzzel", own, roles.join("\n"));
  const helix = Bun.TOML.parse(box.read("live/apps/helix.toml")).palette;
  expect(colorDistance(helix.selection, helix.surface)).toBeGreaterThan(0.05);
  const fuzzel = (key: string) => `#${new RegExp(`^${key}=(.{6})`, "m").exec(box.read("live/apps/fuzzel.ini"))[1]}`;
  expect(contrast(fuzzel("selection-text"), fuzzel("selection"))).toBeGreaterThanOrEqual(4.5);
  expect(await box.ask({ command: "palette" })).toMatchObject(given);
  expect(box.read("live/apps/kitty.conf")).toContain(given.selection);
});

test("each app's line follows .bashrc to another file, unless that app is not set up", async () => {
  const box = await built("fzf lazygit starship", { "~/a.sh": "# a", "~/b.sh": "# b" });
  symlinkSync("a.sh", box.path("~/.bashrc"));
  await box.ok("setup", "--yes", "--only", "fzf,starship");
  rmSync(box.path("~/.bashrc"));
  symlinkSync("b.sh", box.path("~/.bashrc"));
  await eventually(() => expect(box.read("~/b.sh")).toBe(box.read("~/a.sh").replace("# a", "# b")));
  await box.ok("setup", "--undo");
  expect([box.read("~/a.sh"), box.read("~/b.sh")]).toEqual(["# a", "# b"]);
});

test("cava's theme follows the palette and outlives the root's files, because cava exits without it", async () => {
  const box = await setUp("cava", cavaVersion("0.10.6"));
  const file = `~/.config/cava/themes/${/theme = '(.*)'/.exec(box.read("~/.config/cava/config"))[1]}`;
  await box.ok("scheme", "dracula");
  const { accent } = await box.ask({ command: "palette" });
  await box.ok("stop");
  rmSync(box.path("live/apps"), { recursive: true });
  expect(box.read(file)).toContain(accent);
});

test("Emacs's line does not go into a form that has a vector on a line of its own", async () => {
  const menu = `(easy-menu-define mine nil "Mine"\n  '("Mine"\n    ["Save" save-buffer t]\n    ))\n`;
  const box = await setUp("emacs", { "~/.emacs": menu });
  expect(box.read("~/.emacs")).toStartWith(`${menu}(load `);
});

test("an undo keeps the section of a path that git has added below ours", async () => {
  const box = await setUp("batcat delta", { "~/.gitconfig": "[user]\n\tname = me\n" });
  box.write({ "~/.gitconfig": box.read("~/.gitconfig").replace("\n", "\n# work\n\tpath = work\n") });
  await box.ok("setup", "--undo");
  expect(box.read("~/.gitconfig")).toBe("[include]\n# work\n\tpath = work\n[user]\n\tname = me\n");
});

test("an undo leaves no empty table, and no theme of Zed's that has only a mode", async () => {
  const box = await setUp("zeditor vicinae", { "~/.config/vicinae/settings.json": '{\n  "font": 1\n}\n' });
  box.write({
    "~/.config/zed/settings.json":
      '{\n  "theme": { "mode": "dark", "light": "hypricer", "dark": "hypricer" },\n  "a": 1\n}',
    "~/.config/vicinae/settings.json": box.read("~/.config/vicinae/settings.json").replace("1", "2"),
  });
  rmSync(box.path("~/.local/state"), { recursive: true });
  await box.ok("setup", "--undo");
  expect(box.read("~/.config/zed/settings.json")).toBe('{\n  "a": 1\n}');
  expect(box.read("~/.config/vicinae/settings.json")).toBe('{\n  "font": 2\n}\n');
});

test("doctor follows a shell's own way to source files, and names no theme that is not selected", async () => {
  const box = await setUp("starship batcat delta zellij", {
    "~/.zshrc": 'DIR="$HOME/z"\nsource_if_exists "$DIR/a.zsh"\n[ -f "$DIR/b" ] && zsource "$DIR/b"\n',
    "~/z/a.zsh": "typeset -gx STARSHIP_CONFIG=~/mine.toml\n",
    "~/z/b": "# true && export BAT_THEME=a\ncommand -v bat && export BAT_THEME=b\n",
    "~/.gitconfig": '[delta "other"]\n\tsyntax-theme = Nord\n[delta]\n\tplus-style = syntax green\n',
    "~/.config/zellij/config.kdl": 'themes {\n  mine {\n    background "#000000"\n    fg "#ffffff"\n  }\n}\n',
  });
  expect(await named(box)).toEqual(["bat .gitconfig:5", "bat b:2", "starship a.zsh:1"]);
});

test("doctor names the apps that the user's shell does not export a variable for", async () => {
  const box = await setUp("starship lazygit", { "~/.bashrc": "", "~/.zsh/.zshrc": "" });
  const said = async (env) => {
    Object.assign(box.env, env);
    const { problems } = JSON.parse((await box.run("doctor", "--json")).out);
    return problems.filter(({ code }) => code === "shell-not-set-up");
  };
  expect(await said({ SHELL: "/bin/bash" })).toEqual([]);
  expect((await said({ SHELL: "/bin/nu" }))[0].message).toContain("lazygit, starship");
  const [{ hint }] = await said({ SHELL: "/bin/zsh", ZDOTDIR: box.path("~/.zsh") });
  box.write({ "~/.zsh/.zshrc": hint.slice(hint.indexOf("\n")) });
  expect(await said({})).toEqual([]);
});

test("spicetify loads our script, and an undo keeps the alignment of a config that has changed since", async () => {
  const path = "~/.config/spicetify/config-xpui.ini";
  const original = "[Setting]\ncurrent_theme   = marketplace\ncolor_scheme    = \ninject_theme_js = 0\n";
  const box = await setUp("spicetify", { [path]: original });
  expect(box.read(path)).toContain("inject_theme_js = 1\n");
  box.write({ [path]: `${box.read(path)}[Backup]\n` });
  await box.ok("setup", "--undo");
  expect(box.read(path)).toBe(`${original}[Backup]\n`);
});

test("doctor says that starship's copy is stale once the theme leaves starship out", async () => {
  const box = await setUp("starship", { "~/.bashrc": "" });
  expect((await box.run("doctor", "--json")).out).not.toContain("config-copy-stale");
  box.write(theme({ toml: `apps = ["kitty"]\n[palette]\n${NORD}` }));
  await box.build();
  expect((await box.run("doctor", "--json")).out).toContain("config-copy-stale");
});
