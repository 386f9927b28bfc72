// Prepares the outputs so that a daemon in which nothing uses a style or a design does not pay for them.

import { mapValues } from "../../runtime/base/object-helpers.ts";
import { expandWithoutStyle } from "../../runtime/outputs/render/fill-blocks.ts";
import type { Tag, Template } from "../../runtime/theme/template-types.ts";
import type { Plan } from "../load/build-plan.ts";

export function outputsForDaemon(outputs: Plan["outputs"]): Plan["outputs"] {
  return mapValues(outputs, (spec) => {
    const { template, design, designPart } = spec;
    const unstyled = template.tree && !designPart ? expandWithoutStyle(template) : undefined;
    return { ...spec, template: { ...pack(template), unstyled }, design: design && pack(design) };
  });
}

function pack(template: Template): Template {
  if (!template.tree) return template;
  const { file, format, parts } = template;
  const tags = new Map((parts as Tag[]).map(({ kind, name }) => [`${kind} ${name}`, { kind, name, line: 0 }]));
  return { file, format, parts: [...tags.values()], packed: JSON.stringify(template) };
}
