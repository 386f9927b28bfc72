// Fills in the tags of a hyprlang template. Outside text is inserted as markers (see hyprlang/input-and-env-markers.ts).

import { hasExtension } from "../../base/file-names.ts";
import { getOwn } from "../../base/object-helpers.ts";
import { toHyprlangOption } from "../../languages/hyprland/dialect.ts";
import { markOutsideText, withoutMarkers } from "../../languages/hyprlang/input-and-env-markers.ts";
import { escapeHashes, formatAssignment } from "../../languages/hyprlang/lines.ts";
import { escapeGlob } from "../../languages/hyprlang/source-paths.ts";
import { oneLine } from "../../languages/translate/escape-outside-text.ts";
import type { ConfigFragment } from "../../theme/logic/validate-tag-result.ts";
import type { Evaluation } from "../../theme/logic-evaluator.ts";
import type { Component, Tag, Template } from "../../theme/template-types.ts";
import type { RenderContext } from "./rendered-config.ts";
import { colorText, inputText, paramText } from "./tag-values.ts";

export interface TextWithOrigin {
  text: string;
  /** The file that the text came from: a template, a tunable component or logic. */
  file: string;
  /** 0 for logic's output, which has no lines of its own. */
  line: number;
}

/** Thrown if a tag's output is not allowed at the tag's position. */
export class MisplacedTagError extends Error {}

/** Returns a `source` line. The path is written as a glob pattern, which can also hide a `$` from hyprlang. */
export function sourceLineForPath(path: string): string {
  return formatAssignment("source", escapeGlob(path).replaceAll("$", "[$$]"));
}

export function sourceLineForComponent({ locations }: Pick<RenderContext, "locations">, { path }: Component): string {
  return sourceLineForPath(locations.locate(path));
}

/** Returns the output of a static or dynamic tag that is alone on its line. */
export function tagOutput(tag: Tag, { theme }: RenderContext, { fragments }: Evaluation): ConfigFragment[] {
  const given: ConfigFragment[] =
    tag.kind === "static"
      ? [{ kind: "text", text: getOwn(theme.statics, tag.name) ?? "" }]
      : (fragments.get(tag.name) ?? []);
  return given.map((fragment) =>
    fragment.kind === "text" && getOwn(theme.components, fragment.text)
      ? { kind: "component", id: fragment.text }
      : fragment,
  );
}

export function logicFileOfTag({ theme }: RenderContext, tag: Tag): string | undefined {
  return tag.kind === "dynamic" ? getOwn(theme.dynamic, tag.name)?.file : undefined;
}

export function fragmentAsHyprlang(
  fragment: ConfigFragment,
  from: Omit<TextWithOrigin, "text">,
  context: RenderContext,
  evaluation: Evaluation,
): TextWithOrigin {
  if (fragment.kind === "lines")
    return { file: fragment.file, line: fragment.line, text: fillHyprlang(fragment.parts, evaluation) };
  if (fragment.kind === "options") {
    const lines = fragment.options.map(
      ([name, value]) => `${toHyprlangOption(name, context.dialect)} = ${markOutsideText(value)}`,
    );
    return { ...from, text: lines.join("\n") };
  }
  if (fragment.kind !== "component") return { ...from, text: fragmentText(fragment) };
  const component = context.theme.components[fragment.id] as Component;
  if (hasExtension(component.path, ".lua"))
    throw new MisplacedTagError(`${fragment.id} is a Lua component, so it can be used only in a Lua template.`);
  if (!component.template) return { ...from, text: sourceLineForComponent(context, component) };
  return { file: component.path, line: 1, text: fillHyprlang(component.template.parts, evaluation, component.params) };
}

function fragmentText(fragment: ConfigFragment): string {
  if (fragment.kind === "conf") {
    const { texts, values } = fragment.conf;
    return String.raw({ raw: texts.map(withoutMarkers) }, ...values.map(markOutsideText));
  }
  if (fragment.kind !== "text")
    throw new MisplacedTagError("A tag that returns options or components must be alone on its line.");
  return escapeTags(fragment.text);
}

/** Escapes tags in a tag's output. Tags expand only once, and hyprlang would read a leftover one as arithmetic. */
function escapeTags(text: string): string {
  return withoutMarkers(text).replace(/(?<!\\)\{\{(?=\s*[A-Za-z_][\w.-]*\s*\}\})/g, "\\{{");
}

export function fillHyprlang(parts: Template["parts"], evaluation: Evaluation, params?: Component["params"]): string {
  const { context, fragments } = evaluation;
  let text = "";
  for (const part of parts) {
    if (typeof part === "string") text += part;
    else if (part.kind === "palette") text += colorText(part, context, "hyprlang");
    // A param is the user's own config text, so it may be a command with arguments, or use a variable.
    else if (part.kind === "param") text += escapeHashes(escapeTags(oneLine(paramText(part, context, params))));
    else if (part.kind === "dynamic") text += (fragments.get(part.name) ?? []).map(fragmentText).join("\n");
    else text += markOutsideText(inputText(part, context));
  }
  return text;
}
