// Which text lies on which grounds: the cascade, worked out for each chain of widgets in each state that the sheet names.

import { type Color, isColor } from "../../../../languages/css/colors.ts";
import { specificity } from "../../../../languages/css/selectors.ts";
import type { Pair } from "../study.ts";
import { type Declaration, firstColor, type Sheet } from "./declarations.ts";
import type { Chain, Match } from "./matches.ts";

export interface Ground {
  color: Color;
  from: Match;
}

/** One text in one state. */
export interface Spot {
  ink: Match;
  /** How much of that colour the text has. */
  share: number;
  /** The lowest first. Beneath them is the wallpaper, or a picture. */
  grounds: Ground[];
  fade: Pair["fade"];
  /** By depth, the colour of each widget. */
  inks: Match[];
  /** The grounds and opacities of all of them, hidden ones too. */
  fills: Match[];
  /** It is so only in some state. */
  passing: boolean;
}

export interface Survey {
  spots: Spot[];
  /** Those of ours that would give some widget another colour than it has. */
  wrong: Set<Declaration>;
}

const DECIDING = ["color", "background-color", "background-image", "opacity", "animation"] as const;

/** For each of those, by depth, the match that wins. */
type Winners = Record<(typeof DECIDING)[number], Match[]>;

export function survey(chains: Chain[], { declarations, animations }: Sheet): Survey {
  const ranked = declarations
    .filter(({ property }) => DECIDING.includes(property as never))
    .map((declaration) => ({ declaration, rank: (declaration.beneath ? -1e9 : 0) + specificity(declaration.selector) }))
    .sort((a, b) => a.rank - b.rank);
  const found: Survey = { spots: [], wrong: new Set() };
  for (const chain of chains) {
    const matches = ranked.flatMap(({ declaration }) => chain.matches(declaration));
    for (const state of chain.statesOf(matches)) {
      const holding = matches.filter(({ needs, bars }) => (needs & state) === needs && (bars & state) === 0n);
      const won = winners(holding);
      if (holding.some(({ declaration }) => declaration.copies)) judge(won, holding, found.wrong);
      found.spots.push(...spotsOf(won, state !== 0n));
      for (const frame of framesOf(won, animations))
        found.spots.push(...spotsOf(winners([...holding, ...frame]), true));
    }
  }
  return found;
}

function winners(holding: Match[]): Winners {
  const won: Record<string, Match[]> = {};
  for (const property of DECIDING) won[property] = [];
  for (const match of holding) (won[match.declaration.property] ?? [])[match.depth] = match;
  return won as Winners;
}

/** One with no colour of its own inherits. */
export function inkAt(inks: Match[], depth = inks.length): Match | undefined {
  return inks.findLast((match, at) => match && at <= depth && firstColor(match.declaration));
}

function judge(won: Winners, holding: Match[], wrong: Set<Declaration>): void {
  const theirs = winners(holding.filter(({ declaration }) => !declaration.copies));
  for (const property of ["color", "background-color", "background-image"] as const) {
    for (const ours of won[property]) {
      const copied = ours?.declaration.copies;
      if (!copied) continue;
      const was = (property === "color" ? inkAt(theirs.color, ours.depth) : theirs[property][ours.depth])?.declaration;
      if (copied !== was && !Bun.deepEquals(copied.value, was?.value)) wrong.add(ours.declaration);
    }
  }
}

function framesOf(won: Winners, animations: Sheet["animations"]): Match[][] {
  return won.animation.flatMap((running) => {
    const frames = running.declaration.value.flatMap((name) => animations.get(name as string) ?? []);
    return frames.map(({ declarations }) => declarations.map((declaration) => ({ ...running, declaration })));
  });
}

/** One for each colour of the topmost gradient. */
function spotsOf(won: Winners, passing: boolean): Spot[] {
  const { color: inks, "background-color": colors, "background-image": images, opacity: opacities } = won;
  const ink = inkAt(inks);
  if (!ink) return [];
  let stacks: Ground[][] = [[]];
  let fade: Spot["fade"];
  for (let depth = 0; depth < Math.max(colors.length, images.length, opacities.length); depth++) {
    const opacity = Number(opacities[depth]?.declaration.value[0]);
    if (opacity < 1) fade = { from: fade?.from ?? stacks[0]?.length ?? 0, opacity: opacity * (fade?.opacity ?? 1) };
    const inherits = colors[depth]?.declaration.value[0] === "inherit";
    for (const from of [colors[inherits ? depth - 1 : depth], images[depth]]) if (from) stacks = laidOn(stacks, from);
  }
  // As in `color: alpha(currentColor, 0.5)`.
  const thinning = inks
    .slice(ink.depth + 1)
    .map((each) => /^alpha\(currentcolor,\s*([\d.]+)/i.exec(each?.declaration.value.join("") ?? "")?.[1]);
  const share = thinning.reduce((product, factor) => product * Number(factor ?? 1), 1);
  const fills = [...colors, ...images, ...opacities].filter(Boolean);
  return stacks.map((grounds) => {
    // What lies under a solid ground is not seen.
    const lastOpaque = grounds.slice(0, fade?.from).findLastIndex(({ color }) => color.alpha === 1);
    const hidden = Math.max(lastOpaque, 0);
    const visibleFade = fade && { ...fade, from: fade.from - hidden };
    return { ink, share, grounds: grounds.slice(hidden), fade: visibleFade, inks, fills, passing };
  });
}

function laidOn(stacks: Ground[][], from: Match): Ground[][] {
  const { declaration } = from;
  const [color, ...more] = declaration.value.filter(isColor);
  const text = declaration.value.filter((part) => !isColor(part)).join("");
  // A picture may be an icon beside the text, or lie under it. A colour that is not known is as a wallpaper is.
  if (!color) return /url\(|@/.test(text) && stacks.every((stack) => stack.length > 0) ? [...stacks, []] : stacks;
  if (more.length > 0) return [color, ...more].map((each) => [...(stacks[0] ?? []), { color: each, from }]);
  const laid = stacks.map((stack) => [...stack, { color, from }]);
  // Another GTK theme may draw no such image.
  return declaration.property === "background-image" && (declaration.copies ?? declaration).beneath
    ? [...laid, ...stacks]
    : laid;
}

/** With less, a light ground on a dark wallpaper is too dark for dark text. */
const COVER = 0.6;

/** What is behind it is mostly not the sheet's to say. */
export function isBare({ grounds, fade }: Spot): boolean {
  const showing = (layers: Ground[]): number => layers.reduce((share, { color }) => share * (1 - color.alpha), 1);
  const { from, opacity } = fade ?? { from: 0, opacity: 1 };
  return showing(grounds.slice(0, from)) * (1 - opacity + opacity * showing(grounds.slice(from))) > 1 - COVER + 1e-9;
}
