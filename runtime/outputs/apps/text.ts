// Renders the template of another app's file. "Outside" text comes from an input, and is escaped here.

import { finishLine, indentOf, type LogicalLine, logicalLines, splitComment } from "../../languages/hyprlang/lines.ts";
import { hasOutside, markOutside, OUTSIDE, redact, unseal } from "../../languages/hyprlang/marks.ts";
import { withoutSyntax } from "../../languages/shell/quote.ts";
import { openOutside } from "../../languages/translate/outside-text.ts";
import { invalid, Refusal } from "../../languages/translate/verdict.ts";
import type { Evaluation } from "../../theme/evaluator.ts";
import type { Component, Template } from "../../theme/template.ts";
import { SINGLE_WORD, UnsafeValue } from "../render/apps/join.ts";
import { fill } from "../render/fill.ts";
import { fillHyprlang } from "../render/fill-hyprlang.ts";

/** hyprlock's and hypridle's keys that hold a shell command. */
const COMMAND_KEY = /cmd$|^on-?(?:click|timeout|resume)$/;

export function renderFile(template: Template, evaluation: Evaluation, params?: Component["params"]): string {
  if (template.format === "hyprlang") return escapeLines(fillHyprlang(template.parts, evaluation, params));
  try {
    return fill(template.format, template.parts, evaluation, params);
  } catch (thrown) {
    throw thrown instanceof UnsafeValue ? new Error(`Line ${thrown.line}: ${thrown.message} ${thrown.hint}`) : thrown;
  }
}

function escapeLines(text: string): string {
  if (!hasOutside(text)) return text;
  const open = ({ text: line, offset }: LogicalLine): string => {
    try {
      return `${escapeLine(line)}\n`;
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      throw new Error(`Line ${offset + 1}: ${thrown.message} ${thrown.finding.hint ?? ""}`.trimEnd());
    }
  };
  return logicalLines(text).map(open).join("");
}

/** True if each outside value is a single word, and comes after a folder that the template names. */
function isFileName(path: string): boolean {
  return [...path.matchAll(OUTSIDE)].every(
    ({ 1: sealed = "", index }) => path.lastIndexOf("/", index) >= 0 && SINGLE_WORD.test(unseal(sealed)),
  );
}

function escapeLine(line: string): string {
  const { code } = splitComment(line);
  if (!hasOutside(code) || line.trimStart().startsWith("#")) return redact(line);
  const [, key = "", prefix = "", value = ""] = /^([^=]*?)\s*=\s*(cmd\[[^\]\uFDD0]*\])?(.*)$/s.exec(code) ?? [];
  if (key === "" || hasOutside(key))
    invalid("An input's value cannot be used as a whole line or as a key in a hyprlang file.");
  const isCommand = prefix !== "" || COMMAND_KEY.test(key);
  if (isCommand && /(?:^|[;&|(])\s*["']?\uFDD0/.test(value))
    invalid(
      "An input's value cannot be used as the command to run.",
      "Write the program's name in the template, and pass the value as an argument.",
    );
  if (key.trim() === "source" && !isFileName(value))
    invalid(
      "In the path of a sourced file, an input's value must be a single word that comes after a folder.",
      "Write the folder in the template.",
    );
  // Any command in the app's config may use a variable, inside any kind of quotes.
  const safe = key.trimStart().startsWith("$")
    ? value.replace(OUTSIDE, (_, sealed) => markOutside(withoutSyntax(unseal(sealed))))
    : value;
  const escaped = openOutside(isCommand ? "exec" : key, safe, (text) => text.replace(/[\\{]/g, "\\$&"));
  // hyprlock would run a label that starts with `cmd[`, so an invisible character goes before it.
  const shown = escaped.replace(/^\s*(?=cmd\[)/, "\u2060");
  return indentOf(line) + finishLine(`${key} = ${prefix}${shown}`);
}
