// A shell may have left its colours in the user's gtk.css for GTK 3. They would beat ours, which come from a GTK theme.

import { readLatin1IfThere } from "../../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../../runtime/base/paths.ts";
import type { FilesAfterEdits } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import type { ExtraSetupTask } from "../extra-steps/task-type.ts";
import type { SetupTarget } from "../setup-target.ts";
import type { SetupStep } from "../step-types.ts";

const APP = "gtk3";

/**
 * Turns the lines that `shellLines` matches into comments. An undo needs no record to turn them back. If the shell would
 * still find a `searchedName` in a comment, that name gets a space before its extension.
 */
export function gtk3ColorsTask(
  { name, themedBeside }: SetupTarget,
  shellLines: (sheet: string) => RegExp | undefined,
  searchedName = "",
): ExtraSetupTask {
  const path = resolveAppPath("gtk-3.0/gtk.css");
  const splitName = searchedName.replace(".", " .");
  const start = `/* Off while hypricer leads ${name}: `;
  const comments = new RegExp(`^${RegExp.escape(start)}(.*?) \\*/`, "gm");
  const edit = (draft: FilesAfterEdits, change: (sheet: string) => string, about: string): SetupStep[] => {
    const before = draft.read(path) ?? "";
    const after = change(before);
    if (after === before) return [];
    draft.write(path, after);
    return [{ kind: "edit", name, path, before, after, about }];
  };
  const commentOut = (sheet: string): string => {
    const lines = shellLines(sheet);
    return lines
      ? sheet.replace(lines, (line) =>
          line.includes("*/") ? line : `${start}${line.replace(searchedName, splitName)} */`,
        )
      : sheet;
  };
  const turnOn = (draft: FilesAfterEdits): SetupStep[] =>
    edit(
      draft,
      (sheet) => sheet.replace(comments, (_, line) => line.replace(splitName, searchedName)),
      "The shell's colours in it apply again.",
    );
  return {
    isThere: readLatin1IfThere(path)?.includes(start) ?? false,
    steps(add, draft): SetupStep[] {
      if (!add || !themedBeside) return [];
      return themedBeside.includes(APP)
        ? edit(draft, commentOut, "The shell's colours in it become comments.")
        : turnOn(draft);
    },
    undoSteps: (_, draft) => turnOn(draft),
  };
}
