// A hyprlang config as Lua, in files that are never overwritten unasked.

import { lstatSync } from "node:fs";
import { join, resolve } from "node:path";
import { followLinks, statIfThere, whyNotWritten } from "../../../runtime/base/files.ts";
import { distinct, error, Failure, fail, type Problem } from "../../../runtime/base/problem.ts";
import { writeUserFile } from "../../../runtime/base/user-files.ts";
import { flatten } from "../../../runtime/languages/hyprlang/nodes.ts";
import { backUp } from "../../../runtime/system/changes/backups.ts";
import { lookAround, type Patch } from "./around/around.ts";
import { convert } from "./to-lua.ts";

const PATCH = "hyprctl.patch";

export interface Conversion {
  /** The Lua, or with a `folder` its main file. */
  text: string;
  /** In the config. */
  problems: Problem[];
  /** In the files around it. */
  around: Problem[];
  /** The Lua files, the main one last. */
  written: string[];
  backups: string[];
  /** Where it is written. */
  patch?: Omit<Patch, "bytes"> & { path?: string };
}

/** With a `folder`, each of its files becomes one there. With neither that nor a `target`, it writes nothing. */
export function convertConfig(
  file: string,
  { target, folder, force }: { target?: string; folder?: string; force?: boolean },
): Conversion {
  if (folder && statIfThere(folder)?.isDirectory() === false)
    fail("TODO", "This is not a folder.", "Name another.", { file: folder });
  const { text, files, problems, nodes } = convert(file, { split: folder !== undefined });
  const { problems: around, patch } = lookAround(resolve(file), nodes);
  const lua = target
    ? [[target, text] as const]
    : [...files].map(([path, content]) => [join(folder ?? "", path), content] as const);
  const patchPath = folder && patch && join(folder, PATCH);
  // The main file last: Hyprland takes it as soon as it is there.
  const outputs = new Map<string, string | Buffer>([...(patchPath ? [[patchPath, patch.bytes] as const] : []), ...lua]);
  refuseTaken([...outputs.keys()], [resolve(file), ...flatten(nodes).map((node) => node.file)], force);
  return {
    text,
    problems: distinct(problems),
    around: distinct(around),
    written: lua.map(([path]) => path),
    backups: [...outputs].flatMap(([path, content]) => replace(path, content) ?? []),
    patch: patch && { base: patch.base, calls: patch.calls, path: patchPath },
  };
}

/** Before any is written. */
function refuseTaken(paths: readonly string[], sources: readonly string[], force = false): void {
  const read = new Set([...new Set(sources)].map((path) => followLinks(path)));
  const problems = paths.flatMap((file) => {
    if (read.has(followLinks(file)))
      return error("TODO", "The output would overwrite the config itself.", "Name another file.", { file });
    if (force && statIfThere(file)?.isFile() === false)
      return error("TODO", "This file cannot be written: it is not a regular file.", undefined, { file });
    return !force && isThere(file)
      ? error("TODO", "This file exists already.", "Add --force to overwrite it.", { file })
      : [];
  });
  if (problems.length > 0) throw new Failure(problems);
}

/** A link that leads nowhere is there too. */
function isThere(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}

function replace(target: string, content: string | Buffer): string | undefined {
  try {
    const backup = statIfThere(target) && backUp(target);
    writeUserFile(target, content);
    return backup;
  } catch (thrown) {
    fail("TODO", `This file cannot be written: ${whyNotWritten(thrown)}.`, undefined, { file: target });
  }
}
