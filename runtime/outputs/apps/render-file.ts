// Renders the template of another app's file. "Outside" text comes from an input, and is escaped here.

import { catchProblems, type Problem } from "../../base/problem.ts";
import {
  decodeOutsideText,
  hasOutsideText,
  markOutsideText,
  OUTSIDE_MARKER,
  redact,
} from "../../languages/hyprlang/input-and-env-markers.ts";
import {
  escapeHyprlangLine,
  indentOf,
  type LogicalLine,
  logicalLines,
  splitComment,
} from "../../languages/hyprlang/lines.ts";
import { syntaxToFullWidth } from "../../languages/shell/quote.ts";
import { insertOutsideText } from "../../languages/translate/escape-outside-text.ts";
import { failAsInvalid, LineRejection } from "../../languages/translate/line-result.ts";
import type { Evaluation } from "../../theme/logic-evaluator.ts";
import type { Component, Template } from "../../theme/template-types.ts";
import { SINGLE_WORD, UnsafeValueError } from "../render/apps/insert-outside-text.ts";
import { fillHyprlang } from "../render/fill-hyprlang.ts";
import { fillTemplate } from "../render/fill-non-hyprlang.ts";

/** hyprlock's and hypridle's keys that hold a shell command. */
const COMMAND_KEY = /cmd$|^on-?(?:click|timeout|resume)$/;

export function renderAppFile(template: Template, evaluation: Evaluation, params?: Component["params"]): string {
  try {
    return fill(template, evaluation, params);
  } catch (thrown) {
    // An app may have two templates.
    throw Object.assign(thrown as Error, { path: template.file });
  }
}

function fill(template: Template, evaluation: Evaluation, params: Component["params"]): string {
  const parts = template.tree || template.packed ? partsOfTree(template, evaluation, params) : template.parts;
  if (template.format === "hyprlang") return escapeLines(fillHyprlang(parts, evaluation, params));
  try {
    return fillTemplate(template.format, parts, evaluation, params);
  } catch (thrown) {
    if (!(thrown instanceof UnsafeValueError)) throw thrown;
    throw new Error(`Line ${thrown.line}: ${thrown.message} ${thrown.hint}`);
  }
}

function partsOfTree(template: Template, { context }: Evaluation, params: Component["params"]): Template["parts"] {
  if (template.unstyled && Object.keys({ ...context.style, ...context.design }).length === 0) return template.unstyled;
  // Loaded lazily, to keep the interpreter out of a daemon whose templates have only plain tags.
  const lazy: typeof import("../render/fill-blocks.ts") = require("../render/fill-blocks.ts");
  const problems: Problem[] = [];
  const parts = catchProblems(problems, () => lazy.expandBlocks(unpack(template), context, params));
  if (parts) return parts;
  throw new Error(problems.map(({ line, message, hint = "" }) => `Line ${line}: ${message} ${hint}`.trimEnd()).join());
}

const unpacked = new WeakMap<Template, Template>();

function unpack(template: Template): Template {
  const { packed } = template;
  return packed ? unpacked.getOrInsertComputed(template, () => JSON.parse(packed)) : template;
}

function escapeLines(text: string): string {
  if (!hasOutsideText(text)) return text;
  const escapeOrExplain = ({ text: line, offset }: LogicalLine): string => {
    try {
      return `${escapeLine(line)}\n`;
    } catch (thrown) {
      if (!(thrown instanceof LineRejection)) throw thrown;
      throw new Error(`Line ${offset + 1}: ${thrown.message} ${thrown.finding.hint ?? ""}`.trimEnd());
    }
  };
  return logicalLines(text).map(escapeOrExplain).join("");
}

/** True if each outside value is a single word, and comes after a folder that the template names. */
function isFileName(path: string): boolean {
  return [...path.matchAll(OUTSIDE_MARKER)].every(
    ({ 1: encoded = "", index }) => path.lastIndexOf("/", index) >= 0 && SINGLE_WORD.test(decodeOutsideText(encoded)),
  );
}

function escapeLine(line: string): string {
  const { code } = splitComment(line);
  if (!hasOutsideText(code) || line.trimStart().startsWith("#")) return redact(line);
  const [, key = "", prefix = "", value = ""] = /^([^=]*?)\s*=\s*(cmd\[[^\]\uFDD0]*\])?(.*)$/s.exec(code) ?? [];
  if (key === "" || hasOutsideText(key))
    failAsInvalid("An input's value cannot be used as a whole line or as a key in a hyprlang file.");
  const isCommand = prefix !== "" || COMMAND_KEY.test(key);
  if (isCommand && /(?:^|[;&|(])\s*["']?\uFDD0/.test(value))
    failAsInvalid(
      "An input's value cannot be used as the command to run.",
      "Write the program's name in the template, and pass the value as an argument.",
    );
  if (key.trim() === "source" && !isFileName(value))
    failAsInvalid(
      "In the path of a sourced file, an input's value must be a single word that comes after a folder.",
      "Write the folder in the template.",
    );
  // Any command in the app's config may use a variable, inside any kind of quotes.
  const safe = key.trimStart().startsWith("$")
    ? value.replace(OUTSIDE_MARKER, (_, encoded) => markOutsideText(syntaxToFullWidth(decodeOutsideText(encoded))))
    : value;
  const escaped = insertOutsideText(isCommand ? "exec" : key, safe, (text) => text.replace(/[\\{]/g, "\\$&"));
  // hyprlock would run a label that starts with `cmd[`, so an invisible character goes before it.
  const shown = escaped.replace(/^\s*(?=cmd\[)/, "\u2060");
  return indentOf(line) + escapeHyprlangLine(`${key} = ${prefix}${shown}`);
}
