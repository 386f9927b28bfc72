// Builds the rules of the overlay, with placeholders for the colours.

import { formatCssColor, rgbToHex } from "../../../../base/color.ts";
import { BORDER_COLOR_PROPERTIES } from "../../../../languages/css/color-longhands.ts";
import {
  ColorEvaluator,
  type CssColor,
  isColorPart,
  isRgbChannelList,
} from "../../../../languages/css/evaluate-colors.ts";
import { formatSelector, type Selector } from "../../../../languages/css/selectors.ts";
import type { ColorPlaceholder, ColorSlot, OverlayLine, OverlayRule } from "../analysis-types.ts";
import type { CollectedColors } from "./collect-colors.ts";
import {
  ANALYSIS_ONLY_PROPERTIES,
  type AnimationFrame,
  type Declaration,
  type FlattenedSheet,
  firstColor,
} from "./flatten-sheet.ts";
import type { SheetModel } from "./sheet-model.ts";

/** With `stronger`, the rules also override those that come after the import of our file. */
export function buildOverlayRules(
  model: SheetModel,
  sheet: FlattenedSheet,
  paints: CollectedColors,
  stronger: boolean,
): OverlayRule[] {
  const placeholder = (color: CssColor): ColorPlaceholder => ({
    paint: paints.byColor.get(color) as ColorSlot,
    alpha: color.alpha,
    ...(paints.panels.has(color) && { isPanel: true }),
    // A colour name from the user or the GTK theme is kept as a name, unless the overlay gives that name another colour.
    original:
      /^(?!.*(?:@stock_|#)).*@/.test(color.text ?? "") && !color.names.some((name) => paints.byName.has(name))
        ? (color.text ?? "")
        : formatCssColor(rgbToHex(color.rgb), color.alpha),
  });
  const linesOf = (declarations: Declaration[]): OverlayLine[] =>
    joinSides(declarations).map(({ property, value, copies }) => ({
      parts: [
        `${property === "color" ? model.textProperty : property}: `,
        ...value.map((part) => (isColorPart(part) ? placeholder(part) : part)),
        ";",
      ],
      optional: copies?.beneath === true && property !== "color",
    }));

  // If a property has a colour anywhere, all its declarations are repeated, so that they override each other as before.
  const own = sheet.declarations.filter(({ beneath, final }) => !beneath && !final);
  const changing = new Set(own.filter(firstColor).map(({ property }) => property));
  const repeated = own.filter((each) => (model.hasCascade ? changing.has(each.property) : firstColor(each)));
  const selectorText = ({ selector }: Declaration): string =>
    formatSelector(stronger ? withHigherSpecificity(selector) : selector);
  const rules = [...Map.groupBy(repeated, ({ block }) => block)].map(([{ media }, all]): OverlayRule => {
    const bySelector = [...Map.groupBy(all, selectorText)];
    return { within: media && `@media ${media}`, selectors: bySelector.map(([text, some]) => [text, linesOf(some)]) };
  });

  // An animation can only be replaced as a whole.
  const frameLines = ({ block, declarations }: AnimationFrame): OverlayLine[] => {
    const colored = declarations.filter(firstColor);
    const others = block.settings.filter(([property]) => !colored.some((each) => each.property === property));
    // An app on GTK 3 may accept eight hex digits, but only in the user's own file.
    const withCssAlpha = (text: string): string => text.replace(/#[\da-f]{8}\b/gi, (hex) => formatCssColor(hex));
    const kept = others.map(([property, text]) => ({ parts: [`${property}: ${withCssAlpha(text)};`] }));
    return [...kept, ...linesOf(colored.filter(({ property }) => !ANALYSIS_ONLY_PROPERTIES.includes(property)))];
  };
  const animations = [...sheet.animations].flatMap(([name, frames]): OverlayRule[] => {
    if (!frames.some(({ declarations }) => declarations.some(firstColor))) return [];
    return [{ within: `@keyframes ${name}`, selectors: frames.map((each) => [each.block.selector, frameLines(each)]) }];
  });
  return [...nameDefinitions(sheet, paints), ...rules, ...animations];
}

/** Raises the specificity with a `:not()` that matches every widget. */
export function withHigherSpecificity(selector: Selector): Selector {
  const last = selector.at(-1);
  return last ? selector.with(-1, { ...last, without: [...last.without, "hypricer"] }) : selector;
}

/** Keeps the last declaration of each property, and merges four equal sides into one `border-color`. */
function joinSides(declarations: Declaration[]): Declaration[] {
  const last = new Map(declarations.map((each) => [each.property, each]));
  const [top, ...others] = BORDER_COLOR_PROPERTIES.map((side) => last.get(side));
  if (!top || others.some((other) => !Bun.deepEquals(other?.value, top.value))) return [...last.values()];
  for (const side of BORDER_COLOR_PROPERTIES) last.delete(side);
  return [...last.values(), { ...top, property: "border-color" }];
}

/** Redefines the colour names that the app's built-in sheet uses. */
function nameDefinitions({ definitions }: FlattenedSheet, { byName }: CollectedColors): OverlayRule[] {
  const reader = new ColorEvaluator(new Map([...definitions].map(([name, { text }]) => [name, text])));
  const lines = [...byName].map(([name, paint]) => {
    const { text = "", selector = "" } = definitions.get(name) ?? {};
    const alpha = reader.read(text).find(isColorPart)?.alpha ?? 1;
    const color: ColorPlaceholder = {
      paint,
      alpha,
      original: text,
      notation: isRgbChannelList(text) ? "channels" : "css",
    };
    return {
      selector,
      optional: true,
      parts: [selector ? `${name}: ` : `@define-color ${name.slice(1)} `, color, ";"],
    };
  });
  return [...Map.groupBy(lines, ({ selector }) => selector)].map((entry) => ({ selectors: [entry] }));
}
