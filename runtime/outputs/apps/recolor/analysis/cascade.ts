// Runs the CSS cascade on each widget path in each state, to find the backgrounds behind each text.

import { type CssColor, isColorPart } from "../../../../languages/css/evaluate-colors.ts";
import { specificity } from "../../../../languages/css/selectors.ts";
import type { TextOnLayers } from "../analysis-types.ts";
import { type Declaration, type FlattenedSheet, firstColor, isFromDefaultTheme } from "./flatten-sheet.ts";
import type { SelectorMatch, WidgetMatcher } from "./selector-matcher.ts";
import { isMostlyTransparent } from "./text-pairs.ts";

export interface BackgroundLayer {
  color: CssColor;
  from: SelectorMatch;
}

/** One widget's text in one state. */
export interface WidgetText {
  foreground: SelectorMatch;
  /** The factor by which the text colour's alpha is multiplied. */
  alphaFactor: number;
  /** Lowest first. Below them is the wallpaper or a picture. */
  backgrounds: BackgroundLayer[];
  fade: TextOnLayers["fade"];
  /** The text colour of each widget, by depth. */
  foregrounds: SelectorMatch[];
  /** The backgrounds and opacities of all widgets in the path, including hidden ones. */
  fills: SelectorMatch[];
  /** True if this occurs only in some state, such as `:hover`. */
  temporary: boolean;
}

export interface CascadeResult {
  samples: WidgetText[];
  /** Added declarations that would change a widget's colour. */
  conflicts: Set<Declaration>;
}

const CASCADED_PROPERTIES = ["color", "background-color", "background-image", "opacity", "animation"] as const;

/** The winning match for each of those properties, by depth. */
type Winners = Record<(typeof CASCADED_PROPERTIES)[number], SelectorMatch[]>;

/** Returns the declarations that the cascade needs, weakest first. */
function ranked(declarations: Declaration[]): Declaration[] {
  return declarations
    .filter(({ property }) => CASCADED_PROPERTIES.includes(property as never))
    .map((declaration) => ({ declaration, rank: (declaration.beneath ? -1e9 : 0) + specificity(declaration.selector) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ declaration }) => declaration);
}

/** Returns the declaration that sets `color` on the first widget of a path, in its usual state. */
export function windowTextColor(path: WidgetMatcher, { declarations }: FlattenedSheet): Declaration | undefined {
  const applies = (each: Declaration): boolean => path.matches(each).some(({ depth, required }) => !depth && !required);
  return ranked(declarations).findLast((each) => each.property === "color" && applies(each));
}

export function runCascade(paths: WidgetMatcher[], { declarations, animations }: FlattenedSheet): CascadeResult {
  // A selector that ends in an id is tried only on the paths with that id, so that many modules take little time.
  const idOf = ({ selector }: Declaration): string => selector.at(-1)?.qualifiers.find((each) => each[0] === "#") ?? "";
  const byId = Map.groupBy(ranked(declarations).entries(), ([, declaration]) => idOf(declaration));
  const found: CascadeResult = { samples: [], conflicts: new Set() };
  for (const path of paths) {
    const candidates = ["", ...path.qualifiers].flatMap((id) => byId.get(id) ?? []).sort((a, b) => a[0] - b[0]);
    const matches = candidates.flatMap(([, declaration]) => path.matches(declaration));
    for (const state of path.statesOf(matches)) {
      const active = matches.filter(({ required, forbidden }) => (required & ~state) === 0n && !(forbidden & state));
      const won = winners(active);
      if (active.some(({ declaration }) => declaration.copies)) findConflicts(won, active, found.conflicts);
      found.samples.push(...samplesOf(won, !path.isUsualState(state)));
      for (const frame of framesOf(won, animations))
        found.samples.push(...samplesOf(winners([...active, ...frame]), true));
    }
  }
  return found;
}

function winners(active: SelectorMatch[]): Winners {
  const won: Record<string, SelectorMatch[]> = {};
  for (const property of CASCADED_PROPERTIES) won[property] = [];
  for (const match of active) (won[match.declaration.property] ?? [])[match.depth] = match;
  return won as Winners;
}

