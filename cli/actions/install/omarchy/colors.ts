// An Omarchy theme's colours. Omarchy reads colors.toml line by line, so many are not quite TOML.

import { collect, fail } from "../../../../runtime/base/problem.ts";
import { isTable, mapValues, merge, nest, type Table } from "../../../../runtime/base/records.ts";
import { parseToml } from "../../../../runtime/languages/toml.ts";
import { isLight, tryColor } from "../../../../runtime/theme/palette/color.ts";
import type { Colors } from "../../../../runtime/theme/palette/derive.ts";
import type { Mode } from "../../../../runtime/theme/palette/roles.ts";
import { readKeyed } from "../../../../runtime/theme/palette/schemes/keyed.ts";
import { type Files, textOf } from "../files.ts";
import type { Where } from "./said.ts";

export interface Colouring {
  roles: Colors;
  mode: Mode;
  /** As hyprlang takes them, but that a colour may start with `#`. */
  borders: { active?: string; inactive?: string };
  /** The lines that should have given a colour or the mode, and do not. */
  unreadable: Where[];
}

interface ColorFile {
  table: Table;
  /** Lines that are neither a setting, a table's header nor a comment. */
  strayLines: Where[];
  lineOf(path: string[]): Where;
}

const MOST_LINES = 2000;
const SETTING = /^["']?([\w.]{1,80})["']?\s*[=:]\s*(?:["']+([^"']*)|(\S.*?)(?:\s+#\s.*)?$)/;
/** alacritty's names for whichever colours the cell has. */
const NO_COLOR = /^Cell(?:Foreground|Background)$/;

function lowerCaseKeys(table: Table): Table {
  return Object.fromEntries(
    Object.entries(table).map(([key, value]) => [key.toLowerCase(), isTable(value) ? lowerCaseKeys(value) : value]),
  );
}

function readColorFile(files: Files, file: string): ColorFile {
  const given = textOf(files, file) ?? "";
  const whole = { file, line: 1, text: "(this file is not UTF-8 text)" };
  // Word processors and web pages change quotes and spaces.
  const text = given
    .replace(/[“”„]/g, '"')
    .replace(/[‘’]/g, "'")
    .replace(/\p{Zs}/gu, " ")
    .replace(/\p{Cf}/gu, "");
  const [places, strayLines]: [Map<string, Where>, Where[]] = [new Map(), []];
  let [loose, section]: [Table, string[]] = [{}, []];
  for (const [at, line] of text.split("\n", MOST_LINES).entries()) {
    const where = { file, line: at + 1, text: line.trim().slice(0, 500) };
    const header = /^\[+\s*([\w.]{1,80})\s*\]/.exec(where.text)?.[1];
    const [, key, quoted, bare] = SETTING.exec(where.text) ?? [];
    if (header) section = header.toLowerCase().split(".");
    else if (key) {
      const path = [...section, ...key.toLowerCase().split(".")];
      loose = merge(loose, nest(path, quoted ?? (/^\w+\(/.test(bare ?? "") ? bare : bare?.split(/\s/)[0])));
      places.set(path.join("."), where);
    } else if (/^[^#;]/.test(where.text)) strayLines.push(where);
  }
  const strict = collect([], () => parseToml(text, file).table);
  return {
    table: strict ? lowerCaseKeys(strict) : loose,
    strayLines: given.includes("\0") ? [whole] : strict ? [] : strayLines,
    lineOf: (path) => places.get(path.join(".")) ?? { file, line: 1, text: path.join(".") },
  };
}

/** With no alpha. `instead` gives what stands for a value that is not a colour. */
function onlyColors(table: Table, instead: (path: string[]) => string | undefined, above: string[] = []): Table {
  return mapValues(table, (value, key) => {
    if (isTable(value)) return onlyColors(value, instead, [...above, key]);
    const text = typeof value === "string" ? value.trim().replace(/^0x(?=[\da-f]{6}$)/i, "#") : "";
    if (NO_COLOR.test(text)) return undefined;
    return (text && tryColor(text)?.slice(0, 7)) || instead([...above, key]);
  });
}

/** The keys of `[light]`, `[terminal.light]` and their like, as if they stood at the top. */
function flattened(table: Table, other: Mode): Table {
  const inner = Object.entries(table).filter(([key]) => !key.includes(other));
  return Object.assign(
    {},
    ...inner.map(([, value]) => (isTable(value) ? flattened(value, other) : {})).reverse(),
    table,
  );
}

function rolesOf(colors: Table, mode: Mode | undefined): Colors | undefined {
  const flat = flattened(colors, mode === "light" ? "dark" : "light");
  const named = { ...flat, background: flat.background ?? flat.bg ?? flat.color0 };
  return readKeyed(colors, "") ?? readKeyed(named, "");
}

function rolesIn(file: ColorFile, mode: Mode | undefined): { roles?: Colors; unreadable: Where[] } {
  // To learn which wrong values a role would have taken, each is replaced by a marker: a colour with no opacity.
  const markers = new Map<string, Where>();
  const marked = onlyColors(file.table, (path) => {
    const marker = `#${markers.size.toString(16).padStart(6, "0")}00`;
    markers.set(marker, file.lineOf(path));
    return marker;
  });
  const taken = new Set(Object.values(rolesOf(marked, mode) ?? {}));
  return {
    roles: rolesOf(
      onlyColors(file.table, () => undefined),
      mode,
    ),
    unreadable: [...file.strayLines, ...[...markers].flatMap(([marker, where]) => (taken.has(marker) ? where : []))],
  };
}

function modeIn(value: unknown): Mode | undefined {
  const word = String(value).trim().toLowerCase();
  return word === "dark" || word === "light" ? word : undefined;
}

export function readColors(files: Files): Colouring {
  const file = readColorFile(files, "colors.toml");
  const { table } = file;
  const said = modeIn(table.mode) ?? modeIn(table.theme_type) ?? (files.has("light.mode") ? "light" : undefined);
  const [own, terminal] = [rolesIn(file, said), rolesIn(readColorFile(files, "alacritty.toml"), said)];
  // alacritty's fill the holes, unless they are of another palette.
  const usesTerminal = !own.roles || own.roles.background === terminal.roles?.background;
  const roles = { ...(usesTerminal ? terminal.roles : {}), ...own.roles };
  const unreadable = [
    ...(table.mode === undefined || modeIn(table.mode) ? [] : [file.lineOf(["mode"])]),
    ...own.unreadable,
    ...(usesTerminal ? terminal.unreadable : []),
  ];
  if (!roles.background) {
    const wrong = unreadable.slice(0, 3).map(({ file, line, text }) => ` ${file}:${line} cannot be read: ${text}`);
    fail(
      "TODO",
      "This Omarchy theme gives no background colour.",
      `It needs one in colors.toml or alacritty.toml.${wrong.join(";")}`,
    );
  }
  const border = (key: string): string | undefined => (typeof table[key] === "string" ? table[key] : undefined);
  return {
    roles,
    mode: said ?? (isLight(roles.background) ? "light" : "dark"),
    borders: { active: border("hyprland_active_border"), inactive: border("hyprland_inactive_border") },
    unreadable,
  };
}
