// Renders another tool's template, and escapes the external text in it.

import { fail } from "../../../base/problem.ts";
import { escapeHashes } from "../../../languages/hyprlang/lines.ts";
import { syntaxToFullWidth } from "../../../languages/shell/quote.ts";
import { oneLine } from "../../../languages/translate/escape-outside-text.ts";
import type { GeneralFormat } from "../../../theme/template-types.ts";
import { Interpreter } from "../../../theme/templates/interpreter.ts";
import type { Quoting } from "../../../theme/templates/syntax-tree.ts";
import { expectText, type TemplateTable } from "../../../theme/templates/value-types.ts";
import { baseFormatOf, isAppFormat } from "../../render/apps/format-rules.ts";
import { escapeAndJoin, type FilePiece, UnsafeValueError } from "../../render/apps/insert-outside-text.ts";
import { escapeFor } from "../../render/escape-by-format.ts";
import type { ForeignSyntax, Tree } from "./foreign-types.ts";

/** Escaping external text is expensive, because the whole statement around it must be read. */
const ESCAPE_STEPS = 2000;
const HARMLESS = /^[\w./@%+-]*$/;

/** Throws a Failure that names the template's line. */
export function renderForeignTemplate(
  { pieces, format }: Tree,
  syntax: ForeignSyntax,
  names: TemplateTable,
  file: string,
): string {
  const interpreter = new Interpreter<Exclude<FilePiece, string>>(syntax, names, (value, { outside, line }) => {
    const text = (syntax.format ?? expectText)(value);
    if (!outside) return text;
    if (!isAppFormat(format) || (outside !== true && outside.shell !== undefined))
      return escapeExternalText(text, format && baseFormatOf(format), outside);
    interpreter.countSteps(ESCAPE_STEPS);
    return { value: text, name: "The name of a wallpaper or a scheme", line, text: true };
  });
  const written = interpreter.run(pieces, file);
  try {
    return isAppFormat(format) ? escapeAndJoin(format, written) : written.join("");
  } catch (thrown) {
    if (!(thrown instanceof UnsafeValueError)) throw thrown;
    const hint = "Put it in a setting that only shows text or a picture.";
    return fail("unsafe-value", thrown.message, hint, { file, line: thrown.line });
  }
}

/** Escapes external text, such as a wallpaper's name, so that it cannot become code. */
function escapeExternalText(text: string, format: GeneralFormat | undefined, quoting: Quoting): string {
  if (HARMLESS.test(text)) return text;
  if (format && format !== "hyprlang" && quoting !== true) return escapeFor(format, text, { ...quoting, text: true });
  // A hyprlang template may put the text into a variable, which any of the user's commands may use.
  const safe = syntaxToFullWidth(oneLine(text));
  return format === "hyprlang" ? escapeHashes(safe) : safe;
}
