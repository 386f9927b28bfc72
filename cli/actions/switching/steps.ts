// Going through a list by `next`, `previous` and `random`.

import { rotated } from "../../../runtime/base/records.ts";
import { closest } from "../../../runtime/base/suggest.ts";

export const STEPS = ["next", "previous", "random"] as const;
export type Step = (typeof STEPS)[number];

export function isStep(word: string): word is Step {
  return STEPS.some((step) => step === word);
}

/** `round` runs from the one after `current`. The result has the one to take first, and `current` last. */
export function inOrderOf(step: Step, round: readonly string[], current: string | undefined): string[] {
  const others = round.filter((name) => name !== current);
  if (step === "previous") others.reverse();
  for (let at = step === "random" ? others.length - 1 : 0; at > 0; at--) {
    const other = Math.floor(Math.random() * (at + 1));
    [others[at], others[other]] = [others[other] as string, others[at] as string];
  }
  return [...others, ...round.filter((name) => name === current)];
}

/** Sorted `names`, from the one after `current`, which need not be among them. */
export function roundFrom(names: readonly string[], current: string | undefined): string[] {
  const next = names.findIndex((name) => name > (current ?? ""));
  return rotated(names, next);
}

/** For what is most likely one of a command's own `words`, cut short or misspelt. */
export function hintForWord(given: string, words: readonly string[]): string | undefined {
  const meant = words.find((word) => given.length > 2 && word.startsWith(given)) ?? closest(given, words);
  return meant && `Did you mean "${meant}"?`;
}
