// How the translation of one line can turn out. Checking a line is translating it, so the two cannot disagree.

import { clip } from "../../base/problem.ts";
import type { Dialect } from "../hyprland/options.ts";
import type { Environment } from "../hyprlang/marks.ts";
import type { Lua, LuaTable } from "../lua/syntax.ts";

export interface Finding {
  /**
   * - `invalid`: Hyprland rejects the line.
   * - `removed`: it was valid once.
   * - `lacking`: other versions have it, and the running Hyprland does not.
   * - `respelled`: Hyprland rejects it as it is written, and takes it as hypricer writes it.
   * - `unknown`: not in the table, which a newer Hyprland may have outgrown.
   * - `lua`: Lua cannot say all of it.
   * - `held`: its Lua is changed to what Hyprland takes, such as the nearest value in range.
   * - `later`: it works here, and not as it is on another Hyprland.
   * - `advice`: it works, but perhaps not as meant.
   */
  kind: "invalid" | "removed" | "lacking" | "respelled" | "unknown" | "lua" | "held" | "later" | "advice";
  message: string;
  hint?: string;
  /** It is the same for many lines, so only the first is reported. */
  once?: boolean;
}

/** Hyprland shows an error for the line as it is written. */
export function isRejection({ kind }: Finding): boolean {
  return kind === "invalid" || kind === "removed" || kind === "lacking" || kind === "respelled";
}

/** Thrown to give up on a line. */
export class Refusal extends Error {
  constructor(readonly finding: Finding) {
    super(finding.message);
  }
}

export function invalid(message: string, hint?: string): never {
  throw new Refusal({ kind: "invalid", message, hint });
}

export function removed(message: string, hint?: string): never {
  throw new Refusal({ kind: "removed", message, hint });
}

export function noEquivalent(message: string, hint?: string): never {
  throw new Refusal({ kind: "lua", message, hint });
}

export function quoted(text: string): string {
  return `"${clip(text, 80)}"`;
}

export interface Amendment {
  /** In place of its value. */
  respelled?: string;
  /** In place of its keyword. */
  keyword?: string;
  /** Some Hyprland that reads hyprlang rejects it. */
  patchy?: boolean;
}

export interface Translator {
  dialect: Dialect;
  environment: Environment;
  /** The Lua is for a person to keep. */
  forKeeps?: boolean;
  /** Reports something without giving up on the line. */
  note(kind: Finding["kind"], message: string, hint?: string, once?: boolean): void;
  /** How the line must stand in hyprlang. */
  amend(amendment: Amendment): void;
  /** A shell command as it must be under Lua. */
  command(text: string): string;
}

export type BlockName = "device" | "monitorv2" | "windowrule" | "layerrule";

/** What a line does. */
export type Effect =
  /** `value` is for this Hyprland. Where others need another, `portable` is right on each. */
  | { kind: "option"; name: string; text: string; value: Lua; portable?: Lua; known: boolean }
  /** Puts an option back to its default, which Lua does only by never setting it. */
  | { kind: "unset"; name: string }
  /** `when`: the call waits for that moment. */
  | { kind: "call"; call: Lua; when?: "start" | "load" | "shutdown" }
  | { kind: "bind"; call: Lua; catchall: boolean }
  /** `takes`: the fingers, modifiers and direction that it uses up. `within`: it, and the wider ones that would hide it. */
  | { kind: "gesture"; call: Lua; takes: string; within: string[]; unset: boolean }
  | { kind: "submap"; name: string; reset: string }
  | { kind: "curve"; name: string; call: Lua }
  | { kind: "animation"; curve?: string; call: Lua }
  /** `amends`: it changes the output's earlier rule and does not replace it. */
  | { kind: "monitor"; output: string; fields: LuaTable; amends: boolean }
  | { kind: "rule"; of: "windowrule" | "layerrule"; fields: LuaTable }
  /** A line of a special category. `id` is set where the line says which instance it is of. */
  | { kind: "field"; block: BlockName; id?: string; fields: LuaTable };

/** A line in today's hyprlang: an option by its full name, or a keyword. */
export type Modern = [name: string, value: string];
