// What the galleries share.

import { slug } from "../../../../runtime/theme/palette/schemes/catalog.ts";

/** How many cards the page gets at a time. */
export const BATCH = 48;

/** Every word must be in the text, whatever their case, accents and order. */
export function matcher(search: string): (text: string) => boolean {
  const words = slug(search).split("-").filter(Boolean);
  return (text) => words.every((word) => slug(text).includes(word));
}
