// Conditions, loops and filters in an output's own template.

import { expect, test } from "bun:test";
import { loadPlanOrThrow } from "../../../codegen/load/plan-from-profile.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { rendererOf } from "../../support/renderer.ts";
import { Sandbox, theme } from "../../support/sandbox.ts";

const SETTINGS = `[params]
gap = 5
top-gap = 2
fonts = ["Inter", "Noto Sans"]
[palette]
background = "#000000"
text = "#ffffff"
accent = "#6699cc"
`;
const REGISTRY =
  '[watcher.weather]\nprovider = "poll_cmd"\ncmd = "true"\ninterval = 60000\noutput = "json"\ndefault = "{}"';

function output(format, template, { roles = "", files = {} } = {}) {
  const toml = `${SETTINGS}${roles}\n[output.x]\ntemplate = "x.in"\npath = "~/x"\nformat = "${format}"`;
  const box = new Sandbox(theme({ toml, registry: REGISTRY, files: { "themes/t/x.in": template, ...files } }));
  const root = new Root(box.root);
  const plan = loadPlanOrThrow(root, "t");
  const render = rendererOf(box);
  return { box, plan, warnings: root.problems, text: (data = {}) => render(data).output("x") };
}

function problemOf(format, template) {
  try {
    output(format, template);
  } catch ({ problems: [{ line, message, hint }] }) {
    return `${line}: ${message} ${hint}`;
  }
}

