// The variables that a matugen 4 template can use.

import { hexToRgb } from "../../../base/color.ts";
import { isTable, mapValues } from "../../../base/records.ts";
import type { Colors } from "../../../theme/palette/derive.ts";
import { customRoles, materialRoles, tonesOf } from "../../../theme/palette/material-roles.ts";
import type { Mode } from "../../../theme/palette/roles.ts";
import { slotsOf } from "./base16.ts";
import { FILTERS, FORMATS, spell } from "./matugen-filters.ts";
import { type Fields, Paint, paintOf, type Syntax, type Value } from "./values.ts";

const toColor = (color = "#000000"): Paint => new Paint(hexToRgb(color));
const sorted = (fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).sort(([a], [b]) => (a < b ? -1 : 1)));

function once<T>(make: () => T): () => T {
  let cached: T | undefined;
  return () => (cached ??= make());
}

/** The other mode is computed only if the template reads it. */
function inBothModes(mode: Mode, make: (mode: Mode) => Colors): Fields {
  const cached = { dark: once(() => make("dark")), light: once(() => make("light")) };
  return sorted(
    mapValues(cached[mode](), (color, name) => ({
      default: toColor(color),
      dark: () => toColor(cached.dark()[name]),
      light: () => toColor(cached.light()[name]),
    })),
  );
}

/** In matugen's imported JSON, a table whose only key is `color` is a colour. */
function imported(given: unknown): Value {
  if (Array.isArray(given)) return given.map(imported);
  if (!isTable(given)) return typeof given === "object" ? String(given) : (given as Value);
  return Object.keys(given).join() === "color" ? paintOf(String(given.color)) : mapValues(given, imported);
}

export const matugen: Syntax = {
  outside: ["image"],
  filters: FILTERS,
  formatColor: spell,
  colorFields: mapValues(FORMATS, (_, format) => (color: Paint) => new Paint(color.rgb, color.alpha, format)),
  names({ palette, inMode, wallpaper }, { variant, colors: custom = {}, values = {} }) {
    const mode = palette.colors.mode as Mode;
    const { colors: ownColors, ...own } = mapValues(values, imported);
    const roles = (each: Mode): Colors => {
      const found = materialRoles(inMode(each), variant);
      const more = Object.entries(custom).map(([name, color]) => customRoles(name, color, found, each));
      return Object.assign({}, found, ...more);
    };
    const base16 = (each: Mode): Colors => {
      const slots = Object.entries(slotsOf(inMode(each))).filter(([slot]) => slot.startsWith("0"));
      return Object.fromEntries(slots.map(([slot, color]) => [`base${slot.toLowerCase()}`, color]));
    };
    return {
      mode,
      is_dark_mode: mode === "dark",
      image: wallpaper,
      colors: once(() => ({ ...inBothModes(mode, roles), ...(ownColors as Fields) })),
      base16: once(() => inBothModes(mode, base16)),
      palettes: once(() => mapValues(tonesOf(palette, variant), (tones) => mapValues(tones, toColor))),
      ...own,
    };
  },
};
