// Escapes external text, such as a wallpaper's name, so that it cannot become code in another tool's template.

import { escapeHashes } from "../../../languages/hyprlang/lines.ts";
import { neutraliseSyntax } from "../../../languages/shell/quote.ts";
import { oneLine } from "../../../languages/translate/escape-outside-text.ts";
import type { GeneralFormat } from "../../../theme/template.ts";
import { escapeFor } from "../../render/escapes.ts";
import type { Quoting } from "./syntax-tree.ts";

const HARMLESS = /^[\w./@%+-]*$/;

export function escapeExternalText(text: string, format: GeneralFormat | undefined, quoting: Quoting): string {
  if (HARMLESS.test(text)) return text;
  if (format && format !== "hyprlang" && quoting !== true) return escapeFor(format, text, { ...quoting, text: true });
  // A hyprlang template may put the text into a variable, which any of the user's commands may use.
  const safe = neutraliseSyntax(oneLine(text));
  return format === "hyprlang" ? escapeHashes(safe) : safe;
}