test.each([
  ["plain", "{{ palette.accent | darken: 20 }} {{ palette.accent | lighten(20) }}", "#336699 #b3cce6"],
  [
    "hyprlang",
    "a = {{ palette.accent | darken: 20 }} {{ palette.accent | set_alpha: 0.5 }}",
    "a = rgb(336699) rgba(6699cc80)",
  ],
  ["toml", 'a = {{ palette.accent | darken: 20 }}\nb = "{{ palette.text | invert }}"', 'a = "#336699"\nb = "#000000"'],
  ["css", "a { color: {{ palette.accent | set_alpha: 0.5 }} }", "a { color: rgba(102, 153, 204, 0.502) }"],
  ["kitty", "background {{ palette.accent | set_alpha: 0.5 }}", "background #6699cc"],
  ["lua", "return { {{ palette.accent | darken: 20 }} }", 'return { "#336699" }'],
  ["plain", "{{ palette.accent | darken: 20 | hex }} {{ palette.accent.rgb | darken: 20 }}", "336699 51, 102, 153"],
  ["plain", "{{ palette.text | set_alpha: 0.5 | hexa | upper }}", "FFFFFF80"],
  [
    "plain",
    "{{ palette.background | mix: palette.text, 100 }} {{ palette.background | mix: palette.text }}",
    "#ffffff #636363",
  ],
  ["plain", '{{ palette.accent | harmonize: "#ff0000" }} {{ "#6699cc" | complementary }}', "#7795d1 #cc9966"],
  ["json", '{"a": {{ params.gap * 2 + params.top-gap }}, "b": {{ palette.mode | upper }}}', '{"a": 12, "b": "DARK"}'],
  [
    "json",
    "[{% for f in params.fonts %}{{ f }}{% if not loop.last %}, {% endif %}{% endfor %}]",
    '["Inter", "Noto Sans"]',
  ],
  [
    "plain",
    "{% for i in range(2) %}{{ i }}{% endfor %} {% for i in (1..3) %}{{ loop.index * i }}{% endfor %}",
    "01 149",
  ],
  ["plain", '{% if palette.mode == "light" %}a{% elif palette.text == "#ffffff" %}b{% else %}c{% endif %}', "b"],
  ["plain", "a\n  {% if params.gap > 1 %}\n  b\n  {% else %}\n  c\n  {% endif %}\n\nd\n", "a\n  b\n\nd\n"],
  [
    "plain",
    "\uFEFF{% if params.gap %}\r\na\r\n{% endif %}\r\n{% if params.gap %}{% set c = palette.text %}\r\n{{ c.hex }}\r\n{% endif %}",
    "a\nffffff\n",
  ],
  ["plain", "a {%- if params.gap -%}\n b {%- endif %}", "ab"],
  [
    "toml",
    '{% for name, color in palette %}\n{% if name in ["text", "mode"] %}\nc_{{ name }} = {{ color }}\n{% endif %}\n{% endfor %}\n',
    'c_text = "#ffffff"\n',
  ],
  [
    "plain",
    '{% for role in ["text", "accent"] %}{{ role }}={{ palette[role].hex }} {% endfor %}',
    "text=ffffff accent=6699cc ",
  ],
  [
    "yaml",
    "a:\n{% for f in params.fonts %}\n  - {{ f }} 12\n{% endfor %}\nb: {% if params.gap %}x {{ palette.text }}{% else %}y{% endif %}\n",
    'a:\n  - "Inter 12"\n  - "Noto Sans 12"\nb: "x #ffffff"\n',
  ],
  [
    "plain",
    "\\{{ palette.text | upper }} \\{% if params.gap %}a\\{% endif %}",
    "{{ palette.text | upper }} {% if params.gap %}a{% endif %}",
  ],
  ["plain", "{% raw %}{{ a }} {% if params.gap %}{% endraw %} {{ params.gap }}", "{{ a }} {% if params.gap %} 5"],
  ["plain", "{{ params.gap / 50 + 0.2 }} {{ palette.text | strip }}", "0.3 ffffff"],
  [
    "yaml",
    "{% if params.gap %}\na: |\n  {% if params.gap %}\n  b\n  {% endif %}\n{% endif %}\n\nc: d",
    "a: |\n  b\n\nc: d",
  ],
  ["lua", 'return {{ "#6699cc" | darken: 20 }}', 'return "#336699"'],
  ["yaml", 'a: {% if 0 %}"{{ palette.text }}"{% else %}"{{ palette.accent }}"{% endif %}', 'a: "#6699cc"'],
  ["yaml", "a: {% if 0 %}'{{ palette.text }}'{% else %}{{ palette.accent }}{% endif %}", 'a: "#6699cc"'],
  [
    "lazygit",
    'a: \'{{ palette.text }} {{ "a" if on_battery else "b" }}\'\nb: x {{ params.gap }}',
    `a: '#ffffff b'\nb: "x 5"`,
  ],
  ["plain", '{{ params.fonts[5] | default: "a" }} {{ palette[active_window] | default: "b" }}', "a b"],
])("in %s, %j is rendered", (format, template, expected) => {
  expect(output(format, template).text()).toBe(expected);
});

test.each([
  ["wayle", 'format = "{% if percent > 5 %}{{ percent | round }}{% else %}{{ volume | round }}{% endif %}"'],
  ["wayle", 'format = "{{ title | truncate(20) }} {% if muted %}x{% endif %}"'],
  ["yaml", "a: ${{ github.ref || 'x' }}\nb: ${{ toJSON(matrix) }}"],
  ["plain", '{{ .Title | printf "%s" }} {{- range .Items }} {{ "a" | upper }}'],
  ["plain", "{% for host in hosts %}\n{{ host | upper }}\n{% endfor %}\n{% for i in range(3) %}\nx\n{% endfor %}\n"],
  ["hyprlang", "a = {{ volume / 2 }} {{ gap * 2 }}"],
  ["lua", 'return {{0, 0}, {1, 1}}, {{ palette.red, "bold" }}, {{ 1 }}'],
  ["toml", "# {{ palette.text | nonsense }} {% if params.gap %}"],
  ["shell", "PS1='%{%f%}'"],
])("in %s, the app's own %j stays as it is", (format, template) => {
  const { text, warnings } = output(
    format,
    `${template}\nz = {{ params.gap }}`.replace(/z = /, format === "yaml" ? "z: " : "z = "),
  );
  expect([text().slice(0, template.length), text().at(-1), warnings]).toEqual([template, "5", []]);
});

