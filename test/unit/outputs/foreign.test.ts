// Templates of matugen, pywal, wallust and tinted.

import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { listFilesRecursively } from "../../../codegen/bundled-files.ts";
import { detectOutputFormat } from "../../../codegen/load/detect-output-format.ts";
import { parseForeignTemplate } from "../../../codegen/load/foreign-templates/parse-and-test-render.ts";
import { builtInCatalog } from "../../../codegen/load/schemes/built-in-catalog.ts";
import { hueDistance, toOklch } from "../../../runtime/base/color.ts";
import { Failure } from "../../../runtime/base/problem.ts";
import { ForeignOutput } from "../../../runtime/outputs/apps/foreign-templates/foreign-output.ts";
import { contrast } from "../../../runtime/theme/palette/color-helpers.ts";
import { hexToHct } from "../../../runtime/theme/palette/generate-material-scheme.ts";
import { makePalette } from "../../../runtime/theme/palette/make-palette.ts";
import { materialRoles } from "../../../runtime/theme/palette/material-roles.ts";
import { catalogLookups, SchemeFinder } from "../../../runtime/theme/palette/schemes/scheme-finder.ts";
import { fuzzRuns } from "../../support/fuzz.ts";
import { colorsOfPicture, PICTURES } from "../../support/images.ts";
import { Sandbox } from "../../support/sandbox.ts";

const schemes = new SchemeFinder({
  ...catalogLookups(() => builtInCatalog()),
  locate: (path) => (path.startsWith("/") ? path : undefined),
  own: () => [],
});
/** The image's name is one of the test pictures. */
const colorsOf = (name: string) => ({ colors: colorsOfPicture(PICTURES[name]) });
const paletteOf = (keys) =>
  makePalette({ colors: {}, stronger: {}, modeRank: "equal", ...keys }, { schemes, colorsOf }, "dark");

const BLUE = { source: "#bbc4d3" };
const PLAIN = { colors: { background: "#102030", text: "#f0e0d0", red: "#c83214", blue: "#0a0b0c" } };

function filled(syntax, text, { keys = PLAIN, wallpaper = "/w/a.png", ...more } = {}) {
  const { spec } = parseForeignTemplate({ syntax, text, file: "t", ...more });
  const paletteFor = ({ mode }) => paletteOf(mode ? { ...keys, mode, modeRank: "stronger" } : keys);
  // As a daemon gets it.
  return new ForeignOutput(JSON.parse(JSON.stringify(spec)), "t").fill({ look: { paletteFor, picture: wallpaper } });
}
const fill = (...given) => filled(...given).text;

