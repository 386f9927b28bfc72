// Reads base16 and base24 schemes.

import { fail } from "../../../base/problem.ts";
import { pastedTextHint } from "../../../languages/paste-mistake-hints.ts";
import type { Colors } from "../derive-missing-roles.ts";

/** The roles of each slot, from base16's styling guidelines and the terminal order of its shell templates. */
const SLOTS: Record<string, string[]> = {
  "00": ["background", "black"],
  "01": ["surface"],
  "02": ["overlay", "selection"],
  "03": ["border", "bright_black"],
  "04": [],
  "05": ["text", "white"],
  "06": [],
  "07": ["bright_white"],
  "08": ["red", "bright_red", "error"],
  "09": [],
  "0A": ["yellow", "bright_yellow", "warning"],
  "0B": ["green", "bright_green", "success"],
  "0C": ["cyan", "bright_cyan"],
  "0D": ["blue", "bright_blue", "accent"],
  "0E": ["magenta", "bright_magenta", "secondary"],
  "0F": [],
};

const BASE24_SLOTS: Record<string, string[]> = {
  "12": ["bright_red"],
  "13": ["bright_yellow"],
  "14": ["bright_green"],
  "15": ["bright_cyan"],
  "16": ["bright_blue"],
  "17": ["bright_magenta"],
};

interface Entry {
  slot: string;
  /** Not set if the value is not six hex digits. */
  hex?: string;
  line: number;
}

/** Uses a pattern, because YAML reads an unquoted `002200` as a number and `#002200` as a comment. JSON works too. */
function entriesIn(text: string): Entry[] {
  const pattern = /\bbase([01][\da-f])["']?\s*[:=]\s*["']?#?([\da-f]{6}\b)?/gi;
  return text.split("\n").flatMap((line, index) => {
    const found = line.replace(/^\s*(?:#|\/\/).*|\s#\s.*/, "").matchAll(pattern);
    return [...found].map(([, slot = "", hex]) => ({ slot: slot.toUpperCase(), hex, line: index + 1 }));
  });
}

export function parseBase16Slots(text: string): Colors {
  return Object.fromEntries(entriesIn(text).flatMap(({ slot, hex }) => (hex ? [[slot, `#${hex}`.toLowerCase()]] : [])));
}

export function readBase16(text: string, file: string): Colors | undefined {
  const found = new Map(Object.entries(parseBase16Slots(text)));
  if (found.size === 0) return undefined;
  const hint = 'Each colour is six hex digits, as in base00: "1d1f21".';
  const invalid = entriesIn(text).find(({ slot }) => !found.has(slot));
  if (invalid) {
    const { slot, line } = invalid;
    const pasted = pastedTextHint(text.split("\n")[line - 1] ?? "");
    fail("invalid-color", `base${slot} is not a colour.`, pasted ?? hint, { file, line });
  }
  const missing = Object.keys(SLOTS).filter((slot) => !found.has(slot));
  if (missing.length > 0)
    fail("invalid-scheme", `This base16 scheme is missing base${missing.sort().join(", base")}.`, hint, { file });
  const present = [...Object.entries(SLOTS), ...Object.entries(BASE24_SLOTS)].filter(([slot]) => found.has(slot));
  return Object.fromEntries(present.flatMap(([slot, roles]) => roles.map((role) => [role, found.get(slot) ?? ""])));
}
