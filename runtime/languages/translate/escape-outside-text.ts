// Replaces the outside text markers in one line (see hyprlang/input-and-env-markers.ts) with text escaped for that position.

import { decodeOutsideText, hasOutsideText, OUTSIDE_MARKER } from "../hyprlang/input-and-env-markers.ts";
import { UNSAFE_INPUT_CODE } from "../hyprlang/nodes.ts";
import { escapeForShell, toFullWidth } from "../shell/quote.ts";
import { dispatcherFieldIndex } from "./keywords/binds.ts";
import { REGEX_MATCH_PROPERTIES } from "./keywords/rules.ts";
import { failAsInvalid } from "./line-result.ts";

/** hyprlang cannot escape a line break or a `$`. An invisible word joiner after `$` stops variable expansion. */
export function escapeHyprlangText(text: string): string {
  return oneLine(text).replace(/\$(?! )/g, "$\u2060");
}

export function oneLine(text: string): string {
  return text.replace(/[\0-\x1f\x7f\x85\u2028\u2029]/g, " ");
}

function pattern(text: string): string {
  // Punctuation is written as hex codes, so that neither hyprlang nor the rule's parser treats it as syntax.
  return oneLine(text).replace(/[!-/:-@[-^`{-~]/g, (character) => `\\x${character.charCodeAt(0).toString(16)}`);
}

/** Escapes text for one of several comma-separated fields. */
function field(text: string): string {
  return escapeHyprlangText(toFullWidth(text, /[,\\]/g));
}

function command(before: string, text: string): string {
  if (/^\s*\[[^\]]*$/.test(before)) return toFullWidth(oneLine(text));
  return escapeForShell(before.replace(/^\s*\[[^\]]*\]/, ""), oneLine(text));
}

function rejectAsAction(): never {
  const message = "An input's value cannot decide what a config line does, because it could run any command.";
  failAsInvalid(message, "Choose the line in logic.", UNSAFE_INPUT_CODE);
}

function escapeFor(name: string, before: string, text: string): string {
  const keyword = name.slice(name.lastIndexOf(":") + 1);
  const fields = before.split(",");
  const current = fields.at(-1) ?? "";
  if (/^execr?(?:-once|-shutdown)?$/.test(keyword)) return command(before, text);
  if (/^bind[a-z]*$/.test(keyword)) {
    const at = dispatcherFieldIndex(keyword);
    if (fields.length === at + 1) rejectAsAction();
    const runs = /^execr?$/i.test(fields[at]?.trim() ?? "");
    return runs ? command(fields.slice(at + 1).join(","), text) : field(text);
  }
  if (/^gesturep*$/.test(keyword)) {
    const at = fields.findIndex((part) => part.trim() === "dispatcher");
    if (at < 0 || fields.length <= at + 2) rejectAsAction();
    return /^execr?$/i.test(fields[at + 1]?.trim() ?? "")
      ? command(fields.slice(at + 2).join(","), toFullWidth(text, /[,\\]/g))
      : field(text);
  }
  if (name === "workspace") {
    // Hyprland finds a rule's name anywhere in the field, so the text must not contain a colon.
    const [, script] = current.split("on-created-empty:");
    return script === undefined ? field(toFullWidth(text, /:/g)) : command(script, toFullWidth(text, /[,:\\\]]/g));
  }
  if (name === "plugin" || name === "permission") rejectAsAction();
  if (/^env[a-z]?$/.test(name)) return fields.length === 1 ? rejectAsAction() : escapeHyprlangText(text);
  if (REGEX_MATCH_PROPERTIES.some((match) => name.endsWith(`match:${match}`))) return pattern(text);
  if (/^(?:window|layer)rule(?:v2)?$/.test(name)) {
    if (current.trim() === "") rejectAsAction();
    return new RegExp(`^\\s*(?:match:)?(?:${REGEX_MATCH_PROPERTIES.join("|")})[ :]`).test(current)
      ? pattern(text)
      : field(text);
  }
  return /^(?:monitor|animation|bezier|submap|unbind)$/.test(keyword) ? field(text) : escapeHyprlangText(text);
}

/** `name` is an option's full name, or a keyword. */
export function insertOutsideText(name: string, value: string, finish = (escaped: string): string => escaped): string {
  if (!hasOutsideText(value)) return value;
  let result = "";
  // Only the text that the author wrote decides how the next value is escaped.
  let written = "";
  for (const [index, part] of value.split(OUTSIDE_MARKER).entries()) {
    result += index % 2 === 0 ? part : finish(escapeFor(name, written, decodeOutsideText(part)));
    written += index % 2 === 0 ? part : "x";
  }
  return result;
}
