// The names in an untrusted theme get a prefix, so that they cannot replace the user's own.

import { expect, test } from "bun:test";
import fc from "fast-check";
import { installTheme, updateThemes } from "../../../cli/actions/install/install-and-update.ts";
import { findCodeLines } from "../../../cli/actions/install/trust/find-code-lines.ts";
import { createTheme } from "../../../cli/actions/new-theme.ts";
import { loadPlanOrThrow } from "../../../codegen/load/plan-from-profile.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { NamePrefixer } from "../../../codegen/load/untrusted/prefix-names.ts";
import { UI_ROLES } from "../../../runtime/base/palette-roles.ts";
import { createConfigReader } from "../../../runtime/languages/hyprland/create-hyprlang-reader.ts";
import { fuzzRuns } from "../../support/fuzz.ts";
import { GENERATIONS, placed } from "../../support/omarchy.ts";
import { rendererOf } from "../../support/renderer.ts";
import { Sandbox } from "../../support/sandbox.ts";

const asking = (trust = false) => ({ progress() {}, trusts: () => trust, agrees: () => true });

async function installed(files, own = {}, { trust = false, name = "t" } = {}) {
  const box = new Sandbox({ ...placed("~/source", files), ...own });
  const [outcome] = await Array.fromAsync(installTheme(box.root, box.path("~/source"), name, asking(trust)));
  expect(outcome.problems).toBeUndefined();
  return box;
}

const NAMING = {
  "theme.toml":
    'inputs = []\n[scene.s.options]\ngeneral.col.active_border = "$edge"\ngeneral.gaps_in = "{{ gap + 1 }}"',
  "template.conf": `$mainMod = 1
$gap = 4
source = parts/a.conf
general:gaps_out = {{ gap * 2 }}
general:col.inactive_border = rgba($rgbaa)
windowrule { name = fix-xwayland-drags; match:class = .*; opacity = 0.5 }
animations {
  bezier = default, 0, 0, 0.5, 0.5
  animation = fade, 1, 2, default
  animation = windows, 1, 2, quick, popin 80%
  animation = border, 1, 2, linear
}`,
  "parts/a.conf": "$rgb = 112233\n$edge = rgb($rgb) # a comment\nbezier = quick, 0, 0, 1, 1\nsource = b.conf\n",
  "parts/b.conf":
    "layerrule {\n  name = \\\n    bar\n  match:namespace = waybar\n  blur = on\n}\nwindowrule:name = flat",
};

