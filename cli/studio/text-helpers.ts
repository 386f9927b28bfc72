// Text helpers that both the page and the server use.

/** Turns `cpu_usage` into `CPU usage`. */
export function labelFromName(name: string): string {
  const words = name.replace(/[_-]+/g, " ").replace(/\b(?:cpu|gpu|gtk)\b/g, (word) => word.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** Formats minutes since midnight as `HH:MM`. */
export function formatTimeOfDay(minute: number): string {
  return [Math.floor(minute / 60), minute % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

function wordsOf(text: string): string[] {
  return (
    text
      .normalize("NFD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? []
  );
}

/**
 * Returns a test for whether a text contains every word of the search, ignoring case, accents and order. Separators
 * may be left out, so `tokyonight` finds `tokyo-night`.
 */
export function searchMatcher(search: string): (text: string) => boolean {
  const wanted = wordsOf(search);
  return (text) => {
    const words = wanted.length > 0 ? wordsOf(text) : [];
    return wanted.every((part) =>
      words.some((word, at) => word.includes(part) || words.slice(at).join("").startsWith(part)),
    );
  };
}
