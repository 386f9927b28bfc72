// Some apps have one key for both the font and its size. If `[style]` sets only one, the other stays the user's own.

import { fromByteString } from "../../languages/byte-preserving-edits.ts";
import type { Style } from "../../theme/style/types.ts";
import { FilesAfterEdits, scanIncludes } from "./includes/find-includes.ts";
import type { ResolvedInclude } from "./includes/include-target.ts";

/** The `font` table of an app.toml. codegen/schema/app.ts describes its keys. */
export interface FontLineSpec {
  line: string;
  default: string;
  style?: "font" | "font_mono";
}

export const POINTS_PER_PIXEL = 0.75;

/** Reads fontconfig's `Inter:size=11, Noto Sans` or Pango's `Inter Bold 11`. A weight stays in Pango's name. */
export function parseFont(text: string): { name?: string; size?: number } {
  const isFontconfig = text.includes(":");
  const { name, size, pixels } =
    (isFontconfig
      ? /^(?<name>[^:,]*)(?:[^,]*:(?<pixels>pixel)?size=(?<size>[\d.]+))?/.exec(text)
      : /^(?<name>.*?)(?:[\s,]+(?<size>[\d.]+)(?<pixels>px)?)?$/.exec(text.trim())
    )?.groups ?? {};
  return { name: name?.trim() || undefined, size: Number(size) * (pixels ? POINTS_PER_PIXEL : 1) || undefined };
}

export function withOwnFontOrSize(style: Style, spec: FontLineSpec, target: ResolvedInclude): Style {
  const key = spec.style ?? "font";
  if ((style[key] === undefined) === (style.font_size === undefined)) return style;
  const files = new FilesAfterEdits();
  const texts = target.configs.flatMap((config) =>
    target.syntax
      ? scanIncludes(target, config, files).files.map(({ content }) => content)
      : (files.read(config) ?? []),
  );
  const lines = texts.flatMap((content) => [...content.matchAll(new RegExp(spec.line, "gm"))]);
  const [own, usual] = [parseFont(fromByteString(lines.at(-1)?.[1] ?? "")), parseFont(spec.default)];
  return {
    ...style,
    [key]: style[key] ?? own.name ?? usual.name,
    font_size: style.font_size ?? own.size ?? usual.size,
  };
}
