// Flattens a sheet into one declaration for each selector and each property that affects colour.

import type { SourceLocation } from "../../../../base/problem.ts";
import {
  ColorEvaluator,
  type CssColor,
  type CssValue,
  isColorPart,
} from "../../../../languages/css/evaluate-colors.ts";
import type { PropertyValue, RuleBlock } from "../../../../languages/css/parse-sheet.ts";
import { formatSelector, type Selector } from "../../../../languages/css/selectors.ts";
import { GTK_THEME_COLORS } from "./gtk-theme.ts";
import { resolveGtkPath, type SourcedStatement } from "./read-sheet.ts";
import type { SheetModel } from "./sheet-model.ts";
import type { WidgetsInSheet } from "./widget-paths.ts";

export interface Declaration {
  selector: Selector;
  property: string;
  value: CssValue;
  /** The declarations of one rule share this object. */
  block: RuleBlock;
  /** Undefined for the default theme's declarations. */
  place?: SourceLocation;
  /** True if it comes from the GTK theme or the app's built-in sheet, so any user declaration overrides it. */
  beneath?: boolean;
  /** True if our file cannot override it. */
  final?: boolean;
  /** Set on a declaration that we added: the one whose colour it repeats for some widgets. */
  copies?: Declaration;
}

export type AnimationFrame = { block: RuleBlock; declarations: Declaration[] };

export interface FlattenedSheet {
  declarations: Declaration[];
  animations: Map<string, AnimationFrame[]>;
  /** The last definition of each name. A CSS variable also has the selector that defines it. */
  definitions: Map<string, { text: string; selector?: string }>;
  hints: WidgetsInSheet;
}

/** These properties affect contrast, but are never written to the overlay. */
export const ANALYSIS_ONLY_PROPERTIES = ["opacity", "animation"];

export function firstColor({ value }: Declaration): CssColor | undefined {
  return value.find(isColorPart);
}

export function isFromDefaultTheme(declaration: Declaration): boolean {
  return (declaration.copies ?? declaration).beneath === true;
}

export function flattenSheet(model: SheetModel, beneath: SourcedStatement[], own: SourcedStatement[]): FlattenedSheet {
  const all = [...beneath, ...own];
  const definitions = definitionsIn(model, all);
  // Of the predefined colours, only the names matter.
  const names = new Map([...model.predefinedRoles.keys()].map((name) => [name, "gray"]));
  for (const [name, [, light]] of Object.entries(GTK_THEME_COLORS)) names.set(name, light);
  for (const [name, { text }] of definitions) names.set(name, text);
  const reader = new ColorEvaluator(names);
  const declare = (block: RuleBlock, { file, folder }: SourcedStatement, selectors: Selector[]): Declaration[] => {
    const settings = block.settings.flatMap(([property, text]) => model.colorSettings([property, reader.expand(text)]));
    const place = { file, line: block.line };
    // Each selector gets its own colour objects, so that they can be replaced independently.
    return selectors.flatMap((selector) =>
      settings.flatMap(([property, text]) => {
        const value = model.accept(property, reader.read(withAbsoluteUrls(text, folder)), place);
        return value ? { selector, property, value, block, place: file ? place : undefined } : [];
      }),
    );
  };

  const sheet: FlattenedSheet = { declarations: [], animations: new Map(), definitions, hints: hintsIn(model, all) };
  for (const [at, statement] of all.entries()) {
    const { folder, afterOurImport } = statement;
    if (statement.kind === "rule") {
      const more = { beneath: at < beneath.length, final: afterOurImport && !model.hasCascade };
      const declared = declare(statement, statement, model.selectors(statement.selector) ?? []);
      sheet.declarations.push(...declared.map((each) => ({ ...each, ...more })));
    } else if (statement.kind === "keyframes" && at >= beneath.length) {
      const frames = statement.frames.map((block) => {
        const settings = block.settings.map(([name, text]): PropertyValue => [name, withAbsoluteUrls(text, folder)]);
        return { block: { ...block, settings }, declarations: declare(block, statement, [[]]) };
      });
      sheet.animations.set(statement.name, frames);
    }
  }
  if (!model.hasCascade) sheet.declarations = lastOfEach(sheet.declarations);
  return sheet;
}

/** Makes `url()` paths absolute, because our file is in another folder. */
function withAbsoluteUrls(text: string, folder: string): string {
  return text.replace(/url\(\s*(["']?)((?![a-z]+:)[^"')]+)\1\s*\)/g, (_, __, path) => {
    return `url(${JSON.stringify(resolveGtkPath(path, folder))})`;
  });
}

function definitionsIn(model: SheetModel, all: SourcedStatement[]): FlattenedSheet["definitions"] {
  const definitions: FlattenedSheet["definitions"] = new Map();
  for (const statement of all) {
    if (statement.kind === "name") definitions.set(statement.name, { text: statement.value });
    if (statement.kind !== "rule" || statement.media) continue;
    for (const [name, text] of model.namesIn?.(statement) ?? [])
      definitions.set(name, { text, selector: statement.selector });
  }
  return definitions;
}

/** Without a cascade, a later declaration replaces an earlier one for the same selector. */
function lastOfEach(declarations: Declaration[]): Declaration[] {
  const key = ({ selector, property, block }: Declaration): string =>
    `${block.media} ${formatSelector(selector)} ${property}`;
  const last = new Set(new Map(declarations.map((each) => [key(each), each])).values());
  return declarations.filter((each) => last.has(each));
}

function hintsIn(model: SheetModel, all: SourcedStatement[]): WidgetsInSheet {
  const hints = {
    qualifiers: new Set<string>(),
    containers: new Set<string>(),
    selectors: [] as Selector[],
    children: new Map<string, string[]>(),
  };
  for (const rule of all) {
    if (rule.kind !== "rule") continue;
    const backgrounds = rule.settings.filter(([name]) => name.startsWith("background"));
    const hasBackground = backgrounds.some(([, text]) => !/^(?:none|transparent)$/.test(text));
    const children = rule.settings.findLast(([name]) => name === "children")?.[1].match(/[\w-]+/g);
    for (const selector of model.selectors(rule.selector) ?? []) {
      hints.selectors.push(selector);
      for (const [at, { qualifiers }] of selector.entries())
        for (const qualifier of qualifiers) {
          hints.qualifiers.add(qualifier);
          if (hasBackground || at < selector.length - 1) hints.containers.add(qualifier);
        }
      if (children) hints.children.set(selector[0]?.type ?? "", children);
    }
  }
  return hints;
}
