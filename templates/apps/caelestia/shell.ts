// Caelestia's shell only reads its scheme file. Its command writes that file, and themes other apps.

import { rmSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { readJsonIfThere, statIfThere, writeIfChanged } from "../../../runtime/base/files.ts";
import { asTable, getNested, parseJson, type Table } from "../../../runtime/base/object-helpers.ts";
import { pollUntil } from "../../../runtime/base/waiting.ts";
import { callShell } from "../../../runtime/system/desktop-shells/quickshell.ts";
import type { LeadContext, ShellScheme } from "../../../runtime/system/desktop-shells/shells.ts";
import { commandLine, findUserProcesses } from "../../../runtime/system/processes.ts";
import { readShellJson, rolesFromShell } from "../../../runtime/theme/palette/schemes/shell-colors.ts";
import { cliConfig, schemeFile, sequencesFile } from "./files.ts";
import { title } from "./wallpaper.ts";

/** The apps that each key of `theme` in cli.json is for. All are on by default. */
export const APPS_BY_SWITCH: Record<string, string[]> = {
  enableTerm: ["alacritty", "foot", "ghostty", "kitty", "wezterm"],
  enableHypr: ["Hyprland"],
  enableGtk: ["gtk3", "gtk4", "desktop", "icons"],
  enableFuzzel: ["fuzzel"],
  enableCava: ["cava"],
  enableBtop: ["btop"],
  enableDiscord: ["vesktop"],
  enableSpicetify: ["spicetify"],
  enableZed: ["zed"],
  enableChromium: ["chromium"],
};

/** Its terminal colours often do not have their names' hues, so ours are derived. */
const KEYS_BY_ROLE = {
  background: "surface",
  surface: "surfaceContainer",
  overlay: "surfaceContainerHighest",
  border: "outlineVariant",
  text: "onSurface",
  muted: "onSurfaceVariant",
  accent: "primary",
  on_accent: "onPrimary",
  secondary: "tertiary",
};
const COMMAND_MS = 5000;

function isOn(key: string): boolean {
  return Boolean(getNested(readJsonIfThere<Table>(cliConfig()), ["theme", key]) ?? true);
}

export function themedApps(): string[] {
  return Object.keys(APPS_BY_SWITCH).flatMap((key) => (isOn(key) ? (APPS_BY_SWITCH[key] ?? []) : []));
}

/** Our scheme's name is a folder. */
export function isOwnScheme(scheme: unknown): boolean {
  const { name } = asTable(scheme);
  return typeof name === "string" && !isAbsolute(name);
}

export function hasOurColors(): boolean {
  return isAbsolute(String(readJsonIfThere<Table>(schemeFile())?.name));
}

function isCommandAtWork(): boolean {
  return findUserProcesses(["caelestia"]).some(({ pid }) => commandLine(pid).includes("wallpaper"));
}

/**
 * When the user picks a wallpaper, the command reads the colours again from NAME/FLAVOUR/MODE.txt, and fails if there is
 * no such file. With one of our folders as the name, it finds our colours.
 */
export async function lead({ file, palette, writeShellFile }: LeadContext): Promise<undefined> {
  const [scheme, name] = [readJsonIfThere<Table>(file), join(dirname(file), "caelestia")];
  const lines = Object.entries(asTable(scheme?.colours)).map(([key, color]) => `${key} ${color}\n`);
  writeIfChanged(join(name, `default/${palette.mode}.txt`), lines.join(""));
  // The command may have read the earlier colours, and be about to write them.
  await pollUntil(() => !isCommandAtWork(), COMMAND_MS);
  writeShellFile(schemeFile(), JSON.stringify({ ...scheme, name }));
  rmSync(join(name, `default/${palette.mode === "dark" ? "light" : "dark"}.txt`), { force: true });
  if (!isOn("enableTerm") && statIfThere(sequencesFile())) writeShellFile(sequencesFile(), "");
}

export function schemeFiles(): string[] {
  return [schemeFile()];
}

/** `catppuccin-mocha` has the flavour `mocha`. A scheme with the usual flavour goes by its name alone. */
function fullName(name: unknown, flavour: unknown): string {
  return flavour === "default" || flavour === "medium" ? `${name}` : `${name}-${flavour}`;
}

export function readScheme(): ShellScheme {
  const scheme = readShellJson(title, schemeFile(), "Choose a scheme or a wallpaper in Caelestia.");
  return {
    name: isOwnScheme(scheme) ? fullName(scheme.name, scheme.flavour ?? "default") : undefined,
    colors: rolesFromShell(title, schemeFile(), scheme.colours, KEYS_BY_ROLE),
  };
}

async function flavoursByFullName(): Promise<Map<string, [name: string, flavour: string]>> {
  const { output = "" } = await callShell(["caelestia", "scheme", "list"]);
  const pairs = Object.entries(asTable(parseJson(output))).flatMap(([name, flavours]) =>
    Object.keys(asTable(flavours)).map((flavour): [string, string] => [name, flavour]),
  );
  return new Map(pairs.map((pair) => [fullName(...pair), pair]));
}

let known: ReturnType<typeof flavoursByFullName> | undefined;

export async function listSchemes(): Promise<string[]> {
  known = flavoursByFullName();
  return [...(await known).keys()].sort();
}

export async function setScheme(chosen: string): Promise<string | undefined> {
  const [name = chosen, flavour = "default"] = (await known)?.get(chosen) ?? [];
  return (await callShell(["caelestia", "scheme", "set", "-n", name, "-f", flavour])).failure;
}
