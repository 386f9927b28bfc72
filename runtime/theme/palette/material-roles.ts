// All of Material's roles for a palette: Material's own if it comes from a picture or a colour, and otherwise derived from ours.

import {
  DynamicScheme,
  hexFromArgb,
  Variant as MaterialVariant,
  TonalPalette,
} from "@material/material-color-utilities";
import { fromOklch, mixColors, toOklch } from "../../base/color.ts";
import { mapValues } from "../../base/object-helpers.ts";
import type { MaterialVariantName, Mode } from "../../base/palette-roles.ts";
import { readable } from "./color-helpers.ts";
import type { Colors } from "./derive-missing-roles.ts";
import { createMaterialScheme, hexToHct, rolesFromMaterialScheme } from "./generate-material-scheme.ts";
import type { Palette } from "./make-palette.ts";

const ACCENTS = ["primary", "secondary", "tertiary"];
const ROLES = [
  ...[...ACCENTS, "error"].flatMap((name) => [name, `on_${name}`, `${name}_container`, `on_${name}_container`]),
  ...ACCENTS.flatMap((name) => [`${name}_fixed`, `${name}_fixed_dim`, `on_${name}_fixed`, `on_${name}_fixed_variant`]),
  ...["", "_lowest", "_low", "_high", "_highest"].map((level) => `surface_container${level}`),
  ...["", "_dim", "_bright", "_tint", "_variant"].map((kind) => `surface${kind}`),
  ...["on_surface", "on_surface_variant"],
  ...["background", "on_background", "inverse_surface", "inverse_on_surface", "inverse_primary"],
  ...["outline", "outline_variant", "shadow", "scrim"],
];
const TONES = [0, 5, 10, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 95, 98, 99, 100];

interface SchemeAndRoles {
  scheme: DynamicScheme;
  roles: Colors;
}

/** Cached, because all templates of a theme ask for the same one or two. */
const cache = new WeakMap<Palette, Map<MaterialVariantName | undefined, SchemeAndRoles>>();

function rolesOf(scheme: DynamicScheme): Colors {
  const getters = scheme as unknown as Record<string, number>;
  const roles = ROLES.map((role) => {
    const argb = getters[role.replace(/_(.)/g, (_, letter) => letter.toUpperCase())] ?? 0;
    const [, accent] = /^on_(\w+)_container$/.exec(role) ?? [];
    const tones = accent && (getters[`${accent}Palette`] as unknown as TonalPalette);
    // matugen still uses the darker tone from Material's first specification for these roles.
    const lightened = tones && !scheme.isDark && argb === tones.tone(30);
    return [role, hexFromArgb(lightened ? tones.tone(10) : argb)];
  });
  return { ...Object.fromEntries(roles), source_color: hexFromArgb(scheme.sourceColorArgb) };
}

/** Returns undefined if the palette has no source colour, or if the user has set one of the roles that Material has. */
function original(
  { colors, material, origins }: Palette,
  variant: MaterialVariantName | undefined,
): SchemeAndRoles | undefined {
  if (!material) return undefined;
  const mode = colors.mode as Mode;
  const made = createMaterialScheme(material, mode);
  if (
    Object.entries(rolesFromMaterialScheme(made)).some(
      ([role, color]) => origins[role] === "role" && colors[role] !== color,
    )
  )
    return undefined;
  const scheme = variant ? createMaterialScheme({ ...material, variant }, mode) : made;
  return { scheme, roles: rolesOf(scheme) };
}

function derived({ colors }: Palette): SchemeAndRoles {
  const [accent, background] = [hexToHct(colors.accent), hexToHct(colors.background)];
  const scheme = new DynamicScheme({
    sourceColorHct: accent,
    variant: MaterialVariant.TONAL_SPOT,
    isDark: colors.mode === "dark",
    contrastLevel: 0,
    primaryPalette: TonalPalette.fromHct(accent),
    secondaryPalette: TonalPalette.fromHueAndChroma(accent.hue, Math.min(accent.chroma, 16)),
    tertiaryPalette: TonalPalette.fromHct(hexToHct(colors.secondary)),
    errorPalette: TonalPalette.fromHct(hexToHct(colors.error)),
    neutralPalette: TonalPalette.fromHct(background),
    neutralVariantPalette: TonalPalette.fromHct(background),
  });
  return { scheme, roles: { ...rolesOf(scheme), ...exactRoles(colors) } };
}

/** The roles that must equal the palette's colours, so that a template matches the other apps. */
function exactRoles(colors: Readonly<Colors>): Colors {
  const role = (name: string): string => (colors[name] ?? "").slice(0, 7);
  const [background, surface, overlay] = [role("background"), role("surface"), role("overlay")];
  const [light, { l, c, h }] = [colors.mode === "light", toOklch(background)];
  return {
    primary: role("accent"),
    on_primary: role("on_accent"),
    surface_tint: role("accent"),
    secondary_container: role("selection"),
    on_secondary_container: role("on_selection"),
    tertiary: role("secondary"),
    on_tertiary: readable(role("secondary"), background),
    error: role("error"),
    on_error: readable(role("error"), background),
    background,
    on_background: role("text"),
    surface: background,
    on_surface: role("text"),
    surface_variant: overlay,
    on_surface_variant: role("muted"),
    surface_dim: light ? overlay : background,
    surface_bright: light ? background : overlay,
    surface_container_lowest: fromOklch(l + (light ? 0.025 : -0.025), c, h),
    surface_container_low: mixColors(background, surface),
    surface_container: surface,
    surface_container_high: mixColors(surface, overlay),
    surface_container_highest: overlay,
    inverse_surface: role("text"),
    inverse_on_surface: background,
    outline: mixColors(role("border"), role("muted")),
    outline_variant: role("border"),
  };
}

function schemeAndRoles(palette: Palette, variant: MaterialVariantName | undefined): SchemeAndRoles {
  return cache
    .getOrInsertComputed(palette, () => new Map())
    .getOrInsertComputed(variant, () => original(palette, variant) ?? derived(palette));
}

/** Returns the roles in snake case, with `source_color`. `variant` applies only if they are Material's own. */
export function materialRoles(palette: Palette, variant?: MaterialVariantName): Readonly<Colors> {
  return schemeAndRoles(palette, variant).roles;
}

export function materialTonalPalettes(palette: Palette, variant?: MaterialVariantName): Record<string, Colors> {
  const { scheme } = schemeAndRoles(palette, variant);
  const palettes = {
    error: scheme.errorPalette,
    neutral: scheme.neutralPalette,
    neutral_variant: scheme.neutralVariantPalette,
    primary: scheme.primaryPalette,
    secondary: scheme.secondaryPalette,
    tertiary: scheme.tertiaryPalette,
  };
  return mapValues(palettes, (each) => Object.fromEntries(TONES.map((tone) => [tone, hexFromArgb(each.tone(tone))])));
}
