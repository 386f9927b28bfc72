/** The candidate that `word` is most likely a misspelling of. */
export function closestName(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 200) return undefined;
  const wanted = word.toLowerCase();
  let best: string | undefined;
  let least = Math.min(4, Math.max(1, Math.round(word.length / 3))) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= least) continue;
    const found = distance(wanted, candidate.toLowerCase());
    if (found < least) [best, least] = [candidate, found];
  }
  return best;
}

/** A hint for a name that does not exist: the closest name, or else the list of choices. */
export function suggest(word: string, candidates: Iterable<string>, otherwise?: string): string {
  const all = [...candidates];
  const within = all.find((name) => name.endsWith(`.${word}`) || name.endsWith(`:${word}`));
  const near = within ?? closestName(word, all) ?? all.find((name) => word.length > 2 && name.startsWith(word));
  if (near !== undefined) return `Did you mean "${near}"?`;
  if (otherwise !== undefined) return otherwise;
  if (all.length === 0) return "There are none to choose from.";
  return `Choose from: ${all.slice(0, 20).join(", ")}${all.length > 20 ? ", …" : "."}`;
}

/** Edits between two words, where swapping neighbours is one edit. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        (above[j] ?? 0) + 1,
        (row[j - 1] ?? 0) + 1,
        (above[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? (older[j - 2] ?? 0) + 1 : Number.POSITIVE_INFINITY,
      );
    }
    [older, above] = [above, row];
  }
  return above[b.length] ?? 0;
}
