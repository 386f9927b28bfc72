// What counts as data, and what as code.

import { expect, test } from "bun:test";
import fc from "fast-check";
import { convertToLua } from "../../../cli/actions/convert/build-lua-text.ts";
import { sanitizeThemeFiles, themeFileFromText } from "../../../cli/actions/install/in-memory-theme-files.ts";
import { findCodeLines } from "../../../cli/actions/install/trust/find-code-lines.ts";
import { scanThemeForCode } from "../../../cli/actions/install/trust/scan-theme-for-code.ts";
import { findHlCalls } from "../../../runtime/languages/lua/find-hl-calls.ts";
import { fuzzRuns } from "../../support/fuzz.ts";
import { Sandbox } from "../../support/sandbox.ts";

const link = (target: string) => ({ kind: "link", bytes: Buffer.from(target) });

function surveyOf(given, root = "/nowhere") {
  const all = Object.entries({ "theme.toml": "", "template.conf": "", ...given });
  return scanThemeForCode(
    root,
    "t",
    sanitizeThemeFiles(
      new Map(all.map(([path, each]) => [path, typeof each === "string" ? themeFileFromText(each) : each])),
    ),
  );
}

const codeIn = (given, root?) => surveyOf(given, root).code.map(({ file, line }) => (line ? `${file}:${line}` : file));

test("a style and a design are data, whatever a font is called", () => {
  const toml = `style = { font = "a\\"; $(b)\\nexec = c", opacity = 0.8 }
design = { name = "glass", bar_left = ["cpu"], icons = false }
scene.late.style.font_mono = "cmd[] d"`;
  expect(codeIn({ "theme.toml": toml, "template.conf": "decoration:rounding = {{ style.radius }}" })).toEqual([]);
});

test("colours, pictures, params, scenes and appearance are data", () => {
  const { code, files, unused } = surveyOf({
    "theme.toml": `extends = "seiki"
inputs = ["cpu_usage"]
apps = ["*"]
scenes = ["gaming"]
meta = { name = "T", description = "$(x) \\u001b[2J", template = "themes/t/look.conf" }
static = { frame = "frame", effects = "win_soft", keybinds = "" }
params = { gap = 4, font = { default = "Fira Sans", description = "A; b" } }
palette = { scheme = { dark = "ink.yaml", light = "rose-pine-dawn" }, image = "current_wallpaper", accent = "#f00" }
wallpaper = { image = "walls", every = "5m" }
desktop.icon_theme = "Papirus-Dark"
monitor."desc:A B" = { wallpaper = "walls/a.png", options.general.gaps_out = { top = 1 } }
[scene.late]
when = [{ time = { from = "22:00", to = "06:00" } }]
components = ["win_minimal"]
palette.mode = "dark"
options.general.col.active_border = "{{ palette.accent }} rgb(001122) 45deg"`,
    "look.conf": `# exec = no
$edge = rgba({{ palette.accent.hex }}ee) 45deg
$both = $edge
$bare = cba6f7
$hashed = ##cba6f7
$faint = rgba($bareee)
{{ frame }}
source = parts/more.conf
general { col.active_border = $both }
misc:font_family = {{ params.font }}
decoration {
  drop_shadow = yes # an old name
}
workspace = w[tv1], gapsout:{{ {{ params.gap }} * 2 }}, border:false
windowrulev2 = opacity 0.9, class:^(foot)$
windowrule {
  name = a
  match:class = b
  border_color = {{ palette.error }}
}`,
    "parts/more.conf": "$again = $faint\nanimations {\nbezier = a, 0, 0, 1, 1\nanimation = fade, 1, 2, a\n}",
    "ink.yaml": "",
    walls: link("pictures"),
    "pictures/a.png": "",
    "README.md": "",
    "install.sh": "rm -rf ~",
    ".github/ci.yml": "",
  });
  expect([code, unused]).toEqual([[], ["install.sh"]]);
  expect([...files.keys()]).toEqual(expect.arrayContaining(["ink.yaml", "parts/more.conf", "walls/a.png"]));
  expect(files.has("install.sh")).toBe(false);
});

