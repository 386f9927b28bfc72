// Adds declarations that recolouring needs. Each gives some widgets the colour that they already have, so that it can
// be changed for those widgets alone. A declaration that would change any colour is left out.

import { isColorPart } from "../../../../languages/css/evaluate-colors.ts";
import type { RuleBlock } from "../../../../languages/css/parse-sheet.ts";
import {
  type CompoundSelector,
  formatSelector,
  type Selector,
  specificity,
} from "../../../../languages/css/selectors.ts";
import {
  type BackgroundLayer,
  isOnWallpaper,
  runCascade,
  textColorAt,
  type WidgetText,
  windowTextColor,
} from "./cascade.ts";
import { type Declaration, type FlattenedSheet, isFromDefaultTheme } from "./flatten-sheet.ts";
import type { SelectorMatch, WidgetMatcher } from "./selector-matcher.ts";

export interface CascadedSheet {
  matchers: WidgetMatcher[];
  sheet: FlattenedSheet;
  samples: WidgetText[];
}

const WALLPAPER = "wallpaper";
const MAX_ROUNDS = 6;

function copyOf(copies: Declaration, selector: Selector, block: RuleBlock): Declaration {
  const value = copies.value.map((part) => (isColorPart(part) ? { ...part } : part));
  return { selector, property: copies.property, value, block, copies: copies.copies ?? copies };
}

function tryAdding(base: CascadedSheet, added: Declaration[], where: "first" | "last"): CascadedSheet {
  for (let left = added, round = 0; left.length > 0 && round < MAX_ROUNDS; round++) {
    const existing = base.sheet.declarations;
    const declarations = where === "first" ? [...left, ...existing] : [...existing, ...left];
    const sheet = { ...base.sheet, declarations };
    const { samples, conflicts } = runCascade(base.matchers, sheet);
    if (conflicts.size === 0) return { ...base, sheet, samples };
    left = left.filter((each) => !conflicts.has(each));
  }
  return base;
}

/** A window has nothing to inherit from, so with `all: unset` or the like its text is white. This states that colour. */
export function addInitialTextColor(sheet: FlattenedSheet, matchers: WidgetMatcher[]): FlattenedSheet {
  const windows = new Map(matchers.map((matcher) => [JSON.stringify(matcher.widgets[0]), matcher]));
  const added = new Map<Declaration, Declaration[]>();
  for (const matcher of windows.values()) {
    const winner = windowTextColor(matcher, sheet);
    if (!winner || !/^(?:inherit|unset|currentcolor)$/i.test(winner.value.join(""))) continue;
    const selector = winner.selector.map((compound) => ({ ...compound, type: matcher.widgets[0]?.type }));
    added.getOrInsert(winner, []).push({ ...winner, selector, value: [{ rgb: [255, 255, 255], alpha: 1, names: [] }] });
  }
  return { ...sheet, declarations: sheet.declarations.flatMap((each) => [each, ...(added.get(each) ?? [])]) };
}

/**
 * Copies visible colours from below the sheet into it. Those of the GTK theme are copied because it may not follow the
 * palette. The app's built-in sheet has one name for many texts, which is not enough if some are on the wallpaper.
 */
export function addColorsFromBeneath(base: CascadedSheet): CascadedSheet {
  const matches = base.samples.flatMap((each) => [each.foreground, ...each.backgrounds.map(({ from }) => from)]);
  const showing = new Set(matches.map((match) => match.declaration));
  const usesWallpaper = base.samples.some(
    (each) => each.foreground.declaration.beneath && !each.fade && isOnWallpaper(each),
  );
  const isNeeded = ({ place, property }: Declaration): boolean => !place || (usesWallpaper && property === "color");
  const stock = base.sheet.declarations.filter((each) => each.beneath && showing.has(each) && isNeeded(each));
  const copies = stock.map((each) => copyOf(each, each.selector, each.block));
  return tryAdding(base, copies, "first");
}

/**
 * One `color` may apply to text on the wallpaper, on a dark box and on a red box. After recolouring, those may need
 * different text colours, so the text on each such background gets its own declaration.
 */
