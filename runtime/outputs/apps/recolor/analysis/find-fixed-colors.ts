// Finds the colours of a style sheet that no palette can change.

import { type Problem, warning } from "../../../../base/problem.ts";
import { isColorPart } from "../../../../languages/css/evaluate-colors.ts";
import { notRecolored } from "../not-recolored.ts";
import type { CollectedColors } from "./collect-colors.ts";
import { ANALYSIS_ONLY_PROPERTIES, type FlattenedSheet } from "./flatten-sheet.ts";
import type { SourcedStatement } from "./read-sheet.ts";

const UNKNOWN_NAME = /^(?:@|--)[\w-]+/;
const UNKNOWN_FUNCTION = /^(?:(?:ok)?l(?:ab|ch)|color|rgba?|hsla?|hwb|env)\($/i;

export function findFixedColors({ declarations }: FlattenedSheet, { byColor }: CollectedColors): Problem[] {
  return declarations.flatMap(({ property, value, final, beneath, copies, place }) => {
    if (!place || beneath || copies || ANALYSIS_ONLY_PROPERTIES.includes(property)) return [];
    const words = value.filter((part) => typeof part === "string");
    const [name, call] = [UNKNOWN_NAME, UNKNOWN_FUNCTION].map((pattern) => words.find((word) => pattern.test(word)));
    if (name)
      return notRecolored(`hypricer finds no definition of ${name}`, "Define it at the top of the sheet.", place);
    if (call) return notRecolored(`hypricer cannot compute this ${call})`, "Write it as #rrggbb or rgba().", place);
    if (!final || value.filter(isColorPart).every((color) => byColor.get(color)?.named)) return [];
    return notRecolored("it is set after the import of hypricer's file", "Move that import to the end.", place);
  });
}

/** GTK 3 discards a whole sheet that has such an import, and our rules with it. */
export function findUnreadImports(statements: SourcedStatement[]): Problem[] {
  const message = "hypricer cannot read the file that this line imports, so the sheet may not follow the palette.";
  return statements.flatMap((each) =>
    each.kind === "unread" ? warning("import-not-read", message, "Create the file, or remove this line.", each) : [],
  );
}
