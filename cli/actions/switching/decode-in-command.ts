// A command exits soon, so it can decode the usual picture formats in its own process, on another thread.

import { statIfThere } from "../../../runtime/base/files.ts";
import { tryOrUndefined } from "../../../runtime/base/problem.ts";
import { PictureDecoder, readPictureFile } from "../../../runtime/theme/pictures/decode.ts";

export interface StartedPicture {
  path: string;
  decoder: PictureDecoder;
}

/** Returns undefined if the file is not such a picture. Any error is reported when its colours are asked for. */
export function startDecoding(path: string): StartedPicture | undefined {
  const decoder = statIfThere(path)?.isFile() && tryOrUndefined(() => new PictureDecoder(readPictureFile(path)));
  if (!decoder || !decoder.isDecodedByBun) return undefined;
  decoder.averagedSample().catch(() => {});
  return { path, decoder };
}
