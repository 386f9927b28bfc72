// Checks the text of a design under every built-in scheme, with the colours that a design's templates get.

import { allSchemes, createSchemeFinder } from "../../cli/actions/switching/find-schemes.ts";
import { BUILT_IN_DESIGNS } from "../../codegen/schema/style-and-design.ts";
import { blendRgb, contrastRatio, hexToRgb } from "../../runtime/base/color.ts";
import { makePalette } from "../../runtime/theme/palette/make-palette.ts";
import { mergePaletteLayers } from "../../runtime/theme/palette/merge-layers.ts";
import { withVisibleSelection } from "../../runtime/theme/palette/visible-selection.ts";
import { seenBackgrounds, withReadableText } from "../../runtime/theme/style/readable-palette.ts";

export const DESIGN_NAMES = Object.keys(BUILT_IN_DESIGNS);

const NO_ROOT = "/nonexistent";
let palettes: Array<[string, Record<string, string>]> | undefined;

export function builtInPalettes() {
  const schemes = createSchemeFinder(NO_ROOT);
  palettes ??= allSchemes(NO_ROOT, []).map(({ name }) => {
    const { colors } = makePalette(mergePaletteLayers([{ colors: {}, scheme: name }]), { schemes }, "dark");
    return [name, withVisibleSelection(colors)];
  });
  return palettes;
}

/**
 * Returns a line for each pair that is under 4.5:1 in some scheme. A pair is `[text, background]`, or
 * `[text, background, alpha]` for a tint that is drawn on the panel. Each is a role, or one of the design's `panel`,
 * `edge`, `highlight` and `on_highlight`. `background`, `surface` and `overlay` get the design's opacity.
 */
export function faintPairs(name: string, pairs) {
  const design = BUILT_IN_DESIGNS[name];
  const { opacity } = design.style;
  const distinct = new Map(pairs.map((pair) => [pair.join(" on "), pair]));
  return [...distinct].flatMap(([label, pair]) => {
    const [text, ground] = pair
      .slice(0, 2)
      .map((role) => (/^(?:panel|edge|(?:on_)?highlight)$/.test(role) ? design[role] : role));
    const [, , alpha = 1] = pair;
    const faint = builtInPalettes().flatMap(([scheme, colors]) => {
      const drawn = withReadableText(colors, opacity);
      const isPanel = alpha === 1 && /^(?:background|surface|overlay)$/.test(ground);
      const behind = seenBackgrounds(colors, drawn[isPanel ? ground : design.panel], opacity).map((panel) =>
        isPanel ? hexToRgb(panel) : blendRgb(hexToRgb(panel), hexToRgb(drawn[ground]), alpha),
      );
      const ratio = Math.min(...behind.map((color) => contrastRatio(hexToRgb(drawn[text]), color)));
      return ratio >= 4.5 ? [] : [{ scheme, ratio }];
    });
    const [worst] = faint.sort((a, b) => a.ratio - b.ratio);
    return worst
      ? `${name}: ${label} is faint in ${faint.length} schemes, ${worst.ratio.toFixed(2)} in ${worst.scheme}`
      : [];
  });
}
