// Wording that the page and its server share.

/** `cpu_usage` is `CPU usage`. */
export function labelOf(name: string): string {
  const words = name.replace(/[_-]+/g, " ").replace(/\b(?:cpu|gpu|gtk)\b/g, (word) => word.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** Of the minutes since midnight. */
export function clockOf(minute: number): string {
  return [Math.floor(minute / 60), minute % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

/** Every word must be in the text, whatever their case and order. */
export function matches(search: string, text: string): boolean {
  const words = search.toLowerCase().split(/[\s_-]+/);
  return words.every((word) => text.toLowerCase().includes(word));
}
