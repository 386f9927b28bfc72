// The text of another app's file.

import { finishLine, indentOf, logicalLines, splitComment } from "../../languages/hyprlang/lines.ts";
import { hasOutside, redact } from "../../languages/hyprlang/marks.ts";
import { openOutside } from "../../languages/translate/outside-text.ts";
import { invalid } from "../../languages/translate/verdict.ts";
import type { Evaluation } from "../../theme/evaluator.ts";
import type { Component, Template } from "../../theme/template.ts";
import { fill } from "../render/fill.ts";
import { fillHyprlang } from "../render/fill-hyprlang.ts";

/** hyprlock's and hypridle's keys that hold a shell command. */
const COMMAND_KEY = /cmd$|^on-?(?:click|timeout|resume)$/;

export function renderFile(template: Template, evaluation: Evaluation, params?: Component["params"]): string {
  if (template.format !== "hyprlang") return fill(template.format, template.parts, evaluation, params);
  const text = fillHyprlang(template.parts, evaluation, params);
  return hasOutside(text)
    ? logicalLines(text)
        .map((line) => `${openLine(line.text)}\n`)
        .join("")
    : text;
}

function openLine(line: string): string {
  const { code } = splitComment(line);
  if (!hasOutside(code) || line.trimStart().startsWith("#")) return redact(line);
  const [, key = "", prefix = "", value = ""] = /^([^=]*?)\s*=\s*(cmd\[[^\]\uFDD0]*\])?(.*)$/s.exec(code) ?? [];
  if (key === "" || hasOutside(key)) invalid("An input's value cannot be a line or a name of a hyprlang file.");
  const opened = openOutside(prefix || COMMAND_KEY.test(key) ? "exec" : key, value, (text) =>
    text.replace(/[\\{]/g, "\\$&"),
  );
  // hyprlock runs a label that starts like this.
  const shown = opened.startsWith("cmd[") ? `\u2060${opened}` : opened;
  return indentOf(line) + finishLine(`${key} = ${prefix}${shown}`);
}
