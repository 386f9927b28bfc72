// Chooses a design and a style for a theme that was converted from Omarchy's format, which has neither. They are
// chosen when the theme is loaded, so they follow edits to its files, and need no new install.

import { toOklch } from "../../runtime/base/color.ts";
import { getNested } from "../../runtime/base/object-helpers.ts";
import { type Layer, mergeTables } from "../../runtime/settings/layers.ts";
import type { StyleSettings } from "../../runtime/theme/style/types.ts";
import type { Root } from "./root-file-reader.ts";

/** A converted theme is known by this description. */
export const omarchyDescription = (mode: string): string => `A ${mode} theme for Omarchy.`;

/** The least chroma, in Oklch, of an accent that looks like a neon tube. */
const VIVID = 0.17;

/** `template` is the converted theme's, which has one option on each line, by its full name. */
function fittingDesign({ table }: Layer, template: string): StyleSettings {
  const param = (name: string, usual: number, most: number): number =>
    Math.min(Math.max(Math.round(Number(getNested(table, ["params", name, "default"]) ?? usual)) || 0, 0), most);
  const option = (name: string): string => new RegExp(`^decoration:${name} = (.*)`, "m").exec(template)?.[1] ?? "";
  const [radius, gap, border] = [param("rounding", 0, 24), param("outer_gaps", 10, 32), param("border", 2, 3)];
  const isDark = getNested(table, ["palette", "mode"]) === "dark";
  const isVivid = toOklch(String(getNested(table, ["palette", "accent"]))).c >= VIVID;
  const isFrosted =
    option("blur:enabled") !== "false" && Number(option("blur:passes")) * Number(option("blur:size")) >= 12;
  const blursBar = /^layerrule = (?=.*waybar).*\bblur (?:on|true|1)/m.test(template);

  // Omarchy's own bar is at the top, and has icons.
  const design = (name: string, more = {}): StyleSettings["design"] => ({ name, bar_position: "top", gap, ...more });
  if (isDark && isVivid && radius > 0) return { design: design("neon", { border }), style: { radius, opacity: 0.95 } };
  if (radius <= 3) return { design: design(isDark ? "console" : "paper", { border, icons: true }), style: { radius } };
  if (isFrosted) return { design: design("glass"), style: { radius, opacity: blursBar ? 0.75 : 0.92 } };
  return { design: design(radius >= 12 ? "chameleon" : "seiki"), style: { radius } };
}

/** Any other theme, and one that names a design, is returned unchanged. */
export function withOmarchyDesign(root: Root, theme: Layer): Layer {
  const { table, folder } = theme;
  const isConverted = ["dark", "light"].some(
    (mode) => getNested(table, ["meta", "description"]) === omarchyDescription(mode),
  );
  const template = `${folder}/template.conf`;
  if (!isConverted || getNested(table, ["design", "name"]) || !root.find(template)) return theme;
  return { ...theme, table: mergeTables([{ ...fittingDesign(theme, root.text(template)) }, table]) };
}
