import { expect, test } from "bun:test";
import { convertToLua } from "../../../cli/actions/convert/build-lua-text.ts";
import { BUILT_IN_ROOT } from "../../../codegen/bundled-files.ts";
import { assembleProject } from "../../../codegen/emit/daemon-project.ts";
import { TOML_SCHEMAS } from "../../../codegen/emit/editor-types-and-schemas.ts";
import { loadPlanOrThrow, tryLoadPlan } from "../../../codegen/load/plan-from-profile.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { validateAgainstSchema } from "../../../codegen/schema/validate.ts";
import { problemAsLine } from "../../../runtime/base/problem.ts";
import { ANY_VERSION_DIALECT } from "../../../runtime/languages/hyprland/dialect.ts";
import { parseToml } from "../../../runtime/languages/parse-toml.ts";
import { rendererOf } from "../../support/renderer.ts";
import { manual, Sandbox, theme } from "../../support/sandbox.ts";

const planOf = (files) => loadPlanOrThrow(new Root(new Sandbox(files).root), "t");

test("the first to define a key wins: runtime.toml, the profile, later imports, earlier ones, the theme, its parent", () => {
  const params = (value: string, names: string) =>
    `[params]\n${[...names].map((name) => `${name} = "${value}"\n`).join("")}`;
  const box = new Sandbox(
    theme({
      toml: `extends = "base"\n${params("theme", "abcde")}`,
      template: [..."abcdef"].map((name) => `$${name} = {{ params.${name} }}`).join("\n"),
      profile: `imports = ["parts/early.toml", "late"]\n${params("profile", "ab")}`,
      files: {
        "themes/base/theme.toml": params("parent", "abcdef"),
        "profiles/parts/early.toml": 'imports = ["deep"]',
        "profiles/parts/deep.toml": params("early", "abcd"),
        "profiles/late.toml": params("late", "abc"),
        "runtime.toml": '[profiles.t.params]\na = "stored"\n[profiles.other.params]\nb = "leaked"',
      },
    }),
  );
  expect([...rendererOf(box)().meaning.variables.values()].slice(-6)).toEqual([
    "stored",
    "profile",
    "late",
    "early",
    "theme",
    "parent",
  ]);
});

test("a theme that extends seiki keeps its inputs, ranges and logic, and a profile tweaks them", () => {
  const { watchers, data, model, outputs, dynamic } = planOf({
    "themes/t/theme.toml": 'extends = "seiki"\ninputs = ["lid"]\napps = ["kitty"]\n[params]\nhot_cpu = "50"',
    "profiles/t.toml":
      'base_theme = "t"\n[overrides]\nanimations = ""\nwindow_style = "win_soft"\n[watcher.cpu_usage]\ninterval = 5000\n[location]\nlatitude = 78\nlongitude = 15',
  });
  expect(watchers).toMatchObject({
    lid: {},
    cpu_usage: { spec: { interval: 5000 } },
    time_part: { module: "inputs/built-in/sun.ts" },
  });
  expect(data).toMatchObject({
    params: { hot_cpu: { default: 50, max: 100 } },
    statics: { animations: "", window_style: "win_soft" },
  });
  expect([model, Object.keys(outputs), dynamic]).toEqual(["themes/seiki/logic/model.ts", ["kitty"], {}]);
});

test("a daemon runs the inputs that the theme lists or uses, and by default all of the user's own", () => {
  const running = (toml: string, template = "") =>
    Object.keys(planOf(theme({ toml, template, registry: manual("own") + manual("cpu_usage") })).watchers);
  expect(running("")).toEqual(["cpu_usage", "own"]);
  expect(running("[inputs]")).toEqual(["cpu_usage", "own"]);
  expect(running("inputs = []", "$x = {{ lid }}")).toEqual(["lid"]);
  expect(running('[meta]\ninputs = ["own"]')).toEqual(["own"]);
});

