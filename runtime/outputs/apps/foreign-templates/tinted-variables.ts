// The variables that a base16 or base24 template from tinted-theming can use.

import { basename } from "node:path";
import { hexByte, hexToRgb } from "../../../base/color.ts";
import { slugify } from "../../../theme/palette/schemes/built-in-catalog-format.ts";
import { SCHEME_EXTENSION } from "../../../theme/palette/schemes/parse-scheme-file.ts";
import type { TemplateTable } from "../../../theme/templates/value-types.ts";
import type { ForeignSyntax } from "./foreign-types.ts";
import { toBase16Slots } from "./palette-to-base16.ts";

function colorVariables(token: string, color: string): string[][] {
  const rgb = hexToRgb(color);
  const channels = rgb.flatMap((value, at) => [
    [`${token}-hex-${"rgb"[at]}`, hexByte(value)],
    [`${token}-rgb-${"rgb"[at]}`, String(value)],
    [`${token}-rgb16-${"rgb"[at]}`, String(value * 257)],
    [`${token}-dec-${"rgb"[at]}`, (value / 255).toFixed(8)],
  ]);
  return [[`${token}-hex`, color.slice(1)], [`${token}-hex-bgr`, rgb.toReversed().map(hexByte).join("")], ...channels];
}

export const tintedSyntax: ForeignSyntax = {
  outside: ["scheme-name"],
  filters: {},
  names({ palette }): TemplateTable {
    const name = basename(palette.scheme?.name ?? "hypricer").replace(SCHEME_EXTENSION, "");
    const short = slugify(name).replace(/[^a-z\d-]/g, "") || "hypricer";
    const { mode = "dark" } = palette.colors;
    const slots = Object.entries(toBase16Slots(palette));
    return {
      "scheme-name": name,
      "scheme-slug": short,
      "scheme-slug-underscored": short.replaceAll("-", "_"),
      "scheme-author": "hypricer",
      "scheme-description": "",
      "scheme-system": "base16",
      "scheme-variant": mode,
      "scheme-is-dark-variant": mode === "dark",
      "scheme-is-light-variant": mode === "light",
      ...Object.fromEntries(slots.flatMap(([slot, color]) => colorVariables(`base${slot}`, color))),
    };
  },
};
