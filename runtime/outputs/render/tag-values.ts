// Looks up the text for a value, param or palette tag, before it is escaped.

import { COLOR_FORMATS } from "../../base/color.ts";
import { getNested, getOwn } from "../../base/object-helpers.ts";
import type { UntypedContext } from "../../theme/logic/context.ts";
import { isStyleTag } from "../../theme/style/types.ts";
import type { Component, FileFormat, Tag } from "../../theme/template-types.ts";
import { formatRulesOf, isAppFormat } from "./apps/format-rules.ts";

function asText(value: unknown): string {
  return Array.isArray(value) ? value.join(", ") : String(value ?? "");
}

export function inputText(tag: Tag, context: UntypedContext): string {
  const { name, fields, value: computed } = tag;
  if (computed !== undefined) return computed;
  if (isStyleTag(tag)) return asText(getNested(context, name.split(".")));
  if (!fields) return getOwn(context.data, name) ?? "";
  const value = getNested(context.json, [name, ...fields]);
  return value === undefined || value === null ? "" : typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** `defaults` are the default params of a tunable component. */
export function paramText(tag: Tag, context: UntypedContext, defaults?: Component["params"]): string {
  if (isStyleTag(tag)) return inputText(tag, context);
  return asText(tag.value ?? getOwn(context.params, tag.name) ?? getOwn(defaults, tag.name));
}

export function colorText({ name, fields, foreign, value }: Tag, context: UntypedContext, format: FileFormat): string {
  const color = value ?? getOwn(context.palette, name) ?? "";
  const isForHyprland = format === "hyprlang" || (format === "lua" && !foreign);
  if (!color.startsWith("#") || (color.length === 7 && !fields && !isForHyprland)) return color;
  const [rgb, alpha] = [color.slice(1, 7), color.slice(7) || "ff"];
  const formatter = fields && getOwn(COLOR_FORMATS, fields[0] ?? "");
  if (formatter) return formatter(rgb, alpha);
  if (isForHyprland) return alpha === "ff" ? `rgb(${rgb})` : `rgba(${rgb}${alpha})`;
  // GTK 3 does not read eight hex digits.
  const taken = isAppFormat(format) ? formatRulesOf(format).alpha : format === "css" ? "css" : "hex";
  if (!taken || alpha === "ff") return `#${rgb}`;
  if (taken === "hex") return color;
  return `rgba(${COLOR_FORMATS.rgb?.(rgb, alpha)}, ${Number((Number.parseInt(alpha, 16) / 255).toFixed(3))})`;
}
