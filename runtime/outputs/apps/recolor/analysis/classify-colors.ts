// Describes each colour in terms that fit any palette: a grey between the background and the text, or a hue.

import { clamp, hueDistance, type Oklch, rgbToHex, toOklch } from "../../../../base/color.ts";
import type { ColorMeaning, ColorSlot, HueFamily, SheetAnalysis, TextOnLayers } from "../analysis-types.ts";
import { KEEP_COLOR_PIN } from "../analysis-types.ts";
import { ERROR_STATE_REGEX } from "./collect-colors.ts";

type ColorClassification = Pick<SheetAnalysis, "mode" | "meanings" | "families">;
type Family = HueFamily & { tone: Oklch };

const HUES = Object.entries({ red: 22, yellow: 92, green: 142, cyan: 198, blue: 255, magenta: 318 });
const [DARK, LIGHT] = ["#202020", "#f0f0f0"];
const SELECTED = /\.(?:active|focused|visible|selected)\b|:(?:selected|checked|focus)\b/;
const STATUS = /warning|charging|plugged|good|full/;

/** Returns the key with the largest total weight. Items with no key are ignored. */
function heaviest<T, Key>(items: T[], weigh: (item: T) => [key: Key | undefined, weight: number]): Key | undefined {
  const sums = new Map<Key, number>();
  for (const [key, weight] of items.map(weigh)) if (key !== undefined) sums.set(key, (sums.get(key) ?? 0) + weight);
  return [...sums].sort((a, b) => b[1] - a[1])[0]?.[0];
}

export function classifyColors(paints: ColorSlot[], pairs: TextOnLayers[]): ColorClassification {
  const tones = new Map<string, Oklch>();
  const toneOf = ({ rgb }: ColorSlot): Oklch => tones.getOrInsertComputed(rgbToHex(rgb), toOklch);
  const free = paints.filter(({ pin, role }) => !pin && !role);
  const { background, text } = mainColors(pairs, toneOf);
  const greyPosition = ({ l }: Oklch): number => (l - background.l) / (text.l - background.l);
  const isGrey = (tone: Oklch): boolean => {
    const share = clamp(greyPosition(tone));
    const [[a0, b0], [a1, b1], [a, b]] = [axes(background), axes(text), axes(tone)];
    return tone.c < 0.02 || tone.l < 0.15 || Math.hypot(a - a0 - (a1 - a0) * share, b - b0 - (b1 - b0) * share) < 0.028;
  };

  const raised = free.filter((paint) => paint.purpose === "background" && paint.alpha >= 0.4 && isGrey(toneOf(paint)));
  const stop = (from: number, to: number, otherwise: number): number =>
    heaviest(raised, (paint) => {
      const at = greyPosition(toneOf(paint));
      return [at > from && at <= to ? at : undefined, paint.selectors.length];
    }) ?? otherwise;
  const surface = stop(0.025, 0.2, 0.1);
  const stops = [0, surface, stop(surface + 0.025, 0.36, surface + 0.12), 0.62, 0.9];

  const colorful = free.filter((paint) => !isGrey(toneOf(paint)));
  const families = familiesOf(colorful, toneOf);
  const meaningOf = (paint: ColorSlot): ColorMeaning => {
    const [tone, role] = [toneOf(paint), paint.pin ?? paint.role];
    if (role) return role === KEEP_COLOR_PIN ? { kind: "keep" } : { kind: "role", role };
    const family = families.get(paint);
    if (!family && paint.purpose === "shadow" && tone.l < 0.4) return { kind: "keep" };
    if (!family) return { kind: "grey", step: stepOf(greyPosition(tone), stops) };
    const distance = Math.abs(tone.l - background.l);
    const tint = paint.purpose !== "foreground" && distance < 0.25 && tone.c < 0.11;
    const lift = tint ? 0 : clamp((distance - Math.abs(family.tone.l - background.l)) / 2, -0.12, 0.1);
    return { kind: "hue", family, strength: tint ? Math.max(distance / 0.4, 0.2) : 1, lift };
  };
  return {
    mode: background.l < text.l ? "dark" : "light",
    meanings: new Map(paints.map((paint) => [paint, meaningOf(paint)])),
    families: [...new Set(families.values())].sort((a, b) => priority(b) - priority(a)),
  };
}

const axes = ({ c, h }: Oklch): [number, number] => [
  c * Math.cos((h * Math.PI) / 180),
  c * Math.sin((h * Math.PI) / 180),
];
const priority = ({ from, to }: Family): number => (to ? -1 : Math.max(["error", "accent"].indexOf(from) + 1, 0));

