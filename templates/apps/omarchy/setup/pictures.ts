// The steps that keep the wallpaper. A theme's pictures are shown from the copy of the theme, which Omarchy deletes when
// another is selected. So our theme has the earlier theme's pictures under the same names, and their paths stay valid.

import { basename, dirname, join } from "node:path";
import type { SetupStep } from "../../../../cli/actions/setup/step-types.ts";
import {
  followLinks,
  listIfThere,
  pathExists,
  readLatin1IfThere,
  statIfThere,
} from "../../../../runtime/base/files.ts";
import { scriptCommand } from "../commands.ts";
import { currentTheme, foldersOfTheme, inConfig, inCurrent, inOurTheme, themeNames } from "../files.ts";
import { currentPicture } from "../wallpaper.ts";

const FOLDER = "backgrounds";

const isInside = (folder: string, path: string): boolean => path.startsWith(`${followLinks(folder)}/`);

export function showPictureStep(name: string, picture: string): SetupStep {
  return { kind: "run", name, path: inCurrent("background"), command: scriptCommand("omarchy-theme-bg-set", picture) };
}

function copyStep(name: string, from: string, path: string): SetupStep {
  return { kind: "run", name, path, command: ["install", "-Dm644", from, path] };
}

function filesIn(folder: string): string[] {
  return listIfThere(folder)
    .map((file) => join(folder, file))
    .filter((path) => statIfThere(path)?.isFile());
}

export function keepPictureSteps(name: string): SetupStep[] {
  const [theirs, ours, shown] = [inCurrent("theme", FOLDER), inOurTheme(FOLDER), currentPicture()];
  const copyOf = (path: string): string => join(ours, basename(path));
  const isElsewhereInTheme = shown && isInside(inCurrent("theme"), shown) && dirname(shown) !== followLinks(theirs);
  const pictures = [...filesIn(theirs), ...(isElsewhereInTheme ? [shown] : [])];
  const missing = pictures.filter((path) => !hasSameContent(path, copyOf(path)));
  const command = ["install", "-Dm644", "-t", ours, ...missing];
  const about = "This copies the current theme's pictures, so that the wallpaper stays.";
  return [
    ...(missing.length > 0 ? [{ kind: "run", name, path: ours, command, about } as const] : []),
    ...(isElsewhereInTheme ? [showPictureStep(name, copyOf(shown))] : []),
  ];
}

function hasSameContent(one: string, other: string): boolean {
  const size = statIfThere(one)?.size;
  return size !== undefined && size === statIfThere(other)?.size && readLatin1IfThere(one) === readLatin1IfThere(other);
}

function originalIn(themes: string[], file: string): string | undefined {
  return themes
    .flatMap(foldersOfTheme)
    .map((folder) => join(folder, FOLDER, file))
    .find((path) => hasSameContent(path, inOurTheme(FOLDER, file)));
}

/** Omarchy offers the pictures in this folder together with those of `theme`. */
function freePlaceFor(file: string, theme: string): string {
  const path = inConfig(FOLDER, theme, file);
  return pathExists(path) ? freePlaceFor(`hypricer-${file}`, theme) : path;
}

export function ourPictures(): string[] {
  return filesIn(inOurTheme(FOLDER));
}

/** Saves those of our pictures that no other theme has. */
export function rescuePictureSteps(name: string, theme: string): SetupStep[] {
  return ourPictures()
    .filter((path) => !originalIn(themeNames(), basename(path)))
    .map((path) => copyStep(name, path, freePlaceFor(basename(path), theme)));
}

/** Returns where `picture` is once `theme` is current and our pictures are removed, or undefined if it is gone. */
export function placeAfterUndo(picture: string, theme: string): string | undefined {
  if (!isInside(inCurrent("theme"), picture) && !isInside(inOurTheme(), picture))
    return statIfThere(picture) && picture;
  if (theme === currentTheme() && isInside(inCurrent("theme"), picture)) return statIfThere(picture) && picture;
  const file = basename(picture);
  if (!statIfThere(inOurTheme(FOLDER, file))) return undefined;
  if (originalIn([theme], file)) return join(followLinks(inCurrent("theme")), FOLDER, file);
  return originalIn(themeNames(), file) ?? freePlaceFor(file, theme);
}
