const UNITS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

export const DURATION_HINT = 'A time is a number of milliseconds, or text such as "45s", "30m" or "2h".';

/** Returns milliseconds, or undefined if the value is not a duration. */
export function parseDuration(given: unknown): number | undefined {
  if (typeof given === "number") return Number.isFinite(given) && given >= 0 ? given : undefined;
  const found = typeof given === "string" ? /^\s*(\d{1,12}(?:\.\d+)?)\s*(ms|s|m|h)?\s*$/.exec(given) : null;
  return found ? Number(found[1]) * (UNITS[found[2] ?? "ms"] ?? 1) : undefined;
}