test.each([
  [
    "a\n{% if 0 %}\n{{ palette.accent | darkne: 20 }}\n{% endif %}",
    '3: The filter "darkne" is not supported. Did you mean "darken"?',
  ],
  ["{{ active_window | uper }}", 'Did you mean "upper"?'],
  ["{% if 0 %}\n{% endif %}\n{{ palette.acent }}", '3: The palette has no role "acent"'],
  ["\n{% if params.gpa %}{% endif %}", '2: The theme has no param "gpa"'],
  ["{% if params.gap and on_batery %}{% endif %}", 'Did you mean "on_battery"?'],
  ["\n{% if params.gap %}\n", "2: This if is never closed"],
  ["{% if params.gap %}\n{% endfor %}", "2: This endfor has no matching for"],
  ["{% if params.gap = 1 %}{% endif %}", "1: Expected %} here, but found ="],
  ["{{ palette.accent | darken 20 }}", "1: Expected }} here, but found 20"],
  ["{% if 0 %}\n{{ palette.accent | darken }}\n{% endif %}", "2: Expected a number"],
  ['a = {% if params.gap %}"a{% else %}"b{% endif %} {{ active_window }}"', "A quote starts or ends in this block"],
  ["{{ palette.accent | darken: 0.2 }}", "Did you mean 20?"],
  ["{{ palette.accent | set_alpha: 50 }}", "Did you mean 0.5?"],
  ["{% unless params.gap %}a{% endunless %}", "1: Expected if, for"],
  ["{% if params.gap %}\n{% esle %}\n{% endif %}", "2: Expected if, for"],
  ["{% if params.gap %}\n{% elseif on_battery %}\n{% endif %}", "2: Expected if, for"],
])("%j is an error at its line", (template, expected) => {
  expect(problemOf("toml", template)).toContain(expected);
});

test.each([
  ["{% if on_batery %}a{% endif %}", '"on_battery"'],
  ["{{ accent | darken: 20 }}", '"palette.accent"'],
  ["{{ volume | filesizeformat }}", 'no filter "filesizeformat"'],
  ["{{ palette.accent darken: 20 }}", "but found darken"],
  ["{{- palette.accent -}}", "Expected }}"],
  ["{{ active_window | truncate 20 }}", "but found 20"],
])("%s may be a mistake, and is left to the app with a warning", (template, hint) => {
  const { warnings, text } = output("plain", `\n${template}`);
  expect([text().trim(), warnings]).toMatchObject([template, [{ line: 2, hint: expect.stringContaining(hint) }]]);
});

test("a YAML block that only one branch starts cannot go on after it", () => {
  const template = "a:\n{% if params.gap %}\n  |\n{% endif %}\n  {{ active_window }}";
  expect(problemOf("yaml", template)).toStartWith("4: A quote starts or ends");
});

test("an input that is only in a condition is read, as a boolean or a number", () => {
  const { plan, text } = output("plain", "{% if on_battery and battery_level < 20 %}low{% else %}ok{% endif %}");
  expect(Object.keys(plan.watchers)).toContainValues(["on_battery", "battery_level"]);
  expect(text({ on_battery: "false", battery_level: "5" })).toBe("ok");
  expect(text({ on_battery: "true" })).toBe("low");
  expect(text({ battery_level: "100" })).toBe("ok");
});

test("a JSON input may lack a field, and its keys and values are escaped", () => {
  const template = `{ {% for key, day in weather.days %}{{ key }}: "{{ day.sky | upper }}", {% endfor %}
    "hot": {% if weather.temp > 20 %}{{ weather.temp | round }}{% else %}null{% endif %} }`;
  const { text } = output("json", template);
  expect(JSON.parse(text())).toEqual({ hot: null });
  const weather = { temp: 21.4, days: { 'a"': { sky: '"\n\\x' }, b: { sky: null } } };
  expect(JSON.parse(text({ weather }))).toEqual({ 'a"': '"\n\\X', b: "", hot: 21 });
});

