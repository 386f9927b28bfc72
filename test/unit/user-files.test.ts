// A file as users really name, save or type it gives the same result as a clean one, or a message that names the cause.

import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { parse } from "smol-toml";
import { importToolConfig } from "../../cli/actions/import/import-matugen-wallust.ts";
import { createSchemeFinder } from "../../cli/actions/switching/find-schemes.ts";
import { checkHyprlangFile } from "../../codegen/check/check-components-and-user-config.ts";
import { tryLoadPlan } from "../../codegen/load/plan-from-profile.ts";
import { Root } from "../../codegen/load/root-file-reader.ts";
import { catchProblems, problemAsLine } from "../../runtime/base/problem.ts";
import { readTextFile } from "../../runtime/base/read-text-file.ts";
import { parseToml } from "../../runtime/languages/parse-toml.ts";
import { LiveSettings } from "../../runtime/settings/live-settings.ts";
import { tomlBytes, writeTomlBytes } from "../../runtime/system/write-toml-file.ts";
import { parseScheme } from "../../runtime/theme/palette/schemes/parse-scheme-file.ts";
import { listPictures } from "../../runtime/theme/wallpaper/slideshow.ts";
import { manual, Sandbox, theme } from "../support/sandbox.ts";

const BASE16 = [..."0123456789ABCDEF"].map((digit) => `base0${digit}: "1010${digit}0"\n`).join("");
const MATUGEN = '[templates.a]\ninput_path = "a.txt"\noutput_path = "~/a.txt"\n';
const WALLUST = '[templates.a]\ntemplate = "a.txt"\ntarget = "~/a.txt"\n';

describe("the letter case of a file's name", () => {
  test("does not matter for a profile, its imports, a registry file or a theme's own files", async () => {
    const box = new Sandbox({
      "profiles/Work.TOML": 'base_theme = "t"\nimports = ["Gaps.Toml", "border"]',
      "profiles/Gaps.Toml": "params.gaps = 7",
      "profiles/border.TOML": "params.border = 3",
      "catalog/registry/MINE.TOML": manual("mood", "calm"),
      "themes/t/THEME.TOML": "[params]\ngaps = 1\nborder = 1",
      "themes/t/TEMPLATE.LUA":
        "hl.config({ general = { gaps_in = {{ params.gaps }}, border_size = {{ params.border }} } })\nlocal mood = {{ mood }}\n",
    });
    expect(new Root(box.root).profiles()).toEqual(expect.arrayContaining(["Work", "t"]));
    const lua = await box.ok("render", "-p", "Work", "--lua");
    expect(lua).toContain('gaps_in = 7, border_size = 3 } })\nlocal mood = "calm"');
    // The daemon follows the same files.
    const live = new LiveSettings({ profile: "Work", params: {}, profileFiles: {} }, box.root);
    expect(live.layers.filter(({ kind }) => kind === "profile").map(({ file }) => file)).toEqual(
      ["Gaps.Toml", "border.TOML", "Work.TOML"].map((name) => box.path(`profiles/${name}`)),
    );
  });

  test("does not matter for a Lua template or component that is named", async () => {
    const box = new Sandbox({
      "catalog/registry/t.toml": '[static.part]\npath = "catalog/static/PART.LUA"',
      "catalog/static/PART.LUA": "hl.config({ general = { gaps_out = 9 } })\n",
      "themes/t/theme.toml": 'meta.template = "MAIN.LUA"\nstatic.part = "part"',
      "themes/t/MAIN.LUA": "{{ part }}\nhl.config({ general = { gaps_in = 7 } })\n",
    });
    expect(await box.ok("render", "-p", "t", "--lua")).toMatch(/gaps_out = 9.*gaps_in = 7/s);
    expect((await box.run("check", box.path("themes/t/MAIN.LUA"))).err).toContain("check reads hyprlang files.");
  });

  test("still tells two profiles apart", () => {
    const root = new Root(new Sandbox({ "profiles/Seiki.toml": "" }).root);
    expect([root.isOwn("profiles/Seiki.toml"), root.isOwn("profiles/seiki.toml")]).toEqual([true, false]);
  });

  test("does not matter for a scheme or a picture", () => {
    const box = new Sandbox({
      "catalog/schemes/INK.YAML": BASE16,
      "catalog/schemes/Old.YML": "colors:\n  primary:\n    background: '#202020'",
      "~/walls/WALL.JPG": "",
    });
    expect(createSchemeFinder(box.root).find("ink").colors.background).toBe("#101000");
    expect(createSchemeFinder(box.root).find("old").colors.background).toBe("#202020");
    expect(listPictures(box.path("~/walls"))).toEqual(["WALL.JPG"]);
  });

  test("does not matter to import", async () => {
    const box = new Sandbox({ "~/tool/Config.TOML": MATUGEN, "~/tool/a.txt": "a" });
    await box.ok("import", "tool/Config.TOML", "--name", "a");
    await box.ok("import", "tool", "--name", "b");
    for (const name of ["a", "b"]) expect(box.read(`themes/${name}/outputs.toml`)).toContain('syntax = "matugen"');
  });

  test("does not matter to convert", async () => {
    const box = new Sandbox({
      "~/old/HYPRLAND.CONF": "source = ./Look.Conf\nexec-once = sh ~/old/GAPS.SH\n",
      "~/old/Look.Conf": "general:gaps_in = 3\n",
      "~/old/GAPS.SH": "hyprctl keyword general:gaps_in 0\n",
      "~/old/A.LUA": "",
    });
    const { err } = await box.run("convert", "old/HYPRLAND.CONF", "--out-dir", "new");
    expect([box.has("~/new/HYPRLAND.lua"), box.has("~/new/Look.lua")]).toEqual([true, true]);
    expect(err).toContain("GAPS.SH:1");
    expect((await box.run("convert", "old/A.LUA")).err).toContain("already Lua");
  });

  test("is named where TypeScript itself needs lower case", () => {
    const files = { "themes/t/logic/A.TS": "export const resolve = () => [];" };
    const root = new Root(new Sandbox(theme({ template: "{{ a }}", toml: 'dynamic.a = "logic/A.TS"', files })).root);
    tryLoadPlan(root, "t");
    expect(root.problems.map(problemAsLine).join()).toContain("its extension is not in lower case");
  });
});