describe("matugen", () => {
  test("has the colours of a published run", () => {
    const roles = ["primary", "primary_container", "primary_fixed", "on_tertiary", "surface", "outline"];
    const text = roles.map((role) => `{{colors.${role}.default.hex_stripped}}`).join(" ");
    expect(fill("matugen", text, { keys: BLUE })).toBe("a1cafd 1a4975 d1e4ff 3b2948 111418 8d9199");
  });

  test.each([
    ["{{ mode }} {{is_dark_mode}} {{ image }}", "dark true /w/a.png"],
    ["{{ colors.primary.dark.rgb }} {{ colors.primary.light.hex }}", "rgb(161, 202, 253) #36618e"],
    ["{{ colors.on_primary_container.light.hex }} {{ palettes.primary._10.hex }}", "#001d36 #001d36"],
    ["{{ colors.source_color.default.hex }} {{ base16.base00.default.hex }}", "#bbc4d3 #111418"],
    ["{{ colors.primary.default.rgba | set_alpha: 0.5 }}", "rgba(161, 202, 253, 0.5)"],
    ["{{colors.primary .default.hex_alpha|set_alpha: 0.2}}", "#A1CAFD33"],
    ["{{ colors.primary.default.alpha_hex_stripped }} {{ colors.primary.default.blue }}", "FFA1CAFD 253"],
    ["{{ colors.primary.default.hsla }}", "hsla(213, 96%, 81%, 1)"],
    // The first two are its manual's examples.
    ['{{ "#ffdad4" | auto_lightness: 20.0 }} {{ "#73342a" | auto_lightness: 20.0 }}', "#ff826e #bc5747"],
    ['{{ "rgb(255,0,0)" | set_lightness: 25 }} {{ "ff0000" | lighten: -25 }}', "rgb(128, 0, 0) 800000"],
    ['{{ "#ff0000" | set_lightness: 25 }} {{ "#ff0000" | set_lightness: -25.0 }}', "#ff8080 #800000"],
    ['{{ "#806060" | saturate: 50, hsl }} {{ "#806060" | saturate: 25, "hsv" }}', "#b82828 #804040"],
    ['{{ "#ff0000" | to_color | set_hue: 120 | format: "rgb" }} {{ "#102030" | invert }}', "rgb(0, 255, 0) #efdfcf"],
    ['{{ colors.primary.dark.rgb | replace: "rgb(", "" | replace: ")", "" | replace: ", ", " " }}', "161 202 253"],
    ['{{ "on_primary_fixed" | camel_case }} {{ "onPrimary" | kebab_case }}', "onPrimaryFixed on-primary"],
    ['{{ colors.primary.default.hex | closest: "red", "#ff0000", "sky", "#88ccff" }}', "sky"],
    ["<* for i in -1..2 *>{{ {{ i }} * 10 }}<* if not {{ loop.last }} *>,<* endif *><* endfor *>", "-10,0,10"],
    [
      "<* for tone, c in palettes.error *><* if {{ loop.first }} *>{{tone}}={{c.hex}}<* endif *><* endfor *>",
      "0=#000000",
    ],
    ["<* if {{ is_dark_mode }} *>a<* else *>b<* endif *>\n", "a\n"],
    [String.raw`\{{ x \}} \<* {{{ mode }}}`, "{{ x }} <* {dark}"],
    ["{{ colors.primary.default.alpha }} {{ colors.primary.default.alpha | set_alpha: 0.256 }}", "1 0.26"],
    ["{{ colors.primary.default.saturation }} {{ {{ colors.primary.default.red }} / 255 }}", "95 0.63"],
    [String.raw`a\\b \n \\{{ mode }}`, String.raw`a\b \n \dark`],
    [
      "<* if {{ is_dark_mode }} *>\n a <* endif *> <* if not {{ is_dark_mode }} *>b<* else *>\n c\n<* endif *>",
      "a  c\n",
    ],
    [
      '{{ "on_primary" | pascal_case }} {{ "onPrimary" | lower_case }} {{ "HTTPBase0a" | snake_case }}',
      "OnPrimary on primary http_base_0_a",
    ],
    [
      '{{ mode | replace: dark, mode }} {{ "red" | to_color | format: rgb }} {{ "#806060" | saturate: +50, HSL }}',
      "mode rgb(255, 0, 0) #b82828",
    ],
    ['{{ "rgb(255, 0, 0)" | to_color | lighten: +10 }}', "#ff3333"],
    [
      '{{ "red" | to_color | set_lightness: <* if {{ is_dark_mode }} *> {{ 25 }} <* else *> {{ 75 }} <* endif *> }}',
      "#800000",
    ],
    // In RGB, the black is nearer.
    ['{{ "#000070" | closest: "black", "#000000", "blue", "#3030d0" }}', "blue"],
  ])("%s", (text, wanted) => expect(fill("matugen", text, { keys: BLUE })).toBe(wanted));

  test("loops over Material's 49 roles and the source, and a custom colour adds its own", () => {
    const names = (colors) =>
      fill("matugen", "<* for name, value in colors *>{{ name }} <* endfor *>", { colors }).trim().split(" ");
    expect(names({})).toHaveLength(50);
    const leaf = { color: "#00ff00", blend: true };
    expect(names({ leaf }).filter((name) => name.includes("leaf"))).toEqual([
      ...["leaf", "leaf_container", "leaf_source", "leaf_value", "on_leaf", "on_leaf_container"],
    ]);
  });

  test("a custom colour gets the primary colours of a scheme of its own, and its value is never blended", () => {
    const roles = (name) =>
      ["N", "on_N_container"].map((role) => `{{ colors.${role.replace("N", name)}.light.hex }}`).join();
    const leaf = (text, blend) =>
      fill("matugen", text, { keys: BLUE, variant: "vibrant", colors: { leaf: { color: "#00ff00", blend } } });
    const own = fill("matugen", roles("primary"), { keys: { source: "#00ff00" }, variant: "vibrant" });
    expect(leaf(roles("leaf"), false)).toBe(own);
    expect(leaf(roles("leaf"), true)).not.toBe(own);
    expect(leaf("{{ colors.leaf_value.default.hex }}", true)).toBe("#00ff00");
  });

  test("blend moves the hue, and keeps the tone", () => {
    const blended = (amount) =>
      hexToHct(fill("matugen", `{{ "#b06060" | blend: {{ "#6060b0" | to_color }}, ${amount} }}`));
    expect(hueDistance(blended(1).hue, hexToHct("#6060b0").hue)).toBeLessThan(2);
    expect(hueDistance(blended(0).hue, hexToHct("#b06060").hue)).toBeLessThan(2);
    expect(blended(1).tone).toBeCloseTo(hexToHct("#b06060").tone, 0);
  });

  test("a template may keep a variant, and read values of the theme's", () => {
    const more = {
      keys: BLUE,
      variant: "monochrome",
      values: { custom: { font: "Iosevka", ink: { color: "#010203" } } },
    };
    expect(fill("matugen", "{{colors.primary.default.hex}} {{custom.font}} {{custom.ink.rgb}}", more)).toBe(
      "#ffffff Iosevka rgb(1, 2, 3)",
    );
  });

  test("a role that overrides Material's palette reaches the template", () => {
    const keys = { ...BLUE, stronger: { accent: "#ff4444" } };
    expect(fill("matugen", "{{colors.primary.default.hex}} {{colors.surface.default.hex}}", { keys })).toBe(
      "#ff4444 #111418",
    );
  });

  test("a scheme gives its own colours, and roles that can be read on each other", () => {
    const names = schemes.names.filter((_, at) => at % 4 === 0);
    expect(names.length).toBeGreaterThan(50);
    for (const scheme of names) {
      const palette = paletteOf({ scheme });
      const roles = materialRoles(palette);
      expect([roles.primary, roles.surface]).toEqual([palette.colors.accent, palette.colors.background]);
      for (const ground of ["primary", "secondary", "tertiary", "error", "primary_container", "tertiary_container"])
        expect(contrast(roles[ground], roles[`on_${ground}`]), `${scheme} ${ground}`).toBeGreaterThan(4.4);
    }
  });
});

