// Finds the rules of a GTK style sheet that set a font or its size.

import type { PropertyValue } from "../../../../languages/css/parse-sheet.ts";
import { formatSelector, parseSelectors } from "../../../../languages/css/selectors.ts";
import type { FontRule } from "../analysis-types.ts";
import { withHigherSpecificity } from "./overlay-rules.ts";
import { type OnFile, readStyleSheet } from "./read-sheet.ts";

/** Such as `*`, `window#bar` or `window label`. */
const WHOLE_WINDOW = /^(?:\*|label|window(?:#[\w-]+)?)(?: \*| label)?$/;
/** In `bold 12px/1.2 Inter, serif`, the size is the first length, and the families follow it. */
const SHORTHAND = /(?:^|\s)([\d.]+(?:[a-z]+|%))(?:\/\S+)?\s+(.+)$/is;

export function findFontRules(main: string, onFile: OnFile): FontRule[] {
  return readStyleSheet(main, onFile).flatMap((statement): FontRule[] => {
    if (statement.kind !== "rule") return [];
    const { "font-family": families, "font-size": size } = Object.fromEntries(statement.settings.flatMap(toLonghands));
    const selectors = parseSelectors(statement.selector);
    if (!selectors || !(families || size)) return [];
    return [
      {
        // Our import may come before the rule.
        selector: selectors.map((each) => formatSelector(withHigherSpecificity(each))).join(", "),
        isGeneral: selectors.some((each) => WHOLE_WINDOW.test(formatSelector(each))),
        families: families?.match(/(?:"[^"]*"|'[^']*'|[^,])+/g)?.map((family) => family.trim()),
        size,
      },
    ];
  });
}

function toLonghands([property, value]: PropertyValue): PropertyValue[] {
  const [, size, families] = (property === "font" && SHORTHAND.exec(value)) || [];
  if (!size || !families) return [[property, value]];
  return [
    ["font-size", size],
    ["font-family", families],
  ];
}
