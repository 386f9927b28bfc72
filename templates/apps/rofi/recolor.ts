import { join, resolve } from "node:path";
import { statIfThere } from "../../../runtime/base/files.ts";
import { configHome, expandHome, xdgDataFolders } from "../../../runtime/base/paths.ts";
import { parseSheet } from "../../../runtime/languages/css/parse-sheet.ts";
import { rasiToCss } from "../../../runtime/languages/css/rasi-to-css.ts";
import { parseRasiSelectors } from "../../../runtime/languages/css/selectors.ts";
import { type OnFile, readStyleSheet } from "../../../runtime/outputs/apps/recolor/analysis/read-sheet.ts";
import type { SheetModel } from "../../../runtime/outputs/apps/recolor/analysis/sheet-model.ts";
import type { WidgetsInSheet } from "../../../runtime/outputs/apps/recolor/analysis/widget-paths.ts";
import { DEFAULT_THEME, NO_THEME, predefinedRoles } from "./default-theme.ts";

/** `color` is another name for `text-color`. */
const COLOR_PROPERTY =
  /^(?:color|(?:background|text|border|placeholder|handle|cursor|cursor-outline|text-outline)-color|highlight|background-image)$/;
/** Widgets that contain each other can be nested in very many ways. */
const MAX_PATHS = 2000;
/** The list fills most of the window, so its colours count as those of this many widgets. */
const LIST_ROWS = 4;

const CHILDREN: Readonly<Record<string, string[]>> = {
  window: ["mainbox"],
  mainbox: ["inputbar", "message", "listview", "mode-switcher"],
  inputbar: ["prompt", "textbox-prompt-colon", "entry", "case-indicator"],
  message: ["textbox"],
  "mode-switcher": ["button"],
  listview: ["element"],
  element: ["element-icon", "element-text"],
};
const TEXT_WIDGET = /^(?:textbox|button|prompt$|entry$|case-indicator$|num-|element-(?:text|index)$)/;

function widgets({ children }: WidgetsInSheet): string[] {
  const paths: string[] = [];
  const visit = (path: string[]): void => {
    const name = path.at(-1) ?? "";
    if (TEXT_WIDGET.test(name)) paths.push(path.join(" "));
    const within = (name === "listview" ? undefined : children.get(name)) ?? CHILDREN[name] ?? [];
    for (const child of within) if (!path.includes(child) && paths.length < MAX_PATHS) visit([...path, child]);
  };
  visit(["window"]);
  const repeated = paths.flatMap((path) => Array<string>(path.includes("listview") ? LIST_ROWS : 1).fill(path));
  return [...repeated, "window error-message textbox"];
}

function findTheme(name: string, folder: string, onFile: OnFile): string {
  const file = expandHome(name);
  const folders = [folder, join(configHome(), "rofi/themes"), join(configHome(), "rofi")];
  const places = [...folders, ...xdgDataFolders().map((each) => join(each, "rofi/themes"))];
  const extensions = /\.rasi(?:nc)?$/.test(file) ? [""] : ["", ".rasi", ".rasinc"];
  const candidates = places.flatMap((place) => extensions.map((extension) => resolve(place, file + extension)));
  const found = candidates.find((option) => statIfThere(option)?.isFile());
  if (!found) for (const option of candidates.slice(0, extensions.length)) onFile(option);
  return found ?? candidates[0] ?? "";
}

export const model: SheetModel = {
  widgets,
  hasRowStates: true,
  read: (main, onFile) =>
    readStyleSheet(main, onFile, {
      // rofi does not start if the sheet has a syntax error, so an error means that it is still being edited.
      parse: (text, file) => parseSheet(rasiToCss(text), file),
      findImport: (name, folder) => findTheme(name, folder, onFile),
      builtIn: { first: DEFAULT_THEME, afterDiscard: NO_THEME, name: /^default$/i },
    }),
  selectors: parseRasiSelectors,
  colorSettings: ([property, text]) =>
    COLOR_PROPERTY.test(property) ? [[property === "text-color" ? "color" : property, text]] : [],
  accept: (_, value) => value,
  namesIn: ({ selector, settings }) => (selector === "*" ? settings.map(([name, text]) => [`@${name}`, text]) : []),
  predefinedRoles: predefinedRoles(),
  textProperty: "text-color",
  hasCascade: false,
};
