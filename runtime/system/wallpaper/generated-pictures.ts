// The cache of pictures that hypricer makes from a user's file: recoloured photos, drawn SVGs and frames of videos.
// Each has a link to its original, so that a palette never comes from a picture that was made from a palette.

import { mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync, utimesSync } from "node:fs";
import { dirname, join } from "node:path";
import { followLinks, linkTarget, pathsNewestFirst, statIfThere } from "../../base/files.ts";
import { evictOldest } from "../../base/object-helpers.ts";
import { cacheHome } from "../../base/paths.ts";

const MAX_CACHE_BYTES = 200 * 1024 * 1024;
/** The newest pictures may be on a screen, so they are kept even if they are over the limit. */
const MIN_KEPT = 4;
const MAX_KEPT = 200;
const [PICTURE, ORIGINAL] = ["wallpaper.jpg", "original"];
/** Wallpaper tools report paths with their symlinks resolved, so only the end of a path is compared. */
const GENERATED_PATH = /\/generated-wallpapers\/[\da-f]{16}\/wallpaper\.jpg$/;

/** The user may delete the cache while one of its pictures is on the screen. */
const recentOriginals = new Map<string, string>();

export function isGeneratedPicture(path: string): boolean {
  return GENERATED_PATH.test(path);
}

/** Returns the user's file that a picture was made from. Any other path is returned unchanged. */
export function originalOf(path: string): string {
  if (!isGeneratedPicture(path)) return path;
  return linkTarget(join(dirname(path), ORIGINAL)) ?? recentOriginals.get(path) ?? path;
}

/** Returns the path of the picture for `key`, which has everything that it depends on. `make` writes a new one. */
export async function generatedPicture(
  original: string,
  key: unknown,
  make: (file: string) => Promise<unknown>,
): Promise<string> {
  const cache = followLinks(join(cacheHome(), "hypricer/generated-wallpapers"));
  const source = followLinks(original);
  const hash = Bun.hash(JSON.stringify([source, key]));
  const folder = join(cache, hash.toString(16).padStart(16, "0"));
  const picture = join(folder, PICTURE);
  recentOriginals.set(picture, source);
  evictOldest(recentOriginals, MAX_KEPT);
  if (statIfThere(picture)) {
    utimesSync(folder, new Date(), new Date());
    return picture;
  }
  mkdirSync(cache, { recursive: true });
  // Only the user can read this folder, because the original may be private.
  const draft = mkdtempSync(join(cache, "draft-"));
  try {
    await make(join(draft, PICTURE));
    symlinkSync(source, join(draft, ORIGINAL));
    // Another process may have made the same picture meanwhile.
    if (statIfThere(picture)) return picture;
    rmSync(folder, { recursive: true, force: true });
    renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  deleteLeastRecentlyUsed(cache);
  return picture;
}

function deleteLeastRecentlyUsed(cache: string): void {
  let bytes = 0;
  for (const [at, folder] of pathsNewestFirst(cache).entries()) {
    bytes += statIfThere(join(folder, PICTURE))?.size ?? 0;
    if (at >= MAX_KEPT || (at >= MIN_KEPT && bytes > MAX_CACHE_BYTES)) rmSync(folder, { recursive: true, force: true });
  }
}