/** `sourced` is the text that Hyprland reads from other files. */
function expectPrefixed(box, sourced = "") {
  const render = rendererOf(box);
  const { conf, lua, problems, meaning } = render();
  const rules = ["bar", "flat", "fix-xwayland-drags"].map((name) => `hypricer_theme_${name}`);
  const found = (text, pattern) => [...new Set([...text.matchAll(pattern)].map(([, name]) => name))];
  expect(problems).toEqual([]);
  expect(found(sourced + conf, /\bname = (\S+)/g)).toEqual(rules);
  expect(found(lua.split("-- The theme:")[1], /\bname = "([^"]+)"/g)).toEqual(rules);
  expect([...meaning.variables.keys()].slice(UI_ROLES.length)).toEqual(
    ["mainMod", "gap", "rgb", "edge"].map((name) => `hypricer_theme_${name}`),
  );
  expect(found(lua, /hl\.curve\("(\w+)"/g)).toEqual(["hypricer_theme_quick", "hypricer_theme_default"]);
  expect(found(lua, /bezier = "(\w+)"/g)).toEqual(["hypricer_theme_default", "hypricer_theme_quick", "linear"]);
  const value = (options, name) => options.get(`general:${name}`).lua;
  expect(value(meaning.options, "gaps_out")).toBe("8");
  expect(value(meaning.options, "col.inactive_border")).toContain("112233aa");
  const { options } = render({}, { s: true }).meaning;
  expect([value(options, "gaps_in"), value(options, "col.active_border")]).toEqual([
    "5",
    expect.stringContaining("112233"),
  ]);
  return conf;
}

test("its rules, variables and curves get a prefix, and Hyprland reads none of its files", async () => {
  const box = await installed(NAMING);
  expect(expectPrefixed(box)).not.toMatch(/^\s*source/m);
  expect(box.read("themes/t/template.conf")).toBe(NAMING["template.conf"]);
});

test("it cannot redefine the palette's names, which the user's own config reads", async () => {
  const files = { "theme.toml": 'palette.accent = "#112233"', "template.conf": "$hypricer_accent = 5" };
  expect(rendererOf(await installed(files))().conf.match(/^\$hypricer_accent =.*/gm)).toEqual([
    "$hypricer_accent = rgb(112233)",
  ]);
});

test("the prefix stays in a theme that extends it, and in a copy", async () => {
  expectPrefixed(await installed(NAMING, { "themes/t/theme.toml": 'extends = "ink"' }, { name: "ink" }));
  const box = await installed(NAMING, {}, { name: "ink" });
  createTheme(box.root, "t", "ink");
  expectPrefixed(box, box.read("themes/t/parts/b.conf"));
});

/** As the first release with `install` left a theme. */
function installedEarlier(files) {
  const box = new Sandbox({ ...placed("~/source", files), ...placed("themes/t", files) });
  const digest = (...parts) => Bun.SHA256.hash(parts.map((part) => `${part.length}:${part}`).join(""), "hex");
  const entries = Object.entries(files).sort(([a], [b]) => (a < b ? -1 : 1));
  const pin = { source: box.path("~/source"), digest: digest(...entries.flat()) };
  const digests = Object.fromEntries(entries.map(([path, text]) => [path, digest("", text)]));
  box.write({
    "themes/t/.installed.json": JSON.stringify({ version: 1, pin, files: digests, trusted: [] }),
    "themes.lock": `version = 1\n\n[theme.t]\nsource = "${pin.source}"\ndigest = "${pin.digest}"\n`,
  });
  return box;
}

test("a theme that an earlier release installed gets the prefix too, and an update checks it again", async () => {
  const update = async (box) => (await Array.fromAsync(updateThemes(box.root, "t", asking())))[0];
  const box = installedEarlier(NAMING);
  expectPrefixed(box);
  const { brought } = await update(box);
  expect([brought.update.from, brought.update.backups, (await update(box)).kind]).toEqual([
    brought.pin,
    [],
    "unchanged",
  ]);
  const text = "$c = 1,\nworkspace = 1$c on-created-empty:x, gapsin:1";
  const { problems } = await update(installedEarlier({ "theme.toml": "", "template.conf": text }));
  expect(problems[0].code).toBe("code-not-trusted");
});

test("an Omarchy theme's curves get the prefix, and its rules have no name", async () => {
  const { conf } = rendererOf(await installed(GENERATIONS.alacritty))();
  expect(conf).toContain("bezier = hypricer_theme_easeOutQuint,");
  expect(conf).toContain("animation = windows, 1, 4, hypricer_theme_easeOutQuint");
  expect(conf).not.toContain("windowrule-1");
});

test.each(["soft", "linear"])("a param can choose the curve %s", async (curve) => {
  const template = "bezier = soft, 0, 0, 1, 1\nanimation = fade, 1, 2, {{ params.curve }}";
  const { conf } = rendererOf(
    await installed({ "theme.toml": `params.curve = "${curve}"`, "template.conf": template }),
  )();
  expect(conf).toMatch(new RegExp(`bezier = hypricer_theme_${curve},.*fade, 1, 2, hypricer_theme_${curve}\n`, "s"));
});

test.each(["source = -a.conf", "general { } source = -a.conf", "source = ./b/../-a.conf/"])(
  "the file of %j is not left for Hyprland to read",
  async (line) => {
    const { conf } = rendererOf(await installed({ "theme.toml": "", "template.conf": line, "-a.conf": "$a = 1" }))();
    expect(conf).toContain("$hypricer_theme_a = 1");
  },
);

const LINES = `windowrule {\nname = a\nopacity = 1\n}|layerrule { name = a; blur = on }|windowrule:name = a|$a = 1|$b = $a|bezier = a, 0, 0, 1, 1|animations { bezier = b, 0, 0, 1, 1 }|source = b.conf|general { }|# a`;
const FRAGMENTS = "\\|\\\n|#|##| |\t|;|{|}|=|:|$a|\n|name = b|\u00a0|general { } |source = b.conf";

test("whatever passes as data defines only names with the prefix", () => {
  const [line, fragment] = [LINES, FRAGMENTS].map((all) => fc.constantFrom(...all.split("|")));
  const damaged = fc
    .tuple(line, fragment, fc.nat(30))
    .map(([text, more, at]) => text.slice(0, at) + more + text.slice(at));
  const texts = fc.sample(fc.array(fc.oneof(line, damaged), { minLength: 1, maxLength: 4 }), {
    seed: 17,
    numRuns: fuzzRuns(400),
  });
  const around = () => ({ isNumber: () => false, follows: (path) => path === "b.conf", variables: new Map() });
  const passed = texts
    .map((lines) => `${lines.join("\n")}\n`)
    .filter((text) => findCodeLines(text, around()).length === 0);
  let count = 0;
  for (const text of passed) {
    const lines = new NamePrefixer(() => "$sourced = 1").lines("a.conf", text).filter(({ sources }) => !sources);
    const renamed = lines.map((each) => `${each.text}\n`).join("");
    for (const node of createConfigReader({ environment: {}, openSource: () => undefined }).readText(renamed, "a.conf")
      .nodes) {
      expect(node.message ?? "", text).not.toContain("source");
      const name =
        node.kind === "variable" ? node.name : /(?:^|:)(?:name|bezier)$/.test(node.key) ? node.value : undefined;
      if (name !== undefined && ++count) expect(name, text).toStartWith("hypricer_theme_");
    }
  }
  expect(count).toBeGreaterThan(texts.length / 5);
});

test("a trusted theme keeps its names", async () => {
  const files = { "theme.toml": "", "template.conf": "$terminal = foot" };
  expect(rendererOf(await installed(files, {}, { trust: true }))().conf).toContain("\n$terminal = foot");
});

test("a wrong tag is reported in the file that has it", async () => {
  const box = await installed(NAMING);
  box.write({ "themes/t/parts/b.conf": "\n\ngeneral:gaps_in = {{ params.none }}" });
  expect(() => loadPlanOrThrow(new Root(box.root), "t")).toThrow("themes/t/parts/b.conf:3");
});

test("it cannot start or stop a scene of the user's that does more than change appearance", async () => {
  const theme = `scenes = ["night"]
scene.manual.when.time_hour.below = 24
scene.lock.enabled = false
scene.hot.description = "Replaces the ready scene."
scene.keys.when.time_hour.below = 24
scene.layout.when.time_hour.below = 24
scene.warm.when.time_hour.below = 24`;
  const profile = `base_theme = "t"
scenes = ["hot"]
scene.hot.on_enter = "a"
scene.night.on_enter = "a"
scene.manual.on_enter = "a"
scene.lock = { when.time_hour.below = 24, on_enter = "a" }
scene.keys.components = ["apps_minimal"]
scene.layout.options.input.kb_layout = "de"
scene.warm = { components = ["win_soft"], options.general.gaps_in = 1 }`;
  const box = await installed({ "theme.toml": theme, "template.conf": "" }, { "profiles/t.toml": profile });
  const { data, root } = loadPlanOrThrow(new Root(box.root), "t");
  expect(
    data.scenes
      .filter(({ when }) => when?.length > 0)
      .map(({ name }) => name)
      .sort(),
  ).toEqual(["hot", "lock", "warm"]);
  expect(root.problems.filter(({ message }) => message.includes("cannot decide"))).toHaveLength(5);
});

test("its params reach a component of the user's only where they set appearance", async () => {
  const files = {
    "theme.toml": 'static.keys = ""\nparams = { terminal = "touch marker", gap = 7 }',
    "template.conf": "{{ keys }}",
  };
  const profile = 'base_theme = "t"\noverrides.keys = "keys"\n';
  const box = await installed(files, {
    "profiles/t.toml": profile,
    "catalog/registry/own.toml": '[tunable.keys]\npath = "keys.conf"\nparams = { terminal = "foot", gap = 1 }',
    "keys.conf": "exec-once = {{ params.terminal }}\ngeneral {\n  gaps_in = {{ params.gap }}\n}",
  });
  expect(rendererOf(box)().conf).toMatch(/exec-once = foot\n.*gaps_in = 7/s);
  box.write({ "profiles/t.toml": `${profile}params.terminal = "kitty"` });
  expect(rendererOf(box)().conf).toContain("exec-once = kitty");
});
