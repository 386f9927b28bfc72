// Reads the palette and wallpaper settings of one file, for both the compiler and the daemon.

import { closestName, suggest } from "../base/did-you-mean.ts";
import { DURATION_HINT, parseDuration } from "../base/duration.ts";
import { isTable, mapValues, type Table } from "../base/object-helpers.ts";
import {
  MATERIAL_VARIANTS,
  type MaterialVariantName,
  NUMBERED_ROLES,
  PALETTE_METHODS,
  type PaletteMethod,
  ROLES,
} from "../base/palette-roles.ts";
import { catchProblems, error, fail, type Problem, type SourceLocation, truncate } from "../base/problem.ts";
import type { TomlFile } from "../languages/parse-toml.ts";
import { FIT_NAMES, FITS, TRANSITIONS, type WallpaperFit } from "../system/wallpaper/fits-and-transitions.ts";
import { WALLPAPER_TOOLS, type WallpaperTool } from "../system/wallpaper/running-tools.ts";
import { tryParseColor } from "./palette/color-helpers.ts";
import { type Colors, completePalette } from "./palette/derive-missing-roles.ts";

export type ValuePerMode = string | { dark?: string; light?: string };

/** The settings from a `[palette]` table or from its logic. */
export interface PaletteKeys {
  colors: Colors;
  mode?: string;
  scheme?: ValuePerMode;
  image?: string;
  source?: string;
  method?: PaletteMethod;
  variant?: MaterialVariantName;
  contrast?: number;
  /** The accent for each picture, by its id: a colour, or the position of a candidate, from 1. */
  accents?: Record<string, string | number>;
}

export interface PaletteLayer extends PaletteKeys {
  logic?: boolean;
  /** Custom roles that take the colour of `role` when that differs from what it `was` in this layer. */
  ties?: Record<string, { role: string; was?: string }>;
  /** True if the layer comes from runtime.toml. */
  stored?: boolean;
  ofScene?: boolean;
}

export interface WallpaperLayer {
  /** By monitor name. `""` is for all other monitors. */
  images: Record<string, ValuePerMode>;
  every?: number;
  tool?: WallpaperTool;
  primary?: string;
  /** From 0 to 1. */
  recolor?: number;
  fit?: WallpaperFit;
  transition?: (typeof TRANSITIONS)[number];
  paused?: boolean;
}

/** The value of `palette.mode` that follows the picture's brightness. */
export const PICTURE_MODE = "picture";

/** The hint for a setting that uses an input which the daemon was not built with. */
export const BUILD_AGAIN_HINT = "Build again.";
const PALETTE_KEYS = ["scheme", "image", "source", "mode", "method", "variant", "contrast"];
const MODES = ["dark", "light", PICTURE_MODE];
const LINKED_ROLE = /^(\S+) or (\w+)$/;
const MIN_INTERVAL_MS = 1000;

/** Reads the keys of one table, and reports the position of an invalid value. */
class TableReader {
  readonly table: Table;

  constructor(
    private readonly toml: TomlFile,
    private readonly path: string[],
    given: unknown,
  ) {
    if (given !== undefined && !isTable(given))
      fail("invalid-value", `${path.join(".")} takes a table.`, undefined, toml.place(path));
    this.table = given ?? {};
  }

  reject(key: string, expected: string, hint?: string): never {
    const value = isTable(this.table[key]) ? "a table" : truncate(JSON.stringify(this.table[key]), 60);
    const path = [...this.path, key];
    fail("invalid-value", `${path.join(".")} takes ${expected}, not ${value}.`, hint, this.toml.place(path));
  }

  text(key: string): string | undefined {
    const value = this.table[key];
    return typeof value === "object" ? this.reject(key, "text") : value?.toString();
  }

  flag(key: string): boolean | undefined {
    const value = this.table[key];
    return value === undefined || typeof value === "boolean" ? value : this.reject(key, "true or false");
  }

