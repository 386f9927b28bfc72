// Writes a TOML file that hypricer keeps up to date, and that its user may also edit by hand.

import { stringify } from "smol-toml";
import { readLatin1IfThere, statIfThere, whyNotWritten } from "../base/files.ts";
import type { Table } from "../base/object-helpers.ts";
import { fail } from "../base/problem.ts";
import { readTextFile } from "../base/read-text-file.ts";
import { writeUserFile } from "../base/write-user-file.ts";
import { encodeLikeOriginal } from "../languages/byte-preserving-edits.ts";
import { parseToml } from "../languages/parse-toml.ts";
import type { KeyPath } from "../languages/toml-edit/key-positions.ts";
import { updateToml } from "../languages/toml-edit/update.ts";

export interface TomlWriteOptions {
  /** The comment lines at the top of a new file. */
  notice: string;
  /** Whether the order of a table's keys has a meaning. */
  isOrdered?(path: KeyPath): boolean;
}

/** Returns the file's bytes with `table` as its content. The user's comments, layout and line ends are kept. */
export function tomlBytes(file: string, table: Table, style: TomlWriteOptions): Buffer {
  const old = Buffer.from(readLatin1IfThere(file) ?? "", "latin1");
  return encodeLikeOriginal(old, textFor(file, table, style));
}

/** If it fails, it names the file and changes nothing. */
export function writeTomlBytes(file: string, bytes: Buffer): void {
  try {
    writeUserFile(file, bytes);
  } catch (thrown) {
    fail("cannot-write", `This file cannot be written: ${whyNotWritten(thrown)}.`, "It was not changed.", { file });
  }
}

function textFor(file: string, table: Table, { notice, isOrdered }: TomlWriteOptions): string {
  const old = statIfThere(file) ? readTextFile(file).text : "";
  // Most users never edit the file. Then there is nothing to keep, and the slower parser is not loaded.
  if (old === "" || old === notice + stringify(parseToml(old, file).table)) return notice + stringify(table);
  return (
    updateToml(old, table, isOrdered) ??
    fail(
      "cannot-edit-toml",
      "This file cannot be edited without losing its comments.",
      "Make the change in it by hand.",
      { file },
    )
  );
}
