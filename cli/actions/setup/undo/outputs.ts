// The steps that give back the files that outputs have replaced, and delete those that they have made.

import { basename, dirname, join } from "node:path";
import { followLinks, listIfThere, readBytesIfThere, statIfThere } from "../../../../runtime/base/files.ts";
import { appPath, configHome, fromRoot, home } from "../../../../runtime/base/paths.ts";
import { asBytes } from "../../../../runtime/languages/byte-text.ts";
import type { Draft } from "../../../../runtime/outputs/apps/includes/survey.ts";
import { TOOL_CONFIGS } from "../../../../runtime/outputs/apps/other-writer.ts";
import { runHook } from "../../../../runtime/outputs/apps/reload.ts";
import { type Change, isStillOurs, placeOf, stateOf } from "../../../../runtime/system/changes/record.ts";
import { isOnlyOurs, lastBackup, revertStep } from "../recorded.ts";
import { builtPlan } from "../replaced.ts";
import type { Step } from "../steps.ts";

export const OUTPUT = "output";

/** Limits of the search for a config that includes a file. */
const [MOST_FILES, LARGEST_CONFIG, DEEPEST] = [20_000, 256 * 1024, 4];

/** A file that an output made, and that a config of the user's seems to include. */
export interface StillNeeded {
  path: string;
  by: string;
}

/** The nearest first, so that a browser's cache cannot use up the limit. */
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
  // These name it as a file to write.
  const tools = Object.values(TOOL_CONFIGS).map(appPath);
  return files.filter((file) => !tools.includes(file) && (statIfThere(file)?.size ?? 0) < LARGEST_CONFIG);
}

/** Beside the file its name is enough. Elsewhere it takes its folder's name too, since many files are `colors.css`. */
function names(config: string, content: string, path: string): boolean {
  const [folder, name] = [dirname(path), basename(path)].map(asBytes) as [string, string];
  const stem = RegExp.escape(name.replace(/\.(?:lua|rasi|s?css)$/i, ""));
  const isBeside = followLinks(dirname(config)) === followLinks(dirname(path)) || dirname(path) === home();
  const before = isBeside ? String.raw`["'/\s=(]` : `${RegExp.escape(basename(folder))}[/.]`;
  return new RegExp(`${before}(?:${RegExp.escape(name)}(?![\\w.-])|${stem}["'])`).test(content);
}

function stillNeeded(root: string, made: readonly Change[], draft: Draft): StillNeeded[] {
  const folders = made.length > 0 ? [...made.map(({ via }) => dirname(via)), configHome()] : [];
  const needed = new Map<string, string>();
  for (const config of folders.length > 0 ? configFiles(folders, root) : []) {
    const content = made.some(({ path }) => path === followLinks(config)) ? undefined : draft.read(config);
    for (const { via, path } of content === undefined ? [] : made)
      if (!needed.has(path) && names(config, content ?? "", via)) needed.set(path, config);
  }
  return [...needed].map(([path, by]) => ({ path, by }));
}

/** A file that the user has changed since our last write is theirs, and stays. */
export function outputSteps(root: string, changes: readonly Change[], draft: Draft): [Step[], StillNeeded[]] {
  const outputs = changes.filter(({ holdsOutput }) => holdsOutput);
  const replaced = outputs.filter((change) => lastBackup(change) && (isStillOurs(change) || !stateOf(change.path)));
  for (const change of replaced) draft.write(change.path, readBytesIfThere(lastBackup(change) ?? ""));
  const made = outputs.filter(isOnlyOurs);
  const needed = stillNeeded(
    root,
    made.filter(({ app }) => !app),
    draft,
  );
  const deleted = made.filter(({ path }) => !needed.some((each) => each.path === path));
  for (const { path } of deleted) draft.write(path, undefined);
  const steps = [...replaced, ...deleted].map((change) => {
    const isSameFile = lastBackup(change) && placeOf(change.via) === change.path;
    return revertStep(OUTPUT, isSameFile ? change.via : change.path, change);
  });
  return [steps, needed];
}

/** Runs the `reload` of each output whose file is the user's again. One that is a template would bring our colours back. */
export async function reloadRestored(root: string, paths: string[]): Promise<string[]> {
  const outputs = Object.entries((paths.length > 0 && builtPlan(root)?.outputs) || {});
  const restored = outputs.filter(([, { path }]) => paths.includes(fromRoot(root, path)));
  const failures = restored.map(async ([id, { reload, foreign }]) => {
    if (foreign?.reload?.pieces.some((piece) => typeof piece !== "string"))
      return `${id}: its reload command is a template, so it was not run.`;
    const failure = reload?.command && (await runHook("reload", reload.command, root));
    return failure ? `${id}: ${failure}.` : [];
  });
  return (await Promise.all(failures)).flat();
}
