// Finds the file that a wallpaper tool gets: the user's own, or one that is generated from it.

import { hasExtension } from "../../base/file-names.ts";
import { fileStamp, statIfThere } from "../../base/files.ts";
import { generatedPicture } from "../../system/wallpaper/generated-pictures.ts";
import type { DrawRequest } from "./draw-wallpaper.ts";
import { runPictureJob } from "./picture-process.ts";
import { hasPaletteTags } from "./svg-tags.ts";
import { isVideo, videoFrame } from "./video-frame.ts";

/** Change this when the same request would give another picture, so that cached ones are not used. */
const DRAWING_VERSION = 1;

export function dependsOnPalette(file: string, recolor: number): boolean {
  return !isVideo(file) && (recolor > 0 || hasPaletteTags(file));
}

export async function pictureToShow(request: DrawRequest): Promise<string> {
  const { file, recolor } = request;
  if (isVideo(file)) return videoFrame(file);
  if (!dependsOnPalette(file, recolor)) return file;
  const stat = statIfThere(file);
  const screen = hasExtension(file, ".svg") ? request.screen : undefined;
  return generatedPicture(file, [DRAWING_VERSION, stat && fileStamp(stat), { ...request, screen }], (output) =>
    runPictureJob({ kind: "draw", request, output }),
  );
}
