// Turns a music player's `mpris:artUrl` into the path of a local file. A cover on the web is not downloaded.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { deleteOldestFiles, makePrivateFolder, statIfThere } from "../../base/files.ts";
import { runtimeFolder } from "../../base/paths.ts";
import { tryOrUndefined } from "../../base/problem.ts";
import { MAX_FILE_SIZE } from "../../base/size-limits.ts";

const MAX_SAVED_COVERS = 4;

export function albumCoverFile(url: string): string {
  try {
    if (url.startsWith("/")) return url;
    if (url.startsWith("file:")) return decodePath(url.replace(/^file:(?:\/\/[^/]*)?/, ""));
    const start = /^data:image\/[\w.+-]{1,40};base64,/.exec(url)?.[0];
    return start && url.length <= MAX_FILE_SIZE ? saveCover(url.slice(start.length)) : "";
  } catch {
    // The runtime folder is full.
    return "";
  }
}

/** Some players do not percent-encode the path, so it is tried as it is first. */
function decodePath(path: string): string {
  return statIfThere(path) ? path : (tryOrUndefined(() => decodeURIComponent(path)) ?? path);
}

/** mpv sends the picture itself instead of a path. */
function saveCover(base64: string): string {
  const folder = join(runtimeFolder(), "covers");
  const file = join(folder, Bun.hash(base64).toString(36));
  if (statIfThere(file)) return file;
  makePrivateFolder(runtimeFolder());
  makePrivateFolder(folder);
  deleteOldestFiles(folder, MAX_SAVED_COVERS - 1);
  writeFileSync(file, Buffer.from(base64, "base64"));
  return file;
}
