// `setup` and `doctor` judge by the colours that an app ends with.

import { expect, test } from "bun:test";
import { chmodSync, symlinkSync } from "node:fs";
import { appSetupProblems } from "../../../cli/actions/setup/find-setup-problems.ts";
import { applySetup, planSetup } from "../../../cli/actions/setup/setup.ts";
import { applyUndo, planUndo } from "../../../cli/actions/setup/undo/undo.ts";
import { allApps } from "../../../codegen/load/apps.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { saveSettingsRecord } from "../../../runtime/system/changes/original-gsettings.ts";
import { Sandbox } from "../../support/sandbox.ts";

const inConfig = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([path, text]) => [
      /^(?:~|catalog|live)\//.test(path) ? path : `~/.config/${path}`,
      text,
    ]),
  );

/** Returns what is left after a setup, as `file:line`. */
async function setUp(box: Sandbox, app: string) {
  box.write({ "~/bin/fzf": "#!/bin/sh" });
  box.enter({ PATH: box.path("~/bin") });
  const plan = await planSetup(box.root, { only: [app] });
  expect(plan.problems).toEqual([]);
  const planned = plan.findConflicts(true);
  await applySetup(plan);
  expect(plan.findConflicts(false)).toEqual(planned);
  return planned.map(({ file, line }) => `${file.replace(/.*\//, "")}:${line}`);
}

const OWN_APP = {
  "catalog/apps/notes/app.toml": 'file = "notes.conf"\ninclude = { config = "notes/rc", line = "load %path%" }',
  "catalog/apps/notes/notes.conf": "color page {{ palette.background }}\nsize 3\n",
};

test.each([
  [
    "kitty",
    "kitty/kitty.conf",
    "# BEGIN_KITTY_THEME\ninclude current-theme.conf\n# END_KITTY_THEME",
    { "kitty/current-theme.conf": "include inner.conf\n", "kitty/inner.conf": "color4 blue\n" },
  ],
  ["kitty", "kitty/kitty.conf", "  background\t#101010\r\n", {}],
  ["kitty", "kitty/kitty.conf", "globinclude more/*.conf\n", { "kitty/more/a.conf": "foreground #fff\n" }],
  ["ghostty", "ghostty/config", "config-file = wal\n", { "ghostty/wal": "palette = 4=#0000ff\n" }],
  ["foot", "foot/foot.ini", "[colors-dark]\nregular1=ff0000\n", {}],
  ["fuzzel", "fuzzel/fuzzel.ini", "[colors]\nbackground = 000000ff", {}],
  ["mako", "mako/config", "text-color=#ffffff\n", {}],
  ["tmux", "tmux/tmux.conf", "setw -g mode-style bg=red\n", {}],
  ["zathura", "zathura/zathurarc", "set default-bg \\#000000\n", {}],
  ["hyprtoolkit", "hypr/hyprtoolkit.conf", "accent = 0xFF33CCFF\n", {}],
  [
    "gtk4",
    "gtk-4.0/gtk.css",
    '@import "colors.css";\n',
    { "gtk-4.0/colors.css": "@define-color base #111;\n@define-color window_bg_color @base;" },
  ],
  ["notes", "notes/rc", "color page black\n", OWN_APP],
])(
  "%s: setup moves our line below later colours, and undo leaves the user's bytes (%#)",
  async (app, config, later, more) => {
    const path = `~/.config/${config}`;
    const box = new Sandbox(inConfig({ [config]: "", ...more })).enter();
    await setUp(box, app);
    const line = box.read(path).trimEnd().split("\n").at(-1);
    box.write({ [path]: box.read(path) + later });
    expect(appSetupProblems(box.root, [app])).toEqual([
      expect.objectContaining({ code: "colors-overridden", line: expect.any(Number) }),
    ]);

    expect(await setUp(box, app)).toEqual([]);
    expect(box.read(path).split(line)).toEqual([expect.stringContaining(later), expect.stringMatching(/^\r?\n$/)]);
    expect(appSetupProblems(box.root, [app])).toEqual([]);
    await applyUndo(await planUndo(box.root, {}));
    expect(box.read(path)).toBe(later);
  },
);

