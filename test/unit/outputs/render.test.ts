import { expect, test } from "bun:test";
import fc from "fast-check";
import { conf } from "../../../runtime/api.ts";
import { fuzzRuns } from "../../support/fuzz.ts";
import { rendererOf } from "../../support/renderer.ts";
import { manual, Sandbox, theme } from "../../support/sandbox.ts";

const body = (text: string) => text.replace(/^[\s\S]*?\$hypricer_error = .*\n/, "").trimEnd();

test("text that is not a tag is left unchanged", () => {
  const template =
    "$gap = {{params.gap}}\ngeneral:gaps_out = {{ gap * 2 }} # {{ no }}\n# {{ nor }}\n$x = \\{{ this }} ## {{   params.gap }}";
  const { conf: text, lua } = rendererOf(new Sandbox(theme({ template, toml: "[params]\ngap = 4" })))();
  expect(body(text)).toBe(template.replace(/\{\{\s*params.gap\s*\}\}/g, "4"));
  expect(lua).toContain("gaps_out = 8");
});

test.each([
  ["general { col.active_border = rgba(ff4444ee) }", "general {\n    col.active_border = rgba(ff4444ee)\n}"],
  [
    "decoration { rounding = 2; blur { size = 3 } }",
    "decoration {\n    rounding = 2\n    blur {\n        size = 3\n    }\n}",
  ],
  ["frame", expect.stringContaining("gaps_out = {{ 5 * 2 }}")],
  [["win_soft"], expect.stringMatching(/^source = \/.*win_soft.conf$/)],
  [
    { general: { gaps_in: { top: 1, left: 2 }, "col.active_border": { colors: ["#f00", "#00ff0080"], angle: 9 } } },
    "general:gaps_in = 1,0,0,2\ngeneral:col.active_border = rgb(ff0000) rgba(00ff0080) 9deg",
  ],
  [
    { input: { touchpad: { tap_to_click: false } }, decoration: { shadow: { offset: [1, -2] } } },
    "input:touchpad:tap-to-click = false\ndecoration:shadow:offset = 1 -2",
  ],
  [conf`${["a", "b"].map((name) => conf`$v = ${name}`)}`, "$v = a\n$v = b"],
  ["windowrulev2 = float, class:mpv", "windowrule = float on, match:class mpv"],
  [[], ""],
])("logic's output %j", (output, expected) => {
  const { conf: text, problems } = rendererOf(new Sandbox(theme({ template: "{{ look }}", logic: { look: "" } })), {
    look: () => output,
  })();
  expect(body(text)).toEqual(expected);
  expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
});

test("a tag within a line is text even if it is a component's id, and a static tag may be in a category", () => {
  const files = { "blur.conf": "size = 9\n" };
  const box = new Sandbox(
    theme({
      template: "$x = {{ look }}\ndecoration:blur {\n{{ blur }}\n}",
      logic: { look: "" },
      toml: '[static]\nblur = "blur"',
      registry: '[static.blur]\npath = "blur.conf"',
      files,
    }),
  );
  expect(body(rendererOf(box, { look: () => "win_soft" })().conf)).toMatch(
    /^\$x = win_soft\ndecoration:blur \{\n# From .*\nsize = 9\n\}$/,
  );
});

test("a cached render is always the same as a fresh one", () => {
  const template =
    "$a = 1\n{{ first }}\n$b = {{ n }}\ngeneral:gaps_in = $a\n# hyprlang if ab\ngeneral:gaps_out = $ab\n# hyprlang endif\n{{ second }}\nbind = , F1, exec, echo $ab $b";
  const box = new Sandbox(
    theme({
      template,
      registry: manual("n") + manual("first_text") + manual("second_text"),
      logic: { first: "", second: "" },
    }),
  );
  const resolvers = { first: ({ data }) => data.first_text, second: ({ data }) => data.second_text };
  const lines = fc.constantFrom(
    "",
    "$a = 2",
    "$a = 3",
    "$ab = 7",
    "$ab = $a$a",
    "general:border_size = $a",
    "$b = x",
    "exec = $a",
  );
  const kept = rendererOf(box, resolvers);
  const changes = fc.record(
    { n: fc.constantFrom("1", "2", "a b"), first_text: lines, second_text: lines },
    { requiredKeys: [] },
  );
  const data = {};
  fc.assert(
    fc.property(changes, (change) => {
      const [again, fresh] = [kept(change), rendererOf(box, resolvers)(Object.assign(data, change))];
      for (const part of ["conf", "lua", "meaning", "problems"]) expect(again[part]).toEqual(fresh[part]);
    }),
    { seed: 3, numRuns: fuzzRuns(50) },
  );
});
