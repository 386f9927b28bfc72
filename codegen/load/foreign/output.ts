// Loads an `[output.*]` that has a `syntax`, with `[custom_colors]` and `[custom_values]`.

import { fail } from "../../../runtime/base/problem.ts";
import { mapValues, own } from "../../../runtime/base/records.ts";
import type { CustomColor, ForeignSpec, SyntaxName } from "../../../runtime/outputs/apps/foreign/tree.ts";
import { tryColor } from "../../../runtime/theme/palette/color.ts";
import type { Format } from "../../../runtime/theme/template.ts";
import type { Settings } from "../settings.ts";
import type { Parsed } from "../tags.ts";
import { readForeign } from "./foreign.ts";

function customColors(settings: Settings): Record<string, CustomColor> {
  return mapValues(settings.merged.custom_colors ?? {}, (given, name) => {
    const { color, blend = true } = typeof given === "string" ? { color: given } : given;
    const message = `custom_colors.${name} is not a colour.`;
    const hex =
      tryColor(color) ?? fail("invalid-color", message, "Write it as #rrggbb.", settings.place("custom_colors", name));
    return { color: hex.slice(0, 7), blend };
  });
}

export function loadForeign(
  settings: Settings,
  id: string,
  source: { syntax: SyntaxName; text: string; file: string; format?: Format },
): Parsed & { foreign: ForeignSpec } {
  const { prepare, reload, variant } = own(settings.merged.output, id) ?? {};
  const { spec, reads } = readForeign({
    ...source,
    prepare,
    reload,
    variant,
    colors: source.syntax === "matugen" ? customColors(settings) : undefined,
    values: settings.merged.custom_values,
    place: (key) => settings.place("output", id, key),
  });
  const template = { file: source.file, format: source.format ?? "plain", parts: reads };
  return { template, problems: [], unconfirmedNames: [], foreign: spec };
}
