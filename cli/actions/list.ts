// `list`: the themes, schemes, inputs and other things to choose from, both built-in and the user's own.

import { join } from "node:path";
import { allApps } from "../../codegen/load/apps.ts";
import type { Plan } from "../../codegen/load/build-plan.ts";
import { withBuiltInFolder } from "../../codegen/load/built-in-wallpapers.ts";
import { tryLoadPlan } from "../../codegen/load/plan-from-profile.ts";
import { loadRegistry } from "../../codegen/load/registry.ts";
import { Root } from "../../codegen/load/root-file-reader.ts";
import { readyScenes } from "../../codegen/load/scenes/ready-made-scenes.ts";
import { INSTALL_RECORD_FILE } from "../../codegen/load/untrusted/is-untrusted.ts";
import { getNested } from "../../runtime/base/object-helpers.ts";
import { shortenHome } from "../../runtime/base/paths.ts";
import { catchProblems, fail, type Problem } from "../../runtime/base/problem.ts";
import { lastBuiltProfile } from "../../runtime/daemon/saved-build-info.ts";
import { profilePath } from "../../runtime/settings/settings-files.ts";
import type { Colors } from "../../runtime/theme/palette/derive-missing-roles.ts";
import { listPictures } from "../../runtime/theme/wallpaper/slideshow.ts";
import { currentWallpapers } from "./switching/change-wallpaper.ts";
import { allSchemes } from "./switching/find-schemes.ts";
import { folderOfWallpaper, noWallpaperHint, wallpaperOnMonitor } from "./switching/resolve-wallpaper-argument.ts";

export interface ListRow {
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

function describeFile(root: Root, name: string, path: string, ...keys: string[][]): ListRow {
  const table = catchProblems(root.problems, () => root.toml(root.find(path) ?? path).table);
  return {
    name,
    built_in: !root.isOwn(path),
    description: String(keys.map((key) => getNested(table, key)).find(Boolean) ?? ""),
  };
}

function entries(root: Root, of: "inputs" | "components"): ListRow[] {
  return [...loadRegistry(root)[of].values()].map(({ id, builtIn, kind, value }) => ({
    name: id,
    built_in: builtIn,
    kind: "provider" in value ? value.provider : kind,
    description: value.description ?? "",
  }));
}

function schemes(root: Root): ListRow[] {
  return allSchemes(root.path, root.problems).map(({ name, file, mode, twin, colors }) => ({
    name,
    built_in: file === undefined,
    kind: mode,
    description: twin ? `${mode}; its twin is ${twin}` : mode,
    colors,
  }));
}

/** Lists the pictures in the folder of the current wallpaper. */
async function wallpapers(root: Root): Promise<ListRow[]> {
  const current = wallpaperOnMonitor(await currentWallpapers(root.path), "");
  const folder = current ? folderOfWallpaper(current) : fail("no-wallpaper", "No wallpaper is set.", noWallpaperHint());
  const isBuiltIn = withBuiltInFolder(root.path, folder) !== folder;
  return listPictures(folder).map((name) => ({
    name,
    built_in: isBuiltIn,
    description: shortenHome(join(folder, name)),
  }));
}

/** Lists the scenes of the last built profile, and then the other built-in scenes. */
function scenes(root: Root): ListRow[] {
  const [ready, own] = [readyScenes(), builtOrDefaultPlan(root.path)?.data.scenes ?? []];
  const names = new Set([...own.map(({ name }) => name), ...Object.keys(ready)]);
  return [...names].map((name) => {
    const scene = own.find((each) => each.name === name);
    const readyOne = Object.hasOwn(ready, name) ? ready[name]?.description : undefined;
    const description = scene ? (scene.description ?? "") : (readyOne ?? "");
    return { name, built_in: description === readyOne, kind: scene ? "in use" : "ready", description };
  });
}

function profile(root: Root, name: string): ListRow {
  if (root.find(profilePath(name))) return describeFile(root, name, profilePath(name), ["description"], ["base_theme"]);
  return theme(root, name);
}

function theme(root: Root, name: string): ListRow {
  const row = describeFile(root, name, `themes/${name}/theme.toml`, ["meta", "description"], ["meta", "name"]);
  return root.isOwn(`themes/${name}/${INSTALL_RECORD_FILE}`) ? { ...row, installed: true } : row;
}

const LISTS: Record<string, (root: Root) => ListRow[] | Promise<ListRow[]>> = {
  schemes,
  wallpapers,
  scenes,
  themes: (root) => root.themes().map((name) => theme(root, name)),
  profiles: (root) => root.profiles().map((name) => profile(root, name)),
  inputs: (root) => entries(root, "inputs"),
  components: (root) => entries(root, "components"),
  apps: (root) =>
    Object.values(allApps(root)).map(({ name, file, builtIn }) => ({
      name,
      built_in: builtIn,
      description: `live/apps/${file}`,
    })),
};

export const LIST_KINDS: readonly string[] = Object.keys(LISTS);

/** `problems` describes the files that could not be read. */
export async function listItems(path: string, kind: string): Promise<{ rows: ListRow[]; problems: Problem[] }> {
  const root = new Root(path);
  return { rows: (await LISTS[kind]?.(root)) ?? [], problems: root.problems };
}

/** Returns the plan of the last built profile, or of seiki if none has been built. */
export function builtOrDefaultPlan(path: string): Plan | undefined {
  return tryLoadPlan(new Root(path), lastBuiltProfile(path) ?? "seiki");
}
