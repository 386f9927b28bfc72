// Reads a desktop shell's colours from its files.

import { statIfThere } from "../../../base/files.ts";
import { getOwn, isTable, mapValues, parseJson, type Table, withoutUndefined } from "../../../base/object-helpers.ts";
import { fail } from "../../../base/problem.ts";
import { readTextFile } from "../../../base/read-text-file.ts";
import { tryParseColor } from "../color-helpers.ts";
import type { Colors } from "../derive-missing-roles.ts";

const REQUIRED_ROLES = ["background", "text", "accent"];

/** `whenMissing` tells the user what makes the shell write the file. */
export function readShellJson(title: string, file: string, whenMissing: string): Table {
  if (!statIfThere(file))
    fail("shell-colors-missing", `${title} has not saved its colours yet.`, whenMissing, { file });
  const parsed = parseJson(readTextFile(file).text);
  if (isTable(parsed)) return parsed;
  const message = `${title}'s file of colours is not valid JSON. The shell may be half-way through writing it.`;
  return fail("shell-colors-incomplete", message, undefined, { file });
}

/** `keys` has the key in `table` of each role. A value may lack the `#`. */
export function rolesFromShell(title: string, file: string, table: unknown, keys: Record<string, string>): Colors {
  const colorAt = (key: string): string | undefined => {
    const value = isTable(table) ? getOwn(table, key) : undefined;
    return typeof value === "string" ? tryParseColor(value.replace(/^(?=[\da-f]{6}$)/i, "#"))?.slice(0, 7) : undefined;
  };
  const colors = withoutUndefined(mapValues(keys, colorAt));
  const missing = REQUIRED_ROLES.find((role) => keys[role] && !colors[role]);
  if (!missing) return colors;
  const message = `${title}'s file has no colour "${keys[missing]}". It may be from a version that hypricer does not know.`;
  return fail("shell-format-unknown", message, "Upgrade hypricer, or run `hypricer follow off`.", { file });
}
