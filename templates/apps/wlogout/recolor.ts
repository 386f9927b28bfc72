import { GTK_MODEL } from "../../../runtime/outputs/apps/recolor/analysis/gtk-model.ts";
import { BUTTON_COLORS, PLAIN_COLORS } from "../../../runtime/outputs/apps/recolor/analysis/gtk-theme.ts";
import type { SheetModel } from "../../../runtime/outputs/apps/recolor/analysis/sheet-model.ts";
import { idsIn, type WidgetsInSheet } from "../../../runtime/outputs/apps/recolor/analysis/widget-paths.ts";

function widgets(hints: WidgetsInSheet): string[] {
  return ["#another", ...idsIn(hints, /^$/)].map((name) => `window.background widget grid button${name}! label`);
}

export const model: SheetModel = {
  ...GTK_MODEL,
  widgets,
  themeRules: `window { ${PLAIN_COLORS} } button { ${BUTTON_COLORS} }`,
  picturesAreIcons: true,
};
