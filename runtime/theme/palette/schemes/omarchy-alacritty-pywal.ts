// Reads schemes that are tables of colours: Omarchy's colors.toml, alacritty's colours and pywal's colors.json.

import { getNested, isTable, mapValues, type Table, withoutUndefined } from "../../../base/object-helpers.ts";
import { TERMINAL_ROLES } from "../../../base/palette-roles.ts";
import { fail, truncate } from "../../../base/problem.ts";
import { tryParseColor } from "../color-helpers.ts";
import type { Colors } from "../derive-missing-roles.ts";

/** The keys that may hold each role. The first one in the list that the file has is used. */
type KeyLayout = Record<string, string[]>;

function terminal(keys: (role: string, index: number) => string[]): KeyLayout {
  return Object.fromEntries(TERMINAL_ROLES.map((role, index) => [role, keys(role, index)]));
}

const ALACRITTY: KeyLayout = {
  background: ["primary.background"],
  text: ["primary.foreground"],
  accent: ["accent"],
  selection: ["selection.background"],
  on_selection: ["selection.text", "selection.foreground"],
  ...terminal((role) => [role.startsWith("bright_") ? role.replace("_", ".") : `normal.${role}`]),
};

const PYWAL: KeyLayout = {
  background: ["special.background"],
  text: ["special.foreground"],
  ...terminal((_, index) => [`colors.color${index}`]),
};

/** Omarchy 3 numbers its terminal colours, and Omarchy 4 names them. */
const OMARCHY: KeyLayout = {
  background: ["background", "bg"],
  text: ["foreground", "fg"],
  accent: ["accent"],
  surface: ["lighter_background", "lighter_bg"],
  selection: ["selection_background", "selection"],
  on_selection: ["selection_foreground"],
  ...terminal((role, index) => [`color${index}`, role, role.replace("magenta", "purple")]),
  black: ["color0", "black", "background", "bg"],
  white: ["color7", "white", "foreground", "fg"],
  bright_black: ["color8", "bright_black", "muted"],
  bright_white: ["color15", "bright_white", "bright_foreground", "bright_fg"],
};

/** alacritty's placeholders for the current cell's colours. */
const NO_COLOR = /^Cell(?:Foreground|Background)$/;

function colorAt(table: Table, key: string, file: string): string | undefined {
  const value = getNested(table, key.split("."));
  if (value === undefined || isTable(value) || NO_COLOR.test(String(value))) return undefined;
  const color = typeof value === "string" ? tryParseColor(value.trim().replace(/^0x(?=[\da-f]{6}$)/i, "#")) : undefined;
  const message = `${key} is ${truncate(JSON.stringify(value), 40)}, which is not a colour.`;
  return color ?? fail("invalid-color", message, 'Write "#rrggbb".', { file });
}

/** Returns undefined if the table has none of these layouts. */
export function readColorTable(table: Table, file: string): Colors | undefined {
  const nested = isTable(table.colors) ? { ...table, ...table.colors } : table;
  const layouts: Array<[KeyLayout, Table]> = [
    [PYWAL, table],
    [ALACRITTY, nested],
    [OMARCHY, nested],
  ];
  for (const [layout, source] of layouts) {
    const read = (role: string): string | undefined =>
      layout[role]?.map((key) => colorAt(source, key, file)).find((color) => color !== undefined);
    if (!read("background")) continue;
    const colors = withoutUndefined(mapValues(layout, (_, role) => read(role)));
    // The selection's text colour may be unreadable on a derived selection background.
    if (!colors.selection) delete colors.on_selection;
    if (colors.blue) colors.accent ??= colors.blue;
    if (colors.magenta) colors.secondary = colors.magenta;
    return colors;
  }
  return undefined;
}