test("a .rs path uses the .ts beside it, and a theme of the user's own shadows all of a built-in one", () => {
  const files = { "themes/t/logic/a.ts": "export const resolve = () => '';" };
  expect(planOf(theme({ toml: '[dynamic]\na = "themes/t/logic/a.rs"', template: "{{ a }}", files })).dynamic).toEqual({
    a: "themes/t/logic/a.ts",
  });
  expect(
    planOf({
      "profiles/t.toml": 'base_theme = "seiki"',
      "themes/seiki/theme.toml": "",
      "themes/seiki/template.conf": "",
    }).model,
  ).toBeUndefined();
});

test.each([
  [
    { registry: manual("a"), files: { "catalog/registry/more/b.toml": manual("a") } },
    /t.toml:1: "a" is defined twice.*more\/b.toml:1/,
  ],
  [
    { registry: '[watcher.a]\nprovider = "poll_cmd"\ncmd = "x"\nintervall = 5' },
    /t.toml:4: .*no key "intervall".*"interval"/,
  ],
  [{ registry: '[watcher.a]\nprovider = "poll"' }, /t.toml:2: .*"poll_cmd"/],
  [
    { registry: '[watcher.a]\nprovider = "poll_cmd"\ncmd = "x"\ninterval = "5s"' },
    /t.toml:4: .*whole number.*milliseconds/,
  ],
  [{ registry: '[provider.a]\ncmd = "x"' }, /t.toml:1: .*needs the key "default"/],
  [{ registry: "[static.a]\npath = “x”" }, /t.toml:2: .*curly/],
  [{ registry: '[watcher.a]\nprovider = "dbus_signal"\ninterface = "a.b"' }, /member or a property/],
  [
    { toml: '[dynamic]\na = "logic/a.rs"', template: "{{ a }}" },
    /theme.toml:2: .*export function resolve\(ctx: Context\): Output/,
  ],
  [{ toml: 'extends = "t"' }, /theme.toml:1: .*extends itself/],
  [{ toml: 'apps = ["kity"]' }, /theme.toml:1: .*"kitty"/],
  [{ toml: '[palette]\naccent = "bleu"' }, /theme.toml:2: .*takes a colour/],
  [{ template: "\n{{ lid }}" }, /template.conf:2: .*cannot be a line/],
  [{ template: "$a = {{ palette.acent }}" }, /template.conf:1: .*"accent"/],
  [{ profile: 'imports = ["a"]', files: { "profiles/a.toml": '\nimports = ["t"]' } }, /a.toml:2: .*cycle/],
  [
    { profile: "[params]\nsize = 20", toml: "[params]\nsize = { default = 1, min = 0, max = 9 }" },
    /profiles\/t.toml:3: .*from 0 to 9/,
  ],
  [{ profile: '[overrides]\nnone = "win_soft"' }, /t.toml:3: .*no tag "none"/],
  [{ profile: "[watcher.cpu_usag]\ninterval = 1" }, /t.toml:2: .*"cpu_usage"/],
  [{ template: "{{ a }}", logic: { a: '} import "left-pad"; {' } }, /a.ts:3: .*cannot import "left-pad"/],
])("mistake %# is reported with its place and a hint", (parts, expected) => {
  const root = new Root(new Sandbox(theme(parts)).root);
  tryLoadPlan(root, "t");
  expect(root.problems.map(problemAsLine).join("\n")).toMatch(expected);
});

