// Each app's format: which files get it, how it escapes outside text, and where it refuses such text.
// test/lab/outside-text.test.ts gives the same kinds of text to the real programs.

import { describe, expect, test } from "bun:test";
import fc from "fast-check";
import { builtInApps } from "../../../codegen/load/apps.ts";
import { detectOutputFormat } from "../../../codegen/load/detect-output-format.ts";
import { parseForeignTemplate } from "../../../codegen/load/foreign-templates/parse-and-test-render.ts";
import { tryLoadPlan } from "../../../codegen/load/plan-from-profile.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { conf } from "../../../runtime/api.ts";
import { ForeignOutput } from "../../../runtime/outputs/apps/foreign-templates/foreign-output.ts";
import { completePalette } from "../../../runtime/theme/palette/derive-missing-roles.ts";
import { fuzzRuns } from "../../support/fuzz.ts";
import { rendererOf } from "../../support/renderer.ts";
import { manual, Sandbox, theme } from "../../support/sandbox.ts";

/** In these templates `§` is a song's title, and `¤` an input that may be a number. */
const tagged = (template: string) => template.replaceAll("§", "{{ music_title }}").replaceAll("¤", "{{ count }}");
const COUNT = '[watcher.count]\nprovider = "poll_cmd"\ncmd = "true"\ninterval = 0\ndefault = "0"\n';

/** `target` is a built-in app, whose template is replaced, or the path of an output of the user's. */
function boxWith(target: string, template: string, more = {}) {
  const app = builtInApps()[target];
  const file = app ? `catalog/apps/${app.file}` : "themes/t/x.in";
  const toml = app ? `apps = ["${target}"]` : `[output.x]\ntemplate = "x.in"\npath = "${target}"`;
  const box = new Sandbox(theme({ toml, registry: COUNT, files: { [file]: tagged(template) }, ...more }));
  return { box, file, id: app ? target : "x" };
}

function written(target: string, template: string, value: string) {
  const { box, id } = boxWith(target, template);
  return rendererOf(box)({ music_title: value, count: value }).output(id);
}

function problemsOf(box: Sandbox) {
  const root = new Root(box.root);
  tryLoadPlan(root, "t");
  return root.problems;
}

test("no built-in app has the format plain", () => {
  expect(Object.values(builtInApps()).filter(({ format }) => format === "plain")).toEqual([]);
});

test.each([
  ["~/.config/tmux/colors.conf", "tmux"],
  ["~/.tmux.conf.local", "tmux"],
  ["~/.tmux/theme.CONF", "tmux"],
  ["~/.cache/wal/colors-kitty.conf", "kitty"],
  ["~/.config/kitty/themes/tmux.conf", "kitty"],
  ["~/.config/mako/colors", "mako"],
  ["~/.config/dunst/dunstrc.d/10-x.conf", "dunst"],
  ["~/.config/zathura/zathurarc", "zathura"],
  ["~/.config/ghostty/themes/Mine", "ghostty"],
  ["~/.config/nvim/lua/colors.lua", "neovim"],
  ["~/.wezterm.lua", "wezterm-lua"],
  ["~/.config/waybar/config.jsonc", "waybar"],
  ["~/.local/share/color-schemes/Mine.colors", "kde"],
  ["~/colors.rasi", "rofi"],
  ["~/.config/waybar/colors.css", "css"],
  ["~/.config/tmux/scripts/song.sh", "shell"],
  ["~/.config/hypr/kitty.conf", "hyprlang"],
  ["~/.config/hypr/themes/tmux.conf", "tmux"],
  ["themes/kitty/notes.conf", undefined],
  ["~/.config/kitty/tab_bar.py", undefined],
  ["~/.config/football/colors.ini", undefined],
])("%s has the format %s", (path, format) => expect(detectOutputFormat(path, "")).toBe(format));

test("a script in an app's folder is still a script", () => {
  expect(detectOutputFormat("~/.config/tmux/song", "#!/bin/sh\n")).toBe("shell");
});

