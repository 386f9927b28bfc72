// Runs Omarchy's scripts, and calls its shell.

import { join } from "node:path";
import { readIfThere } from "../../../runtime/base/files.ts";
import { shellQuote } from "../../../runtime/languages/shell/quote.ts";
import { callShell, quickshellCall } from "../../../runtime/system/desktop-shells/quickshell.ts";
import { findProgram } from "../../../runtime/system/find-program.ts";
import { runCommand } from "../../../runtime/system/shell-commands.ts";
import { inCurrent, installFolder } from "./files.ts";

/** Choosing a theme may install an extension for VS Code. */
const SCRIPT_MS = 60_000;

/** The scripts need OMARCHY_PATH, and call each other by name. A service or an SSH login may have neither. */
export function scriptCommand(script: string, argument: string, variables: string[] = []): string[] {
  const folder = installFolder();
  const all = [
    ...(process.env.OMARCHY_PATH ? [] : [`OMARCHY_PATH=${folder}`]),
    ...(findProgram(script) ? [] : [`PATH=${join(folder, "bin")}:${process.env.PATH}`]),
    ...variables,
  ];
  return [...(all.length > 0 ? ["env", ...all] : []), script, argument];
}

/** Returns the failure. Version 3's scripts start swaybg and waybar, which must keep running. */
export async function runScript(script: string, argument: string): Promise<string | undefined> {
  const command = scriptCommand(script, argument).map(shellQuote).join(" ");
  const { failure } = await runCommand(command, SCRIPT_MS, { leavesChildren: true });
  return failure && `reported a failure: ${script} ${failure}`;
}

function currentThemeTexts(): string[] {
  return ["colors.toml", "shell.toml"].map((file) => readIfThere(inCurrent("theme", file)) || "\n");
}

/** The shell reads the current theme's files only at its start. Returns the failure. */
export async function sendCurrentTheme(pid: number): Promise<string | undefined> {
  const texts = currentThemeTexts();
  const encoded = texts.map((text) => Buffer.from(text).toString("base64"));
  const { failure } = await callShell([...quickshellCall(pid), "shell", "applyTheme", ...encoded]);
  // The user may have chosen another theme during the call, and ours may have arrived after it.
  return failure ?? (Bun.deepEquals(texts, currentThemeTexts()) ? undefined : sendCurrentTheme(pid));
}
