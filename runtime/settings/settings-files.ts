// Reads the files that make up a profile's settings: the profile, its imports and runtime.toml.

import { dirname, join, normalize } from "node:path";
import { findIgnoringCase, hasExtension } from "../base/file-names.ts";
import { statIfThere } from "../base/files.ts";
import { getNested, isTable } from "../base/object-helpers.ts";
import { resolveFromRoot } from "../base/paths.ts";
import { catchProblems, fail } from "../base/problem.ts";
import { readTextFile } from "../base/read-text-file.ts";
import { DEPTH_LIMIT_TEXT, MAX_DEPTH } from "../base/size-limits.ts";
import { parseToml, type TomlFile } from "../languages/parse-toml.ts";

export const RUNTIME_TOML = "runtime.toml";
export const RUNTIME_TOML_VERSION = 1;

export function profilePath(name: string): string {
  return `profiles/${name}.toml`;
}

/** Resolves a path from the root. A profile's extension and a theme's fixed file names may be in any case. */
export function resolveInRoot(root: string, path: string): string {
  const file = resolveFromRoot(root, path);
  if (/^themes\/[^/]+\/(?:theme\.toml|template\.(?:conf|lua))$/.test(path)) return findIgnoringCase(file);
  return /^profiles\/.*\.toml$/.test(path) ? findIgnoringCase(file, ".toml") : file;
}

/** Returns a profile and its imports, lowest priority first. `read` returns undefined for a missing file. */
export function profileLayers(path: string, read: (path: string) => TomlFile | undefined): TomlFile[] {
  // Visit the highest priority first, so that a file that is imported twice is read once, at its higher priority.
  const found = new Map<string, TomlFile>();
  const visit = (at: string, toml: TomlFile, chain: string[]): void => {
    found.set(at, toml);
    const imports = [toml.table.imports ?? []].flat();
    for (const [index, name] of [...imports.entries()].reverse()) {
      if (typeof name !== "string") continue;
      const file = hasExtension(name, ".toml") ? name : `${name}.toml`;
      const next = /^[/~]/.test(file) ? normalize(file) : join(dirname(at), file);
      const place = (): ReturnType<TomlFile["place"]> => toml.place(["imports", index]);
      if (chain.includes(next))
        fail(
          "import-cycle",
          `These imports form a cycle: ${[...chain, next].join(" → ")}.`,
          "Remove one of them.",
          place(),
        );
      if (chain.length > MAX_DEPTH)
        fail("nesting-too-deep", `This chain of imports ${DEPTH_LIMIT_TEXT}.`, "Shorten it.", place());
      if (found.has(next)) continue;
      const hint = "Imports are relative to the importing file.";
      const imported = read(next) ?? fail("file-not-found", `There is no ${next} to import.`, hint, place());
      visit(next, imported, [...chain, next]);
    }
  };
  const first = read(path);
  if (first) visit(path, first, [path]);
  return [...found.values()].reverse();
}

export function readRuntimeToml(root: string): TomlFile | undefined {
  const file = join(root, RUNTIME_TOML);
  if (!statIfThere(file)) return undefined;
  const toml = parseToml(readTextFile(file).text, file);
  if (Number(toml.table.version ?? RUNTIME_TOML_VERSION) > RUNTIME_TOML_VERSION)
    fail("newer-format", "A newer hypricer wrote this file.", "Upgrade hypricer.", { file });
  return toml;
}

/** Returns what `config set` stored for one profile, in the same shape as the profile. */
export function runtimeTomlLayer(stored: TomlFile | undefined, profile: string): TomlFile | undefined {
  const table = getNested(stored?.table, ["profiles", profile]);
  if (!stored || !isTable(table)) return undefined;
  return { file: stored.file, table, place: (path) => stored.place(["profiles", profile, ...path]) };
}

/** Returns the scenes that `hypricer scene` has forced on or off for one profile. */
export function storedSceneOverrides(stored: TomlFile | undefined, profile: string): Record<string, boolean> {
  const holds = Object.entries(Object(getNested(stored?.table, ["holds", profile])));
  return Object.fromEntries(holds.filter((hold): hold is [string, boolean] => typeof hold[1] === "boolean"));
}

/** Returns the apps named by `setup --skip`. An unreadable file is ignored here, and reported elsewhere. */
export function skippedApps(root: string): string[] {
  const list = getNested(catchProblems([], () => readRuntimeToml(root))?.table, ["setup", "skip"]);
  return Array.isArray(list) ? list.map(String) : [];
}
