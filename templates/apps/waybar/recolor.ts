import { dirname, join } from "node:path";
import { rgbToHex } from "../../../runtime/base/color.ts";
import { readIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { fail, type Problem, truncate } from "../../../runtime/base/problem.ts";
import { findInvalidColorWord } from "../../../runtime/languages/css/color-longhands.ts";
import { findMarkupColors } from "../../../runtime/languages/css/markup-colors.ts";
import { parseSheet } from "../../../runtime/languages/css/parse-sheet.ts";
import { colorSettings, GTK_MODEL } from "../../../runtime/outputs/apps/recolor/analysis/gtk-model.ts";
import {
  BUTTON_COLORS,
  FIELD_COLORS,
  PLAIN_COLORS,
  SELECTED_COLORS,
} from "../../../runtime/outputs/apps/recolor/analysis/gtk-theme.ts";
import { type OnFile, readStyleSheet } from "../../../runtime/outputs/apps/recolor/analysis/read-sheet.ts";
import type { SheetModel } from "../../../runtime/outputs/apps/recolor/analysis/sheet-model.ts";
import { idsIn, nest, type WidgetsInSheet } from "../../../runtime/outputs/apps/recolor/analysis/widget-paths.ts";
import { type AnalysisRequest, KEEP_COLOR_PIN } from "../../../runtime/outputs/apps/recolor/analysis-types.ts";
import { notRecolored } from "../../../runtime/outputs/apps/recolor/not-recolored.ts";

const WITH_BUTTONS = /^#(?:workspaces|taskbar|tags)$/;
const MODULE =
  /^#(?:custom-.*|backlight.*|battery|bluetooth|cava|clock|cpu|disk|gamemode|idle_inhibitor|image|inhibitor|jack|keyboard-state|language|load|memory|mode|mpd|mpris|network|power-profiles-daemon|privacy.*|pulseaudio.*|scratchpad|submap|systemd-failed-units|temperature|tray|upower|user|window|wireplumber)$/;
/** Further groups are tried only with the modules that have no background of their own. */
const FULL_GROUPS = 4;

function widgets(hints: WidgetsInSheet): string[] {
  const named = idsIn(hints, /^#waybar$/);
  const pathsTo = (names: string[]): string[] =>
    [...new Set([...names, "#workspaces", "#another"])].flatMap((name) =>
      WITH_BUTTONS.test(name)
        ? nest([`widget box${name}.module button.flat!`], ["label", "box label"])
        : [`widget label${name}.module!`, `widget box${name}.module! label`],
    );
  const [modules, bare] = [pathsTo(named), pathsTo(named.filter((name) => !hints.containers.has(name)))];
  const sides = [".modules-left", ".modules-center", ".modules-right"];
  const bars = (sides.some((side) => hints.qualifiers.has(side)) ? sides : [""]).map(
    (side) => `window#waybar.background! box.horizontal box.horizontal${side}`,
  );
  const groups = named.filter((name) => hints.containers.has(name) && !MODULE.test(name) && !WITH_BUTTONS.test(name));
  const grouped = groups.flatMap((name, at) =>
    nest([`${bars[0]} widget box${name}`], at < FULL_GROUPS ? modules : bare),
  );
  return [...nest(bars, modules), ...grouped, "tooltip.background box label", "menu menuitem! label"];
}

/** Pango markup in the bar's config is not part of the style sheet. */
function markupProblems({ main, pins = {} }: AnalysisRequest, onFile: OnFile): Problem[] {
  const configs = ["config", "config.jsonc"].map((name) => join(dirname(main), name));
  for (const config of configs) onFile(config);
  const file = configs.find(statIfThere) ?? "";
  const hint = 'Remove it and style the module in the sheet, or pin it to "keep" under [output.APP.colors].';
  return (readIfThere(file) ?? "").split("\n").flatMap((text, at) => {
    const colors = /^\s*\/[/*]/.test(text) ? [] : findMarkupColors(text);
    const isKept = colors.every(({ color }) => pins[rgbToHex(color.rgb)] === KEEP_COLOR_PIN);
    return isKept ? [] : notRecolored("it is not in the style sheet", hint, { file, line: at + 1 });
  });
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
  otherProblems: markupProblems,
  accept(property, value, place) {
    const invalid = findInvalidColorWord(property, value);
    // If we copied the mistake to our file, waybar would not start even after the user fixes it.
    if (invalid) fail("invalid-color", `"${truncate(invalid, 40)}" is not a CSS colour.`, undefined, place);
    return GTK_MODEL.accept(property, value, place);
  },
};
