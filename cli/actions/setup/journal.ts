// What `setup` has made. Undo works without it, and with it can tell an empty folder of ours from one of the user's.

import { readJsonIfThere, writeWhole } from "../../../runtime/base/files.ts";
import { makeLiveFolder, stateFile } from "../../../runtime/base/paths.ts";
import type { Outcome } from "./steps.ts";

/** Version 1 has these fields too, beside the texts that were added. */
const VERSION = 2;

export interface Entry {
  name: string;
  kind: string;
  path: string;
  madeFolder?: string;
}

export function readJournal(root: string): Entry[] {
  const steps = readJsonIfThere<{ steps?: Entry[] }>(stateFile(root, "setup.json"))?.steps;
  return Array.isArray(steps) ? steps.filter((entry) => typeof entry?.path === "string") : [];
}

export function writeJournal(root: string, entries: Entry[]): void {
  const steps = entries.map(({ name, kind, path, madeFolder }) => ({ name, kind, path, madeFolder }));
  makeLiveFolder(root);
  writeWhole(stateFile(root, "setup.json"), JSON.stringify({ version: VERSION, steps }, null, 2));
}

export function addToJournal(root: string, outcomes: Outcome[]): void {
  const old = readJournal(root);
  const fresh = outcomes
    .filter(({ step, failure }) => !failure && !old.some(({ path }) => path === step.path))
    .map(({ step, madeFolder }) => ({ ...step, madeFolder }));
  if (fresh.length > 0) writeJournal(root, [...old, ...fresh]);
}
