// While GTK 3's gtk.css names dank-colors.css, even in a comment, the shell sets the desktop's GTK theme and accent for
// each palette. No setting turns that off.

import { appTargets } from "../../../../cli/actions/setup/apps-and-configs.ts";
import type { ExtraSetupTask } from "../../../../cli/actions/setup/extra-steps/task-type.ts";
import { isAppSetUp } from "../../../../cli/actions/setup/plan-includes.ts";
import type { SetupTarget } from "../../../../cli/actions/setup/setup-target.ts";
import type { SetupStep } from "../../../../cli/actions/setup/step-types.ts";
import { linkTarget, readLatin1IfThere } from "../../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../../runtime/base/paths.ts";
import { type Problem, warning } from "../../../../runtime/base/problem.ts";
import type { FilesAfterEdits } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import { usesMatugen } from "../installation.ts";
import { title } from "../wallpaper.ts";

const [NAME, SPLIT_NAME] = ["dank-colors.css", "dank-colors .css"];
const START = "/* Off while hypricer leads dms: ";
const COMMENTS = new RegExp(`^${RegExp.escape(START)}(.*) \\*/$`, "gm");

const sheetFile = (): string => resolveAppPath("gtk-3.0/gtk.css");

function turnOff(sheet: string): string {
  return sheet.replace(/^[ \t]*@import[^;*\r\n]*dank-colors\.css[^;*\r\n]*;[ \t]*$/gm, (line) => {
    return `${START}${line.replace(NAME, SPLIT_NAME)} */`;
  });
}

const turnOn = (sheet: string): string => sheet.replace(COMMENTS, (_, line) => line.replace(SPLIT_NAME, NAME));

export function gtkSheetTask({ name, themedBeside }: SetupTarget): ExtraSetupTask {
  const path = sheetFile();
  const edit = (draft: FilesAfterEdits, change: (sheet: string) => string): SetupStep[] => {
    const before = draft.read(path) ?? "";
    const after = change(before);
    if (after === before) return [];
    draft.write(path, after);
    return [{ kind: "edit", name, path, before, after }];
  };
  return {
    isThere: readLatin1IfThere(path)?.includes(START) ?? false,
    steps: (add, draft) => (add && themedBeside?.includes("gtk3") ? edit(draft, turnOff) : []),
    undoSteps: (_, draft) => edit(draft, turnOn),
  };
}

/** Reports a mention that `setup` does not turn off. */
export function gtkSheetProblems({ root, themedBeside = [] }: SetupTarget): Problem[] {
  const [file, text] = [sheetFile(), readLatin1IfThere(sheetFile()) ?? ""];
  const seenByShell = linkTarget(file) ?? (themedBeside.includes("gtk3") ? turnOff(text) : text);
  const isOurs = (app: SetupTarget): boolean =>
    ["gtk3", "desktop"].includes(app.name) && (themedBeside.includes(app.name) || isAppSetUp(app));
  if (!seenByShell.includes(NAME) || !usesMatugen() || !appTargets(root).some(isOurs)) return [];
  const message = `${title} sets the desktop's GTK theme and accent in place of hypricer's, because this file refers to ${NAME}.`;
  const fix = linkTarget(file) === undefined ? "Remove each line that has that name" : "Delete this link";
  return [warning("shell-sets-gtk-theme", message, `${fix}, and run \`hypricer setup\`.`, { file })];
}
