// Watching a path, and not an inode: `fs.watch` on a file goes silent after one save by rename.

import { type FSWatcher, lstatSync, readlinkSync, watch } from "node:fs";
import { dirname, join } from "node:path";

const SETTLE_MS = 15;
const ANY = "*";

/** Each folder in which a change of one name changes what `path` leads to. */
function dependencies(path: string): Map<string, Set<string>> {
  const found = new Map<string, Set<string>>();
  const depend = (folder: string, name: string): unknown =>
    found.set(folder, (found.get(folder) ?? new Set<string>()).add(name));
  const rest = path.split("/").filter(Boolean);
  let folder = "/";
  for (let [name, links] = [rest.shift(), 0]; name !== undefined && links < 40; name = rest.shift()) {
    const next = join(folder, name);
    const stat = /[*?]/.test(name) ? undefined : tryTo(() => lstatSync(next));
    // The nearest folders may be replaced. Those further up are busy, and stay.
    if (!stat?.isDirectory() || rest.length <= 1) depend(folder, /[*?]/.test(name) ? ANY : name);
    if (!stat) return found;
    if (stat.isSymbolicLink()) {
      const target = tryTo(() => readlinkSync(next)) ?? "";
      links++;
      rest.unshift(...target.split("/").filter(Boolean));
      if (target.startsWith("/")) folder = "/";
    } else if (stat.isDirectory()) folder = next;
    else return found;
  }
  depend(folder, ANY);
  return found;
}

function tryTo<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/**
 * Calls back soon after anything happens to one of `paths`, whether or not it, or its folder, exists yet.
 * A folder's own entries count too. Returns the function that stops it.
 */
export function watchPaths(
  paths: readonly string[],
  onChange: () => void,
  onError?: (thrown: unknown) => void,
): () => void {
  const watchers = new Map<string, { watcher: FSWatcher; inode: number | undefined }>();
  let wanted = new Map<string, Set<string>>();
  let timer: Timer | undefined;

  function soon(delay = SETTLE_MS): void {
    timer ??= setTimeout(() => {
      timer = undefined;
      arm();
      onChange();
    }, delay);
  }

  function survey(): Map<string, Set<string>> {
    const all = new Map<string, Set<string>>();
    for (const path of paths) {
      for (const [folder, names] of dependencies(path)) all.set(folder, names.union(all.get(folder) ?? new Set()));
    }
    return all;
  }

  function arm(): void {
    wanted = survey();
    const inodeOf = (folder: string): number | undefined => tryTo(() => lstatSync(folder).ino);
    for (const [folder, { watcher, inode }] of watchers) {
      if (wanted.has(folder) && inodeOf(folder) === inode) continue;
      watcher.close();
      watchers.delete(folder);
    }
    let added = false;
    for (const folder of wanted.keys()) {
      if (watchers.has(folder)) continue;
      try {
        const watcher = watch(folder, (kind, name) => heard(folder, kind, name));
        watchers.set(folder, { watcher: watcher.on("error", () => soon(1000)), inode: inodeOf(folder) });
        added = true;
      } catch (thrown) {
        // Out of inotify watches, or the folder is not ours to list: look again now and then.
        onError?.(thrown);
        soon(inodeOf(folder) === undefined ? SETTLE_MS : 5000);
      }
    }
    // Something may have appeared between the survey and the watch.
    if (added && [...survey().keys()].join() !== [...wanted.keys()].join()) soon();
  }

  function heard(folder: string, kind: string, name: string | null): void {
    const names = wanted.get(folder);
    // A folder that is deleted and made again may get the same inode, so its watch is dropped now.
    for (const gone of kind === "rename" && name
      ? [join(folder, name), ...(join(dirname(folder), name) === folder ? [folder] : [])]
      : []) {
      if (!watchers.has(gone)) continue;
      watchers.get(gone)?.watcher.close();
      watchers.delete(gone);
      soon();
    }
    if (!name || names?.has(name) || names?.has(ANY)) soon();
  }

  arm();
  return () => {
    clearTimeout(timer);
    for (const { watcher } of watchers.values()) watcher.close();
    watchers.clear();
    wanted.clear();
  };
}

/** For paths that change. The function that it returns watches those that it is given, in place of the last. */
export function movingWatch(onChange: () => void): (paths: readonly string[]) => void {
  let watched = "";
  let stop: (() => void) | undefined;
  return (paths) => {
    if (paths.join("\0") === watched) return;
    watched = paths.join("\0");
    stop?.();
    stop = watchPaths(paths, onChange);
  };
}
