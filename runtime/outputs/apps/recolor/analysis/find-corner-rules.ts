// Finds the declarations of a GTK style sheet that set the radius of corners.

import { formatSelector, parseSelectors } from "../../../../languages/css/selectors.ts";
import type { CornerRule } from "../analysis-types.ts";
import { withHigherSpecificity } from "./overlay-rules.ts";
import { type OnFile, readStyleSheet } from "./read-sheet.ts";

export function findCornerRules(main: string, onFile: OnFile): CornerRule[] {
  return readStyleSheet(main, onFile).flatMap((statement): CornerRule[] => {
    if (statement.kind !== "rule") return [];
    const settings = statement.settings.filter(([property]) => /^border-(?:\w+-\w+-)?radius$/.test(property));
    // Our import may come before the rule.
    const selectors = parseSelectors(statement.selector)?.map((each) => formatSelector(withHigherSpecificity(each)));
    return selectors && settings.length > 0 ? [{ selector: selectors.join(", "), settings }] : [];
  });
}
