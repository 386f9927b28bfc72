// Loads an `[output.*]` that has a `syntax`, with `[custom_colors]` and `[custom_values]`.

import { getOwn, mapValues } from "../../../runtime/base/object-helpers.ts";
import { fail } from "../../../runtime/base/problem.ts";
import type {
  CustomColor,
  ForeignTemplateSpec,
  SyntaxName,
} from "../../../runtime/outputs/apps/foreign-templates/foreign-types.ts";
import { tryParseColor } from "../../../runtime/theme/palette/color-helpers.ts";
import type { FileFormat } from "../../../runtime/theme/template-types.ts";
import type { ParsedTemplate } from "../resolve-template-tags.ts";
import type { Settings } from "../settings-layers.ts";
import { parseForeignTemplate } from "./parse-and-test-render.ts";

function customColors(settings: Settings): Record<string, CustomColor> {
  return mapValues(settings.merged.custom_colors ?? {}, (given, name) => {
    const { color, blend = true } = typeof given === "string" ? { color: given } : given;
    const message = `custom_colors.${name} is not a colour.`;
    const hex =
      tryParseColor(color) ??
      fail("invalid-color", message, "Write it as #rrggbb.", settings.place("custom_colors", name));
    return { color: hex.slice(0, 7), blend };
  });
}

export function loadForeignOutput(
  settings: Settings,
  id: string,
  source: { syntax: SyntaxName; text: string; file: string; format?: FileFormat; prepare?: string; reload?: string },
): ParsedTemplate & { foreign: ForeignTemplateSpec } {
  const { variant } = getOwn(settings.merged.output, id) ?? {};
  const { spec, reads } = parseForeignTemplate({
    ...source,
    variant,
    colors: source.syntax === "matugen" ? customColors(settings) : undefined,
    values: settings.merged.custom_values,
    place: (key) => settings.place("output", id, key),
  });
  const template = { file: source.file, format: source.format ?? "plain", parts: reads };
  return { template, problems: [], unconfirmedNames: [], foreign: spec };
}