test.each([
  ["{color1} {background.strip} {foreground.rgb} {cursor}", "#c83214 102030 240,224,208 #f0e0d0"],
  ["{color1.rgba} {color1.xrgba} {color1.red} {color1.red_dec}", "rgba(200,50,20,1.0) c8/32/14/ff 0.784 200"],
  ["{color1.darken(33%).strip} {color1.lighten(20)} {color1.saturate(0)}", "86210d #d35b43 #6e6e6e"],
  ["{color1.foxify(1.25)} {color1.adjust_alpha(50).hex_argb}", "#ff702d #7Fc83214"],
  ["{alpha} {alpha.alpha_dec} {background.alpha} {wallpaper}", "100 1.0 [100]#102030 /w/a.png"],
  ["a {{ b: {{{color1}}} }} {\n}", "a { b: {#c83214} } {\n}"],
])("pywal: %s", (text, wanted) => expect(fill("pywal", text)).toBe(wanted));

test.each([
  ["{{color1}} {{ background | strip }} {{ color4 | rgb }} {{ color4 | xrgb }}", "#C83214 102030 10,11,12 0A/0B/0C"],
  ["{{ color4 | hexa }} {{ 50 | alpha_hexa }} {{ alpha_dec }} {{ color1 | redf }}", "#0A0B0CFF 80 1.0 0.7843"],
  ['{{ color1 | darken(0.5) }} {{ "#00000080" | lighten(0.2) }}', "#64190A #33333380"],
  ['{{ "ff0000" | complementary | blend("#000000") | strip | lower }}', "008080"],
  [
    "{% for c in colors[16:] -%}\n  {{ loop.index }}={{ c }}{{ ',' if not loop.last }}\n{%- endfor %}",
    "1=#102030,2=#F0E0D0,3=#F0E0D0",
  ],
  ['{% if palette[:4] == "ligh" %}a{% elif alpha > 50 and "w" in wallpaper %}b{% else %}c{% endif %}', "b"],
  [
    '{# {{ x }} #}{{ "{{" }}{% raw %}{{ y }}{% endraw %}{% set n = 7 // 2 %}{{ n ~ [1, 2] | join("+") }}',
    "{{{{ y }}31+2",
  ],
  ["{% for i in range(2) %}{{ colors[i + 16] }}{% endfor %} {{ wallpaper | basename }}", "#102030#F0E0D0 a.png"],
])("wallust: %s", (text, wanted) => expect(fill("wallust", text)).toBe(wanted));

