// Validates what a palette's `resolve` returned.

import { isTable } from "../../base/object-helpers.ts";
import { MATERIAL_VARIANTS, PALETTE_METHODS } from "../../base/palette-roles.ts";
import { describeValue, InvalidLogicResult } from "../logic/call-export.ts";
import {
  impliedMethod,
  isContrastLevel,
  isMethodKey,
  normalizeVariantName,
  type PaletteKeys,
} from "../palette-wallpaper-layer.ts";
import { tryParseColor } from "./color-helpers.ts";

export function parsePaletteResult(output: unknown): PaletteKeys {
  if (!isTable(output)) throw new InvalidLogicResult(`returned ${describeValue(output)} instead of a palette`);
  const keys: PaletteKeys = { colors: {} };
  for (const [key, value] of Object.entries(output)) if (value !== undefined) addKey(keys, key, value);
  keys.method ??= impliedMethod(keys);
  return keys;
}

function addKey(keys: PaletteKeys, key: string, value: unknown): void {
  if (key === "contrast" && typeof value === "number") {
    if (!isContrastLevel(value))
      throw new InvalidLogicResult(`returned ${value} for contrast, which must be from -1 to 1`);
    keys.contrast = value;
  } else if (typeof value !== "string") throw new InvalidLogicResult(`returned ${describeValue(value)} for ${key}`);
  else if (key === "mode" || key === "scheme" || key === "image") keys[key] = value;
  else if (key === "variant" && isMethodKey(key, value)) {
    keys.variant = MATERIAL_VARIANTS.find((name) => name === normalizeVariantName(value));
    if (!keys.variant)
      throw new InvalidLogicResult(`returned a variant that is not one of ${MATERIAL_VARIANTS.join(", ")}`);
  } else if (key === "method" && isMethodKey(key, value)) {
    keys.method = PALETTE_METHODS.find((name) => name === value);
    if (!keys.method)
      throw new InvalidLogicResult(`returned a method that is not one of ${PALETTE_METHODS.join(", ")}`);
  } else {
    const color = tryParseColor(value);
    if (!color) throw new InvalidLogicResult(`returned a value for ${key} that is not a colour`);
    if (key === "source") keys.source = color;
    else keys.colors[key] = color;
  }
}