test.each([
  ["tmux", 'set -g status-right "§"', 'x"; run-shell "touch mark', 'x\\"; run-shell \\"touch mark'],
  ["tmux", 'set -g status-right "§"', "#(touch mark) #{host} 50% $HOME", "＃(touch mark) ＃{host} 50%% \\$HOME"],
  ["tmux", 'set -g status-right "#[bold]#(date) §"', "Don't Stop #1 (live)", "Don't Stop #1 (live)"],
  ["tmux", "set -g status-right '§'", "it's", "it'\\''s"],
  ["tmux", "set -g @song §", "a; b 50%", "'a; b 50%'"],
  ["tmux", 'set -g status-left "#§"', "(touch mark)", "\u2060(touch mark)"],
  ["tmux", 'set -g status-left "#{?pane_in_mode,§,b}"', "a,b}", "a，b｝"],
  ["tmux", 'set -g status-left "§"', "~~root", `"'~~'"root`],
  ["tmux", 'set -g status-style "bg=¤"', "#ff0000", "#ff0000"],
  ["tmux", 'set -g @song "§"; run "echo #{q:@song}"; if -F "#{@song}" ""', "a;b", "a;b"],
  ["tmux", "set -g history-limit ¤", "500", "500"],
  ["tmux", "run true; set -g \\\n  status-left §", "a b", "'a b'"],
  ["tmux", "set -g mouse on # §", "a\\", "a＼"],
  ["~/.config/tmux/colors.conf", 'set -g status-right "§"', '"#(x)', '\\"＃(x)'],
  ["kitty", 'tab_title_template "{index} §"', `{1} """ \\`, "{{1}} \\x22\\x22\\x22 \\\\"],
  ["kitty", "background_image §", "/w/it's $5\nshell x", "/w/it's $$5 shell x"],
  ["kitty", "include themes/§.conf", "calm", "calm"],
  ["foot", "title=§", `'a' #1 "b"`, "＇a' ＃1 ＂b＂"],
  ["fuzzel", '[main]\nprompt="§"', "it's \\", "it's ＼"],
  ["ghostty", "title = §", "a\ncommand = b", "a command = b"],
  ["mako", "format=<b>%s</b> §", "5% <i> \\n", "5%% &lt;i&gt; \\\\n"],
  ["mako", "[app-name=§]", 'a "b', 'a\\ \\"b'],
  ["dunst", '[global]\nformat = "%s §"', '5% "a" \\n', "5%% &quot;a&quot; &#92;n"],
  ["dunst", "[global]\ntitle = §", 'a;b#c"', "a；b＃c＂"],
  ["fzf", "--prompt=§", "a --preview=b", "'a --preview=b'"],
  ["fzf", '--header "§"', 'a" `b`', 'a\\" \\`b\\`'],
  ["zathura", '" it\'s a comment\nset window-icon "§"', 'a"b', 'a\\"b'],
  ["zathura", "set font §", 'a";}', "'a＂；｝'"],
  ["btop", 'theme[title]="§"', 'a"[b', "a＂［b"],
  ["qt6ct", "[A]\nname=§", "@a;b\\", '"＠a;b\\\\"'],
  ["kde", "[General]\nName=§", "Ċ\\", "\\xc4\\x8a\\x5c"],
  ["rofi", 'entry { placeholder: "§"; }', 'a"\\', "a\\042\\134"],
  ["rofi", "window { border: ¤; }", "2px solid", "2px solid"],
  ["rofi", "configuration {\n  display-run: §;\n}", "a;}", '"a;}"'],
  ["alacritty", '[window]\ntitle = "§"', 'a"\n', 'a\\"\\n'],
  ["helix", '"keyword" = { fg = § }', "red", '"red"'],
  ["wayle", '[modules.clock]\nformat = "§"', "{{ a }}", "｛｛ a ｝｝"],
  ["neovim", 'vim.o.statusline = "%f §"', "%{a()}", "%%{a()}"],
  ["neovim", 'require"bar".setup({ label = "§" })', "100% %{a()}", "100% ％{a()}"],
  ["neovim", 'vim.cmd("hi clear")\nvim.g.song = §', 'a"b', '"a\\"b"'],
  ["neovim", 'vim.cmd("hi Normal guibg=¤")', "#ff0000", "#ff0000"],
  ["neovim", 'vim.cmd.colorscheme("§")', "blue", "blue"],
  ["neovim", 'os.execute("echo §")', "a;b", "\\039a;b\\039"],
  ["~/.config/waybar/config", '{ "custom/a": { "format": "§" } }', "{} &", "｛｝ &amp;"],
  ["hyprlock", "text = §", " cmd[update:1] touch mark", "\u2060cmd[update:1] touch mark\n"],
  ["hyprlock", "$song = §", "`a`; b", "｀a｀； b\n"],
  ["~/fzf.sh", 'FZF_DEFAULT_OPTS="--prompt=§"', "' --preview=a", `"'＇\u00a0--preview=a'"`],
])("%s: %j with %j", (target, template, value, expected) => {
  expect(written(target, template, value)).toBe(template.replace(/[§¤]/, () => expected));
});