/** Returns the sheet's main background and text colours. */
function mainColors(pairs: TextOnLayers[], toneOf: (paint: ColorSlot) => Oklch): { background: Oklch; text: Oklch } {
  const isPlain = (paint: ColorSlot): boolean => {
    const { l, c } = toneOf(paint);
    return !paint.role && c < (l < 0.36 ? 0.12 : 0.07);
  };
  const lowest = ({ backgrounds }: TextOnLayers): ColorSlot | undefined =>
    backgrounds.find(({ alpha }) => alpha >= 0.25)?.paint;
  const mostUsed = (pick: (pair: TextOnLayers) => ColorSlot | undefined): Oklch | undefined =>
    heaviest(pairs, (pair) => {
      const paint = pick(pair);
      return [paint && isPlain(paint) ? toneOf(paint) : undefined, pair.weight];
    });
  // A pastel box is not the main background.
  const panelOf = (pair: TextOnLayers): ColorSlot | undefined => {
    const paint = lowest(pair);
    return paint && isPlain(paint) && (toneOf(paint).l < 0.6 || toneOf(paint).c < 0.035) ? paint : undefined;
  };
  const isDark = (paint: ColorSlot | undefined): boolean | undefined => paint && toneOf(paint).l < 0.6;
  // Panels come in several shades, and buttons in one. So the shades of each side count together.
  const side = heaviest(pairs, (pair) => [isDark(panelOf(pair)), pair.weight]);
  const background = mostUsed((pair) => (isDark(panelOf(pair)) === side ? panelOf(pair) : undefined));
  const text = mostUsed((pair) => {
    const apart = background
      ? Math.abs(toneOf(pair.foreground.paint).l - background.l) > 0.35
      : (lowest(pair)?.role ?? !lowest(pair));
    return apart ? pair.foreground.paint : undefined;
  });
  const dark = background ? background.l < 0.6 : (text?.l ?? 1) > 0.55;
  return { background: background ?? toOklch(dark ? DARK : LIGHT), text: text ?? toOklch(dark ? LIGHT : DARK) };
}

function stepOf(at: number, stops: number[]): number {
  if (Math.abs(at) <= 0.025) return 0;
  if (at < 0) return at * 10;
  const next = stops.findIndex((stop) => stop >= at);
  if (next < 0) return stops.length - 1;
  const [from = 0, to = 1] = stops.slice(next - 1);
  return next - 1 + (at - from) / (to - from);
}

function familiesOf(colorful: ColorSlot[], toneOf: (paint: ColorSlot) => Oklch): Map<ColorSlot, Family> {
  const uses = (paints: ColorSlot[], kind: RegExp = /^/): number =>
    paints.flatMap(({ selectors }) => selectors).filter((selector) => kind.test(selector)).length;
  const members = new Map<Family, ColorSlot[]>();
  const alarms = colorful.filter(
    (paint) => uses([paint], ERROR_STATE_REGEX) > 0 && hueDistance(toneOf(paint).h, 22) < 25,
  );
  const others = colorful.filter((paint) => !alarms.includes(paint));
  const alike = [...Map.groupBy(others, toneOf)].sort((a, b) => uses(b[1]) - uses(a[1]));
  for (const [tone, paints] of alike) {
    const similar = [...members.keys()].find((each) => hueDistance(each.tone.h, tone.h) < 10);
    members.getOrInsert(similar ?? { tone, hue: tone.h, from: "" }, []).push(...paints);
  }
  /** Gives the role to the family with the best score above 0, among those that have no role yet. */
  const assignRole = (role: string, score: (paints: ColorSlot[], family: Family) => number): boolean => {
    const best = heaviest([...members], ([family, paints]) => {
      const points = family.from ? 0 : score(paints, family);
      return [points > 0 ? family : undefined, points];
    });
    if (best) best.from = role;
    return best !== undefined;
  };

  const plainUses = (paints: ColorSlot[]): number =>
    uses(paints) - uses(paints, ERROR_STATE_REGEX) - uses(paints, STATUS);
  const minAccentUses = Math.max(0.4 * plainUses(colorful), 3);
  if (!assignRole("accent", (paints) => uses(paints, SELECTED) && uses(paints, SELECTED) + plainUses(paints) / 1000))
    assignRole("accent", (paints) => (plainUses(paints) >= minAccentUses ? plainUses(paints) : 0));
  if (alarms[0]) members.set({ tone: toneOf(alarms[0]), hue: toneOf(alarms[0]).h, from: "error" }, alarms);
  for (const [role, hue] of HUES) assignRole(role, (_, { tone }) => 30 - hueDistance(tone.h, hue));
  for (const family of members.keys()) if (!family.from) Object.assign(family, rolesAround(family.tone.h));
  return new Map(
    [...members].flatMap(([family, paints]) => paints.map((paint): [ColorSlot, Family] => [paint, family])),
  );
}

function rolesAround(hue: number): Omit<HueFamily, "hue"> {
  const next = HUES.filter(([, each]) => each <= hue).length % HUES.length;
  const [[from, start], [to, end]] = [HUES.at(next - 1), HUES[next]] as [[string, number], [string, number]];
  return { from, to, share: ((hue - start + 360) % 360) / ((end - start + 360) % 360) };
}
