import { readJsonIfThere } from "../../../runtime/base/files.ts";
import type { Root } from "../root-file-reader.ts";

/** The file that `install` writes in a theme's folder. */
export const INSTALL_RECORD_FILE = ".installed.json";

/** Returns true if the theme in `folder` was installed and the user has trusted none of its code. */
export function isUntrustedTheme(root: Root, folder: string | undefined): boolean {
  const file = folder && root.find(`${folder}/${INSTALL_RECORD_FILE}`);
  return file ? readJsonIfThere<{ trusted?: string[] }>(file)?.trusted?.length === 0 : false;
}
