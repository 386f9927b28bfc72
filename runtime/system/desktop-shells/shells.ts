// The desktop shells, which draw the bar and the wallpaper, and have a palette. Each is an app with a shell.ts and a
// wallpaper.ts.

import { suggest } from "../../base/did-you-mean.ts";
import { fail, truncate } from "../../base/problem.ts";
import { appsWithCode, loadAppCode } from "../app-code.ts";
import type { WallpaperProgram } from "../wallpaper/program-types.ts";
import { isInstalled, wallpaperProcesses } from "../wallpaper/running-tools.ts";

export interface ShellScheme {
  /** Undefined if the colours are not those of a named scheme. */
  name?: string;
  /** By hypricer's roles. The missing ones are derived, and the background decides the mode. */
  colors: Record<string, string>;
}

export interface LeadContext {
  /** The app's file in live/apps/. It has the new palette already. */
  file: string;
  palette: Readonly<Record<string, string>>;
  /** Undefined if the shell's process was not found. */
  pid?: number;
  /** Replaces a file that is otherwise the shell's, with a backup for the undo. It skips a file that has this text. */
  writeShellFile(path: string, text: string): void;
}

/** What an app's shell.ts exports. A failure is the end of a sentence whose subject is the shell. */
export interface ShellCode {
  /** Gives the shell the palette. It runs for each new palette, and when the daemon or the shell starts. */
  lead(context: LeadContext): Promise<string | undefined>;
  /** False if the user has chosen other colours in the shell, or `setup` has not selected ours. */
  hasOurColors(root: string): boolean;
  /** The apps that the shell itself gives colours, with its settings as they are now. */
  themedApps(): string[];
  /** The files that `readScheme` reads. */
  schemeFiles(): string[];
  /** Fails with the reason if a file is missing, half written, or from a version that hypricer does not know. */
  readScheme(): ShellScheme;
  /** The shell's own schemes. The list is empty if it has no command to choose one. */
  listSchemes?(pid: number | undefined): Promise<string[]>;
  setScheme?(name: string, pid: number | undefined): Promise<string | undefined>;
}

export type DesktopShell = ShellCode & WallpaperProgram & { name: string };

export function shellNames(): string[] {
  return appsWithCode("shell");
}

export function loadShell(name: string): DesktopShell {
  const [code, program] = [loadAppCode<ShellCode>(`${name}/shell`), loadAppCode<WallpaperProgram>(`${name}/wallpaper`)];
  if (code && program) return { ...code, ...program, name };
  return fail(
    "unknown-shell",
    `hypricer does not know the shell "${truncate(name, 60)}".`,
    suggest(name, shellNames()),
  );
}

export function shellProcess(name: string, running = wallpaperProcesses()): number | undefined {
  return running.findLast((each) => each.name === name)?.pid;
}

/** False if only its files are left. */
export function isShellAvailable(name: string, running = wallpaperProcesses()): boolean {
  return shellProcess(name, running) !== undefined || isInstalled(name, loadShell(name));
}