test("rofi: a colour after our import is named, and stays the user's", async () => {
  const path = "~/.config/rofi/config.rasi";
  const box = new Sandbox(inConfig({ [path]: "", "rofi/colors.rasi": "window { background-color: black; }" })).enter();
  await setUp(box, "rofi");
  const edited = `${box.read(path)}@import "colors"\n`;
  box.write({ [path]: edited });
  expect([await setUp(box, "rofi"), box.read(path)]).toEqual([["colors.rasi:1"], edited]);
});

test("alacritty: our import moves to the end of the list", async () => {
  const list = (items: string[]) => `[general]\nimport = [${items.map((item) => `"${item}"`).join(", ")}]\n`;
  const ours = "~/.config/hypr/hypricer/live/apps/alacritty.toml";
  const files = {
    "alacritty/alacritty.toml": list([ours, "a.toml"]),
    "alacritty/a.toml": 'colors.normal.red = "#ff0000"',
  };
  const box = new Sandbox(inConfig(files)).enter();
  expect(await setUp(box, "alacritty")).toEqual([]);
  expect(box.read("~/.config/alacritty/alacritty.toml")).toBe(list(["a.toml", ours]));
});

const HYPRLAND = "hypr/hyprland.conf";

test.each([
  [
    "alacritty",
    { "alacritty/alacritty.toml": '[general]\n[colors.primary]\nbackground = "0x000000"' },
    "alacritty.toml:4",
  ],
  ["wayle", { "wayle/config.toml": "", "wayle/runtime.toml": '[styling.palette]\nbg = "#000000"' }, "runtime.toml:2"],
  [
    "ghostty",
    { "ghostty/config": "config-file = a\n", "ghostty/a": "config-file = b\n", "ghostty/b": "\nbackground = 000" },
    "b:2",
  ],
  ["mako", { "mako/config": "sort=-time\n[urgency=high]\nborder-color=#ff0000\n" }, "config:4"],
  ["mako", { "mako/config": "[urgency=normal]\nbackground-color=#ff0000\n" }, "config:3"],
  [
    "dunst",
    { "dunst/dunstrc": "", "dunst/dunstrc.d/theme.conf": '[urgency_low]\n  background = "#000"' },
    "theme.conf:2",
  ],
  [
    "dunst",
    { "dunst/dunstrc": '[urgency_low]\ntimeout = 1\n[base16]\nmsg_urgency = low\nforeground = "#fff"' },
    "dunstrc:5",
  ],
  ["dunst", { "dunst/dunstrc": '[urgency_low]\ntimeout = 1\n[global]\nframe_color = "#ffffff"' }, "dunstrc:4"],
  ["tmux", { "~/.tmux.conf": "set -g mouse on\nset -g @plugin 'catppuccin/tmux'\nrun tpm\n" }, ".tmux.conf:2"],
  ["tmux", { "~/.tmux.conf": "set -g status-bg black\n" }, ".tmux.conf:1"],
  ["tmux", { "~/.tmux.conf": 'bg="#101010"\nset -g status-left "#[bg=$bg] #S"\n' }, ".tmux.conf:2"],
  ["fzf", { "~/.zshrc": 'export FZF_DEFAULT_OPTS=" \\\n--color=bg+:#313244,spinner:1"\n' }, ".zshrc:2"],
  ["fzf", { "~/.bashrc": '[ -f ~/.env ] && . "$HOME/.env"\n', "~/.env": "FZF_DEFAULT_OPTS='--color 16'" }, ".env:1"],
  [
    "fzf",
    {
      "fish/config.fish": "",
      "fish/fish_variables": "#\nSETUVAR --export FZF_DEFAULT_OPTS:\\x2d\\x2dcolor\\x3dfg\\x3a1",
    },
    "fish_variables:2",
  ],
  [
    "fzf",
    { "~/.bashrc": 'D=$HOME/rc\nfor f in "$D"/*.sh; do . $f; done', "~/rc/a.sh": "FZF_DEFAULT_OPTS+=' --color=hl:1'" },
    "a.sh:1",
  ],
  ["fzf", { "zsh/.zshrc": 'source "$ZDOTDIR/$name.zsh"', "zsh/a.zsh": "FZF_DEFAULT_OPTS=--color=hl:1" }, "a.zsh:1"],
  ["fzf", { "~/.bashrc": "export FZF_DEFAULT_OPTS_FILE=~/.fzfrc\n" }, ".bashrc:1"],
  ["yazi", { "yazi/theme.toml": '[flavor]\ndark = "a"\nlight = "a"\n[mgr]\ncwd = { fg = "cyan" }\n' }, "theme.toml:5"],
  ["gtk4", { "gtk-4.0/gtk.css": "a { }\nwindow.background {\n  background: #000;\n}\n" }, "gtk.css:3"],
  ["gtk4", { "gtk-4.0/gtk.css": ":root { --accent-bg-color: red; }\n" }, "gtk.css:1"],
  [
    "gtk3",
    { "gtk-3.0/gtk.css": "@define-color theme_bg_color #000;\n", "live/apps/gtk3.css": "/* In the theme. */" },
    "gtk.css:1",
  ],
  [
    "wezterm",
    { "~/.wezterm.lua": 'local c = {}\nc.colors = {\n  background = "black",\n}\nreturn c\n' },
    ".wezterm.lua:3",
  ],
  [
    "wezterm",
    { "wezterm/wezterm.lua": 'require("my.look")\nreturn c\n', "wezterm/my/look.lua": "config.colors = theme()" },
    "look.lua:1",
  ],
  ["btop", { "btop/btop.conf": "\nforce_tty = True\n" }, "btop.conf:2"],
  [
    "foot",
    { "foot/foot.ini": "initial-color-theme=2\n", "live/apps/foot.ini": "[colors]\nbackground=000000" },
    "foot.ini:1",
  ],
  [
    "kitty",
    {
      "kitty/kitty.conf": "",
      [HYPRLAND]: "\n$t = kitty -c ~/.config/kitty/small.conf\nbind = SUPER, Q, exec, $t",
      "kitty/small.conf": "",
    },
    "hyprland.conf:2",
  ],
  [
    "kitty",
    { "kitty/kitty.conf": "", [HYPRLAND]: "exec-once = [float] kitty -o background=##000000" },
    "hyprland.conf:1",
  ],
  [
    "fuzzel",
    { "fuzzel/fuzzel.ini": "", [HYPRLAND]: "bind = , F1, exec, pkill fuzzel || fuzzel --text-color ffffffff" },
    "hyprland.conf:1",
  ],
  [
    "waybar",
    {
      "waybar/style.css": "",
      "hypr/hyprland.lua":
        'local dir = os.getenv("HOME") .. "/bars"\nhl.exec_cmd("uwsm app -- waybar -s " .. dir .. "/a.css")',
    },
    "hyprland.lua:2",
  ],
  [
    "waybar",
    {
      "waybar/style.css": "",
      [HYPRLAND]: "exec = ~/bar.sh",
      "~/bar.sh": 'dir="$(dirname "$0")"\nwaybar -c x \\\n  --style "$dir/$(cat x).css" &',
    },
    "bar.sh:3",
  ],
  ["dunst", { "dunst/dunstrc": "", [HYPRLAND]: "exec = dunst -conf ~/.config/dunst/dunstrc" }, "hyprland.conf:1"],
  ["kitty", { "kitty/kitty.conf": "", [HYPRLAND]: "env = KITTY_CONFIG_DIRECTORY,$HOME/k" }, "hyprland.conf:1"],
  [
    "kitty",
    { "kitty/kitty.conf": "", "~/b": "\ncursor red", [HYPRLAND]: "exec = kitty -c .config/kitty/kitty.conf -c b" },
    "b:2",
  ],
  [
    "rofi",
    {
      "rofi/config.rasi": "",
      "~/menu": "#!/bin/sh\nt=$HOME/a.rasi\nrofi -theme-str x \\\n  -theme $t",
      [HYPRLAND]: "bind = , F1, exec, ~/menu",
    },
    "menu:4",
  ],
  ["gtk3", { "gtk-3.0/gtk.css": "", [HYPRLAND]: "\nenv = GTK_THEME,Nordic" }, "hyprland.conf:2"],
  [
    "tmux",
    { "tmux/tmux.conf": 'if "test -f ~/c" "source ~/c"\nset -g status-left "#[fg=#{@mine}]#S"\n' },
    "tmux.conf:2",
  ],
  ["gtk3", { "gtk-3.0/gtk.css": "", "~/.zshenv": "\nexport GTK_THEME='Nordic'" }, ".zshenv:2"],
  ["gtk3", { "gtk-3.0/gtk.css": "", "environment.d/a.conf": "GTK_THEME=Nordic\r\n" }, "a.conf:1"],
  [
    "ghostty",
    { "ghostty/config": "", "~/b": "font-size = 9\nbackground = 000000", [HYPRLAND]: "exec = ghostty --config-file=b" },
    "b:2",
  ],
  [
    "ghostty",
    { "ghostty/config": "", "~/b": "", [HYPRLAND]: "exec = ghostty --config-default-files=false --config-file=b" },
    "hyprland.conf:1",
  ],
  [
    "rofi",
    {
      "rofi/config.rasi": "",
      "~/bin/waybar": "#!/bin/sh",
      "waybar/config":
        '{\n// "on-click": "rofi -theme a.rasi"\n"clock": { "on-click": "rofi -p \\"a b\\" -theme a.rasi" } }',
    },
    "config:3",
  ],
  [
    "fuzzel",
    {
      "fuzzel/fuzzel.ini": "",
      "~/bin/waybar": "#!/bin/sh",
      [HYPRLAND]: "exec-once = waybar -c ~/bar.json",
      "waybar/config": '{ "clock": { "on-click": "fuzzel --config unused.ini" } }',
      "~/bar.json": '{ "include": ["$HOME/modules.json"] }',
      "~/modules.json": '{ "clock": { "on-click-right": "~/menu.sh" } }',
      "~/menu.sh": "\nfuzzel --config ~/menu.ini",
    },
    "menu.sh:2",
  ],
  [
    "hyprlock",
    {
      "hypr/hyprlock.conf": "",
      "~/bin/wlogout": "#!/bin/sh",
      "wlogout/layout": '{ "action": "reboot" }\n{ "action": "hyprlock -c ~/a.conf" }',
    },
    "layout:2",
  ],
  [
    "hyprlock",
    {
      "hypr/hyprlock.conf": "",
      "hypr/hypridle.conf": "general {\n  lock_cmd = pidof hyprlock || hyprlock -c ~/a.conf\n}",
    },
    "hypridle.conf:2",
  ],
  [
    "kitty",
    { "kitty/kitty.conf": "", "~/.cache/wal/sequences": "", "~/.zshrc": "\n(cat ~/.cache/wal/sequences &)" },
    ".zshrc:2",
  ],
])("%s: what setup cannot fix is named with its line (%#)", async (app, files, place) => {
  const box = new Sandbox(inConfig(files)).enter();
  expect(await setUp(box, app)).toEqual([place]);
});

