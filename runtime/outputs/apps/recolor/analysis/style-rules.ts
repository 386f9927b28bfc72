// Reads the rules of a GTK style sheet that the user's `[style]` may have to repeat.

import type { PropertyValue } from "../../../../languages/css/parse-sheet.ts";
import { formatSelector, parseSelectors } from "../../../../languages/css/selectors.ts";
import { withHigherSpecificity } from "./overlay-rules.ts";
import { type OnFile, readStyleSheet } from "./read-sheet.ts";

export interface SheetRule {
  /** Each of its selectors. */
  selectors: string[];
  /** A selector that overrides the rule, even if our import comes before it. */
  stronger: string;
  settings: PropertyValue[];
}

export function readSheetRules(main: string, onFile: OnFile): SheetRule[] {
  return readStyleSheet(main, onFile).flatMap((statement): SheetRule[] => {
    if (statement.kind !== "rule") return [];
    const selectors = parseSelectors(statement.selector);
    if (!selectors) return [];
    const stronger = selectors.map((each) => formatSelector(withHigherSpecificity(each))).join(", ");
    return [{ selectors: selectors.map((each) => formatSelector(each)), stronger, settings: statement.settings }];
  });
}
