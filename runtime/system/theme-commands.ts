// A theme does not know the name that it is installed under, so its commands name its files from its own folder.

import { join } from "node:path";
import { statIfThere } from "../base/files.ts";
import { shellQuote } from "../languages/shell/quote.ts";

/** Whether `path` names a file in the theme's `folder`, and nothing in the root. */
export function isThemeFile(root: string, folder: string, path: string): boolean {
  return (
    !/^[/~]/.test(path) && statIfThere(join(root, folder, path))?.isFile() === true && !statIfThere(join(root, path))
  );
}

/** Commands run in the root. One that names a file of the theme runs in the theme's folder, unless it has its own `cd`. */
export function inThemeFolder(root: string, folder: string | undefined, command: string): string {
  const words = [...command.split(/[\s;|&()<>"'`=]+/), ...command.split(/["']/)];
  if (!folder || words.includes("cd") || !words.some((word) => isThemeFile(root, folder, word))) return command;
  return `cd ${shellQuote(`./${folder}`)} || exit; ${command}`;
}
