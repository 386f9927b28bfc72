// Two kinds of text pass through variable expansion between markers (Unicode noncharacters, which no config contains).
// "Outside text" comes from an input, such as a window title, and stays marked until the line that uses it shows how to
// escape it. Environment variables stay marked because the values that count are those of the running Hyprland.

const ANY_MARK = /[\uFDD0-\uFDD3]/g;
export const OUTSIDE_MARKER = /\uFDD0([\w-]*)\uFDD1/g;
export const ENV_VAR_MARKER = /\uFDD2(\w+)\uFDD3/g;

export function withoutMarkers(text: string): string {
  return text.replace(ANY_MARK, "\uFFFD");
}

/** A plain number is not marked, because it is safe anywhere and may be used in arithmetic. */
export function markOutsideText(text: string): string {
  if (/^-?\d{1,20}(?:\.\d{1,20})?$/.test(text)) return text;
  return `\uFDD0${Buffer.from(withoutMarkers(text)).toString("base64url")}\uFDD1`;
}

export function hasOutsideText(text: string): boolean {
  return text.includes("\uFDD0");
}

export function decodeOutsideText(encoded: string): string {
  return Buffer.from(encoded, "base64url").toString();
}

export function markEnvVar(name: string): string {
  return `\uFDD2${name}\uFDD3`;
}

export function hasEnvVarMarker(text: string): boolean {
  return text.includes("\uFDD2");
}

export type Environment = Readonly<Record<string, string | undefined>>;

/** Replaces each environment variable marker with its value, or with `$NAME` if it has no value. */
export function expandEnvVars(text: string, environment: Environment = {}): string {
  return hasEnvVarMarker(text) ? text.replace(ENV_VAR_MARKER, (_, name) => environment[name] ?? `$${name}`) : text;
}

/** Hides outside text in a message, because messages are logged and the text may be a window title. */
export function redact(text: string): string {
  // A message that was shortened may have lost the closing marker.
  return text.replace(/\uFDD2(\w*)\uFDD3?/g, "$$$1").replace(/\uFDD0[\w-]*\uFDD1?/g, "<input>");
}
