// Writes a starship config with the palette's colours, and keeps its text legible.

import { rgbToHex, toOklch } from "../../../runtime/base/color.ts";
import { PaletteMapper } from "../../../runtime/outputs/apps/recolor/palette-mapper.ts";
import type { StringMap } from "../../../runtime/theme/logic/context.ts";
import { contrast, readable } from "../../../runtime/theme/palette/color-helpers.ts";
import { WCAG_AA_CONTRAST } from "../../../runtime/theme/palette/text-background-pairs.ts";
import type { PromptConfig, Style, StyleWord } from "./find-styles.ts";

/** Text on a segment with less chroma than this is meant to be plain, as cream on orange is. */
const MAX_PLAIN_CHROMA = 0.07;

export function recolorPrompt({ parts, families, meanings }: PromptConfig, palette: StringMap): string {
  const mapper = new PaletteMapper(palette, families);
  const [text, background] = [mapper.role("text"), mapper.role("background")];
  const fixed = new Map<string, string>();

  function colorOf({ color }: StyleWord): string | undefined {
    const meaning = color && meanings.get(color);
    return meaning && mapper.colorOf(meaning, color);
  }

  /** Returns undefined if the style's text can be read as it is. */
  function betterText({ expanded, isEdge }: Style): string | undefined {
    const [fg, bg] = ["fg", "bg"].map((layer) => expanded.findLast((word) => word.layer === layer));
    const ink = fg ? colorOf(fg) : text;
    const ground = bg && bg.text !== "bg:none" ? colorOf(bg) : background;
    if (isEdge || !ink || !ground || !(fg || bg)) return undefined;
    const isHue = fg?.color && toOklch(fg.color.role ? ink : rgbToHex(fg.color.rgb)).c > MAX_PLAIN_CHROMA;
    const better = fixed.getOrInsertComputed(`${ink}${ground}${isHue}`, () => {
      if (isHue || !bg) return readable(ground, ink);
      const isGrey = !fg?.color || meanings.get(fg.color)?.kind !== "hue";
      const choices = [isGrey ? ink : text, background, text];
      return choices.find((each) => contrast(each, ground) >= WCAG_AA_CONTRAST) ?? readable(ground);
    });
    return better === ink ? undefined : better;
  }

  function styleText(style: Style): string {
    const better = betterText(style);
    const kept = style.words.filter(({ layer }) => !better || layer !== "fg");
    const words = kept.map((word) => word.text.replace(/[^:]*$/, (name) => colorOf(word) ?? name));
    return [...words, better ?? []].flat().join(" ");
  }

  return parts.map((part) => (typeof part === "string" ? part : styleText(part))).join("");
}