const FORMS = {
  "a BOM": (text) => Buffer.from(`\uFEFF${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16, big-endian": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "a bad byte in a comment": (text) => Buffer.concat([Buffer.from("# caf\xe9\n", "latin1"), Buffer.from(text)]),
  "no final newline": (text) => Buffer.from(text.trimEnd()),
};

const CLEAN = theme({
  registry: `${manual("word", "café")}[static.look]\npath = "mes fichiers/été.conf"\n`,
  toml: '[static]\nlook = "look"\n[params]\nfont = "Élan"\nother = "x"\n',
  profile: '[params]\nother = "Übel"\n',
  template: "misc:font_family = {{ params.font }} \\\n  {{ word }} {{ params.other }} ñ\n{{ look }}",
  files: { "mes fichiers/été.conf": "misc:splash_font_family = \\\n  Noël\n" },
});

test.each(Object.keys(FORMS))("a file saved with %s gives the clean file's result", (form) => {
  const box = new Sandbox(CLEAN);
  const result = () => [
    [...rendererOf(box)().meaning.options].map(([name, { lua }]) => [name, lua]),
    convertToLua(box.path("mes fichiers/été.conf")).text.replace("-- caf\uFFFD\n", ""),
  ];
  const clean = result();
  expect(JSON.stringify(clean)).toMatch(/Élan +café Übel ñ.*Noël.*Noël/);
  for (const [path, text] of Object.entries(CLEAN)) {
    box.write({ [path]: FORMS[form](text) });
    expect(result()).toEqual(clean);
    expect(loadPlanOrThrow(new Root(box.root), "t").root.problems).toEqual([]);
    box.write({ [path]: text });
  }
});

test("numbers in quotes, and a default without them, mean what they say", () => {
  const { watchers } = planOf(
    theme({ registry: '[watcher.a]\nprovider = "poll_cmd"\ncmd = "x"\ninterval = "5000"\ndefault = 0' }),
  );
  expect(watchers.a).toMatchObject({ default: "0", spec: { interval: 5000 } });
});

test("the schemas accept the built-in files, and reject a wrong key or value", () => {
  const root = new Root(BUILT_IN_ROOT);
  const kinds = {
    registry: root.listFiles("catalog/registry"),
    theme: root.themes().map((name) => `themes/${name}/theme.toml`),
    profile: root.listFiles("profiles"),
  };
  for (const [kind, paths] of Object.entries(kinds)) {
    expect(paths.length).toBeGreaterThan(1);
    for (const path of paths) {
      const { table } = root.toml(root.find(path));
      for (const value of [table, { ...table, stray: 1 }, { ...table, watcher: { a: { interval: -1 } } }]) {
        const problems = [];
        validateAgainstSchema(TOML_SCHEMAS[kind], value, () => ({}), problems);
        expect(problems.length === 0).toBe(value === table);
      }
    }
  }
});

test("validation reports every mistake in order, and keeps the valid keys", () => {
  const strays = Array.from({ length: 20 }, (_, at) => `stray${at} = 1\n`).join("");
  const toml = `apps = ["kitty", []]\ndesktop.cursor_size = 1.5\nlocation = 10:00:00\nparams.__proto__ = 1\n${strays}`;
  const problems = [];
  const value = validateAgainstSchema(TOML_SCHEMAS.profile, parseToml(toml, "a.toml").table, () => ({}), problems);
  expect(value).toEqual({ apps: ["kitty"], desktop: {}, params: {} });
  expect(problems.map(({ code }) => code)).toEqual([
    ...Array(3).fill("invalid-value"),
    "invalid-name",
    ...Array(20).fill("unknown-key"),
  ]);
});

test("logic brings the files that it imports, even if only for their types", () => {
  const files = {
    "themes/t/logic/a.ts": `import type { B } from "./b";\nimport { c } from "./c.js";
// import "./unused";
export const resolve = (): B | import("../d").D => c + 'import "left-pad"';`,
    "themes/t/logic/b.ts": "export type B = string;",
    "themes/t/logic/c.ts": 'export const c = "";',
    "themes/t/d.ts": "export type D = string;",
    "themes/t/logic/unused.ts": "",
  };
  const { logic } = planOf(theme({ toml: 'dynamic.a = "logic/a.ts"', template: "{{ a }}", files }));
  expect([...logic.texts.keys()].sort()).toEqual(Object.keys(files).slice(0, 4).sort());
});

test("a project gets a package only if the daemon imports it", () => {
  const packagesFor = (toml: string) => [
    ...assembleProject(planOf(theme({ toml })), ANY_VERSION_DIALECT).packages.keys(),
  ];
  expect(packagesFor("inputs = []")).toContain("smol-toml");
  expect(packagesFor("inputs = []")).not.toContain("suncalc");
  expect(packagesFor('inputs = ["sun_elevation"]')).toContain("suncalc");
});
