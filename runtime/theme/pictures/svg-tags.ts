// An SVG wallpaper may contain tags such as `{{ palette.accent }}`, and is then drawn in the palette.

import { COLOR_FORMATS } from "../../base/color.ts";
import { suggest } from "../../base/did-you-mean.ts";
import { hasExtension } from "../../base/file-names.ts";
import { followLinks, readIfThere, statIfThere } from "../../base/files.ts";
import { getOwn } from "../../base/object-helpers.ts";
import { truncate } from "../../base/problem.ts";
import type { StringMap } from "../logic/context.ts";

/** It also matches a misspelt "palette", so that this can be reported. Any other braces are the picture's own text. */
const PALETTE_TAG = /\{\{\s*(pal\w*\.[^{}]{0,200}?)\s*\}\}/g;
/** The daemon reads an SVG to look for tags. A larger one counts as a plain picture. */
const MAX_TAGGED_BYTES = 16 * 1024 * 1024;

export function hasPaletteTags(path: string): boolean {
  if (!hasExtension(followLinks(path), ".svg") || (statIfThere(path)?.size ?? 0) > MAX_TAGGED_BYTES) return false;
  return (readIfThere(path) ?? "").search(PALETTE_TAG) >= 0;
}

export function fillPaletteTags(svg: string, palette: StringMap): string {
  return svg.replace(PALETTE_TAG, (tag, name: string, at: number) => {
    const [table, role = "", ...fields] = name.split(".");
    const [color, format] = [
      table === "palette" ? getOwn(palette, role) : undefined,
      getOwn(COLOR_FORMATS, fields.join(".")),
    ];
    if (color && fields.length === 0) return color;
    if (color?.startsWith("#") && format) return format(color.slice(1, 7), color.slice(7) || "ff");
    const names = Object.keys(palette).map((each) => `palette.${each}`);
    const hint = color ? suggest(fields.join("."), Object.keys(COLOR_FORMATS)) : suggest(`${table}.${role}`, names, "");
    const line = svg.slice(0, at).split("\n").length;
    throw new Error(`${truncate(tag, 60)} in line ${line} is not a colour of the palette${hint ? ` (${hint})` : ""}`);
  });
}