test.each([
  ["#{{base08-hex}} {{ base08-hex-bgr }} {{base08-hex-g}} {{base08-rgb-r}}", "#c83214 1432c8 32 200"],
  ["{{base00-dec-r}} {{{base00-rgb16-r}}} {{! none }}{{scheme-variant}}", "0.06274510 4112 dark"],
  [
    "{{#scheme-is-dark-variant}}\nd\n{{/scheme-is-dark-variant}}\n{{^scheme-is-light-variant}}!{{/scheme-is-light-variant}}",
    "d\n!",
  ],
  ["{{=<% %>=}}{{<% base05-hex %>}}", "{{f0e0d0}}"],
])("tinted: %s", (text, wanted) => expect(fill("tinted", text)).toBe(wanted));

test("tinted: a base16 scheme comes out as it went in", () => {
  const slots = [..."0123456789ABCDEF"].map((digit) => [`base0${digit}`, `${digit}1${digit}2${digit}3`.toLowerCase()]);
  const box = new Sandbox({ "Old Ink.yaml": slots.map(([slot, hex]) => `${slot}: "${hex}"\n`).join("") });
  const text = `{{scheme-slug}} ${slots.map(([slot]) => `{{${slot}-hex}}`).join(" ")}`;
  expect(fill("tinted", text, { keys: { scheme: box.path("Old Ink.yaml") } })).toBe(
    `old-ink ${slots.map(([, hex]) => hex).join(" ")}`,
  );
});

function refusal(syntax, text) {
  try {
    fill(syntax, text);
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    const [{ line, code, message, hint }] = thrown.problems;
    return `${line}: ${code}: ${message} ${hint}`;
  }
}

test.each([
  ["matugen", "{{ colors.primery.default.hex }}", 'Did you mean "primary"'],
  ["matugen", "{{ colors.primary.default }}", "has no format"],
  ["matugen", "{{ colors.primary.hex }}", "default, dark, light"],
  ["matugen", "<* if false *>{{ mode | shout }}<* endif *>", '"shout" is not supported'],
  ["matugen", "<* if not {{ is_dark_mode }} *>{{ colors.x.light.hex }}<* endif *>", 'The variable "x"'],
  ["matugen", '<* include "other" *>', "but found include"],
  ["matugen", "<* for x in 0..3 *>\n\n", "never closed"],
  ["matugen", "{{ mode | lighten: 5 }}", "Expected a colour"],
  ["matugen", "{{ constructor }}", '"constructor"'],
  ["pywal", "{color16}", 'Did you mean "color1"'],
  ["pywal", "a { color: red }", "double it"],
  ["pywal", "{color1.shine(2)}", "not supported"],
  ["wallust", "{% macro x() %}", "but found macro"],
  ["wallust", "{{ colors[19] }}", "index below 19"],
  ["wallust", "{{ 1 / 0 }}", "finite result"],
  ["tinted", "{{palette.red.normal.hex}}", "no template variable"],
  ["tinted", "{{> other}}", "partial"],
  ["tinted", "{{#base00-hex}}\n\n", "Unclosed section"],
])("%s refuses %j at its line", (syntax, text, words) => {
  expect(refusal(syntax, `one\ntwo\n${text}\nfour`)).toStartWith("3: ");
  expect(refusal(syntax, text)).toContain(words);
});

