// Replaces each wallpaper that a tool cannot show as it is with a generated picture.

import { statIfThere, whyNotWritten } from "../../../base/files.ts";
import { shortenHome } from "../../../base/paths.ts";
import { errorCode, errorMessage } from "../../../base/problem.ts";
import type { DrawRequest } from "../../../theme/pictures/draw-wallpaper.ts";
import { pictureToShow } from "../../../theme/pictures/picture-to-show.ts";
import { hasPaletteTags } from "../../../theme/pictures/svg-tags.ts";
import { isVideo } from "../../../theme/pictures/video-frame.ts";
import type { MonitorWallpaper } from "../../../theme/wallpaper/choose-pictures.ts";
import type { Monitor, ToolResult } from "./tool-request.ts";

/** Recolouring takes about 30 bytes of memory for each pixel. */
const MAX_SIDE = 7680;
const DEFAULT_SCREEN = { width: 3840, height: 2160 };

function largestScreen(monitors: readonly Monitor[]): DrawRequest["screen"] {
  const largest = (side: "width" | "height"): number =>
    Math.max(0, ...monitors.map((monitor) => monitor[side] ?? 0)) || DEFAULT_SCREEN[side];
  return { width: largest("width"), height: largest("height") };
}

export interface FilesToShow extends ToolResult {
  /** In the order of the pictures that were given. */
  shown: MonitorWallpaper[];
  /** Why a photo is shown in its own colours. */
  notRecolored?: string;
}

export async function findFilesToShow(
  pictures: readonly MonitorWallpaper[],
  style: Pick<DrawRequest, "palette" | "recolor">,
  monitors: readonly Monitor[],
): Promise<FilesToShow> {
  const found: FilesToShow = { shown: [] };
  for (const picture of pictures) {
    const { file } = picture;
    try {
      const request = { ...style, file, screen: largestScreen(monitors), maxSide: MAX_SIDE };
      found.shown.push({ ...picture, file: await pictureToShow(request) });
    } catch (thrown) {
      if (!statIfThere(file)) return { shown: [], failure: `${shortenHome(file)} no longer exists` };
      if (!errorCode(thrown)) return { shown: [], failure: errorMessage(thrown), refusedFile: file };
      const why = `the cache cannot be written, because ${whyNotWritten(thrown)}`;
      if (isVideo(file) || hasPaletteTags(file)) return { shown: [], failure: why };
      found.shown.push(picture);
      found.notRecolored = why;
    }
  }
  return found;
}
