import { join } from "node:path";
import { hasExtension } from "../../runtime/base/file-names.ts";
import { catchProblems, isError, type SourceLocation } from "../../runtime/base/problem.ts";
import { BUILT_IN_ROOT, listFilesRecursively } from "../bundled-files.ts";
import { type Component, type Provider, Registry, type Watcher } from "../schema/registry.ts";
import { type KeyPath, validateAgainstSchema } from "../schema/validate.ts";
import type { Root } from "./root-file-reader.ts";

interface Origin {
  id: string;
  file: string;
  builtIn: boolean;
  place(...path: KeyPath): SourceLocation;
}

export type ComponentEntry = Origin & { kind: "static" | "tunable"; value: Component };
export type InputEntry = Origin & ({ kind: "watcher"; value: Watcher } | { kind: "provider"; value: Provider });

/** All entries of the registry. Components and inputs have separate sets of ids. */
export interface LoadedRegistry {
  components: Map<string, ComponentEntry>;
  inputs: Map<string, InputEntry>;
  /** True if an entry or a file could not be read, so an id that seems to be missing may be defined there. */
  incomplete: boolean;
}

export function loadRegistry(root: Root): LoadedRegistry {
  const catalog: LoadedRegistry = { components: new Map(), inputs: new Map(), incomplete: false };
  root.consulted.add(join(root.path, "catalog/registry"));
  for (const layer of [BUILT_IN_ROOT, root.path]) {
    const folder = join(layer, "catalog/registry");
    const builtIn = layer === BUILT_IN_ROOT;
    for (const name of listFilesRecursively(folder).filter((each) => hasExtension(each, ".toml"))) {
      const file = join(folder, name);
      if (!builtIn) root.consulted.add(file);
      const known = root.problems.length;
      const toml = catchProblems(root.problems, () => root.toml(file));
      const tables = toml && validateAgainstSchema(Registry, toml.table, toml.place, root.problems);
      catalog.incomplete ||= root.problems.slice(known).some(isError);
      if (!toml || !tables) continue;
      for (const kind of ["static", "tunable", "provider", "watcher"] as const) {
        const entries: Map<string, Origin> =
          kind === "static" || kind === "tunable" ? catalog.components : catalog.inputs;
        for (const [id, value] of Object.entries(tables[kind] ?? {})) {
          const place = (...path: KeyPath) => toml.place([kind, id, ...path]);
          const entry = { id, file, builtIn, kind, value, place };
          const earlier = entries.get(id);
          if (earlier?.builtIn === false) {
            root.error(
              "duplicate-id",
              `"${id}" is defined twice: here, and in ${earlier.file}:${earlier.place().line}.`,
              "Rename or remove one.",
              entry.place(),
            );
          } else entries.set(id, entry);
        }
      }
    }
  }
  return catalog;
}
