// Whether a config includes a file that an output made. Deleting such a file could stop an app from starting, so when in
// doubt it counts as included.

import { basename, dirname, join, relative } from "node:path";
import { followLinks, listIfThere, statIfThere } from "../../../../runtime/base/files.ts";
import { configHome, home, resolveAppPath } from "../../../../runtime/base/paths.ts";
import { toByteString } from "../../../../runtime/languages/byte-preserving-edits.ts";
import { THEMING_TOOL_CONFIGS } from "../../../../runtime/outputs/apps/guess-other-writer.ts";
import type { FilesAfterEdits } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import type { ChangeEntry } from "../../../../runtime/system/changes/changed-files-record.ts";

/** Limits of the search for a config that includes a file. */
const [MOST_FILES, LARGEST_CONFIG, DEEPEST] = [20_000, 256 * 1024, 4];

/** A file that an output made, and that a config of the user's seems to include. */
export interface StillIncludedFile {
  path: string;
  by: string;
}

/** Lists the nearest files first, so that a browser's cache cannot use up the limit. */
function configFiles(folders: readonly string[], root: string): string[] {
  const files = listIfThere(home()).map((name) => join(home(), name));
  const seen = new Set([followLinks(root), followLinks(home())]);
  for (let [level, depth] = [folders, 0]; depth < DEEPEST && files.length < MOST_FILES; depth++) {
    const fresh = level.filter((folder) => !seen.has(followLinks(folder)) && seen.add(followLinks(folder)));
    const entries = fresh
      .flatMap((folder) => listIfThere(folder).map((name) => join(folder, name)))
      .slice(0, MOST_FILES);
    files.push(...entries);
    level = entries.filter((path) => basename(path) !== ".git" && statIfThere(path)?.isDirectory());
  }
  // These configs name the file as an output, and do not include it.
  const tools = Object.values(THEMING_TOOL_CONFIGS).map(resolveAppPath);
  return files.filter((file) => !tools.includes(file) && (statIfThere(file)?.size ?? 0) < LARGEST_CONFIG);
}

/** Returns the ~/.config/APP folder that a file is in, or else the file's own folder. */
function appFolderOf(path: string): string {
  const [first = "", ...rest] = relative(configHome(), path).split("/");
  return first === ".." || rest.length === 0 ? dirname(path) : join(configHome(), first);
}

/**
 * Returns a test for whether a config mentions `path`. Its own app may use the bare name, as for a theme. Others must
 * name its folder too.
 */
function mentionOf(path: string): (config: string, content: string) => boolean {
  const [folder, stem] = [basename(dirname(path)), basename(path).replace(/(?<=.)\.[^.]*$/, "")].map((name) =>
    RegExp.escape(toByteString(name)),
  );
  const withFolder = new RegExp(String.raw`(?:${folder}|~|\$HOME)[/.](?:${stem}(?![\w-])|[\w.-]*\*)`);
  const [bare, app] = [new RegExp(String.raw`(?<![\w-])${stem}(?![\w-])`, "i"), appFolderOf(path)];
  const isOfApp = (config: string): boolean =>
    app === home() ? dirname(config) === app : config.startsWith(`${app}/`);
  const hasPattern = (config: string, content: string): boolean =>
    dirname(config) === dirname(path) && /(?:source|include|import)\b.*\*/.test(content);
  return (config, content) =>
    withFolder.test(content) || hasPattern(config, content) || (isOfApp(config) && bare.test(content));
}

export function findStillIncludedFiles(
  root: string,
  made: readonly ChangeEntry[],
  draft: FilesAfterEdits,
): StillIncludedFile[] {
  if (made.length === 0) return [];
  const files = configFiles([...made.map(({ via }) => appFolderOf(via)), configHome()], root);
  const configs = new Set(files.filter((file) => !made.some(({ path }) => path === followLinks(file))));
  const open = new Map(made.map((change) => [change, mentionOf(change.via)]));
  const needed: StillIncludedFile[] = [];
  for (const config of configs) {
    const content = draft.read(config) ?? "";
    for (const [change, isMentioned] of open) {
      if (!isMentioned(config, content)) continue;
      open.delete(change);
      needed.push({ path: change.path, by: config });
      // A file that stays may include another.
      configs.add(change.via);
    }
  }
  return needed;
}
