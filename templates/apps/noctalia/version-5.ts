// Noctalia 5 is a program of its own. It takes a palette from a file that its settings name. Its own colours are only
// in its memory, so `follow` gives it a template that writes them to a file.

import { basename, join } from "node:path";
import { listIfThere, readIfThere, readLatin1IfThere, whyNotWritten } from "../../../runtime/base/files.ts";
import { asTable, deepMerge, getNested, type Table } from "../../../runtime/base/object-helpers.ts";
import { TERMINAL_ROLES } from "../../../runtime/base/palette-roles.ts";
import { expandHome, xdgRuntimeDir } from "../../../runtime/base/paths.ts";
import { tryOrUndefined } from "../../../runtime/base/problem.ts";
import { writeUserFile } from "../../../runtime/base/write-user-file.ts";
import { withTomlValue } from "../../../runtime/outputs/apps/includes/syntax/toml.ts";
import { callShell } from "../../../runtime/system/desktop-shells/quickshell.ts";
import type { LeadContext, ShellScheme } from "../../../runtime/system/desktop-shells/shells.ts";
import { findProgram } from "../../../runtime/system/find-program.ts";
import type { ProgramRequest } from "../../../runtime/system/wallpaper/program-types.ts";
import { readShellJson, rolesFromShell } from "../../../runtime/theme/palette/schemes/shell-colors.ts";
import { FILES_5 as FILES } from "./files.ts";
import { wallpapersInUse } from "./monitors.ts";
import { appsThemedBy } from "./template-apps.ts";

const TITLE = "Noctalia";
const KEYS_BY_ROLE = {
  background: "surface",
  surface: "surface_container",
  overlay: "surface_container_highest",
  border: "outline_variant",
  text: "on_surface",
  muted: "on_surface_variant",
  accent: "primary",
  on_accent: "on_primary",
  secondary: "secondary",
  error: "error",
};
const TERMINAL_KEYS = Object.fromEntries(
  TERMINAL_ROLES.map((role) => [role, role.startsWith("bright_") ? `terminal_${role}` : `terminal_normal_${role}`]),
);
/** No command and no file lists these. */
const BUILT_IN_SCHEMES = "Ayu,Catppuccin,Dracula,Eldritch,Gruvbox,Kanagawa,Noctalia,Nord,Rosé Pine,Tokyo-Night".split(
  ",",
);

export const TEMPLATE_KINDS = ["builtin", "community"];

const readTable = (file: string): Table => asTable(tryOrUndefined(() => Bun.TOML.parse(readIfThere(file) ?? "")));

/** The files that the user writes. */
export function readConfigs(): Table {
  const names = listIfThere(FILES.config()).filter((name) => name.endsWith(".toml"));
  return names.map((name) => readTable(join(FILES.config(), name))).reduce(deepMerge, {});
}

/** What the shell has saved wins over the configs. */
export function readSettings(): Table {
  return deepMerge(readConfigs(), readTable(FILES.settings()));
}

export async function send(pid: number | undefined, ...words: string[]): Promise<string | undefined> {
  if (pid === undefined) return "cannot be changed until it starts";
  return (await callShell([findProgram("noctalia") ?? `/proc/${pid}/exe`, "msg", ...words])).failure;
}

function hasSelectedOurPalette(settings: Table): boolean {
  const { source, custom_palette } = asTable(settings.theme);
  return source === "custom" && custom_palette === "hypricer";
}

export const hasBeenLed = (): boolean => readIfThere(FILES.leadConfig()) !== undefined;
export const hasOurColors = (): boolean => hasSelectedOurPalette(readSettings()) && hasBeenLed();

export async function lead({ file, palette, writeShellFile }: LeadContext): Promise<undefined> {
  const [text, isSelected] = [readIfThere(file), hasSelectedOurPalette(readSettings())];
  if (!text) return;
  // The user can select it again in the shell, so it stays up to date.
  if (isSelected || hasBeenLed()) writeShellFile(FILES.ourPalette(), text);
  if (!isSelected) return;
  // It does not watch its palettes, but reads them again when a config changes. The digest is that change.
  const heading = `# generatedBy: hypricer, for the palette ${Bun.hash(text).toString(36)}\n`;
  writeShellFile(FILES.leadConfig(), `${heading}[theme]\nmode = "${palette.mode}"\n`);
}

export function templateIds(settings: Table, kind: string): string[] {
  const templates = asTable(getNested(settings, ["theme", "templates"]));
  const ids = templates[`${kind}_ids`];
  return Array.isArray(ids) && templates[`enable_${kind}_templates`] !== false ? ids.map(String) : [];
}

