// The colours that can be chosen one by one, and the pairs of them that must stay legible.

import { hexToRgb, rgbToHex } from "../../../../base/color.ts";
import { type Color, isColor } from "../../../../languages/css/colors.ts";
import { spellSelector } from "../../../../languages/css/selectors.ts";
import type { Mode } from "../../../../theme/palette/roles.ts";
import { KEEP, type Layer, type Paint, type Pair, type Purpose, type Subject } from "../study.ts";
import type { Surveyed } from "./additions.ts";
import { isBare, type Spot } from "./cascade.ts";
import { type Declaration, firstColor } from "./declarations.ts";
import { givenNames, THEME_COLORS } from "./stock.ts";

/** The selectors of what is wrong. */
export const ALARM = /critical|urgent|error|disconnected|needs-attention|muted/;

export interface Paints {
  byColor: Map<Color, Paint>;
  /** The names through which the app's own sheet gets its colours. */
  byName: Map<string, Paint>;
  pairs: Pair[];
}

function purposeOf({ property, value }: Declaration): Purpose {
  if (property === "color") return "ink";
  // A text's shadow is there to set it off, as a ground does.
  if (/^background|text-shadow/.test(property)) return "ground";
  return property.endsWith("shadow") && !value.includes("inset") ? "shadow" : "line";
}

export function paintsOf({ sheet, spots }: Surveyed, { app, pins = {}, formerTheme, onPalette }: Subject): Paints {
  const found: Paints = { byColor: new Map(), byName: new Map(), pairs: [] };
  const given = givenNames(app);
  const shared = new Map<unknown, Paint>();
  const frames = [...sheet.animations.values()].flat().flatMap(({ declarations }) => declarations);
  for (const declaration of [...sheet.declarations, ...frames]) {
    const purpose = purposeOf(declaration);
    const selector = spellSelector((declaration.copies ?? declaration).selector);
    for (const color of declaration.value.filter(isColor)) {
      const origin = originOf(color, sheet.definitions, given, formerTheme);
      const name = app === "swaync" && declaration.beneath ? color.names[0] : undefined;
      const unreached = declaration.final || (declaration.beneath && !name);
      const pinned = [...color.names, rgbToHex(color.rgb)].map((key) => pins[key]).find(Boolean);
      const pin = origin.pin ?? (unreached ? KEEP : pinned);
      const key =
        name ??
        (purpose === "ink" ? color : [purpose, color.rgb, color.alpha, pin, origin.role, ALARM.test(selector)].join());
      const { rgb, alpha } = color;
      const paint = shared.getOrInsert(key, { purpose, rgb, alpha, ...origin, pin, selectors: [], bare: false });
      paint.selectors.push(selector);
      found.byColor.set(color, paint);
      if (name) found.byName.set(name, paint);
    }
  }
  found.pairs = pairsOf(spots, found.byColor);
  shareWithCopies(sheet.declarations, found);
  if (onPalette) for (const paint of shared.values()) paint.bare = false;
  // On the wallpaper, only the theme's own colour is sure to be as legible as it was.
  for (const paint of shared.values()) if (paint.bare && paint.ifDark) paint.pin ??= KEEP;
  return found;
}

/** An ink that our copies of it have replaced on every widget that we know may still serve others. */
function shareWithCopies(declarations: Declaration[], { byColor, pairs }: Paints): void {
  const weights = new Map<Paint | undefined, number>();
  for (const { ink, weight } of pairs) weights.set(ink.paint, (weights.get(ink.paint) ?? 0) + weight);
  const weightOf = (each: Declaration): number => weights.get(byColor.get(firstColor(each) as Color)) ?? 0;
  const inks = declarations.filter((each) => each.copies && each.property === "color" && weightOf(each) > 0);
  for (const [original, copies] of Map.groupBy(inks, ({ copies }) => copies as Declaration)) {
    const main = copies.reduce((most, each) => (weightOf(each) > weightOf(most) ? each : most));
    if (weightOf(original) === 0 && !original.beneath)
      byColor.set(firstColor(original) as Color, byColor.get(firstColor(main) as Color) as Paint);
  }
}

function originOf(
  { names }: Color,
  definitions: ReadonlyMap<string, unknown>,
  given: ReadonlyMap<string, string>,
  formerTheme?: Mode,
): Partial<Paint> {
  const name = names.at(-1) ?? "";
  if (definitions.has(name)) return {};
  if (given.has(name)) return { pin: given.get(name), named: true };
  const [role, light = "", dark = ""] = THEME_COLORS[name] ?? [];
  if (!role) return {};
  return formerTheme
    ? { role, rgb: hexToRgb(formerTheme === "dark" ? dark : light) }
    : { role, ifDark: hexToRgb(dark) };
}

function pairsOf(spots: Spot[], byColor: Paints["byColor"]): Pair[] {
  const numbers = new Map([...new Set(byColor.values())].map((paint, at) => [paint, at]));
  const layer = (color: Color | undefined): Layer => ({
    paint: byColor.get(color as Color) as Paint,
    alpha: color?.alpha ?? 1,
  });
  const pairs = new Map<string, Pair>();
  const bareness = new Map<Paint, number>();
  for (const spot of spots) {
    const [ink, grounds] = [layer(firstColor(spot.ink.declaration)), spot.grounds.map(({ color }) => layer(color))];
    ink.alpha *= spot.share;
    const [bare, weight] = [isBare(spot), spot.passing ? 0.01 : 1];
    ink.paint.bare ||= bare;
    for (const { paint } of grounds) bareness.set(paint, (bareness.get(paint) ?? 0) + (bare ? weight : -weight));
    const key =
      [ink, ...grounds].map(({ paint, alpha }) => `${numbers.get(paint)} ${alpha}`).join() + JSON.stringify(spot.fade);
    pairs.getOrInsert(key, { ink, grounds, fade: spot.fade, weight: 0 }).weight += weight;
  }
  for (const [paint, excess] of bareness) paint.bare = excess > 0;
  return [...pairs.values()];
}