test.each([
  [
    "kitty",
    "kitty/kitty.conf",
    "background #000000\n",
    "background_opacity 0.9\n# color1 red\nmark1_background red\ninclude missing.conf\n",
  ],
  ["ghostty", "ghostty/config", "", "background = #000000\ntheme = nord\n"],
  ["foot", "foot/foot.ini", "[colors]\nbackground=000000\n", "[colors]\nalpha=0.9\n16=ff0000\n"],
  [
    "mako",
    "mako/config",
    "border-color=#000000\n",
    "[app-name=Spotify]\nborder-color=#00ff00\n[urgency=low]\ninvisible=1\n",
  ],
  [
    "dunst",
    "dunst/dunstrc",
    '[global]\nframe_color = "#000"\n[urgency_low]\nbackground = "#000"\n',
    '[a]\nappname = a\nbackground = "#fff"\n',
  ],
  [
    "alacritty",
    "alacritty/alacritty.toml",
    "",
    '[colors]\ndraw_bold_text_with_bright_colors = true\n[colors.dim]\nred = "#ff0000"\n',
  ],
  [
    "tmux",
    "tmux/tmux.conf",
    "set -g status-style bg=red\n",
    'set -g mode-style "bg=#{@hypricer_accent}"\nset -g @plugin tmux-plugins/tmux-yank\nset -g status-left "#[fg=blue]#S"\n',
  ],
  [
    "fzf",
    "fish/config.fish",
    "",
    'set -x FZF_DEFAULT_OPTS "--color=bg:-1,hl:bold --preview=\'bat --color=always\'"\nalias ls "ls --color=auto"\n# set -x FZF_DEFAULT_OPTS --color=16\n',
  ],
  [
    "gtk4",
    "gtk-4.0/gtk.css",
    "@define-color accent_color red;\n",
    "window { background: alpha(@window_bg_color, 0.9); }\n@define-color card_bg_color @view_bg_color;\n.mine { color: red; }\n",
  ],
  [
    "rofi",
    "rofi/config.rasi",
    "* { bg: #000; }\n",
    'entry { width: 100; placeholder: "#fff"; text-color: @bg; background-color: transparent; }\n',
  ],
  ["hyprtoolkit", "hypr/hyprtoolkit.conf", "", "font_size = 14\n"],
  ["waybar", "waybar/style.css", "", "#clock { color: #fff; }\n"],
  ["wezterm", "wezterm/wezterm.lua", 'c.colors = { visual_bell = "red" }\n-- c.colors = a\nreturn c\n', ""],
  ["yazi", "yazi/theme.toml", "", '[icon]\nprepend_dirs = [{ name = "a", text = "b", fg = "#ff0000" }]\n'],
])(
  "%s: colours that lose, that we do not set, or that use our names are left alone (%#)",
  async (app, config, before, later) => {
    const launch =
      "exec = pkill waybar; waybar -s $HOME/.config/waybar/style.css & kitty --class a nvim -c q & fuzzel -w 100000 & menu -c ~/menus/waybar -s a.css";
    const box = new Sandbox(inConfig({ [config]: before, [HYPRLAND]: launch })).enter();
    await setUp(box, app);
    box.write({ [`~/.config/${config}`]: box.read(`~/.config/${config}`) + later });
    const plan = await planSetup(box.root, { only: [app] });
    expect([plan.steps, plan.findConflicts(false)]).toEqual([[], []]);
  },
);

