// DankMaterialShell shows our palette as a custom theme, whose file it watches. The mode is set with a call.

import { readIfThere } from "../../../runtime/base/files.ts";
import { pollUntil } from "../../../runtime/base/waiting.ts";
import type { LeadContext } from "../../../runtime/system/desktop-shells/shells.ts";
import { call, reloadSettings } from "./call.ts";
import { modeOf, ourThemeFile, readSession, readSettings } from "./files.ts";
import { readStockThemes, usesMatugen } from "./installation.ts";
import { customThemeOf } from "./read-scheme.ts";

export { readScheme, schemeFiles } from "./read-scheme.ts";
export { themedApps } from "./themed-apps.ts";

const SAVE_MS = 2000;

export function hasOurColors(): boolean {
  return customThemeOf(readSettings()) === ourThemeFile();
}

export async function lead({ file, palette, pid, writeShellFile }: LeadContext): Promise<string | undefined> {
  const theme = readIfThere(file);
  if (theme) writeShellFile(ourThemeFile(), theme);
  const { mode = "dark" } = palette;
  const hasMode = (): boolean => modeOf(readSession()) === mode;
  // With a wallpaper for each mode, a new mode would bring a new picture, and that may bring a new mode.
  if (pid === undefined || hasMode() || !hasOurColors() || readSession().perModeWallpaper) return undefined;
  const failure = await call(pid, "theme", mode);
  // The shell changes its mode after it has answered, and the next palette must be compared with the new one.
  if (!failure) await pollUntil(hasMode, SAVE_MS);
  return failure;
}

export async function listSchemes(): Promise<string[]> {
  return [...Object.keys(readStockThemes("dark")), ...(usesMatugen() ? ["dynamic"] : [])].sort();
}

/** The shell saves a setting that it is sent, but changes its colours only when it reads the file again. */
export async function setScheme(name: string, pid: number | undefined): Promise<string | undefined> {
  const values = { currentThemeCategory: name === "dynamic" ? name : "generic", currentThemeName: name };
  for (const [key, value] of Object.entries(values)) {
    const failure = await call(pid, "settings", "set", key, value);
    if (failure) return failure;
  }
  const failure = await reloadSettings(pid);
  return failure ?? ((readSettings().currentThemeName ?? "purple") === name ? undefined : "cannot save its settings");
}
