// Turns the text that is given to `config set` into a value of the key's type.

import { parse } from "smol-toml";
import { acceptsAnyValue, type JsonSchema, validateAgainstSchema } from "../../../codegen/schema/validate.ts";
import { Failure, fail, type Problem } from "../../../runtime/base/problem.ts";
import { type ParamSpec, type ParamValue, parseParamValue } from "../../../runtime/settings/params.ts";

export function parseSettingText(path: string[], shape: JsonSchema, text: string): unknown {
  const problems: Problem[] = [];
  const given = shape.type === "array" ? listOf(text, false) : valueFor(shape, text);
  const value = validateAgainstSchema(shape, given, () => ({}), problems, path);
  if (problems.length > 0) throw new Failure(problems);
  return value;
}

export function parseParamText(name: string, spec: ParamSpec, text: string): ParamValue {
  return parseParamValue(
    name,
    spec,
    Array.isArray(spec.default) ? listOf(text, typeof spec.default[0] === "number") : text,
  );
}

/** Parses `text` for a key that may take a boolean, a number or a table. */
function valueFor(shape: JsonSchema, text: string): unknown {
  const { anyOf = [] } = shape;
  if (shape.type === "boolean" || acceptsAnyValue(shape)) return asToml(text) ?? text;
  const takes = (kind: string): boolean => anyOf.some(({ type }) => type === kind);
  if (takes("boolean") && !takes("string") && /^(?:true|false)$/.test(text)) return text === "true";
  if (takes("number") && !(takes("boolean") && takes("string")) && /^[-+]?\d*\.?\d+$/.test(text)) return Number(text);
  if (!takes("object") || !/^\s*\{(?!\{)/.test(text)) return text;
  return {
    ...Object(asToml(text) ?? fail("invalid-value", `${text} is not a table.`, 'Write { dark = "a", light = "b" }.')),
  };
}

/** Returns undefined if the text is not a TOML value, such as a bare word. */
function asToml(text: string): unknown {
  try {
    // TOML would read 22:30 as a time and 0xff112233 as a number, but both must stay text.
    return /^(?:\d+:|0x)/.test(text) ? undefined : parse(`value = ${text}`).value;
  } catch {
    return undefined;
  }
}

function listOf(text: string, numbers: boolean): unknown {
  try {
    if (text.trimStart().startsWith("[")) return parse(`list = ${text}`).list;
  } catch {
    fail("invalid-value", `${text} is not a list.`, 'Write a,b or ["a", "b"].');
  }
  return text
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean)
    .map((item) => (numbers ? Number(item) : item));
}
