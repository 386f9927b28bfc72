// `list`: the themes, schemes, inputs and other things to choose from, both built-in and the user's own.

import { join } from "node:path";
import { builtInApps } from "../../codegen/load/apps.ts";
import { tryPlan } from "../../codegen/load/load.ts";
import type { Plan } from "../../codegen/load/plan.ts";
import { loadCatalog } from "../../codegen/load/registry.ts";
import { Root } from "../../codegen/load/root.ts";
import { readyScenes } from "../../codegen/load/scenes/library.ts";
import { RECORD } from "../../codegen/load/untrusted/installed.ts";
import { shortenHome } from "../../runtime/base/paths.ts";
import { collect, fail, type Problem } from "../../runtime/base/problem.ts";
import { dig } from "../../runtime/base/records.ts";
import { builtProfile } from "../../runtime/daemon/built.ts";
import type { Colors } from "../../runtime/theme/palette/derive.ts";
import { profilePath } from "../../runtime/theme/settings/layers.ts";
import { picturesIn } from "../../runtime/theme/wallpaper/folder.ts";
import { folderOf, nameOne, wallpaperOn } from "./switching/pictures.ts";
import { allSchemes } from "./switching/schemes.ts";
import { currentWallpapers } from "./switching/wallpaper.ts";

export interface Row {
  name: string;
  built_in: boolean;
  /** Set for a theme that was added with `install`. */
  installed?: true;
  /** A watcher's provider, a component's kind, or whether a scheme is dark or light. */
  kind?: string;
  description: string;
  /** Set only for a scheme. */
  colors?: Colors;
}

function describeFile(root: Root, name: string, path: string, ...keys: string[][]): Row {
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

function schemes(root: Root): Row[] {
  return allSchemes(root.path, root.problems).map(({ name, file, mode, twin, colors }) => ({
    name,
    built_in: file === undefined,
    kind: mode,
    description: twin ? `${mode}; its twin is ${twin}` : mode,
    colors,
  }));
}

/** Lists the pictures in the folder of the current wallpaper. */
async function wallpapers(root: Root): Promise<Row[]> {
  const current = wallpaperOn(await currentWallpapers(root.path), "");
  const folder = current ? folderOf(current) : fail("no-wallpaper", "No wallpaper is set.", nameOne());
  return picturesIn(folder).map((name) => ({ name, built_in: false, description: shortenHome(join(folder, name)) }));
}

/** Lists the scenes of the last built profile, and then the other ready scenes. */
function scenes(root: Root): Row[] {
  const [ready, own] = [readyScenes(), builtPlan(root.path)?.data.scenes ?? []];
  const names = new Set([...own.map(({ name }) => name), ...Object.keys(ready)]);
  return [...names].map((name) => {
    const scene = own.find((each) => each.name === name);
    const readyOne = Object.hasOwn(ready, name) ? ready[name]?.description : undefined;
    const description = scene ? (scene.description ?? "") : (readyOne ?? "");
    return { name, built_in: description === readyOne, kind: scene ? "in use" : "ready", description };
  });
}

function profile(root: Root, name: string): Row {
  if (root.find(profilePath(name))) return describeFile(root, name, profilePath(name), ["description"], ["base_theme"]);
  return theme(root, name);
}

function theme(root: Root, name: string): Row {
  const row = describeFile(root, name, `themes/${name}/theme.toml`, ["meta", "description"], ["meta", "name"]);
  return root.isOwn(`themes/${name}/${RECORD}`) ? { ...row, installed: true } : row;
}

const LISTS: Record<string, (root: Root) => Row[] | Promise<Row[]>> = {
  schemes,
  wallpapers,
  scenes,
  themes: (root) => root.themes().map((name) => theme(root, name)),
  profiles: (root) => root.profiles().map((name) => profile(root, name)),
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

/** `problems` describes the files that could not be read. */
export async function listOf(path: string, kind: string): Promise<{ rows: Row[]; problems: Problem[] }> {
  const root = new Root(path);
  return { rows: (await LISTS[kind]?.(root)) ?? [], problems: root.problems };
}

/** Returns the plan of the last built profile, or of seiki if none has been built. */
export function builtPlan(path: string): Plan | undefined {
  return tryPlan(new Root(path), builtProfile(path) ?? "seiki");
}
