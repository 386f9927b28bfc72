// Versions 4 and 5 are different programs with one config folder. The running process decides, or else the files.

import { dirname, join } from "node:path";
import { followLinks, readIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { configHome, systemConfigDirs } from "../../../runtime/base/paths.ts";
import { quickshellConfigOf } from "../../../runtime/system/desktop-shells/quickshell.ts";
import { shellProcess } from "../../../runtime/system/desktop-shells/shells.ts";
import { findProgram } from "../../../runtime/system/find-program.ts";
import { processIdentity } from "../../../runtime/system/processes.ts";
import { FILES_4, FILES_5 } from "./files.ts";

export type VersionNumber = 4 | 5;

/** Searching all processes would delay each change that hypricer follows. */
let lastSeen: { pid: number; identity?: string } | undefined;

export function runningProcess(): number | undefined {
  if (lastSeen?.identity && processIdentity(lastSeen.pid) === lastSeen.identity) return lastSeen.pid;
  const pid = shellProcess("noctalia");
  lastSeen = pid === undefined ? undefined : { pid, identity: processIdentity(pid) };
  return pid;
}

/** Nix runs it as `.noctalia-wrapped`, and the kernel keeps 15 characters of that. */
export function isVersion5Process(pid: number): boolean {
  return /^(?:noctalia|\.noctalia-wrapp)$/m.test(readIfThere(`/proc/${pid}/comm`) ?? "");
}

/** Returns the folder of version 4's shell.qml. */
export function version4Folder(pid?: number): string | undefined {
  const [launched, wrapper] = [pid === undefined ? "" : quickshellConfigOf(pid), findProgram("noctalia-shell")];
  return [
    ...(launched.startsWith("/") ? [launched] : []),
    ...[configHome(), ...systemConfigDirs()].map((folder) => join(folder, "quickshell/noctalia-shell")),
    ...(wrapper ? [join(dirname(followLinks(wrapper)), "../share/noctalia-shell")] : []),
  ].find((folder) => statIfThere(join(folder, "shell.qml")));
}

const lastChange = (...files: string[]): number => Math.max(...files.map((file) => statIfThere(file)?.mtimeMs ?? 0));

export function versionNumber(pid = runningProcess()): VersionNumber {
  if (pid !== undefined) return isVersion5Process(pid) ? 5 : 4;
  const [has4, has5] = [version4Folder() !== undefined, findProgram("noctalia") !== undefined];
  if (has4 !== has5) return has4 ? 4 : 5;
  const used4 = lastChange(FILES_4.settings(), FILES_4.wallpapers());
  return used4 > lastChange(FILES_5.settings(), FILES_5.firstRunMarker()) ? 4 : 5;
}
