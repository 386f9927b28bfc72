// The pictures that the page may load. The page names a picture by its id, and only registered files have one.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { BUILT_IN_WALLPAPER_FOLDER, wallpaperCopyFolder } from "../../../../codegen/load/built-in-wallpapers.ts";
import { fileStamp, statIfThere } from "../../../../runtime/base/files.ts";
import { evictOldest } from "../../../../runtime/base/object-helpers.ts";
import { MAX_PIXELS } from "../../../../runtime/base/size-limits.ts";
import { completePalette } from "../../../../runtime/theme/palette/derive-missing-roles.ts";
import { detectPictureFormat, MAX_PICTURE_BYTES } from "../../../../runtime/theme/pictures/decode.ts";
import type { DrawRequest } from "../../../../runtime/theme/pictures/draw-wallpaper.ts";
import { runPictureJob } from "../../../../runtime/theme/pictures/picture-process.ts";
import { dependsOnPalette } from "../../../../runtime/theme/pictures/picture-to-show.ts";
import { isVideo, videoFrame } from "../../../../runtime/theme/pictures/video-frame.ts";

type Style = Pick<DrawRequest, "palette" | "recolor">;

const SIDES = { small: 480, large: 1920 };
const MAX_CACHED = 400;
/** Formats that Bun may fail to scale. They are then sent unchanged, because the browser may be able to show them. */
const UNSCALED_TYPES: Record<string, string> = {
  AVIF: "image/avif",
  "JPEG XL": "image/jxl",
  TIFF: "image/tiff",
  SVG: "image/svg+xml",
  WebP: "image/webp",
};

export class ServedPictures {
  private readonly paths = new Map<string, string>();
  /** For the ids of pictures that are drawn in a palette. */
  private readonly styles = new Map<string, Style>();
  private newestLargeId?: string;
  private readonly scaled = new Map<string, Promise<Blob | undefined>>();
  /** A decoded wallpaper takes up to 400 MB, so pictures are scaled in turn. The preview has its own queue. */
  private readonly queues: Record<keyof typeof SIDES, Promise<unknown>> = {
    small: Promise.resolve(),
    large: Promise.resolve(),
  };

  /** The id changes when a picture's content does. A built-in picture and its copy have the same id. */
  idOf(path: string): string {
    const original = path.replace(wallpaperCopyFolder(), BUILT_IN_WALLPAPER_FOLDER);
    const stat = statIfThere(path);
    const builtIn =
      original.startsWith(BUILT_IN_WALLPAPER_FOLDER) && (!stat?.isFile() || statIfThere(original)?.size === stat.size);
    const identity = builtIn ? `built in ${basename(original)}` : `${path} ${stat?.isFile() && fileStamp(stat)}`;
    return Bun.hash(identity).toString(36);
  }

  register(path: string): string {
    const id = this.idOf(path);
    this.paths.set(id, path);
    return id;
  }

  /** The picture is served as the desktop would show it with this palette. */
  registerInPalette(path: string, style: Style): string {
    if (!dependsOnPalette(path, style.recolor)) return this.register(path);
    const id = `${this.idOf(path)}${Bun.hash(JSON.stringify(style)).toString(36)}`;
    this.paths.set(id, path);
    this.styles.set(id, style);
    evictOldest(this.styles, MAX_CACHED);
    return id;
  }

  pathOf(id: string): string | undefined {
    return this.paths.get(id);
  }

  /** Returns undefined if the id was not registered, or the file is not a picture. */
  async read(id: string, large: boolean): Promise<Blob | undefined> {
    const [path, size] = [this.pathOf(id), large ? "large" : "small"] as const;
    if (path === undefined) return undefined;
    const key = `${size} ${id}`;
    if (large) this.newestLargeId = id;
    const load = async (): Promise<Blob | undefined> => {
      const style = this.styles.get(id);
      // While a colour is being dragged, only the newest palette is drawn.
      if (style && large && id !== this.newestLargeId) return undefined;
      return asShown(path, SIDES[size], style);
    };
    const reading = this.scaled.get(key) ?? this.queues[size].then(() => load().catch(() => undefined));
    if (!this.scaled.has(key)) this.queues[size] = reading;
    this.scaled.set(key, reading);
    evictOldest(this.scaled, MAX_CACHED);
    const picture = await reading;
    if (picture?.type !== "image/jpeg") this.scaled.delete(key);
    return picture;
  }
}

/** Without a style, an SVG with tags is drawn in the default palette. Previews stay out of the desktop's cache. */
async function asShown(
  file: string,
  side: number,
  style: Style = { palette: completePalette({}), recolor: 0 },
): Promise<Blob | undefined> {
  if (!dependsOnPalette(file, style.recolor)) return scale(isVideo(file) ? await videoFrame(file) : file, side);
  const folder = mkdtempSync(join(tmpdir(), "hypricer-picture-"));
  const output = join(folder, "preview.jpg");
  try {
    await runPictureJob({
      kind: "draw",
      request: { ...style, file, screen: { width: side, height: side }, maxSide: side },
      output,
    });
    return await scale(output, side);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function scale(path: string, side: number): Promise<Blob | undefined> {
  const stat = statIfThere(path);
  if (!stat?.isFile() || stat.size > MAX_PICTURE_BYTES) return undefined;
  const bytes = Buffer.from(await Bun.file(path).arrayBuffer());
  const format = detectPictureFormat(bytes);
  // Any XML file starts the way that an SVG can.
  if (!format || (format === "SVG" && !bytes.includes("<svg"))) return undefined;
  try {
    const image = new Bun.Image(bytes, { maxPixels: MAX_PIXELS });
    return await image.resize(side, side, { fit: "inside", withoutEnlargement: true }).jpeg({ quality: 88 }).blob();
  } catch {
    const type = UNSCALED_TYPES[format];
    return type ? new Blob([bytes], { type }) : undefined;
  }
}
