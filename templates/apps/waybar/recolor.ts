import { fail, truncate } from "../../../runtime/base/problem.ts";
import { findInvalidColorWord } from "../../../runtime/languages/css/color-longhands.ts";
import { parseSheet } from "../../../runtime/languages/css/parse-sheet.ts";
import { colorSettings, GTK_MODEL } from "../../../runtime/outputs/apps/recolor/analysis/gtk-model.ts";
import {
  BUTTON_COLORS,
  FIELD_COLORS,
  PLAIN_COLORS,
  SELECTED_COLORS,
} from "../../../runtime/outputs/apps/recolor/analysis/gtk-theme.ts";
import { readStyleSheet } from "../../../runtime/outputs/apps/recolor/analysis/read-sheet.ts";
import type { SheetModel } from "../../../runtime/outputs/apps/recolor/analysis/sheet-model.ts";
import { idsIn, nest, type WidgetsInSheet } from "../../../runtime/outputs/apps/recolor/analysis/widget-paths.ts";

const WITH_BUTTONS = /^#(?:workspaces|taskbar|tags)$/;
const MODULE =
  /^#(?:custom-.*|backlight.*|battery|bluetooth|cava|clock|cpu|disk|gamemode|idle_inhibitor|image|inhibitor|jack|keyboard-state|language|load|memory|mode|mpd|mpris|network|power-profiles-daemon|privacy.*|pulseaudio.*|scratchpad|submap|systemd-failed-units|temperature|tray|upower|user|window|wireplumber)$/;
const [MAX_MODULES, MAX_GROUPS] = [150, 4];

function widgets(hints: WidgetsInSheet): string[] {
  const named = idsIn(hints, /^#waybar$/).slice(0, MAX_MODULES);
  const modules = [...new Set([...named, "#workspaces", "#another"])].flatMap((name) =>
    WITH_BUTTONS.test(name)
      ? nest([`widget box${name}.module button.flat!`], ["label", "box label"])
      : [`widget label${name}.module!`, `widget box${name}.module! label`],
  );
  const sides = [".modules-left", ".modules-center", ".modules-right"];
  const bars = (sides.some((side) => hints.qualifiers.has(side)) ? sides : [""]).map(
    (side) => `window#waybar.background! box.horizontal box.horizontal${side}`,
  );
  const groups = named.filter((name) => hints.containers.has(name) && !MODULE.test(name) && !WITH_BUTTONS.test(name));
  const grouped = groups.slice(0, MAX_GROUPS).map((name) => `${bars[0]} widget box${name}`);
  return [...nest([...bars, ...grouped], modules), "tooltip.background box label", "menu menuitem! label"];
}

export const model: SheetModel = {
  ...GTK_MODEL,
  widgets,
  themeRules: `window#waybar { ${PLAIN_COLORS} } button { color: @theme_fg_color; } button:hover { ${BUTTON_COLORS} }
    tooltip { background-color: alpha(@stock_tooltip, 0.8); } tooltip * { color: @stock_on_tooltip; }
    menu { ${FIELD_COLORS} } menuitem:hover { ${SELECTED_COLORS} }`,
  // waybar does not start if the sheet has a syntax error, so an error means that it is still being edited.
  read: (main, onFile) => readStyleSheet(main, onFile, { parse: parseSheet }),
  // A sheet that `setup` created imports this one.
  stockSheet: /\/etc\/xdg\/waybar\//,
  // Unlike GTK 3 itself, waybar accepts a hex colour with alpha.
  colorSettings,
  accept(property, value, place) {
    const invalid = findInvalidColorWord(property, value);
    // If we copied the mistake to our file, waybar would not start even after the user fixes it.
    if (invalid) fail("invalid-color", `"${truncate(invalid, 40)}" is not a CSS colour.`, undefined, place);
    return GTK_MODEL.accept(property, value, place);
  },
};
