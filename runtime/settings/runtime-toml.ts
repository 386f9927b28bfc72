// Reads runtime.toml, the only file of settings that hypricer writes.

import { join } from "node:path";
import { statIfThere } from "../base/files.ts";
import { asTable, getNested } from "../base/object-helpers.ts";
import { catchProblems, fail } from "../base/problem.ts";
import { readTextFile } from "../base/read-text-file.ts";
import { parseToml, type TomlFile } from "../languages/parse-toml.ts";
import { appsWithCode } from "../system/app-code.ts";
import type { Layer } from "./layers.ts";
import { mapScopes, type Scope, type Stored } from "./stored-changes.ts";

export const RUNTIME_TOML = "runtime.toml";
export const RUNTIME_TOML_VERSION = 1;

/** One change reads the file several times, and with many scenes parsing it is slow. */
let lastRead: { text: string; toml: TomlFile } | undefined;

/** A missing file is the same as an empty one. */
export function readRuntimeToml(root: string): TomlFile {
  const file = join(root, RUNTIME_TOML);
  const text = statIfThere(file) ? readTextFile(file).text : "";
  if (lastRead?.text !== text || lastRead.toml.file !== file) lastRead = { text, toml: parseToml(text, file) };
  const { toml } = lastRead;
  if (Number(toml.table.version ?? RUNTIME_TOML_VERSION) > RUNTIME_TOML_VERSION)
    fail("newer-format", "A newer hypricer wrote this file.", "Upgrade hypricer.", { file });
  return toml;
}

/** Returns where the file has a scope's table. */
export function pathOfScope(scope: Scope, profile: string): string[] {
  return { all: ["all"], profile: ["profiles", profile], holds: ["holds", profile] }[scope];
}

export function storedIn({ table }: Pick<TomlFile, "table">, profile: string): Stored {
  return mapScopes((scope) => asTable(getNested(table, pathOfScope(scope, profile))));
}

export function readStored(root: string, profile: string): Stored {
  return storedIn(readRuntimeToml(root), profile);
}

/** `toml` gives the places of the keys, if `stored` is what it contains. */
export function storedLayers(stored: Stored, profile: string, toml?: TomlFile): Layer[] {
  return (["all", "profile"] as const).map((scope) => ({
    kind: scope === "all" ? "stored-all" : "stored",
    file: toml?.file ?? RUNTIME_TOML,
    table: stored[scope],
    place: (path) => toml?.place([...pathOfScope(scope, profile), ...path]) ?? {},
  }));
}

/** Returns the scenes that `hypricer scene` holds on or off. */
export function heldScenes({ holds }: Stored): Record<string, boolean> {
  return Object.fromEntries(
    Object.entries(holds).filter((hold): hold is [string, boolean] => typeof hold[1] === "boolean"),
  );
}

/** The lists of the `[setup]` table. Each has the names of apps. `follow off` sets up those of `resume` again. */
export type SetupList = "skip" | "design" | "no_design" | "start" | "lead" | "follow" | "resume" | "resume_design";

export function setupList(toml: TomlFile | undefined, key: SetupList): string[] {
  const list = getNested(toml?.table, ["setup", key]);
  return Array.isArray(list) ? list.map(String) : [];
}

/** An unreadable file is ignored here, and reported elsewhere. */
export function readSetupList(root: string, key: SetupList): string[] {
  const toml = catchProblems([], () => readRuntimeToml(root));
  return setupList(toml, key);
}

/** Returns the apps named by `setup --skip`. */
export function skippedApps(root: string): string[] {
  return readSetupList(root, "skip");
}

/** Among the designed apps, this says that nothing else provides a wallpaper, so the design's is shown. */
export const DESIGN_WALLPAPER = "wallpaper";

/** Returns the apps that use the theme's design. */
export function designedApps(root: string): string[] {
  return readSetupList(root, "design");
}

/** Returns the desktop shells that take hypricer's palette. */
export function ledShells(root: string): string[] {
  return readSetupList(root, "lead");
}

/** Returns the desktop shell whose palette hypricer takes. */
export function followedShell(root: string): string | undefined {
  return followedShellIn(catchProblems([], () => readRuntimeToml(root)));
}

/** A name that this version does not know is ignored. */
export function followedShellIn(toml: TomlFile | undefined): string | undefined {
  return setupList(toml, "follow").find((name) => appsWithCode("shell").includes(name));
}

export function shellsInUse(root: string): string[] {
  const toml = catchProblems([], () => readRuntimeToml(root));
  return [...setupList(toml, "follow"), ...setupList(toml, "lead")];
}
