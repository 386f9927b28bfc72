// The overlay's text, with its colours left open.

import { formatCssColor, rgbToHex } from "../../../../base/color.ts";
import { type Color, ColorReader, isChannels, isColor } from "../../../../languages/css/colors.ts";
import { SIDES } from "../../../../languages/css/longhands.ts";
import { type Selector, spellSelector } from "../../../../languages/css/selectors.ts";
import type { Line, Paint, Rule, Spelled, Styled } from "../study.ts";
import { type Declaration, type Frame, firstColor, type Sheet, UNSPOKEN } from "./declarations.ts";
import type { Paints } from "./paints.ts";

/** With `stronger`, they also beat the rules that follow the import of our file. */
export function rulesOf(app: Styled, sheet: Sheet, paints: Paints, stronger: boolean): Rule[] {
  const spelled = (color: Color): Spelled => ({
    paint: paints.byColor.get(color) as Paint,
    alpha: color.alpha,
    // A name of the user's or of the GTK theme goes on meaning what it does.
    asItIs: /^(?!.*(?:@stock_|#)).*@/.test(color.text ?? "")
      ? (color.text ?? "")
      : formatCssColor(rgbToHex(color.rgb), color.alpha),
  });
  const linesOf = (declarations: Declaration[]): Line[] =>
    joinSides(declarations).map(({ property, value, copies }) => ({
      parts: [
        `${app === "rofi" && property === "color" ? "text-color" : property}: `,
        ...value.map((part) => (isColor(part) ? spelled(part) : part)),
      ],
      optional: copies?.beneath === true && property !== "color",
    }));

  // Of a property that changes anywhere, every declaration is said again, with a colour or not: so they beat each
  // other as they did. In rofi each has a place of its own.
  const own = sheet.declarations.filter(({ beneath, final }) => !beneath && !final);
  const changing = new Set(own.filter(firstColor).map(({ property }) => property));
  const said = own.filter((each) => (app === "rofi" ? firstColor(each) : changing.has(each.property)));
  const rules = [...Map.groupBy(said, ({ block }) => block)].map(([{ media }, all]): Rule => {
    const bySelector = Map.groupBy(all, ({ selector }) => spellSelector(stronger ? strengthened(selector) : selector));
    return {
      within: media && `@media ${media}`,
      selectors: [...bySelector].map(([selector, some]) => [selector, linesOf(some)]),
    };
  });

  // An animation can only be replaced whole.
  const frameLines = ({ block, declarations }: Frame): Line[] => {
    const colored = declarations.filter(firstColor);
    const others = block.settings.filter(([property]) => !colored.some((each) => each.property === property));
    // waybar accepts eight hex digits only in the user's own file.
    const withCssAlpha = (text: string): string => text.replace(/#[\da-f]{8}\b/gi, (hex) => formatCssColor(hex));
    const kept = others.map(([property, text]) => ({ parts: [`${property}: ${withCssAlpha(text)}`] }));
    return [...kept, ...linesOf(colored.filter(({ property }) => !UNSPOKEN.includes(property)))];
  };
  const animations = [...sheet.animations].flatMap(([name, frames]): Rule[] => {
    if (!frames.some(({ declarations }) => declarations.some(firstColor))) return [];
    return [{ within: `@keyframes ${name}`, selectors: frames.map((each) => [each.block.selector, frameLines(each)]) }];
  });
  return [...namesOf(sheet, paints), ...rules, ...animations];
}

/** One more type in each selector, which no widget has. */
function strengthened(selector: Selector): Selector {
  const last = selector.at(-1);
  return last ? selector.with(-1, { ...last, without: [...last.without, "hypricer"] }) : selector;
}

/** The last of each property, with one `border-color` for four that are the same. */
function joinSides(declarations: Declaration[]): Declaration[] {
  const last = new Map(declarations.map((each) => [each.property, each]));
  const [top, ...others] = SIDES.map((side) => last.get(side));
  if (!top || others.some((other) => !Bun.deepEquals(other?.value, top.value))) return [...last.values()];
  for (const side of SIDES) last.delete(side);
  return [...last.values(), { ...top, property: "border-color" }];
}

/** Those by which the app's own sheet draws. */
function namesOf({ definitions }: Sheet, { byName }: Paints): Rule[] {
  const reader = new ColorReader(new Map([...definitions].map(([name, { text }]) => [name, text])));
  const lines = [...byName].map(([name, paint]) => {
    const { text = "", selector = "" } = definitions.get(name) ?? {};
    const alpha = reader.read(text).find(isColor)?.alpha ?? 1;
    const color = { paint, alpha, asItIs: text, channels: isChannels(text) };
    return { selector, optional: true, parts: [selector ? `${name}: ` : `@define-color ${name.slice(1)} `, color] };
  });
  return [...Map.groupBy(lines, ({ selector }) => selector)].map((entry) => ({ selectors: [entry] }));
}
