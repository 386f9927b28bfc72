// While GTK 3's gtk.css names dank-colors.css, even in a comment, the shell sets the desktop's GTK theme and accent for
// each palette. No setting turns that off.

import { renameSync } from "node:fs";
import { appTargets } from "../../../../cli/actions/setup/apps-and-configs.ts";
import { gtk3ColorsTask } from "../../../../cli/actions/setup/desktop-shells/gtk3-colors.ts";
import type { ExtraSetupTask } from "../../../../cli/actions/setup/extra-steps/task-type.ts";
import { isAppSetUp } from "../../../../cli/actions/setup/plan-includes.ts";
import type { SetupTarget } from "../../../../cli/actions/setup/setup-target.ts";
import type { SetupStep } from "../../../../cli/actions/setup/step-types.ts";
import { linkTarget, readLatin1IfThere } from "../../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../../runtime/base/paths.ts";
import { type Problem, warning } from "../../../../runtime/base/problem.ts";
import { filesSetAside, KEPT, nextNameAside } from "../../../../runtime/system/changes/set-aside.ts";
import { usesMatugen } from "../installation.ts";
import { title } from "../wallpaper.ts";

const NAME = "dank-colors.css";

const sheetFile = (): string => resolveAppPath("gtk-3.0/gtk.css");

const IMPORTS = /^[ \t]*@import[^;*\r\n]*dank-colors\.css[^;*\r\n]*;/gm;

/** The shell's Apply button makes the sheet such a link. */
const isLinkToColors = (path: string): boolean => linkTarget(path)?.endsWith(NAME) === true;

export function gtkSheetTask(target: SetupTarget): ExtraSetupTask {
  const [path, comments] = [sheetFile(), gtk3ColorsTask(target, () => IMPORTS, NAME)];
  return {
    ...comments,
    steps(add, draft): SetupStep[] {
      if (!add || !target.themedBeside?.includes("gtk3") || !isLinkToColors(path)) return comments.steps(add, draft);
      draft.write(path, "");
      return [{ kind: "move", name: target.name, path, to: nextNameAside(path, KEPT), after: "" }];
    },
  };
}

/** The link comes back once nothing is left in the sheet that took its place. */
export function restoreLink(): void {
  const link = filesSetAside(sheetFile(), KEPT).findLast(isLinkToColors);
  if (link && !readLatin1IfThere(sheetFile())) renameSync(link, sheetFile());
}

/** Reports a mention that `setup` does not turn off. */
export function gtkSheetProblems({ root, themedBeside = [] }: SetupTarget): Problem[] {
  const [file, text] = [sheetFile(), readLatin1IfThere(sheetFile()) ?? ""];
  const afterSetup = isLinkToColors(file) ? "" : (linkTarget(file) ?? text.replace(IMPORTS, ""));
  const seenByShell = themedBeside.includes("gtk3") ? afterSetup : (linkTarget(file) ?? text);
  const isOurs = (app: SetupTarget): boolean =>
    ["gtk3", "desktop"].includes(app.name) && (themedBeside.includes(app.name) || isAppSetUp(app));
  if (!seenByShell.includes(NAME) || !usesMatugen() || !appTargets(root).some(isOurs)) return [];
  const message = `${title} sets the desktop's GTK theme and accent in place of hypricer's, because this file refers to ${NAME}.`;
  const fix = linkTarget(file) === undefined ? "Remove each line that has that name" : "Delete this link";
  return [warning("shell-sets-gtk-theme", message, `${fix}, and run \`hypricer setup\`.`, { file })];
}