test.each([
  "general { border_size = 1; exec = x }",
  "ex$nothing = x",
  "{{ params.text }} = x",
  "{{ params.text }}",
  "misc { font_family = Sans {{ params.text }} = x }",
  "misc { font_family = Sans bind{{ palette.accent.hex }} = , a, exec, x }",
  "misc { font_family = a ##{{ params.text }}# } exec = x",
  "misc:font_family = a ##{{ params.text }}# b",
  "misc:font_family = a\\{{ params.text }}",
  "$nothing =",
  "$mine = $terminal",
  "$words = {{ params.text }}",
  "workspace = , on-created-empty:x",
  "workspace = on-created-empty:x",
  "workspace = 1, animation:on-created-empty:x",
  String.raw`workspace = 1, gapsin:1\, on-created-empty:x`,
  "workspace = 1, gapsin:1 ##, on-created-empty:x",
  "workspace = 1, gapsin:{{ params.text }}",
  "windowrule = match:class .*, opacity 1, no_screen_share off",
  String.raw`windowrule = match:class a\, float on`,
  "windowrulev2 = float, class:a",
  "windowrule[mine]:enable = false",
  "windowrule { name = mine; enable = false }",
  "decoration:screen_shader = a.frag",
  "decoration:not_yet_known = a",
  "plugin { hyprbars { hyprbars-button = rgb(ff0000), 10, x, y } }",
  "monitor = , disable",
  "misc:bell_sound = /a",
  "# hyprlang if HOME",
  "source = ../other/a.conf",
  "source = $HOME/a.conf",
  "source = *.conf",
  "source = missing.conf",
  "source = theme.toml",
  "}",
  "workspace = {{ palette.accent.rgb }} on-created-empty:x, gapsin:1",
  "workspace = name:{{ palette.accent.rgb }} on-created-empty:x, gapsin:1",
  "windowrule = match:class $users_own, opacity 1",
  "windowrule = match:class ${{ palette.accent.hex }}, opacity 1",
  "workspace = 01, gapsin:1",
  "workspace = name:1, gapsin:1",
  "workspace = e+1, gapsin:1",
  "workspace = 1, animation:fade\\\\\n\nmisc:font_family = , on-created-empty:x",
  "misc:font_family = a\\ {{ params.text }}\\\n\n$a = 1",
  "# h\\\n{{ params.text }}",
  "windowrule { name = a; match { exec = x } }",
  "windowrule { name = a; match { workspace = 1, on-created-empty:x } }",
  "env { bezier = PATH, 0, 0, 1, 1 }",
  "animations { hyprgrass-bind { animation = a, b } }",
  "source = template.conf",
])("the line %s is code", (line) => {
  const given = { "theme.toml": 'params.text = "a"', "template.conf": `general:border_size = 1\n${line}\n` };
  expect(codeIn(given)).toContain("template.conf:2");
});

test.each([
  'extends = "../../elsewhere"',
  'extends = "mine"',
  'meta.template = "../mine/template.conf"',
  'meta.template = "/etc/passwd"',
  'meta.template = "a.lua"',
  'meta.outputs = "more.toml"',
  'static.keys = "own_keys"',
  'scene.a.components = ["win_soft", "keybinds_basic"]',
  'scene.a.on_leave = "x"',
  'scene.a.palette.logic = "a.ts"',
  'scene.a.palette.image = "../a.png"',
  'scene.a.options."plugin:a:b" = 1',
  'scene.a.options.input.kb_layout = "de"',
  'scene.a.options.decoration.exec = "x"',
  'workspace.1.options.general.gaps_in = "1, on-created-empty:x"',
  'workspace.1.wallpaper = { dark = "/a.png" }',
  'monitor."/--batch;dispatch exec x;".wallpaper = "current_wallpaper"',
  'palette.scheme = "~/a.yaml"',
  'palette.image = "live"',
  'wallpaper.image = "themes/mine"',
  'params.a = "b; c"',
  'params.a = "#(touch x)"',
  'params.a = ["b", "$(c)"]',
  'desktop.cursor_theme = "a;dispatch exec b"',
  '"params/a" = 1',
  "new_key = 1",
])("the setting %s is code", (line) => {
  const { root } = new Sandbox({
    "themes/mine/theme.toml": "",
    "catalog/registry/a.toml": 'static.own_keys.path = "keys.conf"',
    "keys.conf": "bind = SUPER, Q, exit",
  });
  expect(codeIn({ "theme.toml": `\n${line}`, "a.lua": "" }, root)).toContain("theme.toml:2");
});

test.each([
  ["template.lua", ""],
  ["template.conf", "# a\rexec = x"],
  ["template.conf", "workspace = 1, gapsin:1 #\ufdd0#, on-created-empty:x"],
  ["template.conf", link("/etc/passwd")],
  ["walls/a.png", link("../../a.png")],
  ["loop", link("loop")],
  ["template.conf", "# a \\\r\nexec = x\r\n"],
  ["Template.LUA", ""],
  ["LOGIC/Derived.TS", ""],
  ["Apps/kitty.conf", ""],
  ["own.TEST.TS", ""],
])("the file %s, as %j, is code", (path, content) => expect(codeIn({ [path]: content })).toEqual([path]));

test.each([
  ["apps/alacritty.toml", { "theme.toml": 'palette.scheme = "apps/alacritty.toml"' }],
  ["apps/kitty.conf", { "template.conf": "source = apps/kitty.conf" }],
])("%s is code because it replaces an app's template, even if it is also named as data", (path, more) =>
  expect(codeIn({ [path]: "# a", ...more })).toEqual([path]),
);

