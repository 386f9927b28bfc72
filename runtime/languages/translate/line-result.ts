// The possible results of translating one line. A line is checked by translating it, so the two always agree.

import { suggest } from "../../base/did-you-mean.ts";
import { truncate } from "../../base/problem.ts";
import type { Dialect } from "../hyprland/dialect.ts";
import type { Environment } from "../hyprlang/input-and-env-markers.ts";
import type { Lua, LuaTable } from "../lua/printer.ts";

/** Each kind of finding, with its default problem code. */
const DEFAULT_CODES = {
  invalid: "invalid-config-line", // Hyprland rejects the line.
  removed: "removed-from-hyprland", // The line was valid in an older version.
  unsupported: "unsupported-by-hyprland", // Other versions have the feature, but the running one does not.
  misformatted: "misformatted-value", // Hyprland rejects the value as written, but accepts hypricer's form of it.
  unknown: "unknown-option", // The option is not in our table, but a newer Hyprland may have it.
  lua: "no-lua-equivalent", // Lua cannot express all of the line.
  adjusted: "value-adjusted", // The Lua has a value that Hyprland accepts instead, such as the nearest in range.
  version: "version-dependent", // The line works on this Hyprland, but needs a change for another version.
  advice: "likely-mistake", // The line works, but perhaps not as intended.
};

export interface Finding {
  kind: keyof typeof DEFAULT_CODES;
  code: string;
  message: string;
  hint?: string;
  /** True if many lines can have this same finding, so only the first is reported. */
  once?: boolean;
}

export function makeFinding(kind: Finding["kind"], message: string, hint?: string, code?: string): Finding {
  return { kind, code: code ?? DEFAULT_CODES[kind], message, hint };
}

/** Returns true if Hyprland would show an error for the line as it is written. */
export function isRejection({ kind }: Finding): boolean {
  return kind === "invalid" || kind === "removed" || kind === "unsupported" || kind === "misformatted";
}

/** Thrown to stop translating a line. */
export class LineRejection extends Error {
  constructor(readonly finding: Finding) {
    super(finding.message);
  }
}

export function failAsInvalid(message: string, hint?: string, code?: string): never {
  throw new LineRejection(makeFinding("invalid", message, hint, code));
}

/** Rejects the line, and suggests the most similar name in `known`. */
export function failAsUnknown(what: string, name: string, known: Iterable<string>, fallbackHint?: string): never {
  failAsInvalid(`There is no ${what} ${quoted(name)}.`, suggest(name, known, fallbackHint), "unknown-name");
}

export function failAsRemoved(message: string, hint?: string): never {
  throw new LineRejection(makeFinding("removed", message, hint));
}

export function failUnderLua(message: string, hint?: string): never {
  throw new LineRejection(makeFinding("lua", message, hint));
}

export function quoted(text: string): string {
  return `"${truncate(text, 80)}"`;
}

/** How a line must be changed when it is written back as hyprlang. */
export interface HyprlangFix {
  newValue?: string;
  keyword?: string;
  /** True if some Hyprland version that reads hyprlang rejects the line. */
  versionSpecific?: boolean;
}

/** Looks up another option of the same config. */
export type OptionLookup = (name: string) => string | undefined;

export interface LineContext {
  dialect: Dialect;
  environment: Environment;
  neighbour?: OptionLookup;
  /** True if the Lua is for `convert`, so a person will maintain it. */
  forConvert?: boolean;
}

export interface LineReporter extends LineContext {
  /** These three record a finding, and the translation continues. `noteOnce` is for the kind `version`. */
  report(finding: Finding): void;
  note(kind: Finding["kind"], message: string, hint?: string, code?: string): void;
  noteOnce(message: string, hint: string): void;
  amend(amendment: HyprlangFix): void;
  /** Rewrites a shell command so that it works under Lua. */
  command(text: string): string;
}

export type BlockName = "device" | "monitorv2" | "windowrule" | "layerrule";

/** What a line does. */
export type LineEffect =
  /** `value` is for this Hyprland. If other versions need another value, `portable` is correct on all of them. */
  | { kind: "option"; name: string; text: string; value: Lua; portable?: Lua; known: boolean }
  /** Resets an option to its default. Lua can do that only by never setting the option. */
  | { kind: "unset"; name: string }
  /** With `when`, the call is delayed until that event. */
  | { kind: "call"; call: Lua; when?: "start" | "load" | "shutdown" }
  | { kind: "bind"; call: Lua; catchall: boolean }
  /** `trigger` is its fingers, modifiers and direction. `hiddenBy` adds the wider gestures that would hide it. */
  | { kind: "gesture"; call: Lua; trigger: string; hiddenBy: string[]; unset: boolean }
  | { kind: "submap"; name: string; reset: string }
  | { kind: "curve"; name: string; call: Lua }
  | { kind: "animation"; curve?: string; call: Lua }
  /** With `amends`, it changes the output's earlier rule instead of replacing it. */
  | { kind: "monitor"; output: string; fields: LuaTable; amends: boolean }
  | { kind: "rule"; of: "windowrule" | "layerrule"; fields: LuaTable }
  /** A line of a special category. `id` is set if the line names the instance that it belongs to. */
  | { kind: "field"; block: BlockName; id?: string; fields: LuaTable };

/** A line in current hyprlang syntax. `name` is an option's full name or a keyword. */
export type ModernLine = [name: string, value: string];