const COMMANDS = [
  ["tmux", 'run-shell "echo §"'],
  ["tmux", 'set -g status-right "#(echo (a) §)"'],
  ["tmux", 'set -g default-command "§"'],
  ["tmux", 'set -g default-c "§"'],
  ["tmux", 'set -g @plugin "§"'],
  ["tmux", "set -g § on"],
  ["tmux", "set -g @a b; §"],
  ["tmux", 'bind x { display a; set -g @a "§" }'],
  ["tmux", "SONG=§"],
  ["tmux", 'set -g @song "§"\nset -g status-right "#(echo #{=20:@song})"'],
  ["tmux", 'set -g @song "§"\nbind x run "echo #{@song}"'],
  ["kitty", "map f1 launch §"],
  ["kitty", "env SONG=§"],
  ["kitty", "geninclude §"],
  ["kitty", "include §"],
  ["kitty", "§ red"],
  ["kitty", "tab_title_template {'}' + '§'}"],
  ["foot", "shell=§"],
  ["foot", "[bell]\ncommand=echo §"],
  ["foot", "[environment]\ntitle=§"],
  ["fuzzel", "launch-prefix=§"],
  ["ghostty", "command = §"],
  ["ghostty", "keybind = f1=text:§"],
  ["mako", "on-notify=exec echo §"],
  ["mako", "§"],
  ["dunst", '[rule]\nscript = "§"'],
  ["dunst", "[§]"],
  ["fzf", '--bind "start:change-prompt(§)"'],
  ["fzf", "--preview='echo §'"],
  ["fzf", "--info-command §"],
  ["fzf", "--color §"],
  ["fzf", '--prompt "" §'],
  ["zathura", 'map x exec "echo §"'],
  ["zathura", 'set synctex-editor-command "§"'],
  ["kde", "[General]\nName[$e]=§"],
  ["rofi", 'configuration\n{\n  font: "a";\n  run-command: "§";\n}'],
  ["rofi", '@import "§"'],
  ["alacritty", '[terminal]\nshell = { program = "sh", args = ["-c",\n  "§"] }'],
  ["alacritty", '[[keyboard.bindings]]\nchars = "§"'],
  ["alacritty", '[window]\n"§" = 1'],
  ["helix", '[keys.normal]\nx = ":sh echo §"'],
  ["yazi", '[mgr]\nprepend_keymap = [{ on = "x", run = "shell §" }]'],
  ["wayle", '[modules.clock]\nleft-click = "echo §"'],
  ["neovim", `vim.cmd("echo '§'")`],
  ["neovim", "vim.cmd [[echo §]]"],
  ["neovim", 'vim.fn.system({ "sh", "-c", "§" })'],
  ["neovim", `vim.o.statusline = "%{'§'}"`],
  ["neovim", 'vim.opt.foldexpr = "§"'],
  ["neovim", 'local song = "§"; local line = "echo " .. song; vim.cmd(line)'],
  ["~/.wezterm.lua", 'return { default_prog = { "sh", "-c", "§" } }'],
  ["~/.config/waybar/config", '[{ "custom/a": { "exec": "echo §" } }]'],
  ["~/.config/swaync/config.json", '{ "scripts": { "a": { "exec": "§" } } }'],
];

test.each(COMMANDS)("%s refuses outside text in %j", (target, template) => {
  const { box, file } = boxWith(target, `\n${template}`);
  const line = template.slice(0, template.indexOf("§")).split("\n").length + 1;
  expect(problemsOf(box)).toEqual([
    expect.objectContaining({ severity: "error", file, line, hint: expect.stringContaining("dynamic tag") }),
  ]);
  // What may be a number is checked when it is written.
  const numeric = template.replace("§", "¤");
  expect(written(target, numeric, "42")).toBe(template.replace("§", "42"));
  expect(() => written(target, `\n${numeric}`, "reboot")).toThrow(`Line ${line}: count `);
});

