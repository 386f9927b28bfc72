// What the analysis must know about an app. templates/apps/NAME/recolor.ts exports it as `model`, and usually starts
// from `GTK_MODEL`.

import type { Problem, SourceLocation } from "../../../../base/problem.ts";
import type { CssValue } from "../../../../languages/css/evaluate-colors.ts";
import type { PropertyValue, RuleBlock } from "../../../../languages/css/parse-sheet.ts";
import type { Selector } from "../../../../languages/css/selectors.ts";
import type { AnalysisRequest, SheetAnalysis } from "../analysis-types.ts";
import type { OnFile, SourcedStatement } from "./read-sheet.ts";
import type { WidgetsInSheet } from "./widget-paths.ts";

/** An app whose config is not like CSS exports this as `analyze` instead. Returns undefined if there are no colours. */
export type SheetAnalyzer = (request: AnalysisRequest, onFile: OnFile) => SheetAnalysis | undefined;

export interface SheetModel {
  /** The path from the window to each text, such as `window#bar box label.clock!`. See widget-paths.ts. */
  widgets(sheet: WidgetsInSheet): string[];
  /** Matches the classes that come and go, such as `.active`, if they are all known. */
  stateClasses?: RegExp;
  /** True if a row and all its widgets have one state at a time, whose parts have an order, as in `.selected.normal`. */
  hasRowStates?: boolean;
  /** How the GTK theme colours those widgets, in CSS. */
  themeRules?: string;
  /** Reads a sheet and its imports. */
  read(main: string, onFile: OnFile): SourcedStatement[];
  /** Matches the path of a sheet whose colours do not count as the user's. */
  stockSheet?: RegExp;
  /** Returns undefined if the app ignores the rule. */
  selectors(text: string): Selector[] | undefined;
  /** Returns the parts of a declaration that affect colour, under their names in CSS. */
  colorSettings(setting: PropertyValue): PropertyValue[];
  /** Returns a value as the app takes it, or undefined if it ignores the declaration. */
  accept(property: string, value: CssValue, place: SourceLocation): CssValue | undefined;
  /** Returns the colour names that a rule defines. */
  namesIn?(rule: RuleBlock): PropertyValue[];
  /** The role of each colour name that needs no definition. */
  predefinedRoles: ReadonlyMap<string, string>;
  /** The name of the property for the colour of text. */
  textProperty: string;
  /** False if there is no specificity: a declaration only replaces an earlier one for the same selector. */
  hasCascade: boolean;
  /** True if pictures in the sheet are icons, so that a sheet with any must stay dark, or light. */
  picturesAreIcons?: boolean;
  /** Reports the colours that the app gets from other files, which our file cannot change. */
  otherProblems?(request: AnalysisRequest, onFile: OnFile): Problem[];
}
