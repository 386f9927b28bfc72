// Moves through a list with `next`, `previous` and `random`.

import { closestName } from "../../../runtime/base/did-you-mean.ts";
import { rotated } from "../../../runtime/base/object-helpers.ts";

export const DIRECTIONS = ["next", "previous", "random"] as const;
export type Direction = (typeof DIRECTIONS)[number];

export function isDirection(word: string): word is Direction {
  return DIRECTIONS.some((step) => step === word);
}

/** Returns the names in the order to try them, with `current` last. `round` must start after `current`. */
export function orderByDirection(step: Direction, round: readonly string[], current: string | undefined): string[] {
  const others = round.filter((name) => name !== current);
  if (step === "previous") others.reverse();
  for (let at = step === "random" ? others.length - 1 : 0; at > 0; at--) {
    const other = Math.floor(Math.random() * (at + 1));
    [others[at], others[other]] = [others[other] as string, others[at] as string];
  }
  return [...others, ...round.filter((name) => name === current)];
}

/** Rotates sorted `names` to start after `current`, which does not have to be one of them. */
export function rotateAfter(names: readonly string[], current: string | undefined): string[] {
  const next = names.findIndex((name) => name > (current ?? ""));
  return rotated(names, next);
}

/** Suggests one of `words` if `given` looks like a shortened or misspelt form of it. */
export function suggestKeyword(given: string, words: readonly string[]): string | undefined {
  const meant = words.find((word) => given.length > 2 && word.startsWith(given)) ?? closestName(given, words);
  return meant && `Did you mean "${meant}"?`;
}
