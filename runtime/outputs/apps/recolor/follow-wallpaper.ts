// Replaces a picture in the user's config with the current wallpaper, if that picture has been the wallpaper.

import { lstatSync } from "node:fs";
import { followLinks, readJsonIfThere, readLatin1IfThere, statIfThere, writeIfChanged } from "../../../base/files.ts";
import { stateFile } from "../../../base/paths.ts";
import { type Problem, tryOrUndefined, warning } from "../../../base/problem.ts";
import { originalOf } from "../../../system/wallpaper/generated-pictures.ts";
import { lastWallpaper } from "../../../system/wallpaper/last-shown.ts";
import { isVideo } from "../../../theme/pictures/video-frame.ts";
import { modifiedAt, pictureOnScreen, wallpaperStateFiles } from "../wallpaper/picture-on-screen.ts";
import { readWallpaperRecord } from "../wallpaper/saved-state.ts";
import type { PicturePlaceholder } from "./analysis-types.ts";

export interface FollowedPictures {
  /** The file to show instead, for each picture that has one. */
  files: Map<PicturePlaceholder, string>;
  /** The result changes only if one of these does. */
  dependsOn: string[];
  problems: Problem[];
}

function isSamePicture(first: string, second: string): boolean {
  if (followLinks(first) === followLinks(second)) return true;
  const size = statIfThere(first)?.size;
  return Boolean(size) && size === statIfThere(second)?.size && readLatin1IfThere(first) === readLatin1IfThere(second);
}

export function followWallpaper(root: string, pictures: PicturePlaceholder[]): FollowedPictures {
  const [recordFile, seenFile] = wallpaperStateFiles(root);
  const [{ ours, theirs, theirSwaybg = {} }, seen] = [readWallpaperRecord(root), lastWallpaper(root)];
  const set = Object.values(ours).map(({ file }) => file);
  const swaybg = Object.values(theirSwaybg).map(({ image }) => image);
  const known = [...set, ...Object.values(theirs), ...swaybg, seen].flatMap((file) => (file ? originalOf(file) : []));
  // The records have only the latest wallpapers, so the pictures that were once among them are saved.
  const savedFile = stateFile(root, "former-wallpapers.json");
  const saved = readJsonIfThere<string[]>(savedFile) ?? [];
  const former = pictures
    .map(({ picture }) => followLinks(picture))
    .filter((file) => saved.includes(file) || known.some((wallpaper) => isSamePicture(file, wallpaper)));
  if (former.some((file) => !saved.includes(file)))
    tryOrUndefined(() => writeIfChanged(savedFile, JSON.stringify([...new Set([...saved, ...former])])));

  const changedAt = Math.max(modifiedAt(seenFile), modifiedAt(recordFile));
  const found: FollowedPictures = { files: new Map(), dependsOn: [recordFile, seenFile], problems: [] };
  for (const placeholder of pictures) {
    const { picture, monitor, place } = placeholder;
    const file = pictureOnScreen(root, monitor);
    if (!former.includes(followLinks(picture))) continue;
    found.dependsOn.push(picture);
    // The user's own script may have replaced the picture, or the link to it, with a newer wallpaper.
    const editedAt = Math.max(modifiedAt(picture), tryOrUndefined(() => lstatSync(picture).mtimeMs) ?? 0);
    if (!file || !statIfThere(file) || editedAt > changedAt || followLinks(file) === followLinks(picture)) continue;
    const why = whyNotShown(file);
    const message = `This picture is not replaced with the current wallpaper, because ${why}.`;
    if (why) found.problems.push(warning("wallpaper-not-followed", message, undefined, place));
    else found.files.set(placeholder, file);
  }
  return found;
}

function whyNotShown(file: string): string | undefined {
  if (isVideo(file) || /\.gif$/i.test(file)) return "that is an animation";
  // hyprlang has no escape for these.
  return /[\0-\x1f$]|\s$/.test(file) ? "a config cannot contain its path" : undefined;
}