export function splitTextColors(base: CascadedSheet, narrow = false): CascadedSheet {
  const copiesByFill = new Map(unusualBackgrounds(base.samples).map((fill) => [fill, new Map<string, Declaration>()]));
  const ours = base.sheet.declarations.filter(({ copies, property }) => copies && property === "color");
  const existing = new Set(ours.map(({ selector }) => formatSelector(selector)));
  const done = new Map<SelectorMatch, Set<SelectorMatch>>();
  for (const { foregrounds, fills } of base.samples) {
    for (const fill of fills) {
      const copies = copiesByFill.get(fill.declaration);
      if (!copies) continue;
      const inherited = textColorAt(foregrounds, fill.depth);
      for (const foreground of [inherited, ...foregrounds.slice(fill.depth + 1)]) {
        if (!foreground?.declaration.selector.length || done.get(fill)?.has(foreground)) continue;
        done.getOrInsert(fill, new Set()).add(foreground);
        const selector = combineSelectors(fill, foreground, narrow);
        const text = formatSelector(selector);
        if (!copies.has(text) && !existing.has(text) && text !== formatSelector(foreground.declaration.selector))
          copies.set(text, copyOf(foreground.declaration, selector, { selector: text, settings: [] }));
      }
    }
  }
  const order = new Map(base.sheet.declarations.map((each, at) => [each, specificity(each.selector) * 1e5 + at]));
  const rank = ({ copies }: Declaration): number => order.get(copies as Declaration) ?? 0;
  const added = [...copiesByFill.values()].flatMap((copies) => [...copies.values()].sort((a, b) => rank(a) - rank(b)));
  return tryAdding(base, added, "last");
}

/** Classifies a background. Text on backgrounds of the same kind can share one colour. */
function kindOf(sample: WidgetText): string {
  const top = topBackground(sample);
  if (!top || isOnWallpaper(sample)) return WALLPAPER;
  const { rgb } = top.color;
  const isLight = Math.min(...rgb) > 220 && !isFromDefaultTheme(top.from.declaration);
  return `${Math.max(...rgb) < 90 ? "dark" : isLight ? "light" : rgb} ${sample.fade ? "dimmed" : ""}`;
}

function topBackground({ backgrounds }: WidgetText): BackgroundLayer | undefined {
  return backgrounds.findLast(({ color }) => color.alpha >= 0.4);
}

/** Returns the backgrounds that differ in kind from the usual background of the text on them. */
function unusualBackgrounds(samples: WidgetText[]): Declaration[] {
  const found = new Set<Declaration>();
  for (const [foreground, all] of Map.groupBy(samples, (sample) => sample.foreground.declaration)) {
    const kinds = Map.groupBy(all, kindOf);
    if (foreground.beneath || foreground.selector.length === 0 || kinds.size < 2) continue;
    const permanentCount = (kind: string): number => kinds.get(kind)?.filter(({ temporary }) => !temporary).length ?? 0;
    const usual = [...kinds.keys()].reduce((most, kind) => (permanentCount(kind) > permanentCount(most) ? kind : most));
    // Text on the wallpaper needs its own colour only in a state that removes its background.
    const main =
      kinds.has(WALLPAPER) && (permanentCount(WALLPAPER) > 0 || permanentCount(usual) === 0) ? WALLPAPER : usual;
    for (const [kind, these] of kinds) {
      if (kind === main && kind !== WALLPAPER) continue;
      for (const sample of these) {
        const apart =
          kind === WALLPAPER
            ? sample.fills.filter(({ required }) => required !== 0n)
            : [
                topBackground(sample)?.from,
                ...sample.fills.filter(({ declaration }) => declaration.property === "opacity"),
              ];
        for (const fill of apart) if (fill?.declaration.selector.length) found.add(fill.declaration);
      }
    }
  }
  return [...found];
}

/** Returns a selector for where both declarations apply. For an inherited text colour, only its states count, unless `narrow` is set. */
function combineSelectors(background: SelectorMatch, foreground: SelectorMatch, narrow: boolean): Selector {
  const placed = ({ declaration, depths }: SelectorMatch): Array<[number, CompoundSelector]> =>
    declaration.selector.slice(-depths.length).map((compound, at) => [depths[at] ?? 0, compound]);
  const counts = ([depth]: [number, CompoundSelector]): boolean =>
    narrow || foreground.depth >= background.depth || foreground.stateDepths.includes(depth);
  const byDepth = Map.groupBy([...placed(background), ...placed(foreground).filter(counts)], ([depth]) => depth);
  const outermostFirst = [...byDepth].sort((a, b) => a[0] - b[0]);
  return outermostFirst.map(([, all], at) => {
    const compounds = all.map(([, compound]) => compound);
    const joined = (key: "qualifiers" | "without"): string[] => [...new Set(compounds.flatMap((each) => each[key]))];
    const combinator = compounds.some((compound) => compound.combinator === ">") ? ">" : " ";
    return {
      type: compounds.find(({ type }) => type)?.type,
      qualifiers: joined("qualifiers"),
      without: joined("without"),
      combinator: at > 0 ? combinator : undefined,
    };
  });
}
