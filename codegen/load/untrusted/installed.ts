// Tells which themes were installed with no question, because the user has trusted no code of theirs.

import { readJsonIfThere } from "../../../runtime/base/files.ts";
import type { Root } from "../root.ts";

/** The file that `install` leaves in a theme's folder. */
export const RECORD = ".installed.json";

/** `folder` is a theme's, from the root. */
export function isUntrusted(root: Root, folder: string | undefined): boolean {
  const file = folder && root.find(`${folder}/${RECORD}`);
  return file ? readJsonIfThere<{ trusted?: string[] }>(file)?.trusted?.length === 0 : false;
}
