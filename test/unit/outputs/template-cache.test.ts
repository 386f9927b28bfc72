// A template's blocks are not run again for a new palette, and give the same text as if they were.

import { expect, spyOn, test } from "bun:test";
import { parseTemplate } from "../../../codegen/load/resolve-template-tags.ts";
import { ROLES } from "../../../runtime/base/palette-roles.ts";
import { renderAppFile } from "../../../runtime/outputs/apps/render-file.ts";
import { expandWithoutStyle } from "../../../runtime/outputs/render/fill-blocks.ts";
import { completePalette } from "../../../runtime/theme/palette/derive-missing-roles.ts";
import { Interpreter } from "../../../runtime/theme/templates/interpreter.ts";

function parsed(text: string) {
  const none = new Set();
  const words = {
    statics: none,
    dynamics: none,
    inputs: new Map(),
    params: new Set(["n"]),
    roles: new Set([...ROLES, "mode"]),
  };
  const { template, problems } = parseTemplate(text, "t", "css", "output", words);
  expect(problems).toEqual([]);
  return template;
}

const FIRST = {
  palette: completePalette({ background: "#101010", accent: "#ff0000" }, "dark"),
  params: { n: 1 },
  style: { font: 'a"b', opacity: 0.5 },
  design: { edge: "accent" },
};
const RECOLORED = { ...FIRST, palette: completePalette({ background: "#202040", accent: "#0000ff" }, "dark") };
const LATER = [
  { ...RECOLORED, palette: completePalette({ background: "#f0f0f0" }, "light") },
  { ...FIRST, params: { n: 2 } },
  { ...FIRST, style: { opacity: 1 } },
  { ...FIRST, design: { edge: "text" } },
  FIRST,
];

test.each([
  ['{% if style.font %}"{{ style.font }}" {{ palette.accent }}{% endif %}', 0],
  ['"{{ style.font }}" {{ palette[design.edge] | set_alpha(style.opacity) }} {{ params.n * 2 }}', 0],
  ["{% set a = palette.accent %}{% set b = a | darken: 10 %}{% set a = palette.text %}{{ a }} {{ b | red }}", 0],
  ["{% for n in [10, 20] %}{% set c = palette.accent | lighten(n) %}{{ c }} {{ loop.index }};{% endfor %}", 0],
  ['{% if palette.mode == "dark" %}{{ palette.text | hex | upper }}{% endif %}', 0],
  ["{% if (palette.accent | red) > 100 %}warm{% else %}cold{% endif %}", 1],
  ["{% set r = palette.accent | red %}{% if r > 100 %}warm{% endif %}", 1],
  ["{% for role, color in palette %}{{ role }}: {{ color }};{% endfor %}", 1],
  ["{% for color in [palette.accent] %}{{ color }}{% endfor %}", 1],
])("%s runs %i times more for a new palette", (text, runs) => {
  const template = parsed(text);
  const render = (context, given = template) => renderAppFile(given, { context, fragments: new Map() });
  render(FIRST);
  using run = spyOn(Interpreter.prototype, "run");
  render(RECOLORED);
  expect(run).toHaveBeenCalledTimes(runs);
  for (const context of [RECOLORED, ...LATER]) expect(render(context)).toBe(render(context, { ...template }));
});

test.each([
  ["{{ palette.accent | darken: 5 }}", 0],
  ['{% if palette.mode == "dark" %}a{% endif %}', 1],
  ["{% set all = palette %}{{ all.mode | upper }}", 1],
])("%s runs %i times more for another mode", (text, runs) => {
  const template = parsed(text);
  renderAppFile(template, { context: FIRST, fragments: new Map() });
  using run = spyOn(Interpreter.prototype, "run");
  renderAppFile(template, { context: LATER[0], fragments: new Map() });
  expect(run).toHaveBeenCalledTimes(runs);
});

test.each([
  ["a{% if style.font %}{{ palette.text | darken: 5 }}{% endif %}{{ palette.text }}", true],
  ['{% if style.font or palette.mode == "dark" %}a{% endif %}', false],
  ["{% if params.n %}a{% endif %}", false],
  ["{{ palette.text | darken: 5 }}", false],
])("%s needs no interpreter while there is no style: %p", (text, isFixed) => {
  expect(expandWithoutStyle(parsed(text)) !== undefined).toBe(isFixed);
});
