// How GTK 3 reads a style sheet. This is the whole model of an app that has no recolor.ts.

import { UI_ROLES } from "../../../../base/palette-roles.ts";
import { findInvalidColorWord, toColorLonghands } from "../../../../languages/css/color-longhands.ts";
import type { CssValue } from "../../../../languages/css/evaluate-colors.ts";
import type { PropertyValue } from "../../../../languages/css/parse-sheet.ts";
import { parseSelectors } from "../../../../languages/css/selectors.ts";
import { PLAIN_COLORS } from "./gtk-theme.ts";
import { readStyleSheet } from "./read-sheet.ts";
import type { SheetModel } from "./sheet-model.ts";
import { widgetsFromSelectors } from "./widget-paths.ts";

const HEX_WITH_ALPHA = /#(?:[\da-f]{4}){1,2}\b/i;

export const GTK_MODEL: SheetModel = {
  widgets: widgetsFromSelectors,
  themeRules: `window { ${PLAIN_COLORS} }`,
  read: readStyleSheet,
  selectors: parseSelectors,
  colorSettings: (setting) => (HEX_WITH_ALPHA.test(setting[1]) ? [] : colorSettings(setting)),
  accept: (property, value) =>
    findInvalidColorWord(property, value) ? undefined : withUndefinedColor(property, value),
  predefinedRoles: new Map(UI_ROLES.map((role) => [`@hypricer_${role}`, role])),
  textProperty: "color",
  hasCascade: true,
};

/** For an app that also accepts a hex colour with alpha. */
export function colorSettings([property, text]: PropertyValue): PropertyValue[] {
  if (property === "opacity") return [[property, text]];
  if (/^animation(?:-name)?$/.test(property)) return [["animation", text]];
  // The initial text colour is white in every GTK theme.
  const resetsText = ([name, value]: PropertyValue): boolean => name === "color" && value === "initial";
  return toColorLonghands([property, text]).map((setting) => (resetsText(setting) ? ["color", "white"] : setting));
}

/** GTK 3 draws text in white if its colour name is not defined. */
function withUndefinedColor(property: string, value: CssValue): CssValue {
  const name = value.find((part) => typeof part === "string" && part.startsWith("@"));
  if (property !== "color" || typeof name !== "string") return value;
  return [{ rgb: [255, 255, 255], alpha: 1, names: [name] }];
}
