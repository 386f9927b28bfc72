import { parse, TomlError } from "smol-toml";
import type { Table } from "../base/object-helpers.ts";
import { fail, type SourceLocation } from "../base/problem.ts";
import { DEPTH_LIMIT_TEXT, MAX_DEPTH } from "../base/size-limits.ts";
import { pastedTextHint } from "./paste-mistake-hints.ts";

export interface TomlFile {
  file: string;
  table: Table;
  /** Returns where a key is. Only the compiler adds the line, because that needs a second parser. */
  place(path: readonly (string | number)[]): SourceLocation;
}

export function parseToml(text: string, file: string): TomlFile {
  try {
    const table = parse(text, { maxDepth: MAX_DEPTH });
    if (depthOf(table) > MAX_DEPTH)
      fail("nesting-too-deep", `This file's nesting ${DEPTH_LIMIT_TEXT}.`, "Flatten it.", { file });
    return { file, table, place: () => ({ file }) };
  } catch (thrown) {
    if (!(thrown instanceof TomlError)) throw thrown;
    const [cause = ""] = thrown.message.replace("Invalid TOML document: ", "").split("\n");
    const place = { file, line: thrown.line, column: thrown.column };
    if (cause.includes("nested"))
      fail("nesting-too-deep", `This TOML's nesting ${DEPTH_LIMIT_TEXT}.`, "Flatten it.", place);
    const line = text.split("\n", thrown.line).at(-1) ?? "";
    return fail("invalid-toml", `This is not valid TOML: ${cause}.`, pastedTextHint(line) ?? hintFor(cause), place);
  }
}

function hintFor(cause: string): string {
  if (cause.includes("escape"))
    return "Between double quotes a backslash starts an escape. Use single quotes for a command or a pattern.";
  if (cause.includes("redefine")) return "Each key and table may appear only once.";
  return 'A line must be [table] or key = value, and text needs "quotes".';
}

function depthOf(value: unknown, depth = 0): number {
  if (typeof value !== "object" || value === null || depth > MAX_DEPTH) return depth;
  return Object.values(value).reduce((deepest: number, item) => Math.max(deepest, depthOf(item, depth + 1)), depth);
}