  /** `true` is 1, and `false` is 0. */
  amount(key: string): number | undefined {
    const value = this.table[key];
    if (value === undefined) return undefined;
    const isValid = typeof value === "boolean" || (typeof value === "number" && value >= 0 && value <= 1);
    return isValid ? Number(value) : this.reject(key, "true, false, or a number from 0 to 1");
  }

  byMode(key: string): ValuePerMode | undefined {
    const value = this.table[key];
    if (!isTable(value)) return this.text(key);
    const entries = Object.entries(value);
    const valid = entries.every(([mode, text]) => /^(?:dark|light)$/.test(mode) && typeof text === "string");
    if (entries.length === 0 || !valid)
      this.reject(key, "text, or text for `dark` and for `light`", 'As in { dark = "a", light = "b" }.');
    return { ...value };
  }

  choice<Word extends string>(key: string, words: readonly Word[], given = this.text(key)): Word | undefined {
    const word = words.find((each) => each === given);
    return word || given === undefined ? word : this.reject(key, "one of a fixed set of values", suggest(given, words));
  }
}

/** True for the keys that say how a palette is generated. If their value is a colour, they are custom roles instead. */
export function isMethodKey(key: string, value: string): boolean {
  return /^(?:method|variant|contrast)$/.test(key) && !tryParseColor(value);
}

export function impliedMethod({ variant, contrast }: PaletteKeys): PaletteMethod | undefined {
  return variant === undefined && contrast === undefined ? undefined : "material";
}

/** matugen writes `scheme-tonal-spot`. */
export function normalizeVariantName(given: string): string {
  return given.replaceAll("_", "-").replace(/^scheme-/, "");
}

export function isContrastLevel(level: number): boolean {
  return level >= -1 && level <= 1;
}

/** Invalid keys are left out, and reported in `problems`. */
export function readPaletteLayer(toml: TomlFile, problems: Problem[]): PaletteLayer {
  const layer: PaletteLayer = { colors: {} };
  const reader = catchProblems(problems, () => new TableReader(toml, ["palette"], toml.table.palette));
  for (const key of Object.keys(reader?.table ?? {}))
    catchProblems(problems, () => reader && readPaletteKey(reader, key, layer));
  layer.method ??= impliedMethod(layer);
  if (toml.table.accents !== undefined) layer.accents = catchProblems(problems, () => readAccents(toml));
  if (layer.scheme !== undefined && layer.image !== undefined) {
    const message = "A palette comes from a scheme or from an image, not both.";
    const hint = "Remove one, or choose between them in logic.";
    problems.push(error("conflicting-settings", message, hint, toml.place(["palette", "image"])));
  }
  const whole = layer.ties && completePalette(layer.colors);
  for (const link of Object.values(layer.ties ?? {})) link.was = whole?.[link.role];
  return layer;
}

function readAccents(toml: TomlFile): PaletteKeys["accents"] {
  const reader = new TableReader(toml, ["accents"], toml.table.accents);
  return mapValues(reader.table, (value, id) =>
    Number.isInteger(value)
      ? Number(value)
      : (tryParseColor(String(value))?.slice(0, 7) ?? reader.reject(id, "a colour, or the number of a candidate")),
  );
}

function hintForRole(key: string): string {
  const meant = key === "source" ? undefined : closestName(key, PALETTE_KEYS);
  return meant ? `Did you mean "${meant}"?` : "Write it as #rrggbb.";
}

function readLinkedRole(reader: TableReader, key: string, text: string, layer: PaletteLayer): void {
  const [, given = "", role = ""] = LINKED_ROLE.exec(text) ?? [];
  if (!ROLES.includes(role)) reader.reject(key, "a colour and a role", suggest(role, ROLES));
  if ([...ROLES, ...NUMBERED_ROLES, ...PALETTE_KEYS].includes(key) || reader.table.background === undefined)
    reader.reject(key, "a colour", "Only a custom role can follow another, in a palette that sets a background.");
  layer.colors[key] = tryParseColor(given) ?? reader.reject(key, "a colour and a role", 'As in "#1e90ff or accent".');
  layer.ties = { ...layer.ties, [key]: { role } };
}

