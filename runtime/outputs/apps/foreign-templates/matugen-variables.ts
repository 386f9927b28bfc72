// The variables that a matugen 4 template can use.

import { hexToRgb, rgbToHex } from "../../../base/color.ts";
import { isTable, mapValues } from "../../../base/object-helpers.ts";
import type { MaterialVariantName, Mode } from "../../../base/palette-roles.ts";
import type { Colors } from "../../../theme/palette/derive-missing-roles.ts";
import type { MaterialSeed } from "../../../theme/palette/generate-material-scheme.ts";
import type { Palette } from "../../../theme/palette/make-palette.ts";
import { materialRoles, materialTonalPalettes } from "../../../theme/palette/material-roles.ts";
import { harmonize } from "../../../theme/templates/material-blend.ts";
import { expectColor, TemplateColor, type TemplateTable, type Value } from "../../../theme/templates/value-types.ts";
import type { CustomColor, ForeignSyntax } from "./foreign-types.ts";
import { COLOR_FORMATS, formatMatugenValue, MATUGEN_FILTERS, MATUGEN_OPERATORS } from "./matugen-filters.ts";
import { toBase16Slots } from "./palette-to-base16.ts";

const toColor = (color = "#000000"): TemplateColor => new TemplateColor(hexToRgb(color));

function once<T>(make: () => T): () => T {
  let cached: T | undefined;
  return () => (cached ??= make());
}

/** The other mode is computed only if the template reads it. */
function inBothModes(mode: Mode, make: (mode: Mode) => Colors): TemplateTable {
  const cached = { dark: once(() => make("dark")), light: once(() => make("light")) };
  const colors = mapValues(cached[mode](), (color, name) => ({
    default: toColor(color),
    dark: () => toColor(cached.dark()[name]),
    light: () => toColor(cached.light()[name]),
  }));
  return Object.fromEntries(Object.entries(colors).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** In matugen's imported JSON, a table whose only key is `color` is a colour. */
function imported(given: unknown): Value {
  if (Array.isArray(given)) return given.map(imported);
  if (!isTable(given)) return typeof given === "object" ? String(given) : (given as Value);
  return Object.keys(given).join() === "color" ? expectColor(String(given.color)) : mapValues(given, imported);
}

/** Each variant is for a picture whose colourfulness is below that number. */
const SMART_VARIANTS = [
  [6, "monochrome"],
  [20, "neutral"],
  [70, "tonal-spot"],
] as const;

function smartVariant({ colorfulness }: Palette): MaterialVariantName {
  if (colorfulness === undefined) return "tonal-spot";
  return SMART_VARIANTS.find(([limit]) => colorfulness < limit)?.[1] ?? "vibrant";
}

/** A custom colour gets the primary roles of a scheme of its own, which is made like the palette's. */
function customRoles(name: string, { color, blend }: CustomColor, seed: MaterialSeed, mode: Mode): Colors {
  const source = blend ? rgbToHex(harmonize(hexToRgb(color), hexToRgb(seed.source))) : color;
  const roles = materialRoles({ colors: { mode }, material: { ...seed, source }, origins: {} });
  const wanted = ["primary", "on_primary", "primary_container", "on_primary_container"];
  const made = Object.fromEntries(wanted.map((role) => [role.replace("primary", name), roles[role] ?? ""]));
  return { ...made, [`${name}_source`]: color, [`${name}_value`]: color };
}

export const matugenSyntax: ForeignSyntax = {
  outside: ["image"],
  filters: MATUGEN_FILTERS,
  operators: MATUGEN_OPERATORS,
  format: formatMatugenValue,
  colorFields: mapValues(COLOR_FORMATS, (_, format) => (color) => new TemplateColor(color.rgb, color.alpha, format)),
  names({ palette, inMode, wallpaper }, { variant: wanted, colors: custom = {}, values = {} }) {
    const mode = palette.colors.mode as Mode;
    const variant = wanted === "smart" ? smartVariant(palette) : wanted;
    const { colors: ownColors, ...own } = mapValues(values, imported);
    const roles = (each: Mode): Colors => {
      const found = materialRoles(inMode(each), variant);
      const seed = {
        ...palette.material,
        source: found.source_color ?? "",
        variant: variant ?? palette.material?.variant,
      };
      const more = Object.entries(custom).map(([name, color]) => customRoles(name, color, seed, each));
      return Object.assign({}, found, ...more);
    };
    const base16 = (each: Mode): Colors => {
      const slots = Object.entries(toBase16Slots(inMode(each))).filter(([slot]) => slot.startsWith("0"));
      return Object.fromEntries(slots.map(([slot, color]) => [`base${slot.toLowerCase()}`, color]));
    };
    return {
      mode,
      is_dark_mode: mode === "dark",
      image: wallpaper,
      colors: once(() => ({ ...inBothModes(mode, roles), ...(ownColors as TemplateTable) })),
      base16: once(() => inBothModes(mode, base16)),
      palettes: once(() => mapValues(materialTonalPalettes(palette, variant), (tones) => mapValues(tones, toColor))),
      ...own,
    };
  },
};