/** The first builds do not do this. They also have no `config_version`, and no lock file. */
function setsDesktopMode(settings: Table): boolean {
  if (getNested(settings, ["theme", "sync_color_scheme"]) === false) return false;
  return "config_version" in settings || listIfThere(xdgRuntimeDir()).some((name) => /^noctalia.*\.lock$/.test(name));
}

export function themedApps(): string[] {
  const settings = readSettings();
  const ids = TEMPLATE_KINDS.flatMap((kind) => templateIds(settings, kind));
  return appsThemedBy(setsDesktopMode(settings) ? [...ids, "desktop"] : ids);
}

export function readScheme(): ShellScheme {
  const hasTemplate = readIfThere(FILES.followConfig()) !== undefined;
  const hint = hasTemplate
    ? "Start Noctalia."
    : "Noctalia 5 needs a template for that. Run `hypricer setup` to add it.";
  const { colors } = readShellJson(TITLE, FILES.followOutput(), hint);
  const { source = "builtin", builtin = "Noctalia", ...theme } = asTable(readSettings().theme);
  // From a wallpaper, its terminal colours do not have their names' hues, so ours are derived.
  if (source === "wallpaper") return { colors: rolesFromShell(TITLE, FILES.followOutput(), colors, KEYS_BY_ROLE) };
  const name = source === "builtin" ? builtin : theme[`${source}_palette`];
  return {
    name: typeof name === "string" ? name : undefined,
    colors: rolesFromShell(TITLE, FILES.followOutput(), colors, { ...KEYS_BY_ROLE, ...TERMINAL_KEYS }),
  };
}

export async function listSchemes(): Promise<string[]> {
  const custom = listIfThere(FILES.palettes()).flatMap((name) =>
    name.endsWith(".json") ? basename(name, ".json") : [],
  );
  return [...new Set([...BUILT_IN_SCHEMES, ...custom])].sort();
}

/** Saves the choice as the shell's own settings window does. */
function saveScheme(source: string, name: string): string | undefined {
  const selected = withTomlValue(readLatin1IfThere(FILES.settings()) ?? "", "theme/source", source);
  const after =
    selected && withTomlValue(selected, source === "builtin" ? "theme/builtin" : "theme/custom_palette", name);
  if (!after) return "has a settings.toml that does not parse";
  try {
    return void writeUserFile(FILES.settings(), Buffer.from(after, "latin1"));
  } catch (thrown) {
    return `has a settings.toml that cannot be changed: ${whyNotWritten(thrown)}`;
  }
}

export async function setScheme(name: string, pid: number | undefined): Promise<string | undefined> {
  const source = BUILT_IN_SCHEMES.includes(name) ? "builtin" : "custom";
  const failure = await send(pid, "color-scheme-set", source, name);
  // The first builds do not have this command.
  return failure?.includes("unknown command") ? saveScheme(source, name) : failure;
}

export function drawsWallpaper(): boolean {
  return getNested(readSettings(), ["wallpaper", "enabled"]) !== false;
}

export function readWallpapers(): Map<string, string> {
  const wallpaper = asTable(readSettings().wallpaper);
  const pictureOf = (entry: unknown): string | undefined => {
    const { path } = asTable(entry);
    return typeof path === "string" && /^[/~]/.test(path) ? expandHome(path) : undefined;
  };
  const entries = Object.entries(asTable(wallpaper.monitors));
  const pictures = entries.flatMap(([monitor, entry]): Array<[string, string]> => {
    const path = pictureOf(entry);
    return path ? [[monitor, path]] : [];
  });
  // A monitor can have a plain colour, and does not show the default picture then.
  return wallpapersInUse(pictures, pictures.length === entries.length ? pictureOf(wallpaper.default) : undefined);
}

export async function setWallpapers({ all, byMonitor, pid }: ProgramRequest): Promise<string | undefined> {
  // The first builds take the part of a path before a space for a monitor's name, unless there is a name before it.
  const requests = all && (!all.includes(" ") || byMonitor.length === 0) ? [[all]] : byMonitor;
  for (const words of requests) {
    if (/[\t-\r]| {2}| $/.test(words.at(-1) ?? ""))
      return "cannot be given a path that has a tab, a line break or two spaces in a row. Rename the file";
    const failure = await send(pid, "wallpaper-set", ...words);
    if (failure) return failure;
  }
  return undefined;
}
