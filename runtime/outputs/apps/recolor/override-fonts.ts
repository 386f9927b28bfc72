// Applies the user's `[style]` to the font rules of their own GTK style sheet.

import type { Style } from "../../../theme/style/types.ts";
import { escapeFor } from "../../render/escape-by-format.ts";
import { POINTS_PER_PIXEL } from "../font-with-size.ts";
import type { FontRule } from "./analysis-types.ts";

export const ICON_FONT = /icon|symbol|awesome|material|emoji|feather|phosphor/i;
const MONO_FONT = /mono|code|cove|iosevka|hack|meslo|terminus|consol|courier/i;
const KEYWORD = /^(?:inherit|initial|unset)$/;

/** Every rule is repeated, also if it does not change, so that they override each other as before. */
export function overrideFonts(rules: readonly FontRule[], style: Style): string {
  // The size of icons, or of hidden text, says nothing about that of the text.
  const sized = rules.filter(
    ({ size, families }) => size && inPoints(size) !== 0 && !families?.every((family) => ICON_FONT.test(family)),
  );
  const usualSize = (sized.findLast(({ isGeneral }) => isGeneral) ?? sized[0])?.size;
  const font = style.font ?? style.font_mono;
  const repeated = rules.map(({ selector, families, size }) =>
    formatRule(selector, families && withFont(families, style).join(", "), size && scaled(size, usualSize, style)),
  );
  const inherited = formatRule(
    "window, tooltip",
    font ? quoted(font) : "unset",
    style.font_size ? `${style.font_size}pt` : "unset",
  );
  return inherited + repeated.join("");
}

function formatRule(selector: string, families: string | undefined, size: string | undefined): string {
  return `${selector} {${families ? ` font-family: ${families};` : ""}${size ? ` font-size: ${size};` : ""} }\n`;
}

const quoted = (font: string): string => `"${escapeFor("css", font, { quote: '"' })}"`;

/** The font goes behind any leading icon fonts. The other families stay, because they may have icons too. */
function withFont(families: string[], { font, font_mono: mono }: Style): string[] {
  const at = families.findIndex((family) => !ICON_FONT.test(family));
  const chosen = MONO_FONT.test(families[at] ?? "") ? (mono ?? font) : (font ?? mono);
  if (!chosen || KEYWORD.test(families[0] ?? "")) return families;
  return families.toSpliced(at < 0 ? families.length : at, 0, quoted(chosen));
}

/** The sheet's usual size becomes the style's, and the others keep their proportion to it. */
function scaled(size: string, usual: string | undefined, { font_size: wanted }: Style): string {
  const ratio = size === usual ? 1 : inPoints(size) / inPoints(usual);
  return wanted && Number.isFinite(ratio) ? `${Number((wanted * ratio).toFixed(2))}pt` : size;
}

/** Returns NaN for a relative size. */
function inPoints(size = ""): number {
  const [, number, unit] = /^([\d.]+)(px|pt)$/.exec(size) ?? [];
  return Number(number) * (unit === "px" ? POINTS_PER_PIXEL : 1);
}
