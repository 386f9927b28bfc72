// Noctalia 4 runs on Quickshell. It shows the 16 colours in colors.json, and writes that file itself unless no scheme is
// selected.

import { basename, join } from "node:path";
import { listIfThere, readIfThere, readJsonIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { asTable, getNested, type Table, withoutKeys } from "../../../runtime/base/object-helpers.ts";
import { TERMINAL_ROLES } from "../../../runtime/base/palette-roles.ts";
import { pollUntil } from "../../../runtime/base/waiting.ts";
import { callShell, quickshellCall } from "../../../runtime/system/desktop-shells/quickshell.ts";
import type { LeadContext, ShellScheme } from "../../../runtime/system/desktop-shells/shells.ts";
import type { ProgramRequest } from "../../../runtime/system/wallpaper/program-types.ts";
import { readShellJson, rolesFromShell } from "../../../runtime/theme/palette/schemes/shell-colors.ts";
import { FILES_4 as FILES, isGeneratedText } from "./files.ts";
import { runningProcess, version4Folder } from "./find-version.ts";
import { wallpapersInUse } from "./monitors.ts";
import { appsThemedBy } from "./template-apps.ts";

const TITLE = "Noctalia";
const KEYS_BY_ROLE = {
  background: "mSurface",
  surface: "mSurfaceVariant",
  border: "mOutline",
  text: "mOnSurface",
  muted: "mOnSurfaceVariant",
  accent: "mPrimary",
  on_accent: "mOnPrimary",
  secondary: "mSecondary",
  error: "mError",
};
/** It reads an edit of its settings after 200 ms. A call before that makes it save the old settings over the edit. */
const RELOAD_MS = 700;
/** It saves its settings 500 ms after a change. */
const SAVE_MS = 3000;

const readSettings = (): Table => asTable(readJsonIfThere(FILES.settings()));
const colorSettings = (settings = readSettings()): Table => asTable(settings.colorSchemes);
const isDark = (settings = readSettings()): boolean => colorSettings(settings).darkMode !== false;

async function call(pid: number | undefined, ...words: string[]): Promise<string | undefined> {
  if (pid === undefined) return "cannot be changed until it starts";
  return (await callShell([...quickshellCall(pid), ...words])).failure;
}

function leavesColorsToUs(): boolean {
  const { predefinedScheme, useWallpaperColors } = colorSettings();
  return predefinedScheme === "" && !useWallpaperColors;
}

export const hasBeenLed = (): boolean => leavesColorsToUs() || isGeneratedText(readIfThere(FILES.colors()));
export const hasOurColors = (): boolean => leavesColorsToUs() && isGeneratedText(readIfThere(FILES.colors()));

/** The process whose mode may differ from the one in its settings, as it does if they are read-only. */
let hasUnsavedMode: number | undefined;

async function setMode(pid: number, dark: boolean): Promise<string | undefined> {
  if (isDark() === dark && hasUnsavedMode !== pid) return undefined;
  // Each mode then has its own wallpaper, and a palette from that could change the mode back.
  if (getNested(readSettings(), ["wallpaper", "linkLightAndDarkWallpapers"]) === false) return undefined;
  const age = Date.now() - (statIfThere(FILES.settings())?.mtimeMs ?? 0);
  await Bun.sleep(Math.min(Math.max(RELOAD_MS - age, 0), RELOAD_MS));
  if (!leavesColorsToUs()) return undefined;
  const failure = await call(pid, "darkMode", dark ? "setDark" : "setLight");
  if (!failure) hasUnsavedMode = (await pollUntil(() => isDark() === dark, SAVE_MS)) ? undefined : pid;
  return failure;
}

export async function lead({ file, palette, pid, writeShellFile }: LeadContext): Promise<string | undefined> {
  const { generatedBy, dark } = asTable(readJsonIfThere(file));
  if (!dark || !leavesColorsToUs()) return undefined;
  const colors = { generatedBy, ...withoutKeys(asTable(dark), ["terminal"]) };
  writeShellFile(FILES.colors(), `${JSON.stringify(colors, null, 4)}\n`);
  return pid === undefined ? undefined : setMode(pid, palette.mode === "dark");
}

export function themedApps(): string[] {
  const settings = readSettings();
  const templates = [getNested(settings, ["templates", "activeTemplates"])].flat().map(asTable);
  const ids = templates.flatMap(({ id, enabled }) => (enabled ? String(id) : []));
  return appsThemedBy(colorSettings(settings).syncGsettings === false ? ids : [...ids, "desktop"]);
}

function schemeFilesByName(pid: number | undefined): Map<string, string> {
  const shell = version4Folder(pid);
  const files = [...(shell ? [join(shell, "Assets/ColorScheme")] : []), FILES.schemes()]
    .flatMap((top) => listIfThere(top).map((name) => join(top, name)))
    .flatMap((folder) => listIfThere(folder).flatMap((name) => (name.endsWith(".json") ? join(folder, name) : [])));
  return new Map(files.map((file) => [basename(file, ".json"), file]));
}

/** The settings get the scheme's name only some time after the colours have changed, so the colours are compared. */
function findScheme(shown: Table): { name: string; terminal: Table } | undefined {
  const isShown = (variant: Table): boolean =>
    Object.values(KEYS_BY_ROLE).every((key) => String(variant[key]).toLowerCase() === String(shown[key]).toLowerCase());
  for (const [name, file] of schemeFilesByName(runningProcess())) {
    const scheme = asTable(readJsonIfThere(file));
    const variant = [scheme.dark, scheme.light, scheme].map(asTable).find(isShown);
    if (variant) return { name, terminal: asTable(variant.terminal) };
  }
  return undefined;
}

export function readScheme(): ShellScheme {
  const shown = readShellJson(TITLE, FILES.colors(), "Start Noctalia.");
  const colors = rolesFromShell(TITLE, FILES.colors(), shown, KEYS_BY_ROLE);
  const { name, terminal } = findScheme(shown) ?? {};
  const bright = Object.entries(asTable(terminal?.bright)).map(([hue, color]) => [`bright_${hue}`, color]);
  const hues = { ...asTable(terminal?.normal), ...Object.fromEntries(bright) };
  const keys = Object.fromEntries(TERMINAL_ROLES.map((role) => [role, role]));
  return { name, colors: { ...colors, ...rolesFromShell(TITLE, FILES.colors(), hues, keys) } };
}

export async function listSchemes(pid: number | undefined): Promise<string[]> {
  return [...schemeFilesByName(pid).keys()].sort();
}

/** It saves `Tokyo-Night` as `Tokyo Night`. */
const lettersOf = (name: unknown): string => `${name}`.toLowerCase().replace(/[ ()-]/g, "");

export async function setScheme(name: string, pid: number | undefined): Promise<string | undefined> {
  const failure = await call(pid, "colorScheme", "set", name);
  if (failure) return failure;
  // It says nothing if it does not know the scheme.
  const isSaved = await pollUntil(() => lettersOf(colorSettings().predefinedScheme) === lettersOf(name), SAVE_MS);
  if (isSaved || findScheme(asTable(readJsonIfThere(FILES.colors())))?.name === name) return undefined;
  return "did not take this scheme. It finds a new scheme only when it starts";
}

export function drawsWallpaper(): boolean {
  return getNested(readSettings(), ["wallpaper", "enabled"]) !== false;
}

export function readWallpapers(pid: number | undefined): Map<string, string> {
  const [settings, saved] = [readSettings(), asTable(readJsonIfThere(FILES.wallpapers()))];
  if (getNested(settings, ["wallpaper", "useSolidColor"])) return new Map();
  const pictures = Object.entries(asTable(saved.wallpapers)).flatMap(([monitor, entry]): Array<[string, string]> => {
    const { dark, light } = typeof entry === "string" ? { dark: entry, light: entry } : asTable(entry);
    const path = isDark(settings) ? dark || light : light || dark;
    return path ? [[monitor, String(path)]] : [];
  });
  if (pictures.length > 0) return wallpapersInUse(pictures);
  const shell = version4Folder(pid);
  return wallpapersInUse(
    [],
    String(saved.defaultWallpaper || "") || (shell && join(shell, "Assets/Wallpaper/noctalia.png")),
  );
}

export async function setWallpapers({ all, byMonitor, pid }: ProgramRequest): Promise<string | undefined> {
  const before = readWallpapers(pid);
  for (const [monitor, file] of all ? [["all", all] as const] : byMonitor) {
    const failure = await call(pid, "wallpaper", "set", file, monitor);
    if (failure) return failure;
  }
  const hadThem = all
    ? before.size > 0 && [...before.values()].every((file) => file === all)
    : byMonitor.every(([monitor, file]) => before.get(monitor) === file);
  // While it starts, it accepts a picture and then loses it. Any change counts, because the user may have made a newer one.
  const isSaved = hadThem || (await pollUntil(() => !Bun.deepEquals(readWallpapers(pid), before), SAVE_MS));
  return isSaved ? undefined : "did not save the picture. It may still be starting";
}
