// How an output's format is detected, and that in each known format an inserted value reads back unchanged.

import { expect, test } from "bun:test";
import fc from "fast-check";
import { loadPlanOrThrow } from "../../../codegen/load/plan-from-profile.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { fuzzRuns } from "../../support/fuzz.ts";
import { rendererOf } from "../../support/renderer.ts";
import { Sandbox, theme } from "../../support/sandbox.ts";

function outputAt(path: string, template: string, more = "", registry = "") {
  const toml = `[params]\nn = 5\n[palette]\ntext = "#efdfe1"\n[output.x]\ntemplate = "x.in"\npath = "~/${path}"\n${more}`;
  const box = new Sandbox(theme({ toml, registry, files: { "themes/t/x.in": template } }));
  const root = new Root(box.root);
  const { format } = loadPlanOrThrow(root, "t").outputs.x.template;
  const render = rendererOf(box);
  return {
    box,
    format,
    warnings: root.problems.map(({ message }) => message),
    text: (data = {}) => render(data).output("x"),
  };
}

const TITLES = [
  ...[
    "1999",
    "true",
    "null",
    "Tom & Jerry <b>",
    'it\'s: #1 "so" \\',
    "$(touch x) `touch x` $HOME",
    "]]> --> {a}, [b]",
    "\\'; touch x #",
  ],
  ...fc.sample(fc.string({ minLength: 1 }), { numRuns: fuzzRuns(20), seed: 1 }).map((title) => `a${title}z`),
];

test("a colour in Lua uses Hyprland's syntax only in a file for Hyprland", () => {
  const template = "return { {{ palette.text }}, '{{ palette.text }}' }";
  expect(outputAt(".config/nvim/colors.lua", template).text()).toBe(`return { "#efdfe1", '#efdfe1' }`);
  expect(
    outputAt(".config/nvim/colors/hyprland.lua", `local hl = {}; hl.Normal = {}\n${template}`).text(),
  ).not.toContain("rgb");
  expect(outputAt(".config/hypr/conf/colors.lua", template).text()).toContain("rgb(efdfe1)");
});

test("a .conf file is hyprlang only if its path or text shows that, and a commented-out tag gets a warning", () => {
  const template = "[ColorScheme]\nactive=#{{ palette.text.hex }}, {{ palette.text }}\n";
  expect(outputAt(".config/qt6ct/colors/hypricer.conf", template).text()).toEndWith("=#efdfe1, #efdfe1\n");
  expect(outputAt(".config/other/colors/hypricer.conf", "a=#{{ palette.text.hex }}").format).toBe("plain");
  expect(outputAt("o/hypricer.conf", "general:col.active_border = {{ palette.text }}").format).toBe("hyprlang");
  expect(outputAt(".config/hypr/env.conf", "").format).toBe("hyprlang");
  expect(outputAt("a.ini", "  #ff{{ palette.text.hex }}").text()).toBe("  #ffefdfe1");
  expect(outputAt(".config/hypr/mine.conf", "$a = #{{ palette.text.hex }}").warnings).toEqual([
    expect.stringContaining("read as hyprlang"),
  ]);
});

test.each([".zshrc", ".bashrc", ".profile", "theme.env", ".env", "uwsm/env-hyprland"])(
  "%s is escaped as a shell script",
  (path) => {
    const { text, box } = outputAt(path, 'NOW="{{ window_title }}"\nBARE={{ window_title }}\n');
    for (const window_title of TITLES.slice(0, 8)) {
      const script = `${text({ window_title })}printf '%s|%s' "$NOW" "$BARE"`;
      expect(Bun.spawnSync(["sh", "-c", script], { cwd: box.home }).stdout.toString()).toBe(
        `${window_title}|${window_title}`,
      );
    }
  },
);

test("in a shell, colours are not quoted twice, comments do not affect quoting, and re-parsed text cannot run", () => {
  const { text, box } = outputAt(
    ".bashrc",
    `A='fg:{{ palette.text }}' # it's mine
cat >/dev/null <<'END'
it's
END
alias t='echo {{ window_title }}'
PS1='{{ window_title }}'
echo "$A" {{ palette.text }} "{{ window_title }}"
t; echo "\${PS1@P}"`,
  );
  const script = text({ window_title: "$(touch x); touch x" });
  const { stdout } = Bun.spawnSync(["bash", "-O", "expand_aliases", "-c", script], { cwd: box.home });
  expect([stdout.toString().split("\n")[0], box.has("~/x")]).toEqual(["fg:#efdfe1 #efdfe1 $(touch x); touch x", false]);
});

