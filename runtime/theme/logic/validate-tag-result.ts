// Validates and copies what a dynamic tag's `resolve` returned.

import { suggest } from "../../base/did-you-mean.ts";
import { getOwn, isTable } from "../../base/object-helpers.ts";
import { truncate } from "../../base/problem.ts";
import { FILE_LIMIT_TEXT, MAX_DEPTH, MAX_FILE_SIZE, MAX_VALUE_SIZE, VALUE_LIMIT_TEXT } from "../../base/size-limits.ts";
import type { Component, Template } from "../template-types.ts";
import { describeValue, InvalidLogicResult } from "./call-export.ts";
import { Conf } from "./conf-template-literal.ts";

export type ConfigFragment =
  | { kind: "text"; text: string }
  | { kind: "conf"; conf: Conf }
  | { kind: "component"; id: string }
  /** hyprlang that hypricer generated, with the file and line that it came from. */
  | { kind: "lines"; parts: Template["parts"]; file: string; line: number }
  /** Each option's dotted name, and its value in hyprlang syntax. */
  | { kind: "options"; options: Array<[name: string, value: string]> };

export function toFragments(output: unknown, components: Readonly<Record<string, Component>>): ConfigFragment[] {
  if (typeof output === "string") {
    if (output.length > MAX_FILE_SIZE) throw new InvalidLogicResult(`returned text that ${FILE_LIMIT_TEXT}`);
    return [{ kind: "text", text: output }];
  }
  return (Array.isArray(output) ? output : [output]).map((item: unknown): ConfigFragment => {
    if (item instanceof Conf) {
      if (item.values.some((value) => value.length > MAX_VALUE_SIZE))
        throw new InvalidLogicResult(`returned a value that ${VALUE_LIMIT_TEXT}`);
      return { kind: "conf", conf: item };
    }
    if (isTable(item)) return { kind: "options", options: flattenOptions(item, []) };
    if (typeof item !== "string")
      throw new InvalidLogicResult(
        `returned ${describeValue(item)} instead of text, conf\`…\`, options or a list of component ids`,
      );
    if (getOwn(components, item)) return { kind: "component", id: item };
    throw new InvalidLogicResult(
      `returned "${truncate(item, 60)}", which is not a component id. ${suggest(item, Object.keys(components)).replace(/\.$/, "")}`,
    );
  });
}

function flattenOptions(table: Record<string, unknown>, path: string[]): Array<[string, string]> {
  if (path.length > MAX_DEPTH) throw new InvalidLogicResult("returned options that are nested too deeply");
  return Object.entries(table).flatMap(([key, value]): Array<[string, string]> => {
    if (!/^[\w.:-]+$/.test(key))
      throw new InvalidLogicResult("returned options with a key that is not an option's name");
    if (value === undefined) return [];
    const name = [...path, key].join(".");
    const text = formatOptionValue(value);
    if (text !== undefined) return [[name, text]];
    if (isTable(value)) return flattenOptions(value, [...path, key]);
    throw new InvalidLogicResult(`returned ${describeValue(value)} for ${name}`);
  });
}

/** Formats an option's value for hyprlang. Returns undefined for a category or an unsupported value. */
export function formatOptionValue(value: unknown): string | undefined {
  if (typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) return String(value);
  if (Array.isArray(value)) return value.length === 2 && value.every(Number.isFinite) ? value.join(" ") : undefined;
  if (!isTable(value)) return undefined;
  if (Array.isArray(value.colors)) return `${value.colors.join(" ")} ${Math.round(Number(value.angle ?? 0))}deg`;
  const sides = [value.top, value.right, value.bottom, value.left];
  return sides.some((side) => side !== undefined) ? sides.map((side) => side ?? 0).join(",") : undefined;
}