test.each(["dark", "light"])(
  "from a picture, pywal's %s colours use its hues, and work as text and as backgrounds",
  (mode) => {
    for (const source of ["#c81414", "#14c850", "#1450c8", "#e0d020", "#808080"]) {
      const keys = { source, mode };
      const [background, text, ...colors] = [
        "background",
        "foreground",
        ...[1, 2, 3, 4, 5, 9, 10, 11, 12, 13].map((n) => `color${n}`),
      ].map((name) => fill("pywal", `{${name}}`, { keys }));
      for (const color of colors)
        expect(Math.min(contrast(color, background), contrast(color, text))).toBeGreaterThan(3);
      expect(new Set(colors).size).toBe(10);
      expect(hueDistance(toOklch(colors[8]).h, toOklch(paletteOf(keys).colors.accent).h)).toBeLessThan(15);
    }
    expect(fill("wallust", "{{ color1 }}", { keys: { source: "#14c850", mode, colors: { red: "#ff0000" } } })).toBe(
      "#FF0000",
    );
  },
);

test.each(Object.keys(PICTURES))(
  "pywal's colours from the picture %s have its six hues, and stay between background and text",
  (image) => {
    for (const mode of ["dark", "light"]) {
      const keys = { image, mode };
      const { colors } = paletteOf(keys);
      for (const name of ["color1", "color2", "color3", "color4", "color5"]) {
        const color = fill("pywal", `{${name}}`, { keys });
        expect(hueDistance(toOklch(color).h, toOklch(colors[name]).h)).toBeLessThan(12);
        expect(Math.min(contrast(color, colors.background), contrast(color, colors.text))).toBeGreaterThan(3);
      }
    }
  },
);

const nested = (open, close, inside, depth = 8) => open.repeat(depth) + inside + close.repeat(depth);

test.each(
  [
    ["matugen", nested("<* for n, v in colors *>", "<* endfor *>", "x".repeat(500)), "4 MiB"],
    ["matugen", nested("<* for n in 0..9999 *>", "<* endfor *>", ""), "500000 steps"],
    ["matugen", "<* for n in 0..99999999999 *><* endfor *>", "100000 numbers"],
    ["matugen", `{{ "aaaa"${' | replace: "a", "aaaaaaaaaaaaaaaa"'.repeat(20)} }}`, "1 MiB"],
    ["matugen", nested("{{ ", " }}", "1", 9999), "500 words"],
    ["matugen", nested("<* if true *>", "<* endif *>", "", 99), "32 levels"],
    ["wallust", `{% set a = "aaaa" %}${"{% set a = a ~ a %}".repeat(60)}`, "1 MiB"],
    ["wallust", nested("{% for c in colors %}", "{% endfor %}", "{{ c | lighten(0.1) }}"), "500000 steps"],
    ["tinted", nested("{{#base00-hex}}", "{{/base00-hex}}", "", 99), "32 levels"],
    ["tinted", `{{${" ".repeat(900_000)}`, "400 spaces"],
    ["pywal", "x".repeat(2_000_000), "1 MiB"],
  ].map(([syntax, text, limit]) => [syntax, limit, text]),
)("%s stops at the limit of %s", (syntax, limit, text) => {
  expect(refusal(syntax, text)).toContain(` ${limit}`);
});

const PARTS = {
  matugen: `{{ }} {{ }} <* *> | : , . .. - * / \\ " for if not else endif endfor in n n,v loop.last colors palettes image 0 9 1e9 colors.primary.default .hex .red lighten: replace: closest: harmonize: set_red: format: to_color "#123456" hsl {{mode}} <*endfor*> <*for§n,v§in§colors*> {{colors.error.dark.hsl| 5}}`,
  wallust: `{{ }} {{ }} {% %} {# #} -%} {%- | ( ) [ ] : , . ~ + - % // == " ' for if elif else endif endfor in not and or set raw endraw = c colors color1 wallpaper range 0 9 lighten blend join hexa length {%for§c§in§colors%} {%endfor%} {{color1| (1)}}`,
  pywal:
    "{ } { } {{ }} . ( ) % , - color1 alpha wallpaper strip rgba lighten foxify adjust_alpha 0 1.5 999 {color1 .darken(",
  tinted: "{{ }} {{ }} {{{ }}} # ^ / ! > & = <% %> . base00-hex scheme-name {{#base00-hex}} {{/base00-hex}} {{=",
};

