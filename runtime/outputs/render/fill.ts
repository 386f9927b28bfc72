// A template of any format but hyprlang, filled in.

import { dig } from "../../base/records.ts";
import { splitWords } from "../../languages/shell/words.ts";
import { oneLine } from "../../languages/translate/outside-text.ts";
import type { Evaluation } from "../../theme/evaluator.ts";
import type { Fragment } from "../../theme/logic/fragments.ts";
import type { Component, Format, Tag, Template } from "../../theme/template.ts";
import { escapeFor } from "./escapes.ts";
import { Misplaced } from "./fill-hyprlang.ts";
import { colorOf, inputOf, paramOf } from "./tag-values.ts";

type OtherFormat = Exclude<Format, "hyprlang">;

export function fill(
  format: OtherFormat,
  parts: Template["parts"],
  evaluation: Evaluation,
  params?: Component["params"],
): string {
  return parts.map((part) => (typeof part === "string" ? part : tagText(format, part, evaluation, params))).join("");
}

function tagText(
  format: OtherFormat,
  tag: Tag,
  { context, fragments }: Evaluation,
  params: Component["params"],
): string {
  if (tag.kind === "dynamic")
    return (fragments.get(tag.name) ?? []).map((fragment) => fragmentText(format, fragment, tag)).join("\n");
  if (tag.kind === "palette") {
    const color = colorOf(tag, context, format);
    const quoted = tag.quote ?? (format === "shell" ? splitWords(tag.shell ?? "").open : undefined);
    const needsQuotes =
      (!quoted || quoted === "substitution") && tag.fields?.[0] !== "rgb" && !["css", "xml", "plain"].includes(format);
    return needsQuotes ? `"${color}"` : color;
  }
  if (tag.kind !== "param") {
    const text = tag.fields ? typeof dig(context.json, [tag.name, ...tag.fields]) === "string" : tag.text;
    return escapeFor(format, inputOf(tag, context), { ...tag, text });
  }
  // A param is the user's own text: in a command or a style sheet it is code, and elsewhere one value.
  const text = paramOf(tag, context, params);
  return format === "shell" || format === "fish" || (format === "css" && !tag.quote)
    ? oneLine(text)
    : escapeFor(format, text, { quote: tag.quote });
}

function fragmentText(format: OtherFormat, fragment: Fragment, tag: Tag): string {
  if (fragment.kind === "text")
    return tag.quote ? escapeFor(format, fragment.text, { quote: tag.quote }) : fragment.text;
  if (fragment.kind !== "conf")
    throw new Misplaced("Options and components need a tag that stands alone on a line of Hyprland's template.");
  const { texts, values } = fragment.conf;
  if (format === "fish" && tag.quote) return escapeFor(format, String.raw({ raw: texts }, ...values), tag);
  if (format === "lua" || tag.quote || format === "shell") {
    // Its parts make one value, of which a shell must see the author's as code and the rest as text.
    const shell = format === "shell" ? (tag.shell ?? "") : tag.shell;
    const value = (at: number): string =>
      shell === undefined
        ? (values[at] ?? "")
        : escapeFor("shell", values[at] ?? "", { shell: shell + texts.slice(0, at + 1).join("x") });
    const text = texts.map((part, at) => part + (at < values.length ? value(at) : "")).join("");
    return format === "shell" ? text : escapeFor(format, text, { quote: tag.quote });
  }
  const quoteAt = (at: number): string | undefined =>
    /^(?:[^"']|"[^"]*"|'[^']*')*(["'])?/.exec(texts.slice(0, at + 1).join(""))?.[1];
  return texts
    .map((part, at) => part + (at < values.length ? escapeFor(format, values[at] ?? "", { quote: quoteAt(at) }) : ""))
    .join("");
}
