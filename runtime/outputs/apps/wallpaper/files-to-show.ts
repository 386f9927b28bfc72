// Replaces each wallpaper that a tool cannot show as it is with a generated picture.

import { fileStamp, followLinks, statIfThere, whyNotWritten } from "../../../base/files.ts";
import { errorCode, errorMessage } from "../../../base/problem.ts";
import { queryOriginalWallpapers } from "../../../system/wallpaper/query-current.ts";
import type { DrawRequest } from "../../../theme/pictures/draw-wallpaper.ts";
import { pictureToShow } from "../../../theme/pictures/picture-to-show.ts";
import { isVideo } from "../../../theme/pictures/video-frame.ts";
import type { MonitorWallpaper } from "../../../theme/wallpaper/choose-pictures.ts";
import type { Monitor, ToolResult } from "./tool-request.ts";

/** Recolouring takes about 30 bytes of memory for each pixel. */
const MAX_SIDE = 7680;
const DEFAULT_SCREEN = { width: 3840, height: 2160 };

/** Returns the still pictures that the user's own tool shows. */
export async function externalPictures(): Promise<MonitorWallpaper[]> {
  return [...(await queryOriginalWallpapers())].flatMap(([monitor, path]) => {
    const stat = statIfThere(path);
    return stat?.isFile() && !isVideo(path) ? { monitor, path, file: followLinks(path), stamp: fileStamp(stat) } : [];
  });
}

function largestScreen(monitors: readonly Monitor[]): DrawRequest["screen"] {
  const largest = (side: "width" | "height"): number =>
    Math.max(0, ...monitors.map((monitor) => monitor[side] ?? 0)) || DEFAULT_SCREEN[side];
  return { width: largest("width"), height: largest("height") };
}

export async function withFilesToShow(
  pictures: readonly MonitorWallpaper[],
  style: Pick<DrawRequest, "palette" | "recolor">,
  monitors: readonly Monitor[],
): Promise<MonitorWallpaper[] | ToolResult> {
  const shown: MonitorWallpaper[] = [];
  for (const picture of pictures) {
    try {
      const file = await pictureToShow({
        ...style,
        file: picture.file,
        screen: largestScreen(monitors),
        maxSide: MAX_SIDE,
      });
      shown.push({ ...picture, file });
    } catch (thrown) {
      if (errorCode(thrown)) return { failure: `a picture cannot be written to the cache: ${whyNotWritten(thrown)}` };
      return { failure: errorMessage(thrown), refusedFile: picture.file };
    }
  }
  return shown;
}
