// The variables that a matugen 4 template can use.

import { hexToRgb } from "../../../base/color.ts";
import { isTable, mapValues } from "../../../base/object-helpers.ts";
import type { Mode } from "../../../base/palette-roles.ts";
import type { Colors } from "../../../theme/palette/derive-missing-roles.ts";
import { materialRoles, materialTonalPalettes, rolesForCustomColor } from "../../../theme/palette/material-roles.ts";
import { expectColor, TemplateColor, type TemplateTable, type Value } from "../../../theme/templates/value-types.ts";
import type { ForeignSyntax } from "./foreign-types.ts";
import { COLOR_FORMATS, formatMatugenColor, MATUGEN_FILTERS } from "./matugen-filters.ts";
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

export const matugenSyntax: ForeignSyntax = {
  outside: ["image"],
  filters: MATUGEN_FILTERS,
  formatColor: formatMatugenColor,
  colorFields: mapValues(COLOR_FORMATS, (_, format) => (color) => new TemplateColor(color.rgb, color.alpha, format)),
  names({ palette, inMode, wallpaper }, { variant, colors: custom = {}, values = {} }) {
    const mode = palette.colors.mode as Mode;
    const { colors: ownColors, ...own } = mapValues(values, imported);
    const roles = (each: Mode): Colors => {
      const found = materialRoles(inMode(each), variant);
      const more = Object.entries(custom).map(([name, color]) => rolesForCustomColor(name, color, found, each));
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
