// Adds our include to the new target of a config that is a symlink.

import { whyNotWritten } from "../../../base/files.ts";
import { shortenHome } from "../../../base/paths.ts";
import { errorCode, type Problem, WRITE_FAILED, warning } from "../../../base/problem.ts";
import { throwIfReadOnly } from "../../../base/write-user-file.ts";
import { resolveWriteTarget } from "../../../system/changes/changed-files-record.ts";
import { recordExistingInclude, writeAppConfig } from "../../../system/changes/write-with-backup.ts";
import { canIncludePath, withInclude } from "./add-or-remove.ts";
import { FilesAfterEdits, findLineNamingFile, scanIncludes } from "./find-includes.ts";
import { type IncludeSpec, resolveIncludeTarget } from "./include-target.ts";

export interface SymlinkedAppConfig {
  app: string;
  config: string;
  include: IncludeSpec;
  /** The app's file in live/apps/. */
  file: string;
  /** A file that the config has linked to, if it is recorded under another app that shares the config. */
  sharedFile?: string;
}

/** Whether the app had its include in that file. */
export function wasIncluded({ include, file, sharedFile }: SymlinkedAppConfig): boolean {
  if (sharedFile === undefined) return true;
  return scanIncludes(resolveIncludeTarget(file, include), sharedFile, new FilesAfterEdits()).mentions.length > 0;
}

/** Returns true if it edited the file. An include that the user has commented out stays commented out. */
export function includeInNewTarget(
  root: string,
  { app, config, include, file }: SymlinkedAppConfig,
): boolean | Problem {
  const [target, files] = [resolveIncludeTarget(file, include), new FilesAfterEdits()];
  const [{ syntax, link, copy, fallbackLink }, content] = [target, files.read(config)];
  if (!syntax || content === undefined || findLineNamingFile(target, content, true)) return false;
  const isIncluded = scanIncludes(target, config, files).mentions.length > 0;
  try {
    throwIfReadOnly(config);
    if (isIncluded) recordExistingInclude(root, app, config);
    if (isIncluded) return false;
    const at = { file: config, main: config, content };
    const paths = [link ?? copy ?? file, fallbackLink].map((to) => syntax.pathTo(to, at));
    const after = withInclude(syntax, content, paths.find((path) => canIncludePath(syntax, path)) ?? "");
    if (after === undefined) throw new Error(syntax.addFailureReason ?? "it does not parse");
    return writeAppConfig(root, app, config, Buffer.from(after, "latin1")).changed;
  } catch (thrown) {
    if (isIncluded) return false;
    const message = `${app}'s config now links to ${shortenHome(resolveWriteTarget(config))}, and the theme cannot be included there: ${whyNotWritten(thrown)}.`;
    const code = errorCode(thrown) ? WRITE_FAILED : "include-not-added";
    return warning(code, message, "`hypricer setup` shows the line to add.", { file: config });
  }
}
