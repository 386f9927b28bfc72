// A style sheet with all that it imports, found as its app would find them.

import { dirname, join, resolve } from "node:path";
import { unescape as unescapeUrl } from "node:querystring";
import { hexToRgb } from "../../../../base/color.ts";
import { followLinks, readBytesIfThere, readIfThere, statIfThere } from "../../../../base/files.ts";
import { MAX_DEPTH, MAX_FILE } from "../../../../base/limits.ts";
import { cacheHome, configHome, dataFolders, expandHome, home } from "../../../../base/paths.ts";
import { readTextFile } from "../../../../base/text-file.ts";
import { rasiAsCss } from "../../../../languages/css/rasi.ts";
import { parseSheet, type Statement } from "../../../../languages/css/sheet.ts";
import { type Styled, THEIRS_RECOLORED } from "../study.ts";
import { stockRules } from "./stock.ts";

export type Placed = Exclude<Statement, { kind: "import" }> & {
  /** Empty for the stock rules. */
  file: string;
  /** It comes after the import of our file. */
  late: boolean;
};

const OURS = /\/live\/apps\/\w+\.\w+$|\/hypricer-\w+\.(?:css|rasi)$/;
const MOST_FILES = 200;

/** What rofi draws in where no theme says. */
const BARE_ROFI = "* { text-color: black; background-color: white; }";

export function stockStatements(rules: string): Placed[] {
  return parseSheet(rules, "").map((statement) => ({ ...statement, file: "", late: false }) as Placed);
}

/** `note` is told of each file that it looks for, before it reads it. */
export function readSheet(app: Styled, main: string, note: (path: string) => void): Placed[] {
  let all = app === "rofi" ? stockStatements(stockRules(app)) : [];
  let [late, visits] = [false, 0];

  function visit(file: string, above: string[]): void {
    note(file);
    if (!statIfThere(file)?.isFile() || above.includes(followLinks(file))) return;
    if (above.length > MAX_DEPTH || ++visits > MOST_FILES) return;
    const { text } = readTextFile(file);
    // wofi gives GTK the text, which then has no folder.
    const asText = app === "wofi" && file === main;
    const folder = asText ? home() : dirname(file);
    const css = asText ? withWofiColors(text, note) : text;
    // These two do not start on a sheet with a mistake in it, so such a one is only half written.
    const forgiving = app !== "waybar" && app !== "rofi";
    for (const statement of parseSheet(app === "rofi" ? rasiAsCss(text) : css, file, forgiving)) {
      if (statement.kind !== "import") {
        all.push({ ...statement, file: asText ? join(folder, "style.css") : file, late });
        continue;
      }
      if (statement.discards) all = stockStatements(BARE_ROFI);
      const path = app === "rofi" ? rofiTheme(statement.path, folder, note) : gtkPath(statement.path, folder);
      if (app === "rofi" && /^default$/i.test(statement.path)) all.push(...stockStatements(stockRules(app)));
      else if (isOurs(path)) late = true;
      else visit(path, [...above, followLinks(file)]);
    }
  }
  visit(main, []);
  return all;
}

/** By whichever path it is reached: studied as the user's, it would change with each study. */
function isOurs(path: string): boolean {
  const small = (statIfThere(path)?.size ?? 0) < MAX_FILE;
  if (OURS.test(path) || OURS.test(followLinks(path))) return true;
  return small && readBytesIfThere(path)?.includes(THEIRS_RECOLORED) === true;
}

export function gtkPath(path: string, folder: string): string {
  return path.startsWith("file://") ? unescapeUrl(path.slice("file://".length)) : resolve(folder, path);
}

function rofiTheme(name: string, folder: string, note: (path: string) => void): string {
  const file = expandHome(name);
  const folders = [folder, join(configHome(), "rofi/themes"), join(configHome(), "rofi")];
  const places = [...folders, ...dataFolders().map((each) => join(each, "rofi/themes"))];
  const endings = /\.rasi(?:nc)?$/.test(file) ? [""] : ["", ".rasi", ".rasinc"];
  const options = places.flatMap((place) => endings.map((ending) => resolve(place, file + ending)));
  const found = options.find((option) => statIfThere(option)?.isFile());
  if (!found) for (const option of options.slice(0, endings.length)) note(option);
  return found ?? options[0] ?? "";
}

function withWofiColors(text: string, note: (path: string) => void): string {
  if (!text.includes("--wofi-")) return text;
  const file = join(cacheHome(), "wal/colors");
  note(file);
  const colors = readIfThere(file)?.match(/#[\da-f]{6}/gi) ?? [];
  return text.replace(/--wofi-(rgb-)?color(\d+)/g, (whole, channels, index) => {
    const color = colors[Number(index)];
    return color && channels ? hexToRgb(color).join(", ") : (color ?? whole);
  });
}
