// Two kinds of text pass through variable expansion sealed between noncharacters, which no config holds:
// outside text, until the line that finally uses it shows how to escape it; and the environment's
// variables, whose values belong to the running Hyprland and not to whoever reads the file here.

const ANY_MARK = /[\uFDD0-\uFDD3]/g;
export const OUTSIDE = /\uFDD0([\w-]*)\uFDD1/g;
export const ENVIRONMENT = /\uFDD2(\w+)\uFDD3/g;

export function withoutMarks(text: string): string {
  return text.replace(ANY_MARK, "\uFFFD");
}

/** Plain numbers are harmless anywhere, and stay open to arithmetic. */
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

/** Environment marks as their values, or with no environment as `$NAME` again. */
export function fillEnvironment(text: string, environment: Environment = {}): string {
  return hasEnvironment(text) ? text.replace(ENVIRONMENT, (_, name) => environment[name] ?? `$${name}`) : text;
}

/** For messages, which reach the log: outside text may be a window title. */
export function redact(text: string): string {
  // A message that was cut short may have lost the end of a mark.
  return text.replace(/\uFDD2(\w*)\uFDD3?/g, "$$$1").replace(/\uFDD0[\w-]*\uFDD1?/g, "<input>");
}
