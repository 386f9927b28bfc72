// Watches paths instead of inodes. `fs.watch` on a file stops reporting once an editor saves it by renaming.

import { type FSWatcher, lstatSync, readlinkSync, watch } from "node:fs";
import { basename, join } from "node:path";
import { tryOrUndefined } from "../base/problem.ts";

const DEBOUNCE_MS = 15;
const ANY = "*";

/** Returns, for each folder, the entries whose change would affect what one of `paths` refers to. */
function dependencies(paths: readonly string[]): Map<string, Set<string>> {
  const byFolder = new Map<string, Set<string>>();
  for (const path of paths) walk(path, (folder, name) => byFolder.getOrInsert(folder, new Set()).add(name));
  return byFolder;
}

function walk(path: string, depend: (folder: string, name: string) => void): void {
  const rest = path.split("/").filter(Boolean);
  let folder = "/";
  for (let [name, links] = [rest.shift(), 0]; name !== undefined && links < 40; name = rest.shift()) {
    const next = join(folder, name);
    const stat = /[*?]/.test(name) ? undefined : tryOrUndefined(() => lstatSync(next));
    // The nearest folders may be replaced. Those further up are not watched, because they are busy and rarely move.
    if (!stat?.isDirectory() || rest.length <= 1) depend(folder, /[*?]/.test(name) ? ANY : name);
    if (!stat) return;
    if (stat.isSymbolicLink()) {
      const target = tryOrUndefined(() => readlinkSync(next)) ?? "";
      links++;
      rest.unshift(...target.split("/").filter(Boolean));
      if (target.startsWith("/")) folder = "/";
    } else if (stat.isDirectory()) folder = next;
    else return;
  }
  depend(folder, ANY);
}

/**
 * Returns a function that sets which paths are watched. `onChange` is called soon after anything happens to one of them,
 * even if the path or its folder does not exist yet. For a folder, changes to its entries count too. A folder that stays
 * in use keeps its watcher, so no change is lost while the paths are replaced.
 */
export function createPathWatcher(onChange: () => void): (paths: readonly string[]) => void {
  let paths: readonly string[] = [];
  const watchers = new Map<string, { watcher: FSWatcher; inode: number | undefined }>();
  let wanted = new Map<string, Set<string>>();
  let timer: Timer | undefined;

  function scheduleCheck(delay = DEBOUNCE_MS): void {
    timer ??= setTimeout(() => {
      timer = undefined;
      updateWatchers();
      onChange();
    }, delay);
  }

  function updateWatchers(): void {
    wanted = dependencies(paths);
    const inodeOf = (folder: string): number | undefined => tryOrUndefined(() => lstatSync(folder).ino);
    for (const [folder, { watcher, inode }] of watchers) {
      if (wanted.has(folder) && inodeOf(folder) === inode) continue;
      watcher.close();
      watchers.delete(folder);
    }
    let added = false;
    for (const folder of wanted.keys()) {
      if (watchers.has(folder)) continue;
      try {
        const watcher = watch(folder, (kind, name) => onEvent(folder, kind, name));
        watchers.set(folder, { watcher: watcher.on("error", () => scheduleCheck(1000)), inode: inodeOf(folder) });
        added = true;
      } catch {
        // There are no inotify watches left, or we may not read the folder. Poll instead.
        scheduleCheck(inodeOf(folder) === undefined ? DEBOUNCE_MS : 5000);
      }
    }
    // Something may have appeared before the new watchers were in place.
    if (added && [...dependencies(paths).keys()].join() !== [...wanted.keys()].join()) scheduleCheck();
  }

  function onEvent(folder: string, kind: string, name: string | null): void {
    const names = wanted.get(folder);
    // A folder that is deleted and created again may get the same inode, so its watcher is dropped now.
    const renamed = kind === "rename" && name ? [join(folder, name)] : [];
    if (kind === "rename" && name === basename(folder)) renamed.push(folder);
    for (const gone of renamed) {
      if (!watchers.has(gone)) continue;
      watchers.get(gone)?.watcher.close();
      watchers.delete(gone);
      scheduleCheck();
    }
    if (!name || names?.has(name) || names?.has(ANY)) scheduleCheck();
  }

  return (next) => {
    if (next.join("\0") === paths.join("\0")) return;
    paths = next;
    updateWatchers();
    if (paths.length > 0) return;
    clearTimeout(timer);
    timer = undefined;
  };
}

/** Like `createPathWatcher`, for paths that do not change. Returns a function that stops the watch. */
export function watchPaths(paths: readonly string[], onChange: () => void): () => void {
  const setPaths = createPathWatcher(onChange);
  setPaths(paths);
  return () => setPaths([]);
}
