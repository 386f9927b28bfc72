import type { Language } from "../../base/paths.ts";
import type { Problem } from "../../base/problem.ts";
import type { Dialect } from "../../languages/hyprland/dialect.ts";
import type { Environment } from "../../languages/hyprlang/input-and-env-markers.ts";
import type { FileLocator } from "../../theme/file-locator.ts";
import type { Evaluation, ThemeLogic } from "../../theme/logic-evaluator.ts";
import type { ThemeData } from "../../theme/theme-json-types.ts";

export interface OptionValue {
  hyprlang: string;
  /** A Lua expression. Option values are compared by this field. */
  lua: string;
  /** True for a gradient without an angle. hyprlang then keeps the option's previous angle. */
  angleless?: boolean;
  file: string;
  line: number;
  /** The index of the template segment whose tags are on that line or produced it. */
  segmentIndex?: number;
  /** The variables that its line uses. */
  uses?: readonly string[];
}

/** What a config does in Hyprland, ignoring comments, the order of options, and formatting. */
export interface ConfigMeaning {
  options: ReadonlyMap<string, OptionValue>;
  /** Everything except options, in order. Only the joined text matters, not where it is split. */
  structure: readonly string[];
  /** What the user's own lines can read: the palette's names, and the variables of a hyprlang template. */
  variables: ReadonlyMap<string, string>;
}

/** The theme's Lua for each `structure`, built on demand. It is stored here so that a ConfigState is plain data. */
export const LUA_BY_STRUCTURE = new WeakMap<ConfigMeaning["structure"], () => string>();

/** A theme, rendered for one set of input values. */
export interface RenderedConfig {
  meaning: ConfigMeaning;
  /** Built on demand, so that the request to Hyprland can be sent first. A Lua template has no hyprlang text. */
  text(language: Language): string | undefined;
  luaOnly?: boolean;
  /** Returns true if code in a Lua template may set the option, in which case `meaning` does not show it. */
  maySet?(option: string): boolean;
  /** True for a step of a fade, whose options have not yet reached the values in its text. */
  passing?: boolean;
  /** The index of the segment that last defined a variable. */
  definer?(variable: string): number;
  /** The files that it sources. */
  sources: readonly string[];
  /** Increases when a sourced file is edited or Hyprland changes, because the same text may then act differently. */
  edition?: number;
  problems: Problem[];
}

export interface RenderContext {
  theme: ThemeData & Pick<ThemeLogic, "dynamic">;
  locations: FileLocator;
  dialect: Dialect;
  environment: Environment;
  /** Also run the checks that are too slow for every change. */
  thorough?: boolean;
}

/** A renderer caches its results, so make a new one when the dialect or a sourced file changes. */
export interface Renderer {
  /** With `changed`, only the output of those dynamic tags may differ from the last render. */
  render(evaluation: Evaluation, changed?: readonly string[]): RenderedConfig;
}

/** Returns a hyprlang gradient with the angle of another gradient. */
export function withAngleOf(gradient: string, other: string): string {
  return gradient.replace(/-?\d+deg$/, /-?\d+deg$/.exec(other)?.[0] ?? "0deg");
}

/** Applies `settings` to `options` in order. A gradient without an angle keeps the earlier angle. */
export function mergeOptions(
  options: Map<string, OptionValue>,
  settings: Iterable<[string, OptionValue]>,
): Map<string, OptionValue> {
  for (const [name, value] of settings) {
    const earlier = value.angleless ? options.get(name) : undefined;
    if (earlier?.angleless !== false) options.set(name, value);
    else options.set(name, { ...value, hyprlang: withAngleOf(value.hyprlang, earlier.hyprlang), angleless: false });
  }
  return options;
}

export function sameStructure(a: ConfigMeaning, b: ConfigMeaning): boolean {
  const piecewise =
    a.structure.length === b.structure.length && a.structure.every((piece, at) => piece === b.structure[at]);
  return piecewise || a.structure.join("") === b.structure.join("");
}

export function oncePerLanguage<T>(make: (language: Language) => T): (language: Language) => T {
  const made = new Map<Language, T>();
  return (language) => made.getOrInsertComputed(language, make);
}
