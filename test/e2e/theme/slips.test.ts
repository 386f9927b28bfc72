// A common mistake in a theme gives a warning, and is never silently ignored.

import { expect, test } from "bun:test";
import { contrast } from "../../../runtime/theme/palette/color-helpers.ts";
import { Sandbox, theme } from "../../support/sandbox.ts";

const problemsOf = async (box: Sandbox) => JSON.parse((await box.run("check", "-p", "t", "--json")).out).problems;
const brief = ({ severity, line, message, hint = "" }) => `${severity} ${line}: ${message} ${hint}`.trim();

test("a profile's colours and mode beat the theme's logic", async () => {
  const palette = async (keys: string, part: string, base = "seiki") => {
    const box = new Sandbox({ "profiles/t.toml": `base_theme = "${base}"\n[palette]\n${keys}` });
    const colors = JSON.parse(
      await box.ok("palette", "-p", "t", "--json", ...(part ? ["--set", `time_part=${part}`] : [])),
    );
    expect(contrast(colors.text, colors.background)).toBeGreaterThan(7);
    return colors;
  };
  expect(await palette('accent = "#ff00aa"', "Day")).toMatchObject({ accent: "#ff00aa", background: "#f6f4ec" });
  expect(await palette('mode = "dark"', "Night")).toMatchObject({ mode: "dark", background: "#151827" });
  expect(await palette('mode = "light"', "", "modern_dark")).toMatchObject({ mode: "light" });
  expect(await palette('background = "#ffffff"', "", "chameleon")).toMatchObject({ background: "#ffffff" });
  expect(await palette('background = "#000000"', "Day")).toMatchObject({ mode: "dark", background: "#000000" });
  for (const [mode, part] of [
    ["dark", "Day"],
    ["light", "Night"],
  ]) {
    const colors = await palette(`mode = "${mode}"`, part);
    expect([colors.mode, contrast(colors.accent, colors.background) >= 4.5]).toEqual([mode, true]);
  }
});

test("a value that a built-in input never has draws a warning, and the theme still builds", async () => {
  const look = `if (ctx.data.time_part === "night") return [];
if (ctx.data.fullscreen) return [];
const { on_battery } = ctx.data;
const gaps = !on_battery ? 1 : 2;
switch (ctx.data.lid) { case "shut": return []; }
let part = ctx.data.time_part; // if (ctx.data.fullscreen)
part = "any other";
if ((ctx.data.fullscreen || "false") === "true" && "true" === ctx.data.on_battery && part) return [];
return { general: { gaps_in: gaps } };`;
  const toml = 'inputs = ["time_part", "fullscreen", "on_battery", "lid"]';
  const box = new Sandbox(theme({ template: "{{ look }}", toml, logic: { look } }));
  expect((await problemsOf(box)).map(brief).sort()).toEqual([
    'warning 3: This input never has the value "night". Did you mean "Night"?',
    expect.stringMatching(/^warning 4: fullscreen is the text .* fullscreen === "true"$/),
    expect.stringMatching(/^warning 6: on_battery is the text/),
    expect.stringMatching(
      /^warning 7: This input never has the value "shut". Choose from: (open, closed|closed, open)/,
    ),
  ]);
  await box.ok("build", "-p", "t", "--no-start");
});

test("settings that do nothing draw a warning, with a suggestion", async () => {
  const toml = `[palette]\nforeground = "#ffffff"\nrope = "#b08850"\n[params]\napps = ["kitty"]\n[wallpaper]\nimage = "~/walls/forrest.png"`;
  const box = new Sandbox(theme({ toml, template: "$rope = {{ palette.rope }}", files: { "~/walls/forest.png": "" } }));
  expect((await problemsOf(box)).map(brief)).toEqual([
    expect.stringMatching(/^warning 2: "foreground" .* Did you mean "text"\?$/),
    expect.stringMatching(/^warning 5: .* Move the line above the first \[table\]\.$/),
    expect.stringMatching(/^warning 7: There is no wallpaper .* Did you mean "~\/walls\/forest.png"\?$/),
  ]);
});

test("send suggests a value for a misspelt one, and explain lists the options that match", async () => {
  const box = new Sandbox();
  await box.ok("build", "-p", "seiki");
  const said = async (...args: string[]) => (await box.run(...args)).err;
  for (const value of ["fokus", "Focus"]) expect(await said("send", "hold", value)).toContain('Did you mean "focus"?');
  expect(await said("send", "time_part", "night")).toContain('Did you mean "Night"?');
  for (const value of ["focus", "focus", "next", "auto"]) expect(await said("send", "hold", value)).toBe("");
  expect(await said("send", "active_window", "fokus")).toBe("");
  expect(await said("explain", "gaps")).toMatch(/These match: general:gaps_in, general:gaps_out, /);
  expect(await said("explain", "roundng")).toContain('Did you mean "decoration:rounding"?');
});

test.each([
  ['border_size: "thick"', /^error 7: general:border_size takes .*(?:thick|string)/],
  ['col: { active_border: "red" }', /^error 7: general:col.active_border takes .*, not "red"\.$/],
])("logic that returns %s gets an error that names the option and its line", async (field, expected) => {
  const look = `return {\n  decoration: { rounding: 2 },\n  general: {\n    gaps_in: 1,\n    ${field},\n  },\n};`;
  const box = new Sandbox(theme({ template: "{{ look }}", logic: { look } }));
  expect((await problemsOf(box)).map(brief)).toEqual([expect.stringMatching(expected)]);
});

test("check keeps the editor's types current, and says each output's format", async () => {
  const box = new Sandbox();
  await box.ok("new", "theme", "t");
  const toml = box.read("themes/t/theme.toml").replace('"cpu_usage"', '"cpu_usage", "lid"');
  box.write({
    "themes/t/theme.toml": `${toml}[output.qt]\ntemplate = "qt.in"\npath = "~/qt6ct/hypricer.conf"`,
    "themes/t/qt.in": "",
  });
  expect(await box.ok("check", "-p", "t")).toContain("The output qt is written as qt6ct.");
  expect(box.read("generated/types/themes/t/theme-types.d.ts")).toContain('"lid": "open" | "closed"');
});

test("convert accepts a bad byte in a comment, and names the line of one in a value", async () => {
  const bytes = Buffer.concat([Buffer.from("# caf\xe9\n", "latin1"), Buffer.from("misc:font_family = Café 日本 🎉\n")]);
  const box = new Sandbox({ "~/a.conf": bytes, "~/b.conf": Buffer.from("\nmisc:font_family = Caf\xe9", "latin1") });
  expect(await box.ok("convert", "a.conf")).toContain('"Café 日本 🎉"');
  expect(await box.run("convert", "b.conf")).toMatchObject({ code: 1, err: expect.stringContaining("b.conf:2") });
});
