// Applies the user's `style.radius` to their own GTK style sheet.

import type { CornerRule } from "./analysis-types.ts";

const LENGTH = /(?<![\w.])[\d.]+(?:px|pt|r?em)\b/g;

/**
 * Only round corners change, because square ones may join two modules, and a percentage makes a circle. Every rule is
 * repeated, so that they override each other as before.
 */
export function overrideCorners(rules: readonly CornerRule[], radius: number | undefined): string {
  const change = (length: string): string =>
    radius === undefined || !Number.parseFloat(length) ? length : `${radius}px`;
  const format = ({ selector, settings }: CornerRule): string =>
    `${selector} { ${settings.map(([property, value]) => `${property}: ${value.replace(LENGTH, change)}; `).join("")}}\n`;
  return rules.map(format).join("");
}