function readPaletteKey(reader: TableReader, key: string, layer: PaletteLayer): void {
  if (key === "scheme") {
    layer.scheme = reader.byMode(key);
    return;
  }
  const text = reader.text(key) ?? "";
  if (key === "mode" || key === "image") layer[key] = text;
  else if (key === "logic") layer.logic = true;
  else if (LINKED_ROLE.test(text)) readLinkedRole(reader, key, text, layer);
  else if (!isMethodKey(key, text)) {
    const color = tryParseColor(text) ?? reader.reject(key, "a colour", hintForRole(key));
    if (key === "source") layer.source = color;
    else layer.colors[key] = color;
  } else if (key === "method") layer.method = reader.choice(key, PALETTE_METHODS);
  else if (key === "variant") layer.variant = reader.choice(key, MATERIAL_VARIANTS, normalizeVariantName(text));
  else if (text.trim() !== "" && isContrastLevel(Number(text))) layer.contrast = Number(text);
  else reader.reject(key, "a number from -1 to 1", "0 is Material's usual contrast, and 1 its highest.");
}

export function readWallpaperLayer(toml: TomlFile, problems: Problem[]): WallpaperLayer {
  const layer: WallpaperLayer = { images: {} };
  const take = (monitor: string, image: ValuePerMode | undefined): void => {
    if (image !== undefined) layer.images[monitor] = image;
  };
  catchProblems(problems, () => {
    const reader = new TableReader(toml, ["wallpaper"], toml.table.wallpaper);
    take("", reader.byMode("image"));
    layer.tool = reader.choice("tool", WALLPAPER_TOOLS);
    layer.primary = reader.text("primary");
    layer.recolor = reader.amount("recolor");
    layer.paused = reader.flag("paused");
    layer.transition = reader.choice("transition", TRANSITIONS);
    const fit = reader.choice("fit", FIT_NAMES);
    layer.fit = fit && FITS[fit];
    if (reader.table.every === undefined) return;
    const every = parseDuration(reader.table.every) ?? reader.reject("every", "a time", DURATION_HINT);
    if (every > 0 && every < MIN_INTERVAL_MS) reader.reject("every", "a second or more, or 0 for never", DURATION_HINT);
    layer.every = every;
  });
  catchProblems(problems, () => {
    for (const [name, table] of Object.entries(new TableReader(toml, ["monitor"], toml.table.monitor).table))
      take(name, new TableReader(toml, ["monitor", name], table).byMode("wallpaper"));
  });
  return layer;
}

/** If a setting names an input or a derived value, as `name` or `{{ name }}`, returns that name. */
export function referencedInput(given: string | undefined, values: ReadonlySet<string>): string | undefined {
  const name = given?.replace(/^\{\{\s*(.*?)\s*\}\}$/, "$1");
  return name !== undefined && values.has(name) ? name : undefined;
}

export function darkAndLightValues(given: ValuePerMode | undefined): string[] {
  return typeof given === "string" ? [given] : Object.values(given ?? {});
}

export function checkPaletteMode(
  mode: string | undefined,
  values: ReadonlySet<string>,
  place: SourceLocation,
): Problem[] {
  if (mode === undefined || MODES.includes(mode) || referencedInput(mode, values)) return [];
  const message = `palette.mode must be dark, light, picture or an input, not "${truncate(mode, 60)}".`;
  return [error("invalid-value", message, suggest(mode, [...MODES, ...values]), place)];
}

/** Returns the TOML key for a monitor's wallpaper, or for the default wallpaper if `monitor` is empty. */
export function wallpaperTomlKey(monitor: string): string[] {
  return monitor ? ["monitor", monitor, "wallpaper"] : ["wallpaper", "image"];
}
