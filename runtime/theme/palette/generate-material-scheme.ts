// Generates Material You schemes with Google's library. It is loaded only if a palette has an `image` or a `source`.

import {
  argbFromHex,
  type DynamicScheme,
  Hct,
  hexFromArgb,
  SchemeContent,
  SchemeExpressive,
  SchemeFidelity,
  SchemeFruitSalad,
  SchemeMonochrome,
  SchemeNeutral,
  SchemeRainbow,
  SchemeTonalSpot,
  SchemeVibrant,
} from "@material/material-color-utilities";
import { mapValues } from "../../base/object-helpers.ts";
import type { MaterialVariantName, Mode } from "../../base/palette-roles.ts";
import type { Colors } from "./derive-missing-roles.ts";

const SCHEMES: Record<MaterialVariantName, new (source: Hct, dark: boolean, contrast: number) => SchemeTonalSpot> = {
  "tonal-spot": SchemeTonalSpot,
  content: SchemeContent,
  expressive: SchemeExpressive,
  fidelity: SchemeFidelity,
  "fruit-salad": SchemeFruitSalad,
  monochrome: SchemeMonochrome,
  neutral: SchemeNeutral,
  rainbow: SchemeRainbow,
  vibrant: SchemeVibrant,
};

/** Everything that Material needs to generate a palette, except the mode. */
export interface MaterialSeed {
  source: string;
  variant?: MaterialVariantName;
  contrast?: number;
}

export const hexToHct = (color = "#808080"): Hct => Hct.fromInt(argbFromHex(color.slice(0, 7)));

export function createMaterialScheme(
  { source, variant = "tonal-spot", contrast = 0 }: MaterialSeed,
  mode: Mode,
): DynamicScheme {
  return new SCHEMES[variant](hexToHct(source), mode === "dark", contrast);
}

export function rolesFromMaterialScheme(scheme: DynamicScheme): Colors {
  const roles = {
    background: scheme.surface,
    surface: scheme.surfaceContainer,
    overlay: scheme.surfaceContainerHighest,
    border: scheme.outlineVariant,
    text: scheme.onSurface,
    muted: scheme.onSurfaceVariant,
    accent: scheme.primary,
    on_accent: scheme.onPrimary,
    secondary: scheme.tertiary,
    selection: scheme.secondaryContainer,
    error: scheme.error,
  };
  return mapValues(roles, hexFromArgb);
}
