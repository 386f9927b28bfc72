// Finds the colours in Pango markup, such as `<span foreground="#ff8800">`. The markup may be inside a quoted string.

import type { Rgba } from "../../base/color.ts";
import { parseColorWord } from "./color-literals.ts";

const ATTRIBUTE = /(\b(?:foreground|background|(?:fg|bg|\w+_)?color)\s*=\s*["'\\]+)(#[\da-f]+|[a-z]+)(?=["'\\])/gi;

export interface MarkupColor {
  color: Rgba;
  isBackground: boolean;
  /** The colour as it is written, and where that starts. */
  word: string;
  start: number;
}

export function findMarkupColors(text: string): MarkupColor[] {
  return [...text.matchAll(ATTRIBUTE)].flatMap(({ 1: lead = "", 2: word = "", index }) => {
    const color = /<span\b[^<>]*$/.test(text.slice(0, index)) && parseColorWord(word);
    return color && color.alpha > 0 ? { color, isBackground: /^b/i.test(lead), word, start: index + lead.length } : [];
  });
}
