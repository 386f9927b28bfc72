// Analyses a user's style sheet: which text is on which background, and what each colour is used for.

import { loadAppCode } from "../../../../system/app-code.ts";
import type { AnalysisRequest, SheetAnalysis } from "../analysis-types.ts";
import {
  addColorsFromBeneath,
  addInitialTextColor,
  type CascadedSheet,
  splitTextColors,
} from "./add-color-declarations.ts";
import { runCascade } from "./cascade.ts";
import { collectColors } from "./collect-colors.ts";
import { describeColors } from "./describe-colors.ts";
import { findFixedColors, findUnreadImports } from "./find-fixed-colors.ts";
import { ANALYSIS_ONLY_PROPERTIES, type Declaration, flattenSheet } from "./flatten-sheet.ts";
import { GTK_MODEL } from "./gtk-model.ts";
import { buildOverlayRules } from "./overlay-rules.ts";
import { type OnFile, parseDefaultRules, type SourcedStatement } from "./read-sheet.ts";
import { createMatchers } from "./selector-matcher.ts";
import type { SheetAnalyzer, SheetModel } from "./sheet-model.ts";
import { parseWidgetPaths } from "./widget-paths.ts";

/** Returns undefined if the user has set no colours. */
export function analyzeSheet(request: AnalysisRequest, onFile: OnFile = () => {}): SheetAnalysis | undefined {
  const { app, main, beneath } = request;
  const { model = GTK_MODEL, analyze } =
    loadAppCode<{ model?: SheetModel; analyze?: SheetAnalyzer }>(`${app}/recolor`) ?? {};
  if (analyze) return analyze(request, onFile);
  const own = model.read(main, onFile);
  if (!beneath && !hasColors(model, own)) return undefined;
  const cascaded = cascadeSheet(
    model,
    beneath ? model.read(beneath, onFile) : parseDefaultRules(model.themeRules),
    own,
  );
  const { sheet } = cascaded;
  const paints = collectColors(model, cascaded, request);
  const hasLaterRules = own.some(({ afterOurImport, kind }) => afterOurImport && kind === "rule");
  return {
    ...describeColors([...new Set(paints.byColor.values())], paints.pairs, request),
    icons: model.picturesAreIcons
      ? sheet.declarations.find(({ value }) => value.join("").includes("url("))?.place
      : undefined,
    rules: buildOverlayRules(model, sheet, paints, model.hasCascade && hasLaterRules),
    isInUse: own.some(({ kind }) => kind === "ours"),
    problems: [
      ...findUnreadImports(own),
      ...findFixedColors(sheet, paints),
      ...(model.otherProblems?.(request, onFile) ?? []),
    ],
  };
}

function hasColors(model: SheetModel, own: SourcedStatement[]): boolean {
  const userStatements = own.filter(({ file }) => file !== "" && !model.stockSheet?.test(file));
  const { declarations, definitions } = flattenSheet(model, [], userStatements);
  const isSet = ({ property, value }: Declaration): boolean =>
    !ANALYSIS_ONLY_PROPERTIES.includes(property) &&
    (/^(?:color|background)/.test(property) || value.some((part) => typeof part !== "string"));
  if (declarations.some(isSet)) return true;
  // A name that a rule defines may be for a size or a font.
  return [...definitions.values()].some(({ text, selector }) => !selector || /^(?:#|rgb|hsl)/.test(text));
}

function cascadeSheet(model: SheetModel, beneath: SourcedStatement[], own: SourcedStatement[]): CascadedSheet {
  const flat = flattenSheet(model, beneath, own);
  const matchers = createMatchers(parseWidgetPaths(model.widgets(flat.hints)), model);
  const sheet = model.hasCascade ? addInitialTextColor(flat, matchers) : flat;
  const plain = { matchers, sheet, samples: runCascade(matchers, sheet).samples };
  if (!model.hasCascade) return plain;
  // Split twice, because a text colour that the first pass adds may itself be on two kinds of background, and
  // because a short selector may match too much.
  return splitTextColors(splitTextColors(addColorsFromBeneath(plain)), true);
}
