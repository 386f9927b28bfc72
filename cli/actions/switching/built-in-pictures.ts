// The wallpapers that come with hypricer. They are copied, because a wallpaper tool needs a path that survives an
// upgrade.

import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ASSETS } from "../../../codegen/assets.ts";
import { listIfThere, statIfThere, whyNotWritten, writeWhole } from "../../../runtime/base/files.ts";
import { dataHome, shortenHome } from "../../../runtime/base/paths.ts";
import { fail } from "../../../runtime/base/problem.ts";

export const BUILT_IN_PICTURES: string = join(ASSETS, "templates/wallpapers");

export function builtInPictures(): string[] {
  return listIfThere(BUILT_IN_PICTURES).map((file) => basename(file, ".jpg"));
}

export function copiedPictures(): string {
  return join(dataHome(), "hypricer/wallpapers");
}

/** Copies all of them, so that `next` works, and returns the folder. Existing files are kept. */
export function copyPictures(): string {
  const folder = copiedPictures();
  try {
    for (const file of listIfThere(BUILT_IN_PICTURES).filter((each) => !statIfThere(join(folder, each))))
      writeWhole(join(folder, file), readFileSync(join(BUILT_IN_PICTURES, file)));
  } catch (thrown) {
    fail(
      "cannot-write",
      `The built-in wallpapers cannot be copied to ${shortenHome(folder)}: ${whyNotWritten(thrown)}.`,
    );
  }
  return folder;
}

/** Returns undefined if no built-in picture has that name. */
export function builtInPicture(name: string): string | undefined {
  return builtInPictures().includes(name) ? join(copyPictures(), `${name}.jpg`) : undefined;
}