/** Returns the text colour at `depth`. A widget with no colour of its own inherits one. */
export function textColorAt(foregrounds: SelectorMatch[], depth = foregrounds.length): SelectorMatch | undefined {
  return foregrounds.findLast((match, at) => match && at <= depth && firstColor(match.declaration));
}

function findConflicts(won: Winners, active: SelectorMatch[], conflicts: Set<Declaration>): void {
  const theirs = winners(active.filter(({ declaration }) => !declaration.copies));
  for (const property of ["color", "background-color", "background-image"] as const) {
    for (const ours of won[property]) {
      const copied = ours?.declaration.copies;
      if (!copied) continue;
      const was = (property === "color" ? textColorAt(theirs.color, ours.depth) : theirs[property][ours.depth])
        ?.declaration;
      if (copied !== was && !Bun.deepEquals(copied.value, was?.value)) conflicts.add(ours.declaration);
    }
  }
}

function framesOf(won: Winners, animations: FlattenedSheet["animations"]): SelectorMatch[][] {
  return won.animation.flatMap((running) => {
    const frames = running.declaration.value.flatMap((name) => animations.get(name as string) ?? []);
    return frames.map(({ declarations }) => declarations.map((declaration) => ({ ...running, declaration })));
  });
}

/** Returns one sample for each colour of the topmost gradient. */
function samplesOf(won: Winners, temporary: boolean): WidgetText[] {
  const { color: foregrounds, "background-color": colors, "background-image": images, opacity: opacities } = won;
  const foreground = textColorAt(foregrounds);
  if (!foreground) return [];
  let stacks: BackgroundLayer[][] = [[]];
  let fade: WidgetText["fade"];
  for (let depth = 0; depth < Math.max(colors.length, images.length, opacities.length); depth++) {
    const opacity = Number(opacities[depth]?.declaration.value[0]);
    if (opacity < 1) fade = { from: fade?.from ?? stacks[0]?.length ?? 0, opacity: opacity * (fade?.opacity ?? 1) };
    const inherits = colors[depth]?.declaration.value[0] === "inherit";
    for (const from of [colors[inherits ? depth - 1 : depth], images[depth]]) if (from) stacks = addLayer(stacks, from);
  }
  // As in `color: alpha(currentColor, 0.5)`.
  const alphaFactors = foregrounds
    .slice(foreground.depth + 1)
    .map((each) => /^alpha\(currentcolor,\s*([\d.]+)/i.exec(each?.declaration.value.join("") ?? "")?.[1]);
  const alphaFactor = alphaFactors.reduce((product, factor) => product * Number(factor ?? 1), 1);
  const fills = [...colors, ...images, ...opacities].filter(Boolean);
  const sample = { foreground, alphaFactor, foregrounds, fills, temporary };
  return stacks.map((backgrounds) => {
    // Layers below an opaque background are hidden.
    const lastOpaque = backgrounds.slice(0, fade?.from).findLastIndex(({ color }) => color.alpha === 1);
    const hidden = Math.max(lastOpaque, 0);
    return { ...sample, backgrounds: backgrounds.slice(hidden), fade: fade && { ...fade, from: fade.from - hidden } };
  });
}

function addLayer(stacks: BackgroundLayer[][], from: SelectorMatch): BackgroundLayer[][] {
  const { declaration } = from;
  const [color, ...more] = declaration.value.filter(isColorPart);
  const text = declaration.value.filter((part) => !isColorPart(part)).join("");
  // A picture may be beside the text or behind it.
  if (!color) return text.includes("url(") && stacks.every((stack) => stack.length > 0) ? [...stacks, []] : stacks;
  if (more.length > 0) return [color, ...more].map((each) => [...(stacks[0] ?? []), { color: each, from }]);
  const laid = stacks.map((stack) => [...stack, { color, from }]);
  // Another GTK theme may not draw this image.
  return declaration.property === "background-image" && isFromDefaultTheme(declaration) ? [...laid, ...stacks] : laid;
}

export function isOnWallpaper({ backgrounds, fade }: WidgetText): boolean {
  return isMostlyTransparent(
    backgrounds.map(({ color }) => color),
    fade,
  );
}
