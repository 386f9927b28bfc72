// Writes runtime.toml. Each write returns a patch of its text, so that an undo also restores comments and layout.

import { rmSync } from "node:fs";
import { applyPatch, reversePatch, type StructuredPatch, structuredPatch } from "diff";
import { followLinks, linkTarget, readLatin1IfThere, whyNotWritten } from "../base/files.ts";
import type { Table } from "../base/object-helpers.ts";
import { socketOrLockPath } from "../base/paths.ts";
import { fail, tryOrUndefined } from "../base/problem.ts";
import { encodingFromBom } from "../base/read-text-file.ts";
import { throwIfReadOnly } from "../base/write-user-file.ts";
import { parseToml } from "../languages/parse-toml.ts";
import { withLock } from "../system/file-lock.ts";
import { type TomlWriteOptions, tomlBytes, writeTomlBytes } from "../system/write-toml-file.ts";
import {
  pathOfScope,
  RUNTIME_TOML,
  RUNTIME_TOML_VERSION,
  readRuntimeToml,
  readSetupList,
  type SetupList,
  storedIn,
} from "./runtime-toml.ts";
import { applyKeyChanges, SCOPES, type Stored } from "./stored-changes.ts";

export type TextPatch = StructuredPatch;

/** The name that a patch gives to a file that does not exist. */
const NO_FILE = "/dev/null";

const STYLE: TomlWriteOptions = {
  notice: "# Written by `hypricer config set`. It overrides each profile. `hypricer config reset` removes a key.\n",
  // A later scene overrides an earlier one.
  isOrdered: (path) => path.at(-1) === "scene" && path.length === (path[0] === "all" ? 2 : 3),
};

/** A write that is ready to be made. */
export interface PreparedWrite {
  before: Stored;
  after: Stored;
  /** Turns the new text back into the old one. It is missing if the change is very large. */
  undoPatch?: TextPatch;
  write(): void;
}

/** Anything that reads runtime.toml in order to write it must hold this lock. */
export function withStoreLock<T>(root: string, work: () => T): Promise<T> {
  return withLock(socketOrLockPath(root, "config.lock"), async () => work());
}

/** If `patch` gives the same settings as `edit`, its text is used. The caller must hold the lock. */
export function prepareWrite(
  root: string,
  profile: string,
  edit: (stored: Stored) => Stored,
  patch?: TextPatch,
): PreparedWrite {
  const { file, table } = readRuntimeToml(root);
  const before = storedIn({ table }, profile);
  const after = edit(before);
  if (Bun.deepEquals(before, after)) return { before, after, write() {} };
  const changes = SCOPES.filter((scope) => !Bun.deepEquals(before[scope], after[scope])).map((scope) => ({
    path: pathOfScope(scope, profile),
    value: Object.keys(after[scope]).length > 0 ? after[scope] : undefined,
  }));
  const wanted = withTables({ version: RUNTIME_TOML_VERSION, ...table }, changes);
  // As Latin-1, each byte is one character, so a patch keeps the file's encoding.
  const old = readLatin1IfThere(file);
  const patched = patch && applyPatch(old ?? "", patch, { autoConvertLineEndings: false });
  const fits = typeof patched === "string" && hasSettings(patched, wanted);
  const text = fits ? patched : tomlBytes(file, wanted, STYLE).toString("latin1");
  const deletes = text === "" && patch?.newFileName === NO_FILE;
  const [oldName, newName] = [old === undefined ? NO_FILE : RUNTIME_TOML, deletes ? NO_FILE : RUNTIME_TOML];
  const forward = structuredPatch(oldName, newName, old ?? "", text, "", "", { context: 2, maxEditLength: 2000 });
  return {
    before,
    after,
    undoPatch: forward && reversePatch(forward),
    write: () => (deletes ? rmSync(followLinks(file)) : writeTomlBytes(file, Buffer.from(text, "latin1"))),
  };
}

/** Replaces whole tables. Each keeps its position in the file, and its own order of keys. */
function withTables(table: Table, changes: Array<{ path: string[]; value?: Table }>): Table {
  const cleared = applyKeyChanges(
    table,
    changes.map(({ path, value }) => ({ path, value: value && true })),
  );
  return applyKeyChanges(cleared, changes);
}

function hasSettings(latin1: string, wanted: Table): boolean {
  const bytes = Buffer.from(latin1, "latin1");
  const found = tryOrUndefined(
    () => parseToml(new TextDecoder(encodingFromBom(bytes)).decode(bytes), RUNTIME_TOML).table,
  );
  return Bun.deepEquals({ version: RUNTIME_TOML_VERSION, ...found }, wanted) && found !== undefined;
}

/** Stores what is not part of the history, such as a held scene. */
export function editStored(root: string, profile: string, edit: (stored: Stored) => Stored): Promise<void> {
  return withStoreLock(root, () => prepareWrite(root, profile, edit).write());
}

/** Fails if the file does not parse, or is read-only. */
export function failIfNotWritable(root: string): void {
  const { file } = readRuntimeToml(root);
  try {
    throwIfReadOnly(file);
  } catch (thrown) {
    fail("cannot-write", `This file cannot be written: ${whyNotWritten(thrown)}.`, "Nothing was changed.", { file });
  }
}

/** Edits lists of the `[setup]` table. A file that is left with nothing of the user's is deleted. */
export function editSetupLists(
  root: string,
  edits: Partial<Record<SetupList, (names: string[]) => string[]>>,
): Promise<void> {
  return withStoreLock(root, () => {
    const changes = (Object.keys(edits) as SetupList[]).flatMap((key) => {
      const before = readSetupList(root, key);
      const after = [...new Set(edits[key]?.(before))];
      return Bun.deepEquals(before, after) ? [] : { path: ["setup", key], value: after.length > 0 ? after : undefined };
    });
    if (changes.length === 0) return;
    const { file, table } = readRuntimeToml(root);
    const bytes = tomlBytes(file, applyKeyChanges({ version: RUNTIME_TOML_VERSION, ...table }, changes), STYLE);
    const isEmpty = bytes.toString() === `${STYLE.notice}version = ${RUNTIME_TOML_VERSION}\n`;
    if (isEmpty && linkTarget(file) === undefined) rmSync(file);
    else writeTomlBytes(file, bytes);
  });
}
