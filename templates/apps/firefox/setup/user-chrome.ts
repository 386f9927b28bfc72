// Makes the profiles of Firefox, or of a browser that is built on it, load our style sheet.

import { basename, join } from "node:path";
import { includeTask } from "../../../../cli/actions/setup/extra-steps/include-task.ts";
import type { ExtraSetupTask } from "../../../../cli/actions/setup/extra-steps/task-type.ts";
import type { SetupTarget } from "../../../../cli/actions/setup/setup-target.ts";
import { readIfThere } from "../../../../runtime/base/files.ts";
import { type Problem, warning } from "../../../../runtime/base/problem.ts";
import { lineNumberAt } from "../../../../runtime/languages/byte-preserving-edits.ts";
import type { Edition } from "../../../../runtime/outputs/apps/editions.ts";
import { FilesAfterEdits, scanIncludes } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import { type IncludeSpec, resolveIncludeTarget } from "../../../../runtime/outputs/apps/includes/include-target.ts";
import { BLOCK_COMMENT } from "../../../../runtime/outputs/apps/includes/syntax/css.ts";
import { warnAtLine } from "../../desktop/setup/warn-at-line.ts";

const PREFERENCE = "toolkit.legacyUserProfileCustomizations.stylesheets";
const PREFERENCE_LINE = `user_pref("${PREFERENCE}", true); // For "%path~%"`;
/** A later line of user.js wins. */
const TURNED_OFF = new RegExp(
  String.raw`^[ \t]*user_pref\("${PREFERENCE}",\s*false(?![^]*"${PREFERENCE}",\s*true)`,
  "m",
);

function importOf({ file }: SetupTarget, profile: string, sheet = "userChrome.css"): IncludeSpec {
  const [config, copy] = [join(profile, "chrome", sheet), join(profile, "chrome/hypricer", basename(file))];
  return { config, copy, syntax: "firefox" };
}

/** `sheets` are the files in each profile's `chrome` folder that get the import. */
export function userChromeTasks(target: SetupTarget, profiles: Edition[], sheets: string[]): ExtraSetupTask[] {
  return profiles.flatMap(({ config }) => [
    ...sheets.map((sheet) => includeTask(target, importOf(target, config, sheet))),
    includeTask(target, { config: join(config, "user.js"), line: PREFERENCE_LINE, comment: "//" }),
  ]);
}

/** Our import comes first, so the user's own `!important` value for one of our variables wins. */
function overriddenVariables(target: SetupTarget, profile: string): Problem[] {
  const ours = new Set(readIfThere(target.file)?.match(/--[\w-]+(?=:)/g));
  const include = importOf(target, profile);
  const { files } = scanIncludes(resolveIncludeTarget(target.file, include), include.config, new FilesAfterEdits());
  return files.flatMap(({ file, content }) => {
    const declarations = content.matchAll(
      new RegExp(String.raw`${BLOCK_COMMENT}|(--[\w-]+)\s*:[^;{}]*!important`, "g"),
    );
    const found = [...declarations].find(([, name = ""]) => ours.has(name));
    if (!found) return [];
    const message = `${target.name} may use this file's value for ${found[1]}, not the theme's.`;
    const place = { file, line: lineNumberAt(content, found.index) };
    return warning("colors-overridden", message, "Remove the file's own colours.", place);
  });
}

export function userChromeProblems(target: SetupTarget, profiles: Edition[]): Problem[] {
  const message = `${target.name} ignores userChrome.css, because this line turns it off.`;
  return profiles.flatMap(({ config }) => [
    ...warnAtLine(join(config, "user.js"), TURNED_OFF, message, "Remove the line."),
    ...overriddenVariables(target, config),
  ]);
}
