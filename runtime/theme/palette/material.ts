// Material You's schemes, by Google's own library. It is loaded only once a palette has an `image` or a `source`.

import {
  argbFromHex,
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
import type { Colors } from "./derive.ts";
import type { Mode, Variant } from "./roles.ts";

const SCHEMES: Record<Variant, new (source: Hct, dark: boolean, contrast: number) => SchemeTonalSpot> = {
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

export function schemeFrom(source: string, mode: Mode, variant: Variant = "tonal-spot", contrast = 0): Colors {
  const scheme = new SCHEMES[variant](Hct.fromInt(argbFromHex(source.slice(0, 7))), mode === "dark", contrast);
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
  return Object.fromEntries(Object.entries(roles).map(([role, argb]) => [role, hexFromArgb(argb)]));
}
