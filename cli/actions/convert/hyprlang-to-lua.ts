// Converts a hyprlang config to Lua and writes the files. It overwrites a file only with --force.

import { join, resolve } from "node:path";
import { followLinks, pathExists, statIfThere, whyNotWritten } from "../../../runtime/base/files.ts";
import { error, Failure, fail, type Problem, uniqueProblems } from "../../../runtime/base/problem.ts";
import { writeUserFile } from "../../../runtime/base/write-user-file.ts";
import { flatten } from "../../../runtime/languages/hyprlang/nodes.ts";
import { backUpWithoutUndo } from "../../../runtime/system/changes/backups.ts";
import { convertToLua } from "./build-lua-text.ts";
import { findBrokenHyprctlCalls, type ScriptPatch } from "./scripts/make-hyprctl-patch.ts";

const PATCH = "hyprctl.patch";

export interface ConversionResult {
  /** The Lua text. With a `folder`, it is the text of the main file. */
  text: string;
  /** Problems in the config itself. */
  problems: Problem[];
  /** Problems in the scripts and configs near it. */
  scriptProblems: Problem[];
  /** The Lua files, the main one last. */
  written: string[];
  backups: string[];
  /** The patch for those scripts. `path` is set if the patch was written. */
  patch?: Omit<ScriptPatch, "bytes"> & { path?: string };
}

/** With a `folder`, each sourced file becomes a Lua file there. With neither option, nothing is written. */
export function convertAndWriteLua(
  file: string,
  { target, folder, force }: { target?: string; folder?: string; force?: boolean },
): ConversionResult {
  if (folder && statIfThere(folder)?.isDirectory() === false)
    fail("not-a-folder", "The --out-dir path is not a folder.", "Name another.", { file: folder });
  const { text, files, problems, nodes } = convertToLua(file, { split: folder !== undefined });
  const { problems: scriptProblems, patch } = findBrokenHyprctlCalls(resolve(file), nodes);
  const lua = target
    ? [[target, text] as const]
    : [...files].map(([path, content]) => [join(folder ?? "", path), content] as const);
  const patchPath = folder && patch && join(folder, PATCH);
  // The main file is written last, because Hyprland loads it as soon as it exists.
  const outputs = new Map<string, string | Buffer>([...(patchPath ? [[patchPath, patch.bytes] as const] : []), ...lua]);
  checkOutputPaths([...outputs.keys()], [resolve(file), ...flatten(nodes).map((node) => node.file)], force);
  return {
    text,
    problems: uniqueProblems(problems),
    scriptProblems: uniqueProblems(scriptProblems),
    written: lua.map(([path]) => path),
    backups: [...outputs].flatMap(([path, content]) => writeWithBackup(path, content) ?? []),
    patch: patch && { base: patch.base, calls: patch.calls, path: patchPath },
  };
}

/** Checks every path before any file is written. */
function checkOutputPaths(paths: readonly string[], sources: readonly string[], force = false): void {
  const read = new Set([...new Set(sources)].map((path) => followLinks(path)));
  const problems = paths.flatMap((file) => {
    const refuse = (code: string, message: string, hint?: string): Problem => error(code, message, hint, { file });
    const overwrites = "The Lua file would overwrite the config being converted.";
    if (read.has(followLinks(file))) return refuse("output-overwrites-config", overwrites, "Name another file.");
    if (force && statIfThere(file)?.isFile() === false)
      return refuse("not-a-file", "This file cannot be written: it is not a regular file.");
    if (force || !pathExists(file)) return [];
    return refuse("already-exists", "This file exists already.", "Add --force to overwrite it.");
  });
  if (problems.length > 0) throw new Failure(problems);
}

function writeWithBackup(target: string, content: string | Buffer): string | undefined {
  try {
    const backup = statIfThere(target) && backUpWithoutUndo(target);
    writeUserFile(target, content);
    return backup;
  } catch (thrown) {
    fail("cannot-write", `This file cannot be written: ${whyNotWritten(thrown)}.`, undefined, { file: target });
  }
}
