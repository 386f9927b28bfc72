// Declarations that the user's sheet lacks, and that recolouring needs. Each gives some widgets the colour that they
// have already, so that it can then be changed for them alone. One that would do more is left out.

import { isColor } from "../../../../languages/css/colors.ts";
import { type Compound, type Selector, specificity, spellSelector } from "../../../../languages/css/selectors.ts";
import type { Block } from "../../../../languages/css/sheet.ts";
import { type Ground, inkAt, isBare, type Spot, survey } from "./cascade.ts";
import type { Declaration, Sheet } from "./declarations.ts";
import type { Chain, Match } from "./matches.ts";

export interface Surveyed {
  sheet: Sheet;
  spots: Spot[];
}

const BARE = "bare";
const [MOST_ROUNDS, MOST_ADDED] = [6, 400];

function copyOf(copies: Declaration, selector: Selector, block: Block): Declaration {
  const value = copies.value.map((part) => (isColor(part) ? { ...part } : part));
  return { selector, property: copies.property, value, block, copies: copies.copies ?? copies };
}

function tryAdding(chains: Chain[], base: Surveyed, added: Declaration[], where: "first" | "last"): Surveyed {
  for (let left = added, round = 0; left.length > 0 && round < MOST_ROUNDS; round++) {
    const existing = base.sheet.declarations;
    const declarations = where === "first" ? [...left, ...existing] : [...existing, ...left];
    const sheet = { ...base.sheet, declarations };
    const { spots, wrong } = survey(chains, sheet);
    if (wrong.size === 0) return { sheet, spots };
    left = left.filter((each) => !wrong.has(each));
  }
  return base;
}

/** What the GTK theme draws is not known, and may not follow the palette. So where it shows, ours takes its place. */
export function withStockColors(chains: Chain[], base: Surveyed): Surveyed {
  const matches = base.spots.flatMap(({ ink, grounds }) => [ink, ...grounds.map(({ from }) => from)]);
  const showing = new Set(matches.map((match) => match.declaration));
  const stock = base.sheet.declarations.filter((each) => each.beneath && showing.has(each));
  const copies = stock.map((each) => copyOf(each, each.selector, each.block));
  return tryAdding(chains, base, copies, "first");
}

/**
 * One `color` may serve text on the wallpaper, which must stay as light as it is, on a dark pill, which turns light by
 * day, and on a red one, which turns dark. So under each ground that sets such text apart it gets declarations of its own.
 */
export function withSeparateInks(chains: Chain[], base: Surveyed): Surveyed {
  const pills = new Map([...dividers(base.spots)].map((fill) => [fill, new Map<string, Declaration>()]));
  const ours = base.sheet.declarations.filter(({ copies, property }) => copies && property === "color");
  const had = new Set(ours.map(({ selector }) => spellSelector(selector)));
  const done = new Map<Match, Set<Match>>();
  for (const { inks, fills } of base.spots) {
    for (const fill of fills) {
      const copies = pills.get(fill.declaration);
      if (!copies) continue;
      const inherited = inkAt(inks, fill.depth);
      for (const ink of [inherited, ...inks.slice(fill.depth + 1)]) {
        if (!ink?.declaration.selector.length || done.get(fill)?.has(ink)) continue;
        done.getOrInsert(fill, new Set()).add(ink);
        const selector = within(fill, ink);
        const text = spellSelector(selector);
        if (!copies.has(text) && !had.has(text) && text !== spellSelector(ink.declaration.selector))
          copies.set(text, copyOf(ink.declaration, selector, { selector: text, settings: [] }));
      }
    }
  }
  const order = new Map(base.sheet.declarations.map((each, at) => [each, specificity(each.selector) * 1e5 + at]));
  const rank = ({ copies }: Declaration): number => order.get(copies as Declaration) ?? 0;
  const added = [...pills.values()].flatMap((inks) => [...inks.values()].sort((a, b) => rank(a) - rank(b)));
  return added.length > MOST_ADDED ? base : tryAdding(chains, base, added, "last");
}

/** Text on grounds of one kind can have one colour. */
function kindOf(spot: Spot): string {
  const top = topOf(spot);
  if (!top || isBare(spot)) return BARE;
  const { rgb } = top.color;
  if (Math.max(...rgb) < 90) return "dark";
  return Math.min(...rgb) > 220 && !(top.from.declaration.copies ?? top.from.declaration).beneath
    ? "light"
    : rgb.join();
}

function topOf({ grounds }: Spot): Ground | undefined {
  return grounds.findLast(({ color }) => color.alpha >= 0.4);
}

/** The grounds under which an ink is elsewhere than it mostly is. */
function dividers(spots: Spot[]): Set<Declaration> {
  const found = new Set<Declaration>();
  for (const [ink, all] of Map.groupBy(spots, (spot) => spot.ink.declaration)) {
    const kinds = Map.groupBy(all, kindOf);
    if (ink.beneath || ink.selector.length === 0 || kinds.size < 2) continue;
    const lasting = (kind: string): number => kinds.get(kind)?.filter(({ passing }) => !passing).length ?? 0;
    // Text that has no ground is set apart only by a state that takes its ground away.
    const main =
      lasting(BARE) > 0
        ? BARE
        : [...kinds.keys()].reduce((most, kind) => (lasting(kind) > lasting(most) ? kind : most));
    for (const [kind, these] of kinds) {
      if (kind === main && kind !== BARE) continue;
      for (const spot of these) {
        const apart = kind === BARE ? spot.fills.filter(({ needs }) => needs !== 0n) : [topOf(spot)?.from];
        for (const fill of apart) if (fill?.declaration.selector.length) found.add(fill.declaration);
      }
    }
  }
  return found;
}

/** A selector for where both apply. Of an ink that is inherited, only the states count. */
function within(ground: Match, ink: Match): Selector {
  const placed = ({ declaration, depths }: Match): Array<[number, Compound]> =>
    declaration.selector.slice(-depths.length).map((compound, at) => [depths[at] ?? 0, compound]);
  const counts = ([depth]: [number, Compound]): boolean => ink.depth >= ground.depth || ink.stateful.includes(depth);
  const byDepth = [...Map.groupBy([...placed(ground), ...placed(ink).filter(counts)], ([depth]) => depth)].sort(
    (a, b) => a[0] - b[0],
  );
  return byDepth.map(([, all], at) => {
    const compounds = all.map(([, compound]) => compound);
    const joined = (key: "marks" | "without"): string[] => [...new Set(compounds.flatMap((compound) => compound[key]))];
    const after = compounds.some((compound) => compound.after === ">") ? ">" : " ";
    return {
      type: compounds.find(({ type }) => type)?.type,
      marks: joined("marks"),
      without: joined("without"),
      after: at > 0 ? after : undefined,
    };
  });
}
