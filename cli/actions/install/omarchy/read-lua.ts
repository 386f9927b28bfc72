// Reads the parts of an Omarchy theme's hyprland.lua that are plain data.

import { asTable, getOwn, isTable, type Table } from "../../../../runtime/base/object-helpers.ts";
import { ANY_VERSION_DIALECT, toHyprlangOption } from "../../../../runtime/languages/hyprland/dialect.ts";
import { readLuaData } from "../../../../runtime/languages/lua/data-reader.ts";
import type { ModernLine } from "../../../../runtime/languages/translate/line-result.ts";
import { formatOptionValue } from "../../../../runtime/theme/logic/validate-tag-result.ts";
import { formatRuleLine, type OmarchyHyprlandConfig, type SourceLine } from "./hyprland-config-types.ts";

export const LUA_FILE_NAME = "hyprland.lua";
/** With local variables, a short file can build a table that contains another one a billion times. */
const MAX_VALUES = 1000;
const MAX_CALLS = 2000;

const WORKSPACE_FIELDS: Record<string, string> = {
  gaps_in: "gapsin",
  gaps_out: "gapsout",
  border_size: "bordersize",
  no_border: "border",
  no_shadow: "shadow",
  no_rounding: "rounding",
};

function isSmall(given: unknown[]): boolean {
  const queue = [...given];
  for (const value of queue) {
    const inner = typeof value === "object" && value ? Object.values(value) : [];
    if (queue.length + inner.length > MAX_VALUES) return false;
    queue.push(...inner);
  }
  return true;
}

function options(table: Table, above: string[] = []): ModernLine[] {
  return Object.entries(table).flatMap(([key, value]): ModernLine[] => {
    const text = formatOptionValue(value);
    if (text === undefined && isTable(value)) return options(value, [...above, key]);
    return [[toHyprlangOption([...above, key].join("."), ANY_VERSION_DIALECT), text ?? ""]];
  });
}

function rule(keyword: string, { match, ...effects }: Table): ModernLine[] {
  const matches = Object.entries(asTable(match)).map(([name, value]): [string, unknown] => [`match:${name}`, value]);
  const fields = [...matches, ...Object.entries(effects)];
  const line = formatRuleLine(fields.map(([name, value]) => [name, formatOptionValue(value) ?? ""]));
  return line ? [[keyword, line]] : [];
}

function workspace({ workspace: selector, ...fields }: Table): ModernLine[] {
  const spelled = Object.entries(fields).map(
    ([name, value]) =>
      `${getOwn(WORKSPACE_FIELDS, name) ?? name}:${formatOptionValue(name.startsWith("no_") ? !value : value)?.replaceAll(",", " ")}`,
  );
  return [["workspace", [formatOptionValue(selector), ...spelled].join(", ")]];
}

function animation({ leaf, enabled = true, speed, bezier, curve, spring, style }: Table): ModernLine[] {
  const fields = enabled ? [leaf, 1, speed, bezier ?? curve ?? spring, style] : [leaf, 0];
  return [["animation", fields.flatMap((field) => formatOptionValue(field) ?? []).join(", ")]];
}

/** hyprlang has no springs, so a spring becomes an invalid curve, which is left out later. */
const CALLS: Record<string, (first: unknown, second: unknown) => ModernLine[]> = {
  "hl.config": (table) => options(asTable(table)),
  "hl.curve": (name, curve) => [
    ["bezier", [formatOptionValue(name), ...[asTable(curve).points].flat(2).map(formatOptionValue)].join(", ")],
  ],
  "hl.animation": (table) => animation(asTable(table)),
  "hl.window_rule": (table) => rule("windowrule", asTable(table)),
  "hl.layer_rule": (table) => rule("layerrule", asTable(table)),
  "hl.workspace_rule": (table) => workspace(asTable(table)),
  // Omarchy's own helper.
  "o.window": (match, table) =>
    rule("windowrule", { match: isTable(match) ? match : { class: match }, ...asTable(table) }),
};

export function readOmarchyLua(code: string): OmarchyHyprlandConfig {
  const { calls, unread } = readLuaData(code);
  const whereIs = (offset: number): SourceLine => ({
    file: LUA_FILE_NAME,
    line: code.slice(0, offset).split("\n").length,
    text: code.slice(offset, offset + 200).split("\n", 1)[0] ?? "",
  });
  const config: OmarchyHyprlandConfig = { settings: [], unread: unread.slice(0, MAX_CALLS).map(whereIs) };
  for (const { name, given, offset, partial } of calls.slice(0, MAX_CALLS)) {
    const where = whereIs(offset);
    // A rule that has lost a field might match every window.
    const read = isSmall(given) && (!partial || name === "hl.config") ? getOwn(CALLS, name) : undefined;
    if (!read || partial) config.unread.push(where);
    for (const [key, value] of read?.(given[0], given[1]) ?? [])
      config.settings.push({ ...where, text: `${key} = ${value}`, name: key, value });
  }
  return config;
}
