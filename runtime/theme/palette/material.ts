// Material You, by Google's own library. Only a theme that may use `image` or `source` carries this file.

import {
  argbFromHex,
  argbFromRgb,
  Hct,
  hexFromArgb,
  QuantizerCelebi,
  SchemeTonalSpot,
  Score,
} from "@material/material-color-utilities";
import { decode } from "fast-png";
import { MAX_PIXELS } from "../../base/limits.ts";
import { errorCode, reason } from "../../base/problem.ts";
import type { Colors } from "./derive.ts";
import type { Mode } from "./roles.ts";

const THUMBNAIL = 128;
const MAX_COLORS = 128;

export function schemeFrom(source: string, mode: Mode): Colors {
  const scheme = new SchemeTonalSpot(Hct.fromInt(argbFromHex(source.slice(0, 7))), mode === "dark", 0);
  const roles = {
    background: scheme.surface,
    surface: scheme.surfaceContainer,
    overlay: scheme.surfaceContainerHighest,
    border: scheme.outlineVariant,
    text: scheme.onSurface,
    muted: scheme.onSurfaceVariant,
    accent: scheme.primary,
    on_accent: scheme.onPrimary,
    secondary: scheme.tertiary,
    selection: scheme.secondaryContainer,
    error: scheme.error,
  };
  return Object.fromEntries(Object.entries(roles).map(([role, argb]) => [role, hexFromArgb(argb)]));
}

/** The colour that Material would theme by. It is slow and replaces Math.random, so it gets a process of its own. */
export async function sourceColorOf(path: string): Promise<string> {
  let png: Uint8Array;
  try {
    // Nearest pixels, so that no colour is made up between two of the image's own.
    const resize = { fit: "inside", withoutEnlargement: true, filter: "nearest" } as const;
    png = await new Bun.Image(path, { maxPixels: MAX_PIXELS }).resize(THUMBNAIL, THUMBNAIL, resize).png().bytes();
  } catch (thrown) {
    if (errorCode(thrown)?.includes("TOO_MANY_PIXELS")) throw new Error("it is over the limit of 100 megapixels");
    throw new Error(`it cannot be decoded (${reason(thrown)})`);
  }
  const { data, channels } = decode(png);
  const pixels: number[] = [];
  for (let at = 0; at < data.length; at += channels) {
    if (channels < 4 || data[at + 3] === 255)
      pixels.push(argbFromRgb(data[at] ?? 0, data[at + 1] ?? 0, data[at + 2] ?? 0));
  }
  // The quantiser starts from a random guess.
  let seed = 1;
  Math.random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  return hexFromArgb(Score.score(QuantizerCelebi.quantize(pixels, MAX_COLORS))[0] ?? 0);
}