describe("a byte that is not UTF-8", () => {
  function problemsIn(name: string, bytes: Buffer) {
    const problems = [];
    catchProblems(problems, () => readTextFile(new Sandbox({ [name]: bytes }).path(name)));
    return problems.map(({ code, line }) => [code, line]);
  }

  test.each([
    ["a.conf", "$a = 1 # caf\xe9", "$a = ##caf\xe9"],
    ["a.toml", 'a = "it\'s" # caf\xe9', 'a = "# caf\xe9"'],
    ["a.lua", "--[[ caf\xe9 ]] a = 1 -- caf\xe9", 'a = "-- caf\xe9"'],
    ["b.lua", "--[=[ caf\xe9 ]=]", "a = [=[ -- caf\xe9 ]=]"],
    ["a.ts", "/* caf\xe9 */ a = 1; // caf\xe9", "a = `// caf\xe9`;"],
    ["a.css", "/* caf\xe9 */", "#caf\xe9 {}"],
    ["a.ini", "; caf\xe9", "a = #ff0000 caf\xe9"],
  ])("in %s is harmless in a comment, and an error at its line in a value", (name, comment, value) => {
    expect(problemsIn(name, Buffer.from(comment, "latin1"))).toEqual([]);
    expect(problemsIn(name, Buffer.from(`${comment}\r\n${value}`, "latin1"))).toEqual([["invalid-encoding", 2]]);
  });

  test("is not confused with a real replacement character", () => {
    expect(problemsIn("a.toml", Buffer.from('a = "\uFFFD"'))).toEqual([]);
  });

  test("is not guessed to be UTF-16 without a byte-order mark", () => {
    expect(problemsIn("a.toml", Buffer.from("a = 1", "utf16le"))).toEqual([["invalid-encoding", undefined]]);
  });
});