test.each([
  "$c = 1,\nworkspace = name:a$c on-created-empty:x, gapsin:1",
  "$c = 1,\n$d = $c\nwindowrule = match:class a$d float on, opacity 1",
  "$c = {{ palette.accent.rgb }}\nwindowrule = match:class a$c float on, opacity 1",
  "$c = 1,\n$c = {{ {{ palette.accent.hex }} + 1 }}\nwindowrule = match:class a$c float on, opacity 1",
  "$c = 1,\nwindowrule = match:class $cfloat on, opacity 1",
  "$c = 1\n$cabcdef = 1,\n$hex = abcdef\nwindowrule = match:class $c$hex float on, opacity 1",
])("a variable cannot add a field to a rule: %j", (text) =>
  expect(codeIn({ "template.conf": text })).toContain(`template.conf:${text.split("\n").length}`),
);

test("a rule may use the theme's own variables, and a line may be continued", () => {
  const text = `$rgb = cba6f7\n$alpha = 99\n$edge = rgba($rgb$alpha)\n$gap = 4
windowrule = match:class ^(foot)$, border_color $edge
workspace = w[tv1]s[false], gapsout:{{ $gap * 2 }}
general:col.active_border = $edge \\\n  $users_own 45deg`;
  expect(codeIn({ "template.conf": `\ufeff${text}` })).toEqual([]);
});

test.each(["bunfig.toml", "BUNFIG.TOML", "a/package.json", ".vscode/tasks.json"])(
  "%s is read by other programs, so it cannot pass as a scheme",
  (path) => expect(codeIn({ "theme.toml": `palette.scheme = "${path}"`, [path]: "" })).toContain(path),
);

test.each(["a\nb.png", "--batch;dispatch exec x;.png", "walls/--batch;dispatch exec x;/a.png"])(
  "the picture %j is left out",
  (path) => expect(surveyOf({ [path]: "", "BG.JPG": "" }).unused).toEqual([path]),
);

test("in a theme with code, the lines that define names are shown too", () => {
  const text = "exec = a\n$mainMod = 1\nbezier = a, 0, 0, 1, 1\nlayerrule {\nname = a\n}";
  expect(codeIn({ "template.conf": text })).toEqual([1, 2, 3, 5].map((line) => `template.conf:${line}`));
});

test("in a theme with code, everything that the code can reach counts as code", () => {
  const given = {
    "theme.toml": 'params = { program = "foot", size = 1 }\npalette.accent = "#f00"',
    "template.conf": "exec = {{ params.program }}; sh a.png",
    "a.png": "",
    "b.png": "",
    "run.sh": "",
  };
  expect(codeIn(given).sort()).toEqual(["a.png", "run.sh", "template.conf:1", "theme.toml:1"]);
});

const LINES = `general {|decoration {|windowrule {|animations {|}|}|name = a|match:class = a|rounding = 1|opacity = 1|animation = fade, 1, 1, default|$a = 1|$a = 1,|$b = $a|workspace = name:$a, gapsin:1|workspace = 1, gapsin:1|windowrule = match:class a, opacity 1|layerrule = blur, a|general:border_size = $a|# a|misc { font_family = a b }|misc:font_family = a {{ params.empty }}`;
const FRAGMENTS = `\\|\\\n|\\,|#|##| |;|,|{|}|=|:|$a|$b|\n|exec = x|, on-created-empty:x|on-created-empty:|$a on-created-empty:x|$a float on|, float on|bind = , a, exec, x|env = a, b|{{ params.empty }}|#{{ params.empty }}#|{{ params.hash }}| {{ params.word }} = x`;
const PARAMS = { empty: "", hash: "#", word: "exec" };

test("whatever passes as data becomes nothing but appearance in Lua", () => {
  const [line, fragment] = [LINES, FRAGMENTS].map((all) => fc.constantFrom(...all.split("|")));
  const damaged = fc
    .tuple(line, fc.array(fragment, { maxLength: 3 }), fc.nat(40))
    .map(([text, more, at]) => text.slice(0, at) + more.join("") + text.slice(at));
  const texts = fc.sample(fc.array(fc.oneof(line, damaged), { minLength: 1, maxLength: 4 }), {
    seed: 17,
    numRuns: fuzzRuns(300),
  });
  const passed = texts
    .map((lines) => `${lines.join("\n")}\n`)
    .filter(
      (text) => findCodeLines(text, { isNumber: () => false, follows: () => false, variables: new Map() }).length === 0,
    );
  expect(passed.length).toBeWithin(texts.length / 20, texts.length / 2);
  const box = new Sandbox();
  for (const text of new Set(passed)) {
    box.write({ "a.conf": text.replace(/\{\{ params\.(empty|hash|word) \}\}/g, (_, name) => PARAMS[name]) });
    for (const { name, fields } of findHlCalls(convertToLua(box.path("a.conf")).text)) {
      expect(name, text).toMatch(/^(?:config|animation|curve|(?:window|layer|workspace)_rule)$/);
      for (const { key } of fields) expect(key, text).not.toMatch(/on_created|float/);
    }
  }
});
