// Parses a template, and resolves each tag to the component, logic, input, param or colour that it names.

import { COLOR_FORMATS } from "../../runtime/base/color.ts";
import { closestName, suggest } from "../../runtime/base/did-you-mean.ts";
import { getOwn, mapValues, withoutKeys } from "../../runtime/base/object-helpers.ts";
import { catchProblems, error, type Problem } from "../../runtime/base/problem.ts";
import { withoutMarkers } from "../../runtime/languages/hyprlang/input-and-env-markers.ts";
import { isAppFormat } from "../../runtime/outputs/render/apps/format-rules.ts";
import { classifyPositions, UnsafeValueError } from "../../runtime/outputs/render/apps/insert-outside-text.ts";
import { STYLE_TABLES } from "../../runtime/theme/style/types.ts";
import type { FileFormat, Tag, Template } from "../../runtime/theme/template-types.ts";
import { mayHaveBlocksOrFilters, splitIntoTextAndTags, type UnresolvedTag } from "./find-template-tags.ts";
import { isBuiltInNumberOrChoice, isJsonInput, isTextInput, possibleValuesOf } from "./possible-input-values.ts";
import type { InputEntry } from "./registry.ts";
import { STYLE_TAG_SCHEMAS, styleTagSchema } from "./style-and-design.ts";
import { noParamError, noRoleError, notJsonInputError } from "./unknown-name-errors.ts";

export interface KnownTagNames {
  statics: ReadonlySet<string>;
  dynamics: ReadonlySet<string>;
  inputs: ReadonlyMap<string, InputEntry>;
  params: ReadonlySet<string>;
  roles: ReadonlySet<string>;
  /** The roles whose names an untrusted theme chose. */
  untrustedRoles?: string[];
  /** The names that `calculate` seems to return. Undefined if the theme has no derived.ts. */
  derived?: ReadonlySet<string>;
  /** True if a part of the registry could not be read. */
  incomplete: boolean;
}

/** `session` is Hyprland's template, `component` a tunable component, and `output` another app's file. */
type TemplateRole = "session" | "component" | "output";

export interface ParsedTemplate {
  template: Template;
  problems: Problem[];
  /** Each of these is an error unless `calculate` returns that name when it runs. */
  unconfirmedNames: Array<{ name: string; problem: Problem }>;
}

export function parseTemplate(
  text: string,
  file: string,
  format: FileFormat,
  role: TemplateRole,
  words: KnownTagNames,
  params: Iterable<string> = [],
): ParsedTemplate {
  const parsed: ParsedTemplate = { template: { file, format, parts: [] }, problems: [], unconfirmedNames: [] };
  const known = { ...words, params: new Set([...words.params, ...params]) };
  const mayBeNumeric = (path: string[]): boolean => {
    const [name = ""] = path;
    if (styleTagSchema(path.join("."))?.type === "string") return false;
    const input = words.inputs.get(name);
    return name !== "palette" && !(input && isTextInput(input));
  };
  const { template, problems } = parsed;
  const resolveTag = (tag: UnresolvedTag): Tag | undefined => resolve(tag, parsed, role, known);
  const clean = withoutMarkers(text);
  if (role === "output" && mayHaveBlocksOrFilters(clean)) {
    const values = new Set([...words.inputs.keys(), ...(words.derived ?? [])]);
    // A theme's own JSON input may be called `style` or `design`. Its fields then hide ours.
    const hidden = STYLE_TABLES.filter((name) => isJsonInput(words.inputs.get(name)));
    const styleTables = withoutKeys(STYLE_TAG_SCHEMAS, hidden);
    const tables = {
      ...mapValues(styleTables, (keys) => new Set(Object.keys(keys))),
      palette: known.roles,
      params: known.params,
    };
    const choicesOf = (name: string): string[] | undefined => {
      const input = words.inputs.get(name);
      if (name === "palette.mode") return ["dark", "light"];
      return input ? possibleValuesOf(input) : styleTagSchema(name)?.enum?.map(String);
    };
    const resolver = { template, problems, values, tables, resolve: resolveTag, mayBeNumeric, choicesOf };
    if (words.untrustedRoles?.length) template.unlistedRoles = words.untrustedRoles;
    const flat = catchProblems(problems, () => blockParser().parseWithBlocks(clean, resolver));
    problems.push(...unsafeTags({ ...template, parts: flat ?? [] }));
    return parsed;
  }
  const found = splitIntoTextAndTags(clean, format, mayBeNumeric);
  template.parts = found.flatMap((part) => (typeof part === "string" ? part : (resolveTag(part) ?? [])));
  problems.push(...unsafeTags(template));
  return parsed;
}

/** Loaded on demand, because most templates have only plain tags. */
function blockParser(): typeof import("./templates/parse-own.ts") {
  return require("./templates/parse-own.ts");
}

