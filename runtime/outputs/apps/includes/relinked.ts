// Adds our include to the new target of a config that is a symlink.

import { whyNotWritten } from "../../../base/files.ts";
import { shortenHome } from "../../../base/paths.ts";
import { errorCode, type Problem, WRITE_FAILED, warning } from "../../../base/problem.ts";
import { refuseReadOnly } from "../../../base/user-files.ts";
import { placeOf } from "../../../system/changes/record.ts";
import { editFile, noteConfig } from "../../../system/changes/write.ts";
import { canName, withInclude } from "./edits.ts";
import { type Include, includeTarget } from "./include.ts";
import { Draft, lineNaming, survey } from "./survey.ts";

export interface LinkedConfig {
  app: string;
  config: string;
  include: Include;
  /** The app's file in live/apps/. */
  file: string;
}

/** Returns true if it edited the file. An include that the user has commented out stays commented out. */
export function includeInNewTarget(root: string, { app, config, include, file }: LinkedConfig): boolean | Problem {
  const [target, draft] = [includeTarget(file, include), new Draft()];
  const [{ syntax, link, copy, detour }, content] = [target, draft.read(config)];
  if (!syntax || content === undefined || lineNaming(target, content, true)) return false;
  const isIncluded = survey(target, config, draft).mentions.length > 0;
  try {
    refuseReadOnly(config);
    if (isIncluded) noteConfig(root, app, config);
    if (isIncluded) return false;
    const paths = [link ?? copy ?? file, detour].map((to) =>
      syntax.pathTo(to, { file: config, main: config, content }),
    );
    const after = withInclude(syntax, content, paths.find((path) => canName(syntax, path)) ?? "");
    if (after === undefined) throw new Error(syntax.obstacle ?? "it does not parse");
    return editFile(root, app, config, Buffer.from(after, "latin1")).changed;
  } catch (thrown) {
    if (isIncluded) return false;
    const message = `${app}'s config now links to ${shortenHome(placeOf(config))}, and the theme cannot be included there: ${whyNotWritten(thrown)}.`;
    const code = errorCode(thrown) ? WRITE_FAILED : "include-not-added";
    return warning(code, message, "`hypricer setup` shows the line to add.", { file: config });
  }
}
