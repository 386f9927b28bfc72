// What there is to choose from: built-in, and the user's own.

import { builtInApps } from "../../codegen/load/apps.ts";
import { tryPlan } from "../../codegen/load/load.ts";
import { loadCatalog } from "../../codegen/load/registry.ts";
import { Root } from "../../codegen/load/root.ts";
import { collect, type Problem } from "../../runtime/base/problem.ts";
import { dig } from "../../runtime/base/records.ts";
import { builtProfile } from "../../runtime/daemon/built.ts";
import { profilePath } from "../../runtime/theme/settings/layers.ts";

export interface Row {
  name: string;
  built_in: boolean;
  /** A watcher's provider, or a component's kind. */
  kind?: string;
  description: string;
}

function described(root: Root, name: string, path: string, ...keys: string[][]): Row {
  const table = collect(root.problems, () => root.toml(root.find(path) ?? path).table);
  return {
    name,
    built_in: !root.isOwn(path),
    description: String(keys.map((key) => dig(table, key)).find(Boolean) ?? ""),
  };
}

function entries(root: Root, of: "inputs" | "components"): Row[] {
  return [...loadCatalog(root)[of].values()].map(({ id, builtIn, kind, value }) => ({
    name: id,
    built_in: builtIn,
    kind: "provider" in value ? value.provider : kind,
    description: value.description ?? "",
  }));
}

const LISTS: Record<string, (root: Root) => Row[]> = {
  themes: (root) =>
    root
      .themes()
      .map((name) => described(root, name, `themes/${name}/theme.toml`, ["meta", "description"], ["meta", "name"])),
  profiles: (root) =>
    root.profiles().map((name) => described(root, name, profilePath(name), ["description"], ["base_theme"])),
  inputs: (root) => entries(root, "inputs"),
  components: (root) => entries(root, "components"),
  apps: () =>
    Object.entries(builtInApps()).map(([name, { file }]) => ({
      name,
      built_in: true,
      description: `live/apps/${file}`,
    })),
};

export const KINDS: readonly string[] = Object.keys(LISTS);

/** `problems` are of the files that could not be read. */
export function listOf(path: string, kind: string): { rows: Row[]; problems: Problem[] } {
  const root = new Root(path);
  return { rows: LISTS[kind]?.(root) ?? [], problems: root.problems };
}

/** Those of the profile that was last built. */
export function paramNames(path: string): string[] {
  return Object.keys(tryPlan(new Root(path), builtProfile(path) ?? "seiki")?.data.params ?? {});
}