test("setup and doctor name a read-only config's later colours, and setup does not say that all is well", async () => {
  const path = "~/.config/kitty/kitty.conf";
  const box = new Sandbox({ [path]: "", "~/.config/hypr/hyprland.lua": "" });
  await box.ok("build", "-p", "seiki", "--no-start");
  await box.ok("setup", "--yes");
  box.write({ [path]: `${box.read(path)}color1 red\ncolor2 green\nfont_size 9\ncursor white\n` });
  chmodSync(box.path(path), 0o444);
  for (const command of ["setup", "doctor"]) {
    const { out, err } = await box.run(command);
    expect(out + err).toMatch(/kitty.conf:2[\s\S]*Remove the colours on lines 2-3, 5\./);
    expect(out).not.toContain("set up already");
  }
});

test.each([
  ["kitty", { "kitty/kitty.conf": "", [HYPRLAND]: 'bind = , F1, exec, kitty --hold sh -c "$(menu)"' }],
  ["kitty", { "kitty/kitty.conf": "", "~/.zshrc": "cat ~/.cache/wal/sequences" }],
  ["tmux", { "tmux/tmux.conf": 'set -g @mine "#{@hypricer_text}"\nset -g status-left "#[fg=#{E:@mine}]#S"\n' }],
  ["ghostty", { "ghostty/config": "", "~/b": "font-size = 9", [HYPRLAND]: "exec = ghostty --config-file=b" }],
  ["gtk3", { "gtk-3.0/gtk.css": "", "~/.profile": "if in_sway; then\n  export GTK_THEME=Nordic\nfi" }],
  ["rofi", { "rofi/config.rasi": "", "waybar/config": '{ "clock": { "on-click": "rofi -theme a.rasi" } }' }],
  ["hyprlock", { "hypr/hyprlock.conf": "# image {\n}\nlabel {\n  color = rgb(ffffff)\n}\n" }],
])("%s: what has no effect on its colours is not named (%#)", async (app, files) => {
  const box = new Sandbox(inConfig(files)).enter();
  expect(await setUp(box, app)).toEqual([]);
  expect(appSetupProblems(box.root, [app]).filter(({ file }) => file)).toEqual([]);
});

