// Remembers the output that Hyprland rejected, so that it is not tried again.

import { type ConfigMeaning, sameStructure } from "../../render/rendered-config.ts";

const MAX_REJECTIONS = 32;

export interface Rejection {
  meaning: ConfigMeaning;
  /** The error is in one of these parts, so output that has all of them would be rejected again. */
  suspects: { structure: boolean; options: readonly string[] };
  complaint: string;
}

function sameValue(a: ConfigMeaning, b: ConfigMeaning, option: string): boolean {
  return a.options.get(option)?.lua === b.options.get(option)?.lua;
}

export function withoutLineNumbers(complaint: string): string {
  return complaint.replace(/\bline \d+|:\d+:/g, "");
}

export function withRejection(earlier: readonly Rejection[], rejection: Rejection): Rejection[] {
  return [rejection, ...earlier].slice(0, MAX_REJECTIONS);
}

/** A reload does not say what is wrong, so everything that differs from `clean`, which had no errors, is suspect. */
export function recordRejectedReload(
  earlier: readonly Rejection[],
  meaning: ConfigMeaning,
  clean: ConfigMeaning,
  complaint: string,
): Rejection[] {
  const names = new Set([...meaning.options.keys(), ...clean.options.keys()]);
  const changed = [...names].filter((name) => !sameValue(meaning, clean, name));
  const structure = changed.length === 0 || !sameStructure(meaning, clean);
  // If an option has another value and the error is the same, that option is not the cause. Without this, a colour that
  // keeps changing would make us retry one bad rule forever.
  const sameError = earlier.find(
    (each) =>
      structure &&
      each.suspects.structure &&
      sameStructure(each.meaning, meaning) &&
      withoutLineNumbers(each.complaint) === withoutLineNumbers(complaint),
  );
  const options = sameError
    ? sameError.suspects.options.filter((name) => sameValue(meaning, sameError.meaning, name))
    : changed;
  const others = earlier.filter((each) => each !== sameError);
  return withRejection(others, { meaning, suspects: { structure, options }, complaint });
}

export function findRejection(rejections: readonly Rejection[], candidate: ConfigMeaning): Rejection | undefined {
  return rejections.find(
    ({ meaning, suspects }) =>
      suspects.options.every((name) => sameValue(candidate, meaning, name)) &&
      (!suspects.structure || sameStructure(candidate, meaning)),
  );
}
