// Finds the user's layers of settings: config.toml, a profile, their imports, and what runtime.toml stores.

import { dirname, join, normalize } from "node:path";
import { findIgnoringCase, hasExtension } from "../base/file-names.ts";
import { resolveFromRoot } from "../base/paths.ts";
import { fail } from "../base/problem.ts";
import { DEPTH_LIMIT_TEXT, MAX_DEPTH } from "../base/size-limits.ts";
import type { TomlFile } from "../languages/parse-toml.ts";
import type { Layer } from "./layers.ts";
import type { Stored } from "./stored-changes.ts";

export const CONFIG_TOML = "config.toml";

/** Takes a path from the root. Returns undefined for a missing file. */
type ReadToml = (path: string) => TomlFile | undefined;

export function profilePath(name: string): string {
  return `profiles/${name}.toml`;
}

/** Resolves a path from the root. A profile's extension and a theme's fixed file names may be in any case. */
export function resolveInRoot(root: string, path: string): string {
  const file = resolveFromRoot(root, path);
  if (/^themes\/[^/]+\/(?:theme\.toml|template\.(?:conf|lua))$/.test(path)) return findIgnoringCase(file);
  return /^profiles\/.*\.toml$/.test(path) ? findIgnoringCase(file, ".toml") : file;
}

/** Returns the layers that the user writes by hand, from weakest to strongest. */
export function handWrittenLayers(profile: string, stored: Stored, read: ReadToml): Layer[] {
  // `hypricer import` lists its outputs there. The file may have been deleted with its theme.
  const imported = [stored.all.imports ?? []].flat().map(String);
  const config = [...imported, CONFIG_TOML].flatMap((path) => fileWithImports(path, read));
  return [
    ...config.map((toml): Layer => ({ ...toml, kind: "config" })),
    ...fileWithImports(profilePath(profile), read).map((toml): Layer => ({ ...toml, kind: "profile" })),
  ];
}

/** Returns a file and its imports, lowest priority first. */
export function fileWithImports(path: string, read: ReadToml): TomlFile[] {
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