/** Reports text inputs in places where the app may run them. Other values may be numbers, and are checked later. */
function unsafeTags({ file, format, parts }: Template): Problem[] {
  if (!isAppFormat(format)) return [];
  const pieces = parts.map((part) => {
    if (typeof part === "string" || (part.kind === "value" && part.shell === undefined)) return part;
    return part.alone ? "" : "x";
  });
  const tags = pieces.filter((piece) => typeof piece !== "string");
  if (tags.length === 0) return [];
  const places = classifyPositions(format, pieces);
  return tags
    .filter(({ text, fixed }, at) => text && !fixed && places[at]?.treatment === "code")
    .map((tag) => new UnsafeValueError(format, tag, "code"))
    .map(({ message, hint, line }) => error("unsafe-value", message, hint, { file, line }));
}

function resolve(
  { path, column, ...context }: UnresolvedTag,
  parsed: ParsedTemplate,
  role: TemplateRole,
  words: KnownTagNames,
): Tag | undefined {
  const [first = "", second = "", ...more] = path;
  const { file, format } = parsed.template;
  const problem = (code: string, message: string, hint: string): Problem =>
    error(code, message, hint, { file, line: context.line, column });
  const refuse = (code: string, message: string, hint: string): undefined =>
    void parsed.problems.push(problem(code, message, hint));
  const tag = (kind: Tag["kind"], name: string, fields: string[] = []): Tag => ({
    kind,
    name,
    ...(fields.length > 0 ? { fields } : {}),
    ...context,
  });

  if (first === "params") {
    if (words.params.has(second) && more.length === 0) return tag("param", second);
    return refuse(...noParamError(path.slice(1).join("."), words.params, "Declare it under [params] in theme.toml."));
  }
  if (first === "palette") {
    if (!words.roles.has(second)) return refuse(...noRoleError(second, words.roles));
    if (more.length === 0 || (more.length === 1 && getOwn(COLOR_FORMATS, more[0] ?? "")))
      return tag("palette", second, more);
    return refuse(
      "unknown-color-format",
      `There is no colour format "${more.join(".")}".`,
      suggest(more[0] ?? "", Object.keys(COLOR_FORMATS)),
    );
  }
  const input = words.inputs.get(first);
  const styleKeys = path.length > 1 && !isJsonInput(input) && getOwn(STYLE_TAG_SCHEMAS, first);
  if (styleKeys) {
    const [name, key] = [path.join("."), path.slice(1).join(".")];
    const schema = styleTagSchema(name);
    if (!schema) return refuse("unknown-tag", `There is no tag "${name}".`, suggest(key, Object.keys(styleKeys)));
    const isText = !schema.enum && (schema.type === "string" || schema.type === "array");
    return isText ? { ...tag("value", name), text: true } : tag("param", name);
  }
  const kind = words.statics.has(first) ? "static" : words.dynamics.has(first) ? "dynamic" : "value";
  if (path.length > 1 && (kind !== "value" || input)) {
    return kind === "value" && isJsonInput(input)
      ? tag("value", first, path.slice(1))
      : refuse(...notJsonInputError(first));
  }
  const misplaced = (message: string, hint: string): undefined => refuse("misplaced-tag", message, hint);
  if (kind === "static" && (role !== "session" || !context.alone)) {
    const message = `The static tag ${first} is replaced by whole lines of Hyprland's config.`;
    return misplaced(message, "Put it on a line of its own, in the theme's template.");
  }
  if (kind === "dynamic" && role === "component")
    return misplaced("A component cannot contain a dynamic tag.", "Use a derived value.");
  const isConfigLine = context.alone && !context.quote && role !== "output";
  if (kind === "value" && isConfigLine && (input || words.derived?.has(first))) {
    return misplaced(
      `${first} is the value of an input, so it cannot be a line of the config by itself.`,
      `Use it as a value, as in ${format === "lua" ? "local x" : "$x"} = {{ ${first} }}, or use a dynamic tag.`,
    );
  }
  if (kind === "value" && input && isAppFormat(format) && isBuiltInNumberOrChoice(input))
    return { ...tag(kind, first), text: isTextInput(input), fixed: true };
  if (kind === "value" && input && isTextInput(input)) return { ...tag(kind, first), text: true };
  if (kind !== "value" || input || (path.length === 1 && words.derived?.has(first))) return tag(kind, first);
  if (words.incomplete) return undefined;

  const names = [
    ...words.statics,
    ...words.dynamics,
    ...words.inputs.keys(),
    ...(words.derived ?? []),
    ...[...words.params].map((name) => `params.${name}`),
  ];
  const near = words.params.has(first)
    ? `params.${first}`
    : words.roles.has(first)
      ? `palette.${first}`
      : closestName(path.join("."), [...names, ...[...words.roles].map((name) => `palette.${name}`)]);
  const unknown = problem(
    "unknown-tag",
    `There is no tag "${path.join(".")}".`,
    near ? `Did you mean "${near}"?` : "Declare it under [static] or [dynamic], or write \\{{ for literal braces.",
  );
  if (!words.derived || path.length > 1) return void parsed.problems.push(unknown);
  parsed.unconfirmedNames.push({ name: first, problem: unknown });
  return tag("value", first);
}

export function tagNamesOfKind(template: Template | undefined, kind: Tag["kind"]): string[] {
  return (template?.parts ?? []).flatMap((part) => (typeof part !== "string" && part.kind === kind ? [part.name] : []));
}
