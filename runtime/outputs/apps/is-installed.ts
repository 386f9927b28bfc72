import { statIfThere } from "../../base/files.ts";
import { resolveAppPath } from "../../base/paths.ts";
import { findProgram } from "../../system/find-program.ts";

/** An app is installed if one of these commands is on the PATH, or one of these paths exists. */
export interface InstallSigns {
  programs: string[];
  paths: string[];
}

export function isInstalled({ programs, paths }: InstallSigns): boolean {
  return findProgram(programs) !== undefined || paths.map(resolveAppPath).some(statIfThere);
}