test.each([
  ["echo {{ window_title }}", "echo 'it\\'s \\\\ \"$a\"'"],
  ['echo "{{ window_title }}"', 'echo "it\'s \\\\ \\"\\$a\\""'],
  ["alias t 'echo {{ window_title }}'", "alias t 'echo it＇s ＼ ＂＄a＂'"],
])("in fish, %s is escaped for its quotes", (template, expected) => {
  expect(outputAt("a.fish", template).text({ window_title: 'it\'s \\ "$a"' })).toBe(expected);
});

test.skipIf(!Bun.which("fish"))("a title reads back from fish, in every kind of quotes", () => {
  const { text, box } = outputAt(
    "a.fish",
    `printf '%s\\n' {{ window_title }} "a {{ window_title }}" 'b {{ window_title }}'\n`,
  );
  box.allow("fish");
  const script = TITLES.map((window_title) => text({ window_title })).join("");
  const { stdout } = Bun.spawnSync(["fish", "-N", "-c", script], { cwd: box.home, env: box.env });
  const again = outputAt("a.fish", `alias t 'echo {{ window_title }}'\nt\necho "$(echo {{ window_title }})"\n`);
  Bun.spawnSync(["fish", "-N", "-c", again.text({ window_title: "a; touch x" })], { cwd: box.home, env: box.env });
  expect(box.has("~/x")).toBe(false);
  expect(stdout.toString()).toBe(TITLES.map((title) => `${title}\na ${title}\nb ${title}\n`).join(""));
});

test("an input in a file of no known format gets a warning, until the format is given", () => {
  expect(outputAt("a.vim", "let g:x = '{{ window_title }}'").warnings).toEqual([
    expect.stringContaining("is not known"),
  ]);
  expect(outputAt("a.vim", "{{ window_title }}", 'format = "plain"').warnings).toEqual([]);
  expect(outputAt("a.vim", "{{ palette.text }}").warnings).toEqual([]);
});

test("in YAML a title reads back from every kind of value", () => {
  const { text } = outputAt(
    "a.yaml",
    `# {{ nothing }}
whole: {{ window_title }} # {{ nothing }}
part: Now "{{ window_title }}" is a\\b
double: "is {{ window_title }}"
single: 'is {{ window_title }}'
list: [a {{ window_title }}, {{ window_title }}]
block: |
  # {{ window_title }}
numbers: [{{ cpu_usage }}, 0.{{ params.n }}, 1.{{ cpu_usage }}, {{ params.n }}px, {{ palette.text }}]
`,
  );
  for (const title of TITLES)
    expect(Bun.YAML.parse(text({ window_title: title }))).toEqual({
      whole: title,
      part: `Now "${title}" is a\\b`,
      double: `is ${title}`,
      single: `is ${title}`,
      list: [`a ${title}`, title],
      block: `# ${title}\n`,
      numbers: [0, 0.5, 1, "5px", "#efdfe1"],
    });
});

test("in SVG a title is escaped in attributes, text and CDATA", () => {
  const { text } = outputAt(
    "a.svg",
    `<t a="{{ window_title }}" b='{{ window_title }}' c="{{ palette.text }}">{{ window_title }}<![CDATA[{{ window_title }}]]></t>`,
  );
  const entities = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
  for (const title of TITLES) {
    const [, ...values] = /^<t a="(.*?)" b='(.*?)' c="#efdfe1">(.*?)<!\[CDATA\[\]\]>(.*?)<!\[CDATA\[\]\]><\/t>$/.exec(
      text({ window_title: title }),
    );
    for (const value of values) {
      expect(value).not.toMatch(/[<>"']|&(?!(?:amp|lt|gt|quot|apos);)/);
      expect(value.replace(/&(\w+);/g, (_, name) => entities[name])).toBe(title);
    }
  }
});

test("a bare value is a number only if its input is one", () => {
  const watcher = (id: string, more: string) =>
    `[watcher.${id}]\nprovider = "poll_cmd"\ncmd = "true"\ninterval = 0\n${more}\n`;
  const registry = watcher("song", 'default = ""') + watcher("count", "");
  const tags = "{{ window_title }}, {{ song }}, {{ cpu_usage }}, {{ count }}, {{ fullscreen }}";
  const data = { window_title: "1999", song: "true", cpu_usage: "7", count: "3" };
  const expected = ["1999", "true", 7, 3, false];
  expect(JSON.parse(outputAt("a.json", `[${tags}]`, "", registry).text(data))).toEqual(expected);
  expect(Bun.TOML.parse(outputAt("a.toml", `a = [${tags}]`, "", registry).text(data)).a).toEqual(expected);
  expect(outputAt("a.lua", `return { ${tags} }`, "", registry).text(data)).toBe(
    'return { "1999", "true", 7, 3, false }',
  );
});
