// Validates what a palette's `resolve` returned.

import { isTable } from "../../base/records.ts";
import { BadResult, describe } from "../logic/logic-file.ts";
import { isContrastLevel, isMaterialKey, type PaletteKeys, variantName } from "../settings/look-layer.ts";
import { tryColor } from "./color.ts";
import { VARIANTS } from "./roles.ts";

export function paletteKeysOf(output: unknown): PaletteKeys {
  if (!isTable(output)) throw new BadResult(`returned ${describe(output)} instead of a palette`);
  const keys: PaletteKeys = { colors: {} };
  for (const [key, value] of Object.entries(output)) if (value !== undefined) addKey(keys, key, value);
  return keys;
}

function addKey(keys: PaletteKeys, key: string, value: unknown): void {
  if (key === "contrast" && typeof value === "number") {
    if (!isContrastLevel(value)) throw new BadResult(`returned ${value} for contrast, which must be from -1 to 1`);
    keys.contrast = value;
  } else if (typeof value !== "string") throw new BadResult(`returned ${describe(value)} for ${key}`);
  else if (key === "mode" || key === "scheme" || key === "image") keys[key] = value;
  else if (key === "variant" && isMaterialKey(key, value)) {
    keys.variant = VARIANTS.find((name) => name === variantName(value));
    if (!keys.variant) throw new BadResult(`returned a variant that is not one of ${VARIANTS.join(", ")}`);
  } else {
    const color = tryColor(value);
    if (!color) throw new BadResult(`returned a value for ${key} that is not a colour`);
    if (key === "source") keys.source = color;
    else keys.colors[key] = color;
  }
}