test.each([
  ["toml", 'a = "TAG"\nb = TAG'],
  ["yaml", "a: x TAG\nb: 'TAG'\nc: TAG"],
  ["shell", 'echo TAG "TAG"; eval TAG'],
  ["fish", "echo TAG 'TAG'"],
  ["lua", "os.execute('echo TAG'); x = TAG"],
  ["css", 'a { content: "TAG"; font: TAG }'],
  ["xml", "<a>TAG</a>"],
  ["hyprlang", "text = TAG\non-timeout = echo TAG"],
  ["tmux", 'set -g status-left "TAG"'],
])("in %s, outside text is escaped in a loop, a variable or a filter as it is in a plain tag", (format, template) => {
  const data = { active_window: "a\"'\\ $(b) `c` #(d) <e>\n{{ f }};" };
  const render = (tag, around = (text) => text) => output(format, around(template.replaceAll("TAG", tag))).text(data);
  const expected = render("{{ active_window }}");
  expect(render("{{ active_window | trim }}")).toBe(expected);
  expect(render("{{ t }}", (text) => `{% for t in [active_window] %}\n${text}{% endfor %}`)).toBe(expected);
  const assigned = '{% set t = "" %}\n{% if params.gap %}\n{% set t = t ~ active_window %}\n{% endif %}\n';
  expect(render("{{ t }}", (text) => assigned + text)).toBe(expected);
  const hidden = '{% if not active_window and params.gap %}\n{% set active_window = "" %}\n{% endif %}\n';
  expect(render("{{ active_window }}", (text) => hidden + text)).toBe(expected);
});

test("outside text is refused where the app could run it, but a number or a word of the template is not", () => {
  expect(problemOf("kitty", "{% set t = active_window | lower %}\nshell {{ t }}")).toStartWith("2: active_window can");
  const { text } = output("kitty", 'shell {{ "a" if active_window else "b" }} {{ active_window | length }}');
  expect(text({ active_window: "x;y" })).toBe("shell a 3");
  const looped = output("kitty", "{% for each in weather.days %}\nshell {{ each }}\n{% endfor %}");
  expect(() => looped.text({ weather: { days: ["rm"] } })).toThrow("Line 2: weather can contain any text");
});

test.each([
  ["shell", "{% if params.gap %}eval{% else %}echo{% endif %} TAG", "eval TAG"],
  ["shell", "eval {% if not params.gap %}x; echo {% endif %}TAG", "eval TAG"],
  ["shell", '{{ "eval" if params.gap else "echo" }} TAG', "eval TAG"],
  ["shell", "{% for i in range(2) %}echo TAG; eval {% endfor %}", "echo TAG; eval echo TAG; eval "],
  ["shell", `{% set q = '"' %}echo {{ q }}TAG{{ q }}`, 'echo "TAG"'],
  ["fish", `{% set q = '"' %}echo {{ q }}TAG{{ q }}`, 'echo "TAG"'],
  ["json", `{% set q = '"' %}[{{ q }}TAG{{ q }}]`, '["TAG"]'],
  ["lua", '{% set run = "os.execute" %}{{ run }}("echo TAG")', 'os.execute("echo TAG")'],
])("in %s, outside text in %j is escaped for what is really before it", (format, ...templates) => {
  const [computed, plain] = templates.map((template) =>
    output(format, template.replaceAll("TAG", "{{ active_window }}")).text({ active_window: "a\"'; $(b)" }),
  );
  expect(computed).toBe(plain);
});