test.each([
  [{ [HYPRLAND]: "\nexec = gsettings set org.gnome.desktop.interface gtk-theme 'Nordic'" }, ["hyprland.conf:2"]],
  [
    { [HYPRLAND]: "exec-once = ~/a.sh", "~/a.sh": `dconf write /org/gnome/desktop/interface/gtk-theme "'A'"` },
    ["a.sh:1"],
  ],
  [{ "hypr/hyprland.lua": 'hl.exec_cmd("gsettings set org.gnome.desktop.interface gtk-theme A")' }, ["hyprland.lua:1"]],
  [
    { "hypr/hyprland.lua": 'hl.bind("F1", hl.dsp.exec_cmd("gsettings set org.gnome.desktop.interface gtk-theme A"))' },
    [],
  ],
  [{ [HYPRLAND]: "bind = , F1, exec, gsettings set org.gnome.desktop.interface gtk-theme A" }, []],
  [{ [HYPRLAND]: "exec-once = ~/a.sh", "~/a.sh": "if first; then\n  gsettings set $schema gtk-theme A\nfi" }, []],
  [{ [HYPRLAND]: "exec = gsettings set org.gnome.desktop.interface gtk-theme hypricer" }, []],
])("a command that replaces our GTK theme at each start is named (%#)", async (files, places) => {
  const box = new Sandbox(inConfig({ "gtk-3.0/gtk.css": "", ...files })).enter();
  saveSettingsRecord("gtk3", box.root, { version: 1, was: {}, ours: { "gtk-theme": ["'hypricer'"] } });
  expect(await setUp(box, "gtk3")).toEqual(places);
});

