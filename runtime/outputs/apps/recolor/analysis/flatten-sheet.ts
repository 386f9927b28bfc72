// Flattens a sheet into one declaration for each selector and each property that affects colour.

import { dirname } from "node:path";
import { fail, truncate } from "../../../../base/problem.ts";
import { findInvalidColorWord, toColorLonghands } from "../../../../languages/css/color-longhands.ts";
import {
  ColorEvaluator,
  type CssColor,
  type CssValue,
  isColorPart,
} from "../../../../languages/css/evaluate-colors.ts";
import type { PropertyValue, RuleBlock } from "../../../../languages/css/parse-sheet.ts";
import {
  formatSelector,
  parseRasiSelectors,
  parseSelectors,
  type Selector,
} from "../../../../languages/css/selectors.ts";
import type { RecolorAppName } from "../analysis-types.ts";
import { GTK_THEME_COLORS, predefinedColorRoles } from "./gtk-rofi-defaults.ts";
import { resolveGtkPath, type SourcedStatement } from "./read-sheet.ts";
import type { WidgetsInSheet } from "./widget-paths.ts";

export interface Declaration {
  selector: Selector;
  property: string;
  value: CssValue;
  /** The declarations of one rule share this object. */
  block: RuleBlock;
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

const ROFI_COLORED =
  /^(?:(?:background|text|border|placeholder|handle|cursor|cursor-outline|text-outline)-color|highlight|background-image)$/;

export function firstColor({ value }: Declaration): CssColor | undefined {
  return value.find(isColorPart);
}

export function isFromDefaultTheme(declaration: Declaration): boolean {
  return (declaration.copies ?? declaration).beneath === true;
}

export function flattenSheet(
  app: RecolorAppName,
  beneath: SourcedStatement[],
  own: SourcedStatement[],
): FlattenedSheet {
  const all = [...beneath, ...own];
  const definitions = definitionsIn(app, all);
  // Of the predefined colours, only the names matter.
  const names = new Map([...predefinedColorRoles(app).keys()].map((name) => [name, "gray"]));
  for (const [name, [, light]] of Object.entries(GTK_THEME_COLORS)) names.set(name, light);
  for (const [name, { text }] of definitions) names.set(name, text);
  const reader = new ColorEvaluator(names);
  const declare = (block: RuleBlock, file: string, selectors: Selector[]): Declaration[] => {
    const settings = block.settings.flatMap(([property, text]) => settingsFor(app, [property, reader.expand(text)]));
    const read = ([property, text]: PropertyValue): CssValue =>
      withUndefinedColor(app, property, reader.read(withAbsoluteUrls(text, file)));
    const valid = settings.filter((setting) => {
      const invalid = app === "rofi" ? undefined : findInvalidColorWord(setting[0], read(setting));
      // If we copied the mistake to our file, waybar would not start even after the user fixes it.
      if (invalid && app === "waybar")
        fail("invalid-color", `"${truncate(invalid, 40)}" is not a CSS colour.`, undefined, { file, line: block.line });
      return !invalid;
    });
    return selectors.flatMap((selector) =>
      valid.map((setting) => ({ selector, property: setting[0], value: read(setting), block })),
    );
  };

  const sheet: FlattenedSheet = { declarations: [], animations: new Map(), definitions, hints: hintsIn(app, all) };
  for (const [at, statement] of all.entries()) {
    const { file, afterOurImport } = statement;
    if (statement.kind === "rule") {
      const more = { beneath: at < beneath.length, final: afterOurImport && app === "rofi" };
      const declared = declare(statement, file, selectorsOf(app, statement));
      sheet.declarations.push(...declared.map((each) => ({ ...each, ...more })));
    } else if (statement.kind === "keyframes" && at >= beneath.length) {
      const frames = statement.frames.map((block) => {
        const settings = block.settings.map(([name, text]): PropertyValue => [name, withAbsoluteUrls(text, file)]);
        return { block: { ...block, settings }, declarations: declare(block, file, [[]]) };
      });
      sheet.animations.set(statement.name, frames);
    }
  }
  if (app === "rofi") sheet.declarations = lastOfEach(sheet.declarations);
  return sheet;
}

function selectorsOf(app: RecolorAppName, { selector }: RuleBlock): Selector[] {
  return (app === "rofi" ? parseRasiSelectors(selector) : parseSelectors(selector)) ?? [];
}

function settingsFor(app: RecolorAppName, [property, text]: PropertyValue): PropertyValue[] {
  if (app === "rofi")
    return ROFI_COLORED.test(property) ? [[property === "text-color" ? "color" : property, text]] : [];
  // Among the GTK 3 apps, only waybar accepts a hex colour with alpha.
  if (app !== "waybar" && app !== "swaync" && /#(?:[\da-f]{4}){1,2}\b/i.test(text)) return [];
  if (property === "opacity") return [[property, text]];
  if (/^animation(?:-name)?$/.test(property)) return [["animation", text]];
  // The initial text colour is white in every GTK theme.
  const resetsText = ([name, value]: PropertyValue): boolean => name === "color" && value === "initial";
  return toColorLonghands([property, text]).map((setting) => (resetsText(setting) ? ["color", "white"] : setting));
}

/** GTK 3 draws text in white if its colour name is not defined. */
function withUndefinedColor(app: RecolorAppName, property: string, value: CssValue): CssValue {
  const name = value.find((part) => typeof part === "string" && part.startsWith("@"));
  if (app === "rofi" || property !== "color" || typeof name !== "string") return value;
  return [{ rgb: [255, 255, 255], alpha: 1, names: [name] }];
}

/** Makes `url()` paths absolute, because our file is in another folder. */
function withAbsoluteUrls(text: string, file: string): string {
  return text.replace(/url\(\s*(["']?)((?![a-z]+:)[^"')]+)\1\s*\)/g, (_, __, path) => {
    return `url(${JSON.stringify(resolveGtkPath(path, dirname(file)))})`;
  });
}

function definitionsIn(app: RecolorAppName, all: SourcedStatement[]): FlattenedSheet["definitions"] {
  const definitions: FlattenedSheet["definitions"] = new Map();
  for (const statement of all) {
    if (statement.kind === "name") definitions.set(statement.name, { text: statement.value });
    if (statement.kind !== "rule" || statement.media || !/^(?:\*|:root|window)$/.test(statement.selector)) continue;
    const { selector, settings } = statement;
    for (const [name, text] of settings) {
      if (app === "rofi" && selector === "*") definitions.set(`@${name}`, { text });
      else if (app === "swaync" && name.startsWith("--")) definitions.set(name, { text, selector });
    }
  }
  return definitions;
}

/** In rofi, a later declaration replaces an earlier one for the same selector. */
function lastOfEach(declarations: Declaration[]): Declaration[] {
  const key = ({ selector, property, block }: Declaration): string =>
    `${block.media} ${formatSelector(selector)} ${property}`;
  const last = new Set(new Map(declarations.map((each) => [key(each), each])).values());
  return declarations.filter((each) => last.has(each));
}

function hintsIn(app: RecolorAppName, all: SourcedStatement[]): WidgetsInSheet {
  const hints = { qualifiers: new Set<string>(), containers: new Set<string>(), children: new Map<string, string[]>() };
  for (const rule of all) {
    if (rule.kind !== "rule") continue;
    const backgrounds = rule.settings.filter(([name]) => name.startsWith("background"));
    const hasBackground = backgrounds.some(([, text]) => !/^(?:none|transparent)$/.test(text));
    const children = rule.settings.findLast(([name]) => name === "children")?.[1].match(/[\w-]+/g);
    for (const selector of selectorsOf(app, rule)) {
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
