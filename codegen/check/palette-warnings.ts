// Warnings about a rendered palette: low contrast, and keys that have no effect.

import { TERMINAL_ROLES } from "../../runtime/base/palette-roles.ts";
import { catchProblems, type Problem, type SourceLocation, warning } from "../../runtime/base/problem.ts";
import type { RenderOnceResult } from "../../runtime/daemon/render-once.ts";
import { makeReadableOnAll, opaqueBackgrounds, roleContrast } from "../../runtime/theme/palette/color-helpers.ts";
import {
  MIN_READABLE_CONTRAST,
  textBackgroundPairs,
  WCAG_AA_CONTRAST,
} from "../../runtime/theme/palette/text-background-pairs.ts";
import type { Plan } from "../load/build-plan.ts";
import { readThemesLock } from "../load/themes-lock.ts";

/** These pairs carry most of the text, so roles that an author sets must reach 4.5:1 in them. */
const MAIN_PAIRS = ["text background", "muted background", "on_accent accent"];

export interface LowContrastPair {
  text: string;
  ground: string;
  /** The contrast ratio, rounded down. */
  contrast: number;
  /** True for a terminal's dim text. Most schemes make it faint on purpose, so it is listed but gives no warning. */
  dim: boolean;
}

type Rendered = Pick<RenderOnceResult, "palette" | "origins" | "look">;

/** Derived text colours always have enough contrast, so these pairs come from a scheme or from a theme's author. */
export function lowContrastPairs({ palette, origins }: Pick<Rendered, "palette" | "origins">): LowContrastPair[] {
  return textBackgroundPairs(palette.mode === "light" ? "light" : "dark").flatMap(([text, ground]) => {
    const ratio = roleContrast(palette, text, ground);
    const strict = origins[text] === "role" && MAIN_PAIRS.includes(`${text} ${ground}`);
    return ratio < (strict ? WCAG_AA_CONTRAST : MIN_READABLE_CONTRAST)
      ? [{ text, ground, contrast: Math.floor(ratio * 10) / 10, dim: text === "bright_black" }]
      : [];
  });
}

/** `skipTerminal` omits the terminal colours of a scheme or an installed theme, so that builds do not repeat them. */
export function checkContrast({ root, settings }: Plan, rendered: Rendered, skipTerminal = false): Problem[] {
  const { palette, origins, look } = rendered;
  const pairs = lowContrastPairs(rendered).filter(({ dim }) => !dim);
  const explicitRole = ({ text, ground }: LowContrastPair): string | undefined =>
    [text, ground].find((role) => origins[role] === "role");
  const placeOf = (pair: LowContrastPair): SourceLocation => settings.place("palette", explicitRole(pair) ?? "scheme");
  const installed = Object.keys(catchProblems([], () => readThemesLock(root.path)) ?? {});
  const authorOf = (pair: LowContrastPair): string | undefined => {
    if (!explicitRole(pair)) return look.scheme ? `the scheme ${look.scheme}` : undefined;
    const theme = installed.find((name) => root.name(placeOf(pair).file ?? "") === `themes/${name}/theme.toml`);
    return theme && `the theme ${theme}`;
  };
  const terminalPairs = pairs.filter((pair) => authorOf(pair) && TERMINAL_ROLES.some((role) => role === pair.text));
  const advice = ({ text, ground }: LowContrastPair): string => {
    const better = makeReadableOnAll(opaqueBackgrounds(palette, ground), palette[text] ?? "");
    return roleContrast({ ...palette, [text]: better }, text, ground) >= WCAG_AA_CONTRAST
      ? `Under [palette], ${text} = "${better}" reaches ${WCAG_AA_CONTRAST}:1.`
      : `Make ${ground} opaque: some apps ignore its alpha, and no text colour is readable both with and without it.`;
  };
  const problems = pairs
    .filter((pair) => !terminalPairs.includes(pair))
    .map((pair) => {
      const owner = authorOf(pair) ? `In ${authorOf(pair)},` : "The palette's";
      const message = `${owner} ${pair.text} has a contrast of ${pair.contrast.toFixed(1)}:1 on ${pair.ground}, and is hard to read.`;
      return warning("low-contrast", message, advice(pair), placeOf(pair));
    });
  const [first] = terminalPairs;
  if (!first || skipTerminal) return problems;
  const listed = terminalPairs.map((pair) => `${pair.text} ${pair.contrast.toFixed(1)}:1`).join(", ");
  const message = `In ${authorOf(first)}, these terminal colours have too little contrast on background: ${listed}.`;
  return [...problems, warning("low-contrast", message, advice(first), placeOf(first))];
}

export function checkIgnoredPaletteKeys(
  { settings, look: { palette: wanted } }: Plan,
  { palette, origins }: Rendered,
): Problem[] {
  const problems: Problem[] = [];
  const other = palette.mode === "dark" ? "light" : "dark";
  const overruled = wanted.logic ? wanted.modeRank !== "stronger" : wanted.modeRank === "weaker";
  if (wanted.mode === other && !overruled) {
    const message = `palette.mode is ${other}, but it is ignored because the palette's background colour is ${palette.mode}.`;
    problems.push(
      warning("setting-has-no-effect", message, "Remove one of the two.", settings.place("palette", "mode")),
    );
  }
  const material = wanted.image !== undefined || wanted.logic || Object.values(origins).includes("material");
  for (const key of (["variant", "contrast"] as const).filter((each) => !material && wanted[each] !== undefined)) {
    if (settings.strengthOf("palette", key) < settings.strengthOf("palette", "scheme")) continue;
    const message = `palette.${key} changes only a palette that comes from an image or a source colour.`;
    problems.push(warning("setting-has-no-effect", message, undefined, settings.place("palette", key)));
  }
  return problems;
}
