// Looks up the text for a value, param or palette tag, before it is escaped.

import { dig, own } from "../../base/records.ts";
import type { AnyContext } from "../../theme/logic/context.ts";
import type { ParamValue } from "../../theme/settings/params.ts";
import type { Format, Tag } from "../../theme/template.ts";
import { APP_RULES, isAppFormat } from "./apps/formats.ts";

export function inputOf({ name, fields }: Tag, context: AnyContext): string {
  if (!fields) return own(context.data, name) ?? "";
  const value = dig(context.json, [name, ...fields]);
  return value === undefined || value === null ? "" : typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** `defaults` are the default params of a tunable component. */
export function paramOf({ name }: Tag, context: AnyContext, defaults?: Readonly<Record<string, ParamValue>>): string {
  const value = own(context.params, name) ?? own(defaults, name) ?? "";
  return Array.isArray(value) ? value.join(", ") : String(value);
}

/** Each function takes the colour as `rrggbb` and its alpha as `aa`. */
export const COLOR_SPELLINGS: Readonly<Record<string, (rgb: string, alpha: string) => string>> = {
  hex: (rgb) => rgb,
  hexa: (rgb, alpha) => rgb + alpha,
  rgb: (rgb) => [...Buffer.from(rgb, "hex")].join(", "),
};

export function colorOf({ name, fields, foreign }: Tag, context: AnyContext, format: Format): string {
  const color = own(context.palette, name) ?? "";
  if (!color.startsWith("#")) return color;
  const [rgb, alpha] = [color.slice(1, 7), color.slice(7) || "ff"];
  const spelling = fields && own(COLOR_SPELLINGS, fields[0] ?? "");
  if (spelling) return spelling(rgb, alpha);
  if (format === "hyprlang" || (format === "lua" && !foreign))
    return alpha === "ff" ? `rgb(${rgb})` : `rgba(${rgb}${alpha})`;
  // GTK 3 does not read eight hex digits.
  const taken = isAppFormat(format) ? APP_RULES[format].alpha : format === "css" ? "css" : "hex";
  if (!taken || alpha === "ff") return `#${rgb}`;
  if (taken === "hex") return color;
  return `rgba(${COLOR_SPELLINGS.rgb?.(rgb, alpha)}, ${Number((Number.parseInt(alpha, 16) / 255).toFixed(3))})`;
}
