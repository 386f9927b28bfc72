// The `hypricer` module that a theme's logic imports. Every export is public API and must stay compatible.

import type { MaterialVariantName, Mode, PaletteMethod, Role } from "./base/palette-roles.ts";
import type { Conf } from "./theme/logic/conf-template-literal.ts";
import { makeContext, type UntypedContext } from "./theme/logic/context.ts";
import type { Style } from "./theme/style/types.ts";

export { conf } from "./theme/logic/conf-template-literal.ts";
export { type Command, type WithCommands, withCommands } from "./theme/logic/model-commands.ts";
export { alpha, contrast, darken, lighten, mix, readable } from "./theme/palette/color-helpers.ts";

/** Each theme's generated types extend this interface. Without them, any name is allowed. */
// biome-ignore lint/suspicious/noEmptyInterface: it is there to be merged into
export interface Theme {}

type Of<Key extends string, Otherwise> = Key extends keyof Theme ? Theme[Key] : Otherwise;
// biome-ignore lint/suspicious/noExplicitAny: JSON from outside has whatever shape the theme's author knows it to have
type Anything = any;
type Loose<Value> = { readonly [name: string]: Value };

/** The values of watchers, providers and static tags, which `calculate` receives. */
export type Inputs = Of<"inputs", Loose<string>>;

/** Every role as `#rrggbb` or `#rrggbbaa`. */
export type Palette = { readonly [Name in Role | Of<"roles", never>]: string } & { readonly mode: Mode };

export interface Context {
  /** The inputs and the derived values, all as text. */
  readonly data: Of<"data", Loose<string>>;
  /** The JSON inputs, parsed. Undefined until the first reading, unless the input has a default. */
  readonly json: { readonly [Name in Of<"json", string>]: Anything };
  readonly params: Of<"params", Loose<Anything>>;
  readonly model: Of<"model", Anything>;
  readonly palette: Palette;
  /** `[style]`, over the design's values. A font may not be installed. */
  readonly style: Readonly<Required<Style>>;
  /** The names of the scenes that are on, lowest priority first. */
  readonly scenes: readonly string[];
  /** The first number in a value (`84,3`, `45 %`), or `fallback` if there is none. Never NaN. */
  number(name: keyof Context["data"], fallback?: number): number;
}

/** What `update` receives: an input's new value, `scenes`, or a message from `hypricer send`, a timer or a command. */
export interface Event {
  readonly key: string;
  readonly value: string;
  /** Why a command failed. Its `value` is then empty. */
  readonly error?: string;
}

/** Hyprland's options, nested as in its Lua: `{ general: { col: { active_border: "#ff4444" } } }`. */
export type Options = Of<"options", Loose<unknown>>;

/** What `resolve` returns: config text, `conf`, options, or a list of component ids, `conf` and options. */
export type Output = string | Conf | Options | ReadonlyArray<Of<"component", string> | Conf | Options>;

/** What a palette's `resolve` returns. Colours given here override those of a scheme, an image or a source colour. */
export type PaletteChoice = Partial<Omit<Palette, "mode">> & {
  mode?: Mode | "picture";
  scheme?: string;
  image?: string;
  source?: string;
} & ("method" extends Of<"roles", never> ? unknown : { method?: PaletteMethod }) &
  ("variant" extends Of<"roles", never> ? unknown : { variant?: MaterialVariantName }) &
  ("contrast" extends Of<"roles", never> ? unknown : { contrast?: number });

type Values = { [Name in keyof Context["data"]]?: string | number | boolean };
type Sections = {
  data?: Values;
  json?: Partial<Context["json"]>;
  params?: Partial<Context["params"]>;
  model?: Context["model"];
  palette?: Partial<Palette>;
  style?: Style;
  scenes?: readonly string[];
};

/**
 * Creates a context for a theme's tests. Give inputs in `data` or at the top level. Under `hypricer test`, anything
 * that you leave out comes from the theme: its defaults, derived values, initial model and palette.
 */
export function createContext(given: Sections | Values | (Sections & Values) = {}): Context {
  const { data, json, params, model, palette, ...topLevel } = given as Sections;
  // If `scenes` is not a list, or `style` not a table, it is an input with that name.
  const scenes = Array.isArray(topLevel.scenes) ? topLevel.scenes : undefined;
  if (scenes) Reflect.deleteProperty(topLevel, "scenes");
  const style = typeof topLevel.style === "object" ? topLevel.style : undefined;
  if (style) Reflect.deleteProperty(topLevel, "style");
  const strings = Object.entries({ ...topLevel, ...data }).map(([name, value]) => [name, String(value)]);
  const parts = {
    data: Object.fromEntries(strings),
    json: { ...json },
    params: { ...params },
    model,
    palette: { ...palette },
    style: { ...style },
    scenes: scenes ?? [],
  } as Omit<UntypedContext, "number">;
  const theme = (globalThis as { [key: symbol]: typeof makeContext | undefined })[Symbol.for("hypricer.createContext")];
  return (theme ?? makeContext)(parts) as unknown as Context;
}
