import { join } from "node:path";
import { hexToRgb } from "../../../runtime/base/color.ts";
import { readIfThere } from "../../../runtime/base/files.ts";
import { cacheHome, home } from "../../../runtime/base/paths.ts";
import { parseSheet } from "../../../runtime/languages/css/parse-sheet.ts";
import { GTK_MODEL } from "../../../runtime/outputs/apps/recolor/analysis/gtk-model.ts";
import {
  FIELD_COLORS,
  PLAIN_COLORS,
  SELECTED_COLORS,
} from "../../../runtime/outputs/apps/recolor/analysis/gtk-theme.ts";
import { type OnFile, readStyleSheet } from "../../../runtime/outputs/apps/recolor/analysis/read-sheet.ts";
import type { SheetModel } from "../../../runtime/outputs/apps/recolor/analysis/sheet-model.ts";
import { nest } from "../../../runtime/outputs/apps/recolor/analysis/widget-paths.ts";

function widgets(): string[] {
  const entry = "scrolledwindow#scroll viewport box flowbox#inner-box flowboxchild#entry!";
  const labels = nest([entry], ["box#unselected.entry label#text", "box#selected.entry label#text"]);
  return nest(["window#window.background box#outer-box"], ["entry#input.search!", ...labels]);
}

function withWofiColors(text: string, onFile: OnFile): string {
  if (!text.includes("--wofi-")) return text;
  const file = join(cacheHome(), "wal/colors");
  onFile(file);
  const colors = readIfThere(file)?.match(/#[\da-f]{6}/gi) ?? [];
  return text.replace(/--wofi-(rgb-)?color(\d+)/g, (whole, channels, index) => {
    const color = colors[Number(index)];
    return color && channels ? hexToRgb(color).join(", ") : (color ?? whole);
  });
}

export const model: SheetModel = {
  ...GTK_MODEL,
  widgets,
  themeRules: `window { ${PLAIN_COLORS} } entry { ${FIELD_COLORS} } flowboxchild:selected { ${SELECTED_COLORS} }
    label:selected { color: @theme_selected_fg_color; }`,
  read: (main, onFile) =>
    readStyleSheet(main, onFile, {
      parse: (text, file) => parseSheet(file === main ? withWofiColors(text, onFile) : text, file, true),
      // wofi passes the text to GTK without a path.
      mainFolder: home(),
    }),
};
