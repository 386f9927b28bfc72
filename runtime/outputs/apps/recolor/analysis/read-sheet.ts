// Reads a style sheet and its imports, and finds each import as the app would.

import { dirname, join, resolve } from "node:path";
import { unescape as unescapeUrl } from "node:querystring";
import { hexToRgb } from "../../../../base/color.ts";
import { followLinks, readIfThere, readLatin1IfThere, statIfThere } from "../../../../base/files.ts";
import { cacheHome, configHome, expandHome, home, xdgDataFolders } from "../../../../base/paths.ts";
import { readTextFile } from "../../../../base/read-text-file.ts";
import { MAX_DEPTH, MAX_FILE_SIZE } from "../../../../base/size-limits.ts";
import { type CssStatement, parseSheet } from "../../../../languages/css/parse-sheet.ts";
import { rasiToCss } from "../../../../languages/css/rasi-to-css.ts";
import { OVERLAY_MARKER, type RecolorAppName } from "../analysis-types.ts";
import { defaultThemeRules } from "./gtk-rofi-defaults.ts";

export type SourcedStatement = Exclude<CssStatement, { kind: "import" }> & {
  /** Empty for the default theme's rules. */
  file: string;
  afterOurImport: boolean;
};

const GENERATED_PATH = /\/live\/apps\/\w+\.\w+$|\/hypricer-\w+\.(?:css|rasi)$/;
const MAX_FILES = 200;

/** rofi's colours when no theme sets any. */
const ROFI_BASE_RULES = "* { text-color: black; background-color: white; }";

export function parseDefaultRules(rules: string): SourcedStatement[] {
  return parseSheet(rules, "").map((each) => ({ ...each, file: "", afterOurImport: false }) as SourcedStatement);
}

/** `onFile` is called with each path that is looked up, before the file is read. */
export function readStyleSheet(app: RecolorAppName, main: string, onFile: (path: string) => void): SourcedStatement[] {
  let all = app === "rofi" ? parseDefaultRules(defaultThemeRules(app)) : [];
  let [afterOurImport, visits] = [false, 0];

  function visit(file: string, ancestors: string[]): void {
    onFile(file);
    if (!statIfThere(file)?.isFile() || ancestors.includes(followLinks(file))) return;
    if (ancestors.length > MAX_DEPTH || ++visits > MAX_FILES) return;
    const { text } = readTextFile(file);
    // wofi passes the text to GTK without a path, so relative paths start from the home folder.
    const asText = app === "wofi" && file === main;
    const folder = asText ? home() : dirname(file);
    const css = asText ? withWofiColors(text, onFile) : text;
    // waybar and rofi do not start if the sheet has a syntax error, so an error means that it is still being edited.
    const forgiving = app !== "waybar" && app !== "rofi";
    for (const statement of parseSheet(app === "rofi" ? rasiToCss(text) : css, file, forgiving)) {
      if (statement.kind !== "import") {
        all.push({ ...statement, file: asText ? join(folder, "style.css") : file, afterOurImport });
        continue;
      }
      if (statement.discards) all = parseDefaultRules(ROFI_BASE_RULES);
      const path = app === "rofi" ? rofiTheme(statement.path, folder, onFile) : resolveGtkPath(statement.path, folder);
      if (app === "rofi" && /^default$/i.test(statement.path)) all.push(...parseDefaultRules(defaultThemeRules(app)));
      else if (isGeneratedFile(path)) afterOurImport = true;
      else visit(path, [...ancestors, followLinks(file)]);
    }
  }
  visit(main, []);
  return all;
}

/** Recognises our generated file under any path. Analysing it would change it, and start another analysis. */
function isGeneratedFile(path: string): boolean {
  const small = (statIfThere(path)?.size ?? 0) < MAX_FILE_SIZE;
  if (GENERATED_PATH.test(path) || GENERATED_PATH.test(followLinks(path))) return true;
  return small && readLatin1IfThere(path)?.includes(OVERLAY_MARKER) === true;
}

export function resolveGtkPath(path: string, folder: string): string {
  return path.startsWith("file://") ? unescapeUrl(path.slice("file://".length)) : resolve(folder, path);
}

function rofiTheme(name: string, folder: string, onFile: (path: string) => void): string {
  const file = expandHome(name);
  const folders = [folder, join(configHome(), "rofi/themes"), join(configHome(), "rofi")];
  const places = [...folders, ...xdgDataFolders().map((each) => join(each, "rofi/themes"))];
  const extensions = /\.rasi(?:nc)?$/.test(file) ? [""] : ["", ".rasi", ".rasinc"];
  const candidates = places.flatMap((place) => extensions.map((extension) => resolve(place, file + extension)));
  const found = candidates.find((option) => statIfThere(option)?.isFile());
  if (!found) for (const option of candidates.slice(0, extensions.length)) onFile(option);
  return found ?? candidates[0] ?? "";
}

function withWofiColors(text: string, onFile: (path: string) => void): string {
  if (!text.includes("--wofi-")) return text;
  const file = join(cacheHome(), "wal/colors");
  onFile(file);
  const colors = readIfThere(file)?.match(/#[\da-f]{6}/gi) ?? [];
  return text.replace(/--wofi-(rgb-)?color(\d+)/g, (whole, channels, index) => {
    const color = colors[Number(index)];
    return color && channels ? hexToRgb(color).join(", ") : (color ?? whole);
  });
}