const HAS_GTK3 = Bun.spawnSync(["/sbin/ldconfig", "-p"]).stdout.includes("libgtk-3.so.0");

test.skipIf(!HAS_GTK3).each([
  ["swaync", "libgtk-3.so.0", "a { margin: 1; }\nb { -gtk-icon-size: 9px; }", ["more.css:2"]],
  ["wlogout", "libgtk-3.so.0", "a { border-radius: 1px 2; color: #00000080; }", ["more.css:1"]],
  ["swaync", "libgtk-3.so.0", "a { margin: 1; font: 9px a; -gtk-icon-source: -gtk-icontheme('a'); }", []],
  ["swaync", "libgtk-4.so.1", "b { -gtk-icon-size: 9px; }", []],
])("%s with %s: an error that makes GTK discard the sheet is named (%#)", async (app, library, text, places) => {
  const sheets = { [`${app}/style.css`]: '@import "more.css";\n', [`${app}/more.css`]: text };
  const box = new Sandbox(inConfig({ [`~/bin/${app}`]: `#!/bin/sh\n# ${library}`, ...sheets })).enter();
  expect(await setUp(box, app)).toEqual(places);
});

test("fzf's colours are named if only the environment shows them", async () => {
  const box = new Sandbox({ "~/.bashrc": "" }).enter();
  await setUp(box, "fzf");
  box.enter({ PATH: box.path("~/bin"), FZF_DEFAULT_OPTS: "--color=fg:1" });
  expect(appSetupProblems(box.root, ["fzf"])).toEqual([expect.objectContaining({ code: "colors-overridden" })]);
});

test.each(["dunst/dunstrc", "zathura/zathurarc"])(
  "doctor says why %s, a broken symlink, is not set up",
  async (config) => {
    const [app] = config.split("/");
    const box = new Sandbox({ [`~/bin/${app}`]: "#!/bin/sh", [`~/.config/${app}/other`]: "" }).enter();
    symlinkSync("../../.cache/wal/missing", box.path(`~/.config/${config}`));
    await setUp(box, app);
    expect(appSetupProblems(box.root, [app]).map(({ message }) => message)).toEqual([
      expect.stringContaining(`${config}: it is a symlink to a file that does not exist`),
    ]);
  },
);

const ownApp = (more: string) => ({
  ...OWN_APP,
  "catalog/apps/notes/app.toml": `${OWN_APP["catalog/apps/notes/app.toml"]}\n${more}`,
});

test("a user's own app can have stronger files, and other names for its keys", async () => {
  const overrides = `overrides = { files = ["notes/*.local"], aliases = { "^colour " = "color " } }`;
  const files = { ...ownApp(overrides), "notes/rc": "", "notes/a.local": "size 4\ncolour page #000000\n" };
  expect(await setUp(new Sandbox(inConfig(files)).enter(), "notes")).toEqual(["a.local:2"]);
});

test("an alias that is not a regular expression is reported at its line", () => {
  const root = new Root(new Sandbox(ownApp('overrides.aliases = { "(" = "a" }')).enter().root);
  expect([allApps(root).notes, root.problems]).toEqual([
    undefined,
    [expect.objectContaining({ code: "invalid-value", line: 3 })],
  ]);
});
