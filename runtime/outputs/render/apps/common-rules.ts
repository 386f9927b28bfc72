// The parts of format rules that several apps share.

import { unchanged } from "./escapes.ts";
import type { AppFormatRules } from "./format-rules.ts";
import { keyStatements } from "./nested-key-statements.ts";
import type { StatementReader } from "./statement-readers.ts";
import { lineStatements } from "./statement-readers.ts";

export const hashLines: StatementReader = (file) => lineStatements(file, /^#/);
export const iniLines: StatementReader = (file) => lineStatements(file, /^[#;]/);
export const iniSections: StatementReader = (file) => lineStatements(file, /^[#;]/, true);
export const tomlKeys: StatementReader = (file) => keyStatements(file, "toml");

/** Matches a key that has one of these words in its name, or in the name of a table above it. */
export const COMMAND_KEY =
  /^(?:[^=]*[._-])?(?:command|cmd|exec|run|scripts?|actions?|click|scroll|on|include|imports?|module_path)(?:[._-][^=]*)?=/;
export const ANY_KEY = /^[^=]+=/;

export const JSON_CONFIG: Omit<AppFormatRules, "detect"> = {
  syntax: "json",
  alpha: "hex",
  read: (file) => keyStatements(file, "json"),
  places: [
    [COMMAND_KEY, "code"],
    [ANY_KEY, unchanged],
  ],
};