test.each([
  ["lazygit.yml", "git:\n  paging:\n    pager: less {{ active_window }}"],
  ["delta.gitconfig", "[delta]\n\n  pager = less {{ active_window }}"],
])("outside text cannot be part of a command in a replacement for %s", (name, template) => {
  const box = new Sandbox(theme({ toml: 'apps = ["lazygit", "bat"]', files: { [`themes/t/apps/${name}`]: template } }));
  expect(() => loadPlanOrThrow(new Root(box.root), "t")).toThrow("could run it as a command");
});

test("a loop over the palette writes no name that is not a word, or that an untrusted theme chose", () => {
  const template = "{% for name, color in palette %}{{ name }}={{ color }}\n{% endfor %}{{ palette.PATH }}";
  const roles = 'PATH = "#123456"\n"$(a)" = "#654321"';
  const own = output("shell", template, { roles }).text();
  expect([own.includes("PATH="), own.includes("$(a)")]).toEqual([true, false]);
  const untrusted = output("shell", template, { roles, files: { "themes/t/.installed.json": '{"trusted": []}' } });
  expect(untrusted.text()).toMatch(/^(?!.*(?:PATH|\$\(a)).*accent=.*"#123456"$/s);
});

test.each([
  ['palette.mode == "drak"', 'palette.mode is never "drak". Did you mean "dark"?'],
  ['"night" != time_part', 'time_part is never "night". Did you mean "Night"?'],
  ['weekday in ["Sunday", "Satruday"]', 'weekday is never "Satruday". Did you mean "Saturday"?'],
  ['palette.mode == "light" or on_battery == true or "Sun" in weekday or lid == ""', undefined],
])("a word that the value never has gives a warning: %s", (condition, expected) => {
  const { warnings } = output("plain", `\n{% if ${condition} %}{% endif %}`);
  expect(warnings.map(({ line, message, hint }) => `${line}: ${message} ${hint}`)).toEqual(
    expected ? [`2: ${expected}`] : [],
  );
});

test.each([
  ['{% for role in ["red", "gren"] %}\n{{ palette[role] }}{% endfor %}', /^Line 2: .*Did you mean "green"/],
  ["{% for i in range(2) %}{{ loop.lats }}{% endfor %}", 'Did you mean "last"'],
  ['{% set c = "#ff0000" %}{{ c.hex }}', 'the field "hex"'],
])("a field that is missing in %j is an error, and not empty text", (template, expected) => {
  expect(() => output("plain", template).text()).toThrow(expected);
});

test.each([
  ["plain", `{% set a = [weather] %}${"{% set a = [a, a] %}".repeat(60)}{{ a }}`, "steps"],
  ["plain", "{% set all = range(99999) %}{% for i in range(50) %}{{ palette.red in all }}{% endfor %}", "steps"],
  ["plain", "{% for i in range(5000) %}{{ active_window }}{% endfor %}", "4 MiB"],
  ["shell", "echo {% for i in range(5000) %}{{ active_window[0] }} {% endfor %}", "too many values"],
])("in %s, a template that grows without end fails early", (format, template, expected) => {
  expect(() => output(format, template).text({ active_window: "a".repeat(1000) })).toThrow(expected);
});

test("an error does not show an input's text, and a loop cannot run for ever", () => {
  const { text } = output("plain", "\n{{ active_window | darken: 5 }}");
  expect(() => text({ active_window: "secret" })).toThrow(/^Line 2: Expected a colour(?!.*secret)/);
  const loops = "{% for a in range(9999) %}{% for b in range(9999) %}{% endfor %}{% endfor %}";
  expect(() => output("plain", loops).text()).toThrow("steps");
});

test("blocks that are nested too deeply are an error at once, even on one line", () => {
  const start = process.cpuUsage();
  expect(problemOf("plain", "{% if params.gap %}".repeat(10_000))).toContain("over the limit of 32 levels");
  expect(process.cpuUsage(start).user).toBeLessThan(3_000_000);
});
