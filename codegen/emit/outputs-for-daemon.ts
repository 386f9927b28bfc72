// Prepares the outputs so that a daemon in which nothing uses a style or a design does not pay for them.

import { mapValues } from "../../runtime/base/object-helpers.ts";
import { expandWithoutStyle } from "../../runtime/outputs/render/fill-blocks.ts";
import type { Plan } from "../load/build-plan.ts";

export function outputsForDaemon(outputs: Plan["outputs"]): Plan["outputs"] {
  return mapValues(outputs, (spec) => {
    const { template, designPart } = spec;
    return template.tree && !designPart
      ? { ...spec, template: { ...template, unstyled: expandWithoutStyle(template) } }
      : spec;
  });
}
