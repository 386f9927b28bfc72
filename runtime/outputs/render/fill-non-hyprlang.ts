// Fills in the tags of a template in any format except hyprlang.

import { getNested } from "../../base/object-helpers.ts";
import { splitWords } from "../../languages/shell/split-words.ts";
import { oneLine } from "../../languages/translate/escape-outside-text.ts";
import type { Conf } from "../../theme/logic/conf-template-literal.ts";
import type { ConfigFragment } from "../../theme/logic/validate-tag-result.ts";
import type { Evaluation } from "../../theme/logic-evaluator.ts";
import type { Component, FileFormat, GeneralFormat, Tag, Template } from "../../theme/template-types.ts";
import { baseFormatOf, isAppFormat } from "./apps/format-rules.ts";
import { escapeAndJoin, type FilePiece } from "./apps/insert-outside-text.ts";
import { escapeFor } from "./escape-by-format.ts";
import { MisplacedTagError } from "./fill-hyprlang.ts";
import { colorText, inputText, paramText } from "./tag-values.ts";

type OtherFormat = Exclude<FileFormat, "hyprlang">;
type Syntax = Exclude<GeneralFormat, "hyprlang">;

const BARE_COLOR_SYNTAXES = ["css", "xml", "plain"];

export function fillTemplate(
  format: OtherFormat,
  parts: Template["parts"],
  evaluation: Evaluation,
  params?: Component["params"],
): string {
  const syntax = baseFormatOf(format);
  const textOf = (part: string | Tag): string =>
    typeof part === "string" ? part : tagText(format, syntax, part, evaluation, params);
  const mayBeOutside = (part: string | Tag): boolean => typeof part !== "string" && part.kind !== "palette";
  if (!isAppFormat(format) || !parts.some(mayBeOutside)) return parts.map(textOf).join("");
  // A shell command in Lua is escaped in the same way for every app.
  const piecesOf = (part: string | Tag): FilePiece[] | undefined =>
    typeof part === "string" || part.shell !== undefined ? undefined : outsidePieces(syntax, part, evaluation);
  const pieces = parts.flatMap((part) => piecesOf(part) ?? textOf(part));
  return escapeAndJoin(format, pieces);
}

function isText(tag: Tag, { json }: Evaluation["context"]): boolean | undefined {
  return tag.fields ? typeof getNested(json, [tag.name, ...tag.fields]) === "string" : tag.text;
}

/** Returns undefined for a tag that has no outside text. */
function outsidePieces(syntax: Syntax, tag: Tag, { context, fragments }: Evaluation): FilePiece[] | undefined {
  const { kind, name, line, fixed, quote } = tag;
  if (kind === "value")
    return [{ value: inputText(tag, context), name, line, text: isText(tag, context), fixed, quote }];
  if (kind !== "dynamic") return undefined;
  return (fragments.get(name) ?? []).flatMap((fragment, index) => [
    index > 0 ? "\n" : "",
    ...(fragment.kind === "conf" ? confPieces(syntax, fragment.conf, tag) : [fragmentText(syntax, fragment, tag)]),
  ]);
}

function confPieces(syntax: Syntax, { texts, values }: Conf, { name, line, quote }: Tag): FilePiece[] {
  // In Lua and inside quotes, all parts form one string.
  const added = syntax === "lua" && !quote ? '"' : "";
  const open = quote ?? added;
  const pieces = texts.flatMap((text, at): FilePiece[] => [
    open ? escapeFor(syntax, text, { quote: open }) : text,
    ...values.slice(at, at + 1).map((value) => ({ value, name: `A value in the tag ${name}`, line })),
  ]);
  return [added, ...pieces, added];
}

function tagText(
  given: OtherFormat,
  format: Syntax,
  tag: Tag,
  evaluation: Evaluation,
  params: Component["params"],
): string {
  const { context, fragments } = evaluation;
  if (tag.kind === "dynamic")
    return (fragments.get(tag.name) ?? []).map((fragment) => fragmentText(format, fragment, tag)).join("\n");
  if (tag.kind === "palette") {
    const color = colorText(tag, context, given);
    const quoted = tag.quote ?? (format === "shell" ? splitWords(tag.shell ?? "").open : undefined);
    const needsQuotes =
      (!quoted || quoted === "substitution") && tag.fields?.[0] !== "rgb" && !BARE_COLOR_SYNTAXES.includes(format);
    return needsQuotes ? `"${color}"` : color;
  }
  if (tag.kind !== "param") return escapeFor(format, inputText(tag, context), { ...tag, text: isText(tag, context) });
  // A param is the user's own text. It is code in a command or a style sheet, and a single value elsewhere.
  const text = paramText(tag, context, params);
  return format === "shell" || format === "fish" || (format === "css" && !tag.quote)
    ? oneLine(text)
    : escapeFor(format, text, { quote: tag.quote, text: tag.text });
}

function fragmentText(format: Syntax, fragment: ConfigFragment, tag: Tag): string {
  if (fragment.kind === "text")
    return tag.quote ? escapeFor(format, fragment.text, { quote: tag.quote }) : fragment.text;
  if (fragment.kind !== "conf")
    throw new MisplacedTagError(
      "A tag that returns options or components must be alone on its line in the Hyprland template.",
    );
  const { texts, values } = fragment.conf;
  const joinWith = (escapeValue: (value: string, at: number) => string): string =>
    String.raw({ raw: texts }, ...values.map(escapeValue));
  if (format === "fish" && tag.quote) return escapeFor(format, joinWith(String), tag);
  if (format === "lua" || tag.quote || format === "shell") {
    // All parts form one value. A shell must read the author's parts as code, and the inserted values as text.
    const shell = format === "shell" ? (tag.shell ?? "") : tag.shell;
    const text = joinWith((value, at) =>
      shell === undefined ? value : escapeFor("shell", value, { shell: shell + texts.slice(0, at + 1).join("x") }),
    );
    return format === "shell" ? text : escapeFor(format, text, { quote: tag.quote });
  }
  const quoteAt = (at: number): string | undefined =>
    /^(?:[^"']|"[^"]*"|'[^']*')*(["'])?/.exec(texts.slice(0, at + 1).join(""))?.[1];
  return joinWith((value, at) => escapeFor(format, value, { quote: quoteAt(at) }));
}
