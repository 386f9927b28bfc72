// Gives the page the values of `[style]` and `[design]`. styles/designs.css draws each design from them.

import type { Strings, StyleValues } from "../../protocol.ts";
import { paletteCssVariables } from "./window-css.ts";

/** The size in points that the preview's own text size stands for. */
const USUAL_FONT_SIZE = 10.5;

/** The attributes of a preview or a thumbnail. */
export function designAttributes({ design }: StyleValues): Record<string, string | undefined> {
  return { "data-design": design.name, "data-bar": design.bar_position };
}

/** The colours and sizes of one part of the desktop. `scale` is 1 in the main preview. */
export function partStyle(
  { style, design }: StyleValues,
  palette: Strings,
  scale = 1,
): Record<string, string | number> {
  const pixels = (length = 0): string => `${Math.ceil(length * scale)}px`;
  // A missing font is skipped, as in the apps.
  const font = (name: string | undefined, generic: string): string =>
    name ? `"${CSS.escape(name)}", ${generic}` : generic;
  return {
    ...paletteCssVariables(palette),
    "--panel": `rgb(from var(--c-${design.panel}) r g b / ${style.opacity})`,
    "--edge": `var(--c-${design.edge})`,
    "--highlight": `var(--c-${design.highlight})`,
    "--on-highlight": `var(--c-${design.on_highlight})`,
    "--terminal-opacity": `${(style.opacity ?? 1) * 100}%`,
    "--gap": pixels(design.gap),
    "--line": pixels(design.border),
    "--padding": pixels(design.padding),
    "--radius": pixels(style.radius),
    "--font": font(style.font, "var(--generic-font)"),
    "--font-mono": font(style.font_mono, "var(--mono)"),
    "--text-scale": (style.font_size ?? USUAL_FONT_SIZE) / USUAL_FONT_SIZE,
  };
}
