// Output that Hyprland turned down, so that it is not tried again.

import { type Meaning, sameStructure } from "../../render/document.ts";

const REMEMBERED = 32;

export interface Rejection {
  meaning: Meaning;
  /** The fault lies among these: output that shares them all would be rejected again. */
  suspects: { structure: boolean; options: readonly string[] };
  complaint: string;
}

function sameValue(a: Meaning, b: Meaning, option: string): boolean {
  return a.options.get(option)?.lua === b.options.get(option)?.lua;
}

export function withoutLineNumbers(complaint: string): string {
  return complaint.replace(/\bline \d+|:\d+:/g, "");
}

export function rejectPatch(
  earlier: readonly Rejection[],
  meaning: Meaning,
  options: readonly string[],
  complaint: string,
): Rejection[] {
  return [{ meaning, suspects: { structure: false, options }, complaint }, ...earlier].slice(0, REMEMBERED);
}

/** A reload does not say what is at fault, so all is suspect that differs from `clean`, which drew no complaint. */
export function rejectReload(
  earlier: readonly Rejection[],
  meaning: Meaning,
  clean: Meaning,
  complaint: string,
): Rejection[] {
  const names = new Set([...meaning.options.keys(), ...clean.options.keys()]);
  const changed = [...names].filter((name) => !sameValue(meaning, clean, name));
  const structure = changed.length === 0 || !sameStructure(meaning, clean);
  // The same complaint with another value for an option clears that option, or a colour that keeps changing would
  // have one bad rule tried for ever.
  const twin = earlier.find(
    (each) =>
      structure &&
      each.suspects.structure &&
      sameStructure(each.meaning, meaning) &&
      withoutLineNumbers(each.complaint) === withoutLineNumbers(complaint),
  );
  const options = twin ? twin.suspects.options.filter((name) => sameValue(meaning, twin.meaning, name)) : changed;
  const others = earlier.filter((each) => each !== twin);
  return [{ meaning, suspects: { structure, options }, complaint }, ...others].slice(0, REMEMBERED);
}

export function rejectionOf(rejections: readonly Rejection[], candidate: Meaning): Rejection | undefined {
  return rejections.find(
    ({ meaning, suspects }) =>
      suspects.options.every((name) => sameValue(candidate, meaning, name)) &&
      (!suspects.structure || sameStructure(candidate, meaning)),
  );
}
