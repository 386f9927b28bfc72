// A command exits soon, so it can decode the usual picture formats in its own process, on another thread.

import { basename } from "node:path";
import { hasVideoExtension } from "../../../runtime/base/file-names.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import { tryOrUndefined } from "../../../runtime/base/problem.ts";
import { PictureDecoder, readPictureFile } from "../../../runtime/theme/pictures/decode.ts";

export interface StartedPicture {
  path: string;
  decoder: PictureDecoder;
}

/** Returns undefined if the file is not such a picture. Any error is reported when its colours are asked for. */
export function startDecoding(path: string): StartedPicture | undefined {
  // A video is too large to read whole.
  if (!statIfThere(path)?.isFile() || hasVideoExtension(basename(path))) return undefined;
  const decoder = tryOrUndefined(() => new PictureDecoder(readPictureFile(path)));
  if (!decoder?.isDecodedByBun) return undefined;
  decoder.averagedSample().catch(() => {});
  return { path, decoder };
}