test.each([
  ["kitty", "map f1\n  \\background §", "x"],
  ["kitty", "include themes/§.conf", "../../Downloads/x"],
  ["ghostty", "theme = §", "/tmp/x"],
  ["hyprlock", "source = themes/§.conf", "../x"],
  ["hyprlock", "onclick = §", "reboot"],
  ["hyprlock", "text = cmd[update:1] true; §", "reboot"],
])("%s is not written for %j with %j", (target, template, value) => {
  expect(() => written(target, template, value)).toThrow(/can contain any text|single word|An input's value/);
});

test("an input that is one of a few words is allowed in a command", () => {
  const template = 'run-shell "theme {{ time_part }} {{ cpu_usage }}"';
  expect(written("tmux", template, "")).toBe('run-shell "theme Day 0"');
  const { box } = boxWith("tmux", template, { registry: manual("time_part", "Day") });
  expect(problemsOf(box)).toHaveLength(1);
});

test("the values of a conf are checked against the line that logic wrote", () => {
  const rendered = (target, template, look) => {
    const { box, id } = boxWith(target, template, { template: "$a = {{ music_title }}", logic: { look: "" } });
    return rendererOf(box, { look })({ music_title: '"#(a)' }).output(id);
  };
  expect(rendered("tmux", "{{ look }}", ({ data }) => conf`set -g status-left "${data.music_title}"`)).toBe(
    'set -g status-left "\\"＃(a)"',
  );
  expect(rendered("neovim", "vim.g.a = {{ look }}", ({ data }) => conf`"${data.music_title}`)).toBe(
    'vim.g.a = "\\"\\"#(a)"',
  );
  expect(() => rendered("tmux", "{{ look }}", ({ data }) => conf`run ${data.music_title}`)).toThrow("could run it");
  expect(rendered("tmux", "{{ look }}", () => "run true")).toBe("run true");
});

test("a general format on an app's file gets a warning if the file holds outside text", () => {
  const toml = '[output.tmux]\nformat = "plain"';
  expect(problemsOf(boxWith("tmux", "set -g @a §", { toml }).box)).toEqual([
    expect.objectContaining({ severity: "warning", message: expect.stringContaining("not escaped for tmux") }),
  ]);
  expect(problemsOf(boxWith("tmux", "set -g @a {{ cpu_usage }}", { toml }).box)).toEqual([]);
});

test("a quoted word reads back as it was, however it is quoted", () => {
  const { box } = boxWith("fzf", `--prompt § --header "§" --query '§'`);
  const render = rendererOf(box);
  const titles = fc.sample(fc.string({ unit: fc.constantFrom(..."\"'\\$`~#;( a") }), {
    seed: 3,
    numRuns: fuzzRuns(75),
  });
  const script = titles.map((music_title) => `printf '%s\\n' ${render({ music_title }).output("fzf")}\n`).join("");
  expect(Bun.spawnSync(["sh", "-c", script], { cwd: box.home }).stdout.toString()).toBe(
    titles.map((title) => `--prompt\n${title}\n--header\n${title}\n--query\n${title}\n`).join(""),
  );
});

describe("another tool's template", () => {
  const name = 'x"; run "#(a)';
  function filled(syntax, text, more = {}) {
    const { spec } = parseForeignTemplate({ syntax, text, file: "t", format: "tmux", ...more });
    const palette = { colors: completePalette({}), origins: {}, scheme: { name } };
    return new ForeignOutput(spec, "t").fill({ look: { paletteFor: () => palette, picture: name } });
  }

  test.each([
    ["matugen", "{{ image }}"],
    ["pywal", "{wallpaper}"],
    ["wallust", "{{ wallpaper | basename }}"],
    ["tinted", "{{scheme-name}}"],
  ])("%s escapes a file's name, or refuses it", (syntax, tag) => {
    expect(filled(syntax, `set -g status-left "${tag}"`).text).toBe('set -g status-left "x\\"; run \\"＃(a)"');
    expect(filled(syntax, `# ${tag}`).text).toMatch(/^# x[^"#;]+$/);
    expect(() => filled(syntax, `\nrun "echo ${tag}"`)).toThrow("t:2: The name of a wallpaper or a scheme");
  });

  test("only the branch that is taken decides the place", () => {
    const text = `set -g @a <* if {{ is_dark_mode }} *>"<* else *>'<* endif *>{{ image }}`;
    expect(filled("matugen", text).text).toBe('set -g @a "x\\"; run \\"＃(a)');
  });

  test.each(["tmux set -g status-left", "nvim --server a --remote-send", "fzf --preview"])("a hook with %s", (hook) => {
    expect(filled("matugen", "", { reload: `${hook} {{ image }}` }).reload).toBe(`${hook} 'x＂； run ＂＃（a）'`);
  });
});
