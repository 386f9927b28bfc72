import { statIfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import { oneLineSyntax } from "../../../runtime/outputs/apps/includes/syntax/one-line.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

const exists = (path: string): boolean => statIfThere(resolveAppPath(path)) !== undefined;

export const syntax: IncludeSyntax = {
  ...oneLineSyntax({ line: '(load "%path~%" t t t)', comment: ";", at: "end" }),
  additionsTo({ file, content }) {
    // Spacemacs's init.el is in its own repository.
    if (content.includes("spacemacs-start-directory") && content.includes("(spacemacs/init)"))
      return ["~/.spacemacs", "~/.spacemacs.d/init.el"].filter(exists).map(resolveAppPath)[0];
    // Creating ~/.emacs.d would hide ~/.config/emacs.
    const isNew = file === resolveAppPath("~/.emacs.d/init.el") && !exists("~/.emacs.d");
    return isNew && exists("emacs") ? resolveAppPath("emacs/init.el") : undefined;
  },
};
