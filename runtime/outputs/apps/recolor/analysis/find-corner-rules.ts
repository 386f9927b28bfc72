// Finds the declarations of a GTK style sheet that set the radius of corners.

import type { CornerRule } from "../analysis-types.ts";
import type { SheetRule } from "./style-rules.ts";

export function findCornerRules(rules: readonly SheetRule[]): CornerRule[] {
  return rules.flatMap(({ stronger, settings: all }) => {
    const settings = all.filter(([property]) => /^border-(?:\w+-\w+-)?radius$/.test(property));
    return settings.length > 0 ? { selector: stronger, settings } : [];
  });
}
