// Analyses a user's style sheet: which text is on which background, and what each colour is used for.

import { hexToRgb } from "../../../../base/color.ts";
import type { AnalysisRequest, ColorSlot, RecolorAppName, SheetAnalysis } from "../analysis-types.ts";
import { addGtkThemeColors, type CascadedSheet, splitTextColors } from "./add-color-declarations.ts";
import { runCascade } from "./cascade.ts";
import { classifyColors } from "./classify-colors.ts";
import { collectColors } from "./collect-colors.ts";
import { contrastRequirements } from "./contrast-requirements.ts";
import { ANALYSIS_ONLY_PROPERTIES, type Declaration, flattenSheet } from "./flatten-sheet.ts";
import { defaultThemeRules } from "./gtk-rofi-defaults.ts";
import { buildOverlayRules } from "./overlay-rules.ts";
import { parseDefaultRules, readStyleSheet, type SourcedStatement } from "./read-sheet.ts";
import { createMatchers } from "./selector-matcher.ts";
import { widgetPaths } from "./widget-paths.ts";

/** Returns undefined if the user has set no colours. `onFile` is called with each file that the result depends on. */
export function analyzeSheet(
  request: AnalysisRequest,
  onFile: (path: string) => void = () => {},
): SheetAnalysis | undefined {
  const { app, main, beneath, onPalette } = request;
  const own = readStyleSheet(app, main, onFile);
  if (!beneath && !hasColors(app, own)) return undefined;
  const stock = app === "rofi" ? [] : parseDefaultRules(defaultThemeRules(app));
  const cascaded = cascadeSheet(app, beneath ? readStyleSheet(app, beneath, onFile) : stock, own);
  const { sheet } = cascaded;
  const paints = collectColors(cascaded, request);
  const classified = classifyColors([...new Set(paints.byColor.values())], paints.pairs);
  const isDim = (paint: ColorSlot): boolean => {
    const meaning = classified.meanings.get(paint);
    return meaning?.kind !== "grey" || (meaning.step > 0 && meaning.step < 4);
  };
  const hasLaterRules = own.some(({ afterOurImport, kind }) => afterOurImport && kind === "rule");
  const backdrop = onPalette ? hexToRgb(classified.mode === "dark" ? "#181818" : "#e8e8e8") : undefined;
  return {
    ...classified,
    keepsMode: app === "wlogout" && sheet.declarations.some(({ value }) => value.join("").includes("url(")),
    requirements: contrastRequirements(paints.pairs, isDim, backdrop),
    rules: buildOverlayRules(app, sheet, paints, app !== "rofi" && hasLaterRules),
  };
}

/** A sheet that `setup` created imports waybar's default sheet, whose colours do not count as the user's. */
function hasColors(app: RecolorAppName, own: SourcedStatement[]): boolean {
  const userStatements = own.filter(({ file }) => file !== "" && !file.includes("/etc/xdg/waybar/"));
  const { declarations, definitions } = flattenSheet(app, [], userStatements);
  const isSet = ({ property, value }: Declaration): boolean =>
    !ANALYSIS_ONLY_PROPERTIES.includes(property) &&
    (/^(?:color|background)/.test(property) || value.some((part) => typeof part !== "string"));
  if (declarations.some(isSet)) return true;
  return [...definitions.values()].some(({ text }) => app !== "rofi" || /^(?:#|rgb|hsl)/.test(text));
}

function cascadeSheet(app: RecolorAppName, beneath: SourcedStatement[], own: SourcedStatement[]): CascadedSheet {
  const sheet = flattenSheet(app, beneath, own);
  const matchers = createMatchers(widgetPaths(app, sheet.hints));
  const plain = { matchers, sheet, samples: runCascade(matchers, sheet).samples };
  if (app === "rofi") return plain;
  const base = app === "swaync" ? plain : addGtkThemeColors(plain);
  // Split twice, because a text colour that the first pass adds may itself be on two kinds of background.
  return splitTextColors(splitTextColors(base));
}
