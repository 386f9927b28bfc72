// Remembers what hypricer has changed in a running wallpaper program, so that a later daemon can change it back.

import { join } from "node:path";
import { makePrivateFolder, readJsonIfThere, writeIfChanged } from "../../base/files.ts";
import { runtimeFolder } from "../../base/paths.ts";
import { processIdentity } from "../processes.ts";

/** A value for each monitor. */
export type ProgramNotes = Record<string, string>;

const fileOf = (program: string): string => join(runtimeFolder(), `${program}-notes.json`);
const processOf = (pid: number | undefined): string => `${pid} ${pid && processIdentity(pid)}`;

/** The notes about an earlier process are dropped, because the program starts again from its config. */
export function readProgramNotes(program: string, pid: number | undefined): ProgramNotes {
  const saved = readJsonIfThere<{ process: string; notes: ProgramNotes }>(fileOf(program));
  return saved?.process === processOf(pid) ? saved.notes : {};
}

export function writeProgramNotes(program: string, pid: number | undefined, notes: ProgramNotes): void {
  makePrivateFolder(runtimeFolder());
  writeIfChanged(fileOf(program), JSON.stringify({ process: processOf(pid), notes }));
}
