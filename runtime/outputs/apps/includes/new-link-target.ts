// Adds our include to the new target of a config that is a symlink.

import { whyNotWritten } from "../../../base/files.ts";
import { shortenHome } from "../../../base/paths.ts";
import { errorCode, type Problem, WRITE_FAILED, warning } from "../../../base/problem.ts";
import { refuseReadOnly } from "../../../base/user-files.ts";
import { resolveWriteTarget } from "../../../system/changes/record.ts";
import { editFile, recordExistingInclude } from "../../../system/changes/write.ts";
import { canIncludePath, withInclude } from "./edits.ts";
import { type Include, resolveIncludeTarget } from "./include.ts";
import { findLineNamingFile, PlannedFiles, scanIncludes } from "./scan.ts";

export interface LinkedConfig {
  app: string;
  config: string;
  include: Include;
  /** The app's file in live/apps/. */
  file: string;
}

/** Returns true if it edited the file. An include that the user has commented out stays commented out. */
export function includeInNewTarget(root: string, { app, config, include, file }: LinkedConfig): boolean | Problem {
  const [target, files] = [resolveIncludeTarget(file, include), new PlannedFiles()];
  const [{ syntax, link, copy, fallbackLink }, content] = [target, files.read(config)];
  if (!syntax || content === undefined || findLineNamingFile(target, content, true)) return false;
  const isIncluded = scanIncludes(target, config, files).mentions.length > 0;
  try {
    refuseReadOnly(config);
    if (isIncluded) recordExistingInclude(root, app, config);
    if (isIncluded) return false;
    const at = { file: config, main: config, content };
    const paths = [link ?? copy ?? file, fallbackLink].map((to) => syntax.pathTo(to, at));
    const after = withInclude(syntax, content, paths.find((path) => canIncludePath(syntax, path)) ?? "");
    if (after === undefined) throw new Error(syntax.addFailureReason ?? "it does not parse");
    return editFile(root, app, config, Buffer.from(after, "latin1")).changed;
  } catch (thrown) {
    if (isIncluded) return false;
    const message = `${app}'s config now links to ${shortenHome(resolveWriteTarget(config))}, and the theme cannot be included there: ${whyNotWritten(thrown)}.`;
    const code = errorCode(thrown) ? WRITE_FAILED : "include-not-added";
    return warning(code, message, "`hypricer setup` shows the line to add.", { file: config });
  }
}