test.each([
  ["bad bytes in comments", (text: string) => Buffer.from(text, "latin1")],
  ["a byte-order mark", (text: string) => Buffer.from(`\uFEFF${text}`)],
  ["UTF-16", (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["big-endian UTF-16", (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
])("an edit to a TOML file with %s and mixed line ends keeps its other bytes", (_, encode) => {
  const text = (gaps: number) => `# caf\xe9\r\n# caf\xe8\na = "#fff"\ngaps = ${gaps} # \xfcbel\r\nb = 2\n`;
  const file = new Sandbox({ "a.toml": encode(text(1)) }).path("a.toml");
  writeTomlBytes(file, tomlBytes(file, { a: "#fff", gaps: 20, b: 2 }, { notice: "" }));
  expect(readFileSync(file)).toEqual(encode(text(20)));
});

describe("a scheme", () => {
  test.each([
    ["a.json", '// From pywal\n{ "special": { "background": "#101010", }, "colors": { "color1": "#ff0000" } }'],
    ["a.conf", "# A theme\nbackground   #101010\nselection_foreground none\n  color1\t#f00 \nfont_family Fira Code\n"],
    ["a.toml", '  background = "#101010"\n  red = "#ff0000"\n  base00 = "#000000"'],
  ])("in %s is read", (file, text) => {
    expect(parseScheme(text, file)).toMatchObject({ background: "#101010", red: "#ff0000" });
  });

  test.each([
    ["a.yaml", `${BASE16}base12: "ff000"`, "a.yaml:17: base12 is not a colour."],
    ["a.yaml", BASE16.replace('"101010"', "“101010”"), "a.yaml:2: base01 is not a colour. Use straight quotes"],
    ["a.json", '```json\n{ "special": {} }\n```', "a.json:1: This is not valid JSON. Remove the lines"],
    ["a.yml", "colors:\n  primary:\u00a0\n    background: '#101010'", /a\.yml:2: .*no-break space/],
    ["a.conf", "background #101010\ncolor1 #ff000", 'color1 is "#ff000"'],
  ])("with a mistake in %s is refused with its cause", (file, text, message) => {
    expect(() => parseScheme(text, file)).toThrow(message);
  });
});

test("a Markdown fence in TOML is named", () => {
  expect(() => parseToml("```toml\na = 1\n```", "a.toml")).toThrow("They are Markdown");
});

test.each([
  ["$term_= kitty", true],
  ["general_{\n}", true],
  ["bind = SUPER, 1, workspace,_1", true],
  ["exec-once = notify-send_Hello", true],
  ['exec-once = notify-send "10_km" # or 10_miles', false],
])("a no-break space in hyprlang, at the _ of %j, is named: %p", (text, named) => {
  const box = new Sandbox({ "a.conf": text.replaceAll("_", "\u00a0") });
  const found = checkHyprlangFile(box.path("a.conf"), undefined).filter(({ message }) => message.includes("no-break"));
  expect(found.map(({ line }) => line)).toEqual(named ? [1] : []);
});

describe("another tool's config", () => {
  async function imported(config: string) {
    const box = new Sandbox({ "~/tool/config.toml": config, "~/tool/a.txt": "a" }).enter();
    const { problems, hooks } = await importToolConfig(box.root, box.path("~/tool/config.toml"), "mine");
    return { problems, hooks, palette: parse(box.read("themes/mine/theme.toml")).palette };
  }

  test.each([
    [`[config]\ncontrast = "0.5"\n${MATUGEN}`, "contrast", 2],
    [`[config]\ncontrast = 50\n${MATUGEN}`, "contrast", 2],
    [`[config]\nfallback_color = "#ff880"\n${MATUGEN}`, "fallback_color", 2],
    [`${MATUGEN}enabled = "false"`, "enabled", 4],
    [`${MATUGEN}mode = "Lite"`, "mode", 4],
    [`${MATUGEN}post_hook = ["pkill", "kitty"]`, "post_hook", 4],
    [`alpha = "80"\n${WALLUST}`, "alpha", 1],
    [`${WALLUST}pywal = "true"`, "pywal", 4],
    [`${WALLUST}[hooks]\nbar = { run = "true" }`, "bar", 5],
  ])("names a value that it cannot use: %j", async (config, key, line) => {
    const { problems, hooks } = await imported(config);
    expect(problems).toMatchObject([
      { line, message: expect.stringMatching(new RegExp(`^${key} takes .* It is ignored`)) },
    ]);
    expect(hooks).toEqual([]);
  });

  test.each([
    ['palette = "salience"\nstyle = "light"', "light"],
    ['palette = "SoftLight16"', "light"],
    ['palette = "salience"\nstyle = "dark"', "dark"],
  ])("of wallust with %j is %s", async (keys, mode) => {
    expect(await imported(`${keys}\n${WALLUST}`)).toMatchObject({ problems: [], palette: { mode } });
  });
});
