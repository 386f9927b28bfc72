// Two kinds of text pass through variable expansion between markers (Unicode noncharacters, which no config contains).
// "Outside text" comes from an input, such as a window title, and stays marked until the line that uses it shows how to
// escape it. Environment variables stay marked because the values that count are those of the running Hyprland.

const ANY_MARK = /[\uFDD0-\uFDD3]/g;
export const OUTSIDE = /\uFDD0([\w-]*)\uFDD1/g;
export const ENVIRONMENT = /\uFDD2(\w+)\uFDD3/g;

export function withoutMarks(text: string): string {
  return text.replace(ANY_MARK, "\uFFFD");
}

/** A plain number is not marked, because it is safe anywhere and may be used in arithmetic. */
export function markOutside(text: string): string {
  if (/^-?\d{1,20}(?:\.\d{1,20})?$/.test(text)) return text;
  return `\uFDD0${Buffer.from(withoutMarks(text)).toString("base64url")}\uFDD1`;
}

export function hasOutside(text: string): boolean {
  return text.includes("\uFDD0");
}

export function unseal(sealed: string): string {
  return Buffer.from(sealed, "base64url").toString();
}

export function markEnvironment(name: string): string {
  return `\uFDD2${name}\uFDD3`;
}

export function hasEnvironment(text: string): boolean {
  return text.includes("\uFDD2");
}

export type Environment = Readonly<Record<string, string | undefined>>;

/** Replaces each environment variable marker with its value, or with `$NAME` if it has no value. */
export function fillEnvironment(text: string, environment: Environment = {}): string {
  return hasEnvironment(text) ? text.replace(ENVIRONMENT, (_, name) => environment[name] ?? `$${name}`) : text;
}

/** Hides outside text in a message, because messages are logged and the text may be a window title. */
export function redact(text: string): string {
  // A message that was shortened may have lost the closing marker.
  return text.replace(/\uFDD2(\w*)\uFDD3?/g, "$$$1").replace(/\uFDD0[\w-]*\uFDD1?/g, "<input>");
}
