// Finds the rules of a GTK style sheet that set a font or its size.

import type { PropertyValue } from "../../../../languages/css/parse-sheet.ts";
import type { FontRule } from "../analysis-types.ts";
import type { SheetRule } from "./style-rules.ts";

/** Such as `*`, `window#bar` or `window label`. */
const WHOLE_WINDOW = /^(?:\*|label|window(?:#[\w-]+)?)(?: \*| label)?$/;
/** In `bold 12px/1.2 Inter, serif`, the size is the first length, and the families follow it. */
const SHORTHAND = /(?:^|\s)([\d.]+(?:[a-z]+|%))(?:\/\S+)?\s+(.+)$/is;

export function findFontRules(rules: readonly SheetRule[]): FontRule[] {
  return rules.flatMap(({ selectors, stronger, settings }): FontRule[] => {
    const { "font-family": families, "font-size": size } = Object.fromEntries(settings.flatMap(toLonghands));
    if (!families && !size) return [];
    return [
      {
        selector: stronger,
        isGeneral: selectors.some((each) => WHOLE_WINDOW.test(each)),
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
