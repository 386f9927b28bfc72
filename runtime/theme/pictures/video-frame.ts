// Takes a still picture from a video. The palette comes from it, and it is shown until the video plays.

import { basename } from "node:path";
import { hasVideoExtension } from "../../base/file-names.ts";
import { fileStamp, followLinks, statIfThere } from "../../base/files.ts";
import { findProgram } from "../../system/find-program.ts";
import { runCommand } from "../../system/shell-commands.ts";
import { generatedPicture } from "../../system/wallpaper/generated-pictures.ts";

const TIMEOUT_MS = 50_000;
/**
 * Many videos fade in from black, so this keeps the last of a few frames from the first two seconds. The list of
 * formats refuses a playlist with a video's name, which could lead to other files or to the network.
 */
const COMMAND = `ffmpeg -nostdin -loglevel error -format_whitelist mov,matroska,avi -t 2 -i "file:$VIDEO" -an -sn \\
  -vf "select='isnan(prev_selected_t)+gte(t-prev_selected_t,0.5)'" -r 2 -q:v 2 -f image2 -c:v mjpeg -update 1 -y "file:$FRAME"`;

export function isVideo(path: string): boolean {
  return hasVideoExtension(basename(followLinks(path)));
}

/** Returns the path of the frame. */
export function videoFrame(video: string): Promise<string> {
  const stat = statIfThere(video);
  return generatedPicture(video, ["frame", stat && fileStamp(stat)], async (FRAME) => {
    if (!findProgram("ffmpeg"))
      throw new Error("it is a video, and ffmpeg is not installed, which hypricer needs to read one");
    const { failure } = await runCommand(COMMAND, TIMEOUT_MS, { env: { VIDEO: video, FRAME } });
    if (failure || !statIfThere(FRAME))
      throw new Error(`it cannot be read as a video: ffmpeg ${failure ?? "found no picture in it"}`);
  });
}
