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

/** A word that shows that a command expects to start in the root. */
const NEEDS_ROOT = /^(?:cd$|(?:\.\/|\$PWD\/)?(?:live|themes|catalog|profiles)\/)/;

/** Commands run in the root. One that names a file of the theme, and nothing from the root, runs in the theme's folder. */
export function inThemeFolder(root: string, folder: string | undefined, command: string): string {
  const words = [...command.split(/[\s;|&()<>"'`=]+/), ...command.split(/["']/)];
  if (!folder) return command;
  const own = words.filter((word) => isThemeFile(root, folder, word));
  if (own.length === 0 || words.some((word) => NEEDS_ROOT.test(word) && !own.includes(word))) return command;
  return `cd ${shellQuote(`./${folder}`)} || exit; ${command}`;
}
