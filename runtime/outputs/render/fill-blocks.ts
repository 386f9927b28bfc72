// Runs the conditions, loops and filters of one of our own templates. What is left is text and tags, as in a plain one.

import { COLOR_FORMATS } from "../../base/color.ts";
import { getNested, getOwn } from "../../base/object-helpers.ts";
import { catchProblems, fail } from "../../base/problem.ts";
import { oneLine } from "../../languages/translate/escape-outside-text.ts";
import { makeContext, type UntypedContext } from "../../theme/logic/context.ts";
import { isStyleTag } from "../../theme/style/types.ts";
import type { Component, Tag, Template } from "../../theme/template-types.ts";
import { Interpreter } from "../../theme/templates/interpreter.ts";
import { fromJson, fromText, hexOf, ownSyntax, paletteTable } from "../../theme/templates/own-syntax.ts";
import { expectText, TemplateColor, type TemplateTable, type Value } from "../../theme/templates/value-types.ts";
import { baseFormatOf } from "./apps/format-rules.ts";
import { LOCATORS } from "./tag-contexts.ts";
import { inputText } from "./tag-values.ts";

/** Limits a file to a few thousand values, because escaping one reads the whole statement around it. */
const ESCAPE_STEPS = 50;
/** The limit on how much of shell commands is read again, added up over all values. */
const MAX_COMMAND_TEXT = 2_000_000;

interface Expansion {
  interpreter: Interpreter<Tag>;
  context: UntypedContext;
  /** What its expressions have read. A plain tag reads nothing, because it is filled in later. */
  reads: Set<"params" | "palette" | "colors" | "mode">;
  /** The paths of its `style` and `design` tags. */
  stylePaths: string[][];
  parts: Template["parts"];
}

const lastExpansions = new WeakMap<Template, Expansion>();

/** After a new palette, only the expressions that read a colour run again. Throws a Failure that names the line. */
export function expandBlocks(
  template: Template,
  context: UntypedContext,
  defaults: Component["params"],
): Template["parts"] {
  const last = lastExpansions.get(template);
  if (last && differsOnlyInColors(last, context)) {
    last.context = context;
    if (!last.reads.has("colors")) return last.parts;
    const parts = last.interpreter.repeat(template.file);
    if (parts) return withActualContexts(parts, template);
  }
  const expansion = expand(template, context, defaults);
  if (!readsInputs(template)) lastExpansions.set(template, expansion);
  return expansion.parts;
}

/** Returns the template's parts for an empty style and design, or undefined if they depend on anything else. */
export function expandWithoutStyle(template: Template): Template["parts"] | undefined {
  if (readsInputs(template)) return undefined;
  const empty = makeContext({ data: {}, json: {}, params: {}, model: undefined, palette: {}, scenes: [] });
  const expansion = catchProblems([], () => expand(template, empty, undefined));
  return expansion?.reads.size === 0 ? expansion.parts : undefined;
}

function readsInputs({ parts }: Template): boolean {
  return (parts as Tag[]).some((tag) => tag.kind === "value" && !isStyleTag(tag));
}

function differsOnlyInColors({ context: old, reads, stylePaths }: Expansion, now: UntypedContext): boolean {
  const shapeOf = ({ palette }: UntypedContext): string => Object.keys(palette).join();
  const isSameObject = old.style === now.style && old.design === now.design;
  return (
    (!reads.has("params") || old.params === now.params) &&
    (!reads.has("mode") || old.palette.mode === now.palette.mode) &&
    (!reads.has("palette") || shapeOf(old) === shapeOf(now)) &&
    (isSameObject || stylePaths.every((path) => Bun.deepEquals(getNested(old, path), getNested(now, path))))
  );
}

function expand(template: Template, context: UntypedContext, defaults: Component["params"]): Expansion {
  const { file, parts, tree = [], unlistedRoles } = template;
  const tags = parts as Tag[];
  const stylePaths = [...new Set(tags.filter(isStyleTag).map(({ name }) => name))].map((name) => name.split("."));
  const reads: Expansion["reads"] = new Set();
  const colorOf = (role: string): string => {
    reads.add(role === "mode" ? "mode" : "colors");
    if (role !== "mode") interpreter.readVolatile();
    return expansion.context.palette[role] ?? "";
  };
  const onRead = (name: "params" | "palette", make: () => TemplateTable): (() => Value) => {
    let table: TemplateTable | undefined;
    return () => {
      reads.add(name);
      table ??= make();
      return table;
    };
  };
  const names = {
    ...styleTablesOf(stylePaths, context),
    ...inputsOf(tags, context),
    palette: onRead("palette", () => paletteTable(context.palette, unlistedRoles, colorOf)),
    params: onRead("params", () => ({ ...defaults, ...context.params })),
  };
  const interpreter = new Interpreter<Tag>(ownSyntax, names, (value, { part = 0 }) => {
    const tag = tags[part] as Tag;
    if (tag.kind === "value") interpreter.countSteps(ESCAPE_STEPS);
    if (tag.kind === "value" && !tag.computed) return { ...tag, value: inputText(tag, context) };
    if (!tag.computed) return tag;
    if (!(value instanceof TemplateColor)) return withValue(tag, value);
    const { formatName = "" } = value;
    const fields = getOwn(COLOR_FORMATS, formatName) && [formatName];
    return { ...tag, kind: "palette", value: hexOf(value), fields };
  });
  const expansion: Expansion = { interpreter, context, reads, stylePaths, parts: [] };
  expansion.parts = withActualContexts(interpreter.run(tree, file), template);
  return expansion;
}

/**
 * The build found each tag's context with all branches in a row. Outside text is escaped for what is really before it,
 * which the branches that ran and the template's own strings decide.
 */
function withActualContexts(parts: Template["parts"], { file, format }: Template): Template["parts"] {
  const syntax = baseFormatOf(format);
  const isOutside = (part: string | Tag): part is Tag => typeof part !== "string" && /value|dynamic/.test(part.kind);
  if (syntax === "yaml" || syntax === "hyprlang" || syntax === "plain" || !parts.some(isOutside)) return parts;
  const isCode = ({ kind }: Tag): boolean => kind === "param" && (syntax === "shell" || syntax === "fish");
  const texts = parts.map((part) =>
    typeof part === "string" ? part : isCode(part) ? oneLine(part.value ?? "x") : "x",
  );
  const locate = LOCATORS[syntax](texts.join(""));
  let [offset, line, commandText] = [0, "", 0];
  return parts.map((part, at) => {
    const context = isOutside(part) && locate(offset, line);
    const text = texts[at] ?? "";
    [offset, line] = [offset + text.length, text.includes("\n") ? text.slice(text.lastIndexOf("\n") + 1) : line + text];
    if (!isOutside(part)) return part;
    if (!context) return "";
    commandText += context.shell?.length ?? 0;
    if (commandText > MAX_COMMAND_TEXT)
      fail("too-many-steps", "This command has too many values.", "Make its loop smaller.", { file, line: part.line });
    return { ...part, quote: context.quote, shell: context.shell };
  });
}

/** A key that nobody sets is empty text. */
function styleTablesOf(paths: string[][], context: UntypedContext): TemplateTable {
  const tables: Record<string, TemplateTable> = {};
  for (const [table = "", key = ""] of paths) {
    tables[table] ??= {};
    tables[table][key] = fromJson(getNested(context, [table, key]));
  }
  return tables;
}

function inputsOf(tags: Tag[], { data, json }: UntypedContext): TemplateTable {
  const inputs: TemplateTable = {};
  for (const { kind, name, computed, text } of tags.filter((tag) => !isStyleTag(tag))) {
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