test.each(Object.keys(PARTS))("any %s template is either rendered or rejected with a line number", (syntax) => {
  const parts = [...PARTS[syntax].split(" ").map((part) => part.replaceAll("§", " ")), " ", "\n"];
  const texts = fc.array(fc.constantFrom(...parts), { maxLength: 14, size: "max" }).map((some) => some.join(""));
  const outcomes = fc.sample(texts, { seed: 17, numRuns: fuzzRuns(400) }).map((text) => {
    const refused = refusal(syntax, text);
    if (refused) expect(Number.parseInt(refused, 10), text).toBeWithin(1, text.split("\n").length + 1);
    return refused === undefined;
  });
  expect(new Set(outcomes).size).toBe(2);
});

describe("a wallpaper's name stays text", () => {
  const wallpaper = `/w/it's "a" $(echo x) \`echo y\`; #1 */ \\.png`;
  const shell = (script) => Bun.spawnSync(["sh", "-c", script]).stdout.toString();

  test("in a script and in a hook", () => {
    for (const text of [
      'printf %s "{{image}}"',
      "printf %s {{ image }}",
      `printf %s '{{ image | replace: "q", "q" }}'`,
    ]) {
      const made = filled("matugen", text, { wallpaper, format: "shell", reload: text });
      expect([shell(made.text), shell(made.reload)]).toEqual([wallpaper, wallpaper]);
    }
    const indirect = '{% set a = wallpaper %}{% for b in [a] %}printf %s "{{ b }}"{% endfor %}';
    expect(shell(fill("wallust", indirect, { wallpaper, format: "shell" }))).toBe(wallpaper);
  });

  test("in JSON, and alone in a file", () => {
    expect(JSON.parse(fill("pywal", '{{"a": "{wallpaper}"}}', { wallpaper, format: "json" }))).toEqual({
      a: wallpaper,
    });
    expect(fill("pywal", "{wallpaper}\n", { wallpaper })).toBe(`${wallpaper}\n`);
  });

  test("in a comment, a variable of hyprlang's and a file of no known format", () => {
    expect(fill("matugen", "/* {{image}} */", { wallpaper, format: "css" }).slice(2, -2)).not.toMatch(/\*/);
    expect(fill("matugen", "$a = {{image}}", { wallpaper, format: "hyprlang" })).toMatch(
      /^\$a = [^"'$;`]* ##1[^"'$;`]*$/,
    );
    expect(fill("pywal", 'let a = "{wallpaper}"', { wallpaper })).toMatch(/^let a = "[^"'$;`\\]*"$/);
    expect(fill("pywal", 'let a = "{wallpaper}"', { wallpaper: "/w/é (2).png" })).toBe('let a = "/w/é (2).png"');
  });
});

const CORPUS = process.env.HYPRICER_TEMPLATES;

test.skipIf(!CORPUS)("other people's templates: set HYPRICER_TEMPLATES to a folder with one for each syntax", () => {
  const paths = listFilesRecursively(CORPUS);
  expect(paths.length).toBeGreaterThan(0);
  for (const path of paths) {
    const [syntax, text] = [path.split("/")[0], readFileSync(join(CORPUS, path), "utf8")];
    for (const keys of [BLUE, { scheme: "solarized-light" }]) {
      const made = fill(syntax, text, { keys, file: path, format: detectOutputFormat(path, text) });
      expect(made, path).not.toMatch(/\{\{ *[\w.-]+ *(?:\||\}\})|<\* |\{color\d|undefined|NaN|\[object/);
    }
  }
});
