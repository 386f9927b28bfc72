// The pictures that the page may load. It names one by an id, and only a file that was listed has one.

import { basename } from "node:path";
import { fileStamp, statIfThere } from "../../../../runtime/base/files.ts";
import { MAX_PIXELS } from "../../../../runtime/base/limits.ts";
import { keepNewest } from "../../../../runtime/base/records.ts";
import { formatName, MOST_BYTES } from "../../../../runtime/theme/palette/pictures/thumbnail.ts";
import { BUILT_IN_PICTURES, copiedPictures } from "../../../actions/switching/built-in-pictures.ts";

const SIDES = { small: 480, large: 1920 };
const KEPT = 400;
/** Bun cannot scale these, and the browser may be able to draw them. */
const AS_THEY_ARE: Record<string, string> = {
  AVIF: "image/avif",
  "JPEG XL": "image/jxl",
  TIFF: "image/tiff",
  SVG: "image/svg+xml",
  WebP: "image/webp",
};

export class Pictures {
  private readonly paths = new Map<string, string>();
  private readonly scaled = new Map<string, Promise<Blob | undefined>>();
  /** One at a time, for a decoded wallpaper takes up to 400 MB. The preview's own does not wait for a gallery's. */
  private readonly queues: Record<keyof typeof SIDES, Promise<unknown>> = {
    small: Promise.resolve(),
    large: Promise.resolve(),
  };

  /** Of a picture or a folder. It changes with a picture's content. A built-in one and its copy have the same. */
  idOf(path: string): string {
    const original = path.replace(copiedPictures(), BUILT_IN_PICTURES);
    const stat = statIfThere(path);
    const builtIn =
      original.startsWith(BUILT_IN_PICTURES) && (!stat?.isFile() || statIfThere(original)?.size === stat.size);
    return Bun.hash(
      builtIn ? `built in ${basename(original)}` : `${path} ${stat?.isFile() && fileStamp(stat)}`,
    ).toString(36);
  }

  list(path: string): string {
    const id = this.idOf(path);
    this.paths.set(id, path);
    return id;
  }

  pathOf(id: string): string | undefined {
    return this.paths.get(id);
  }

  /** Nothing for an id that was not listed, or a file that is no picture. */
  async read(id: string, large: boolean): Promise<Blob | undefined> {
    const [path, size] = [this.pathOf(id), large ? "large" : "small"] as const;
    if (path === undefined) return undefined;
    const key = `${size} ${id}`;
    const reading =
      this.scaled.get(key) ?? this.queues[size].then(() => scale(path, SIDES[size]).catch(() => undefined));
    if (!this.scaled.has(key)) this.queues[size] = reading;
    this.scaled.set(key, reading);
    keepNewest(this.scaled, KEPT);
    const picture = await reading;
    if (picture?.type !== "image/jpeg") this.scaled.delete(key);
    return picture;
  }
}

async function scale(path: string, side: number): Promise<Blob | undefined> {
  const stat = statIfThere(path);
  if (!stat?.isFile() || stat.size > MOST_BYTES) return undefined;
  const bytes = Buffer.from(await Bun.file(path).arrayBuffer());
  const format = formatName(bytes);
  // Any XML starts as an SVG may.
  if (!format || (format === "SVG" && !bytes.includes("<svg"))) return undefined;
  try {
    const image = new Bun.Image(bytes, { maxPixels: MAX_PIXELS });
    return await image.resize(side, side, { fit: "inside", withoutEnlargement: true }).jpeg({ quality: 88 }).blob();
  } catch {
    const type = AS_THEY_ARE[format];
    return type ? new Blob([bytes], { type }) : undefined;
  }
}
