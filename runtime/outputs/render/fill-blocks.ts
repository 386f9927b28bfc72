// Runs the conditions, loops and filters of one of our own templates. What is left is text and tags, as in a plain one.

import { COLOR_FORMATS } from "../../base/color.ts";
import { getOwn } from "../../base/object-helpers.ts";
import type { UntypedContext } from "../../theme/logic/context.ts";
import type { Component, Tag, Template } from "../../theme/template-types.ts";
import { Interpreter } from "../../theme/templates/interpreter.ts";
import { fromJson, fromText, hexOf, ownSyntax, paletteTable } from "../../theme/templates/own-syntax.ts";
import { expectText, TemplateColor, type TemplateTable, type Value } from "../../theme/templates/value-types.ts";

/** Limits a file to a few thousand values, because escaping one reads the whole statement around it. */
const ESCAPE_STEPS = 50;

/** Throws a Failure that names the template's line. */
export function expandBlocks(
  { file, parts, tree = [] }: Template,
  context: UntypedContext,
  defaults: Component["params"],
): Template["parts"] {
  const tags = parts as Tag[];
  const names = {
    ...inputsOf(tags, context),
    palette: paletteTable(context.palette),
    params: { ...defaults, ...context.params },
  };
  const interpreter = new Interpreter<Tag>(ownSyntax, names, (value, { part = 0 }) => {
    const tag = tags[part] as Tag;
    if (tag.kind === "value") interpreter.countSteps(ESCAPE_STEPS);
    if (!tag.computed) return tag;
    if (!(value instanceof TemplateColor)) return withValue(tag, value);
    const { formatName = "" } = value;
    const fields = getOwn(COLOR_FORMATS, formatName) && [formatName];
    return { ...tag, kind: "palette", value: hexOf(value), fields };
  });
  return interpreter.run(tree, file);
}

function inputsOf(tags: Tag[], { data, json }: UntypedContext): TemplateTable {
  const inputs: TemplateTable = {};
  for (const { kind, name, computed, text } of tags) {
    if (kind !== "value" || computed) continue;
    const [given = "", parsed] = [getOwn(data, name), getOwn(json, name)];
    let value: Value | undefined;
    inputs[name] = () => (value ??= parsed !== undefined ? fromJson(parsed) : text ? given : fromText(given));
  }
  return inputs;
}

function withValue(tag: Tag, given: Value): string | Tag {
  // 0.1 + 0.2 is written as 0.3.
  const value = typeof given === "number" && !Number.isInteger(given) ? Number(given.toPrecision(15)) : given;
  const text = typeof value === "string";
  if (tag.kind === "value")
    return { ...tag, text, value: typeof value === "object" ? JSON.stringify(value) : String(value) };
  const written = Array.isArray(value) ? value.map(expectText).join(", ") : expectText(value);
  // The template's own words, such as the name of a role, are code like the text around them.
  return tag.name === "" && !tag.quote && text ? written : { ...tag, kind: "param", text, value: written };
}
