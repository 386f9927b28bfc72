// Outside text, such as a wallpaper's name, stays text in another tool's template too.

import { escapeHashes } from "../../../languages/hyprlang/lines.ts";
import { withoutSyntax } from "../../../languages/shell/quote.ts";
import { oneLine } from "../../../languages/translate/outside-text.ts";
import type { GeneralFormat } from "../../../theme/template.ts";
import { escapeFor } from "../../render/escapes.ts";
import type { Print } from "./tree.ts";

const HARMLESS = /^[\w./@%+-]*$/;

export function asText(text: string, format: GeneralFormat | undefined, spot: NonNullable<Print["outside"]>): string {
  if (HARMLESS.test(text)) return text;
  if (format && format !== "hyprlang" && spot !== true) return escapeFor(format, text, { ...spot, text: true });
  // hyprlang's templates put it into a variable, which any command of the user's may use.
  const safe = withoutSyntax(oneLine(text));
  return format === "hyprlang" ? escapeHashes(safe) : safe;
}
