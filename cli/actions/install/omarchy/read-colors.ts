// Reads the colours of an Omarchy theme. Omarchy reads colors.toml line by line, so many such files are not valid TOML.

import { isLight } from "../../../../runtime/base/color.ts";
import { deepMerge, isTable, mapValues, nestUnderPath, type Table } from "../../../../runtime/base/object-helpers.ts";
import type { Mode } from "../../../../runtime/base/palette-roles.ts";
import { catchProblems, fail } from "../../../../runtime/base/problem.ts";
import { parseToml } from "../../../../runtime/languages/parse-toml.ts";
import { tryParseColor } from "../../../../runtime/theme/palette/color-helpers.ts";
import type { Colors } from "../../../../runtime/theme/palette/derive-missing-roles.ts";
import { readColorTable } from "../../../../runtime/theme/palette/schemes/omarchy-alacritty-pywal.ts";
import { readThemeText, type ThemeFiles } from "../in-memory-theme-files.ts";
import type { SourceLine } from "./hyprland-config-types.ts";

export interface OmarchyColors {
  roles: Colors;
  mode: Mode;
  /** In hyprlang's syntax, except that a colour may start with `#`. */
  borders: { active?: string; inactive?: string };
  /** The lines that should give a colour or the mode, but cannot be read. */
  unreadable: SourceLine[];
}

interface ColorFile {
  table: Table;
  /** Lines that are neither a setting, a table's header nor a comment. */
  strayLines: SourceLine[];
  lineOf(path: string[]): SourceLine;
}

const MAX_LINES = 2000;
const SETTING = /^["']?([\w.]{1,80})["']?\s*[=:]\s*(?:["']+([^"']*)|(\S.*?)(?:\s+#\s.*)?$)/;
/** alacritty uses these names for the cell's own colours. */
const NO_COLOR = /^Cell(?:Foreground|Background)$/;

function lowerCaseKeys(table: Table): Table {
  return Object.fromEntries(
    Object.entries(table).map(([key, value]) => [key.toLowerCase(), isTable(value) ? lowerCaseKeys(value) : value]),
  );
}

function readColorFile(files: ThemeFiles, file: string): ColorFile {
  const given = readThemeText(files, file) ?? "";
  const whole = { file, line: 1, text: "(this file is not UTF-8 text)" };
  // Word processors and web pages change quotes and spaces.
  const text = given
    .replace(/[“”„]/g, '"')
    .replace(/[‘’]/g, "'")
    .replace(/\p{Zs}/gu, " ")
    .replace(/\p{Cf}/gu, "");
  const [places, strayLines]: [Map<string, SourceLine>, SourceLine[]] = [new Map(), []];
  let [loose, section]: [Table, string[]] = [{}, []];
  for (const [at, line] of text.split("\n", MAX_LINES).entries()) {
    const where = { file, line: at + 1, text: line.trim().slice(0, 500) };
    const header = /^\[+\s*([\w.]{1,80})\s*\]/.exec(where.text)?.[1];
    const [, key, quoted, bare] = SETTING.exec(where.text) ?? [];
    if (header) section = header.toLowerCase().split(".");
    else if (key) {
      const path = [...section, ...key.toLowerCase().split(".")];
      const value = quoted ?? (/^\w+\(/.test(bare ?? "") ? bare : bare?.split(/\s/)[0]);
      loose = deepMerge(loose, nestUnderPath(path, value));
      places.set(path.join("."), where);
    } else if (/^[^#;]/.test(where.text)) strayLines.push(where);
  }
  const strict = catchProblems([], () => parseToml(text, file).table);
  return {
    table: strict ? lowerCaseKeys(strict) : loose,
    strayLines: given.includes("\0") ? [whole] : strict ? [] : strayLines,
    lineOf: (path) => places.get(path.join(".")) ?? { file, line: 1, text: path.join(".") },
  };
}

/** Keeps only the colours, without alpha. `instead` gives the replacement for a value that is not a colour. */
function onlyColors(table: Table, instead: (path: string[]) => string | undefined, above: string[] = []): Table {
  return mapValues(table, (value, key) => {
    if (isTable(value)) return onlyColors(value, instead, [...above, key]);
    const text = typeof value === "string" ? value.trim().replace(/^0x(?=[\da-f]{6}$)/i, "#") : "";
    if (NO_COLOR.test(text)) return undefined;
    return (text && tryParseColor(text)?.slice(0, 7)) || instead([...above, key]);
  });
}

/** Moves the keys of tables such as `[light]` and `[terminal.light]` to the top level. */
function flattened(table: Table, other: Mode): Table {
  const inner = Object.entries(table).filter(([key]) => !key.includes(other));
  const tables = inner.map(([, value]) => (isTable(value) ? flattened(value, other) : {}));
  return Object.assign({}, ...tables.reverse(), table);
}

function rolesOf(colors: Table, mode: Mode | undefined): Colors | undefined {
  const flat = flattened(colors, mode === "light" ? "dark" : "light");
  const named = { ...flat, background: flat.background ?? flat.bg ?? flat.color0 };
  return readColorTable(colors, "") ?? readColorTable(named, "");
}

function rolesIn(file: ColorFile, mode: Mode | undefined): { roles?: Colors; unreadable: SourceLine[] } {
  // To learn which wrong values a role would have taken, each is replaced by a marker: a colour with no opacity.
  const markers = new Map<string, SourceLine>();
  const marked = onlyColors(file.table, (path) => {
    const marker = `#${markers.size.toString(16).padStart(6, "0")}00`;
    markers.set(marker, file.lineOf(path));
    return marker;
  });
  const taken = new Set(Object.values(rolesOf(marked, mode) ?? {}));
  const valid = onlyColors(file.table, () => undefined);
  const invalid = [...markers].flatMap(([marker, where]) => (taken.has(marker) ? where : []));
  return { roles: rolesOf(valid, mode), unreadable: [...file.strayLines, ...invalid] };
}

function modeIn(value: unknown): Mode | undefined {
  const word = String(value).trim().toLowerCase();
  return word === "dark" || word === "light" ? word : undefined;
}

export function readOmarchyColors(files: ThemeFiles): OmarchyColors {
  const file = readColorFile(files, "colors.toml");
  const { table } = file;
  const statedMode = modeIn(table.mode) ?? modeIn(table.theme_type) ?? (files.has("light.mode") ? "light" : undefined);
  const [own, terminal] = [rolesIn(file, statedMode), rolesIn(readColorFile(files, "alacritty.toml"), statedMode)];
  // alacritty's colours fill in the missing roles, unless they belong to another palette.
  const usesTerminal = !own.roles || own.roles.background === terminal.roles?.background;
  const roles = { ...(usesTerminal ? terminal.roles : {}), ...own.roles };
  const unreadable = [
    ...(table.mode === undefined || modeIn(table.mode) ? [] : [file.lineOf(["mode"])]),
    ...own.unreadable,
    ...(usesTerminal ? terminal.unreadable : []),
  ];
  if (!roles.background) {
    const wrong = unreadable.slice(0, 3).map(({ file, line, text }) => ` ${file}:${line} cannot be read: ${text}`);
    const hint = `It needs one in colors.toml or alacritty.toml.${wrong.join(";")}`;
    fail("no-background-color", "This Omarchy theme has no background colour.", hint);
  }
  const border = (key: string): string | undefined => (typeof table[key] === "string" ? table[key] : undefined);
  return {
    roles,
    mode: statedMode ?? (isLight(roles.background) ? "light" : "dark"),
    borders: { active: border("hyprland_active_border"), inactive: border("hyprland_inactive_border") },
    unreadable,
  };
}
