// What one file says of the palette and the wallpaper. The compiler and the daemon read it alike.

import { DURATION_HINT, parseDuration } from "../../base/duration.ts";
import { clip, collect, error, fail, type Place, type Problem } from "../../base/problem.ts";
import { isTable, type Table } from "../../base/records.ts";
import { closest, suggest } from "../../base/suggest.ts";
import type { TomlFile } from "../../languages/toml.ts";
import { WALLPAPER_TOOLS, type WallpaperTool } from "../../system/wallpaper/tools.ts";
import { tryColor } from "../palette/color.ts";
import { type Colors, completePalette } from "../palette/derive.ts";
import { NUMBERED_ROLES, ROLES, VARIANTS, type Variant } from "../palette/roles.ts";

export type ByMode = string | { dark?: string; light?: string };

/** What `[palette]` or its logic says. */
export interface PaletteKeys {
  colors: Colors;
  mode?: string;
  scheme?: ByMode;
  image?: string;
  source?: string;
  variant?: Variant;
  contrast?: number;
}

export interface PaletteLayer extends PaletteKeys {
  logic?: boolean;
  /** Roles of the theme's own that take another `role`'s colour once that is no longer what it `was` here. */
  ties?: Record<string, { role: string; was?: string }>;
  /** It is runtime.toml's. */
  stored?: boolean;
  ofScene?: boolean;
}

export interface WallpaperLayer {
  /** By monitor, with `""` for all the others. */
  images: Record<string, ByMode>;
  every?: number;
  tool?: WallpaperTool;
  primary?: string;
}

/** The hint for a setting that names an input which the daemon lacks. */
export const BUILD_AGAIN = "Build again.";
const PALETTE_KEYS = ["scheme", "image", "source", "mode", "variant", "contrast"];
const TIED = /^(\S+) or (\w+)$/;
const SHORTEST_TURN_MS = 1000;

/** Reads one table's keys, and says where one is wrong. */
class Keys {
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

  refuse(key: string, takes: string, hint?: string): never {
    const value = isTable(this.table[key]) ? "a table" : clip(JSON.stringify(this.table[key]), 60);
    const path = [...this.path, key];
    fail("invalid-value", `${path.join(".")} takes ${takes}, not ${value}.`, hint, this.toml.place(path));
  }

  text(key: string): string | undefined {
    const value = this.table[key];
    return typeof value === "object" ? this.refuse(key, "text") : value?.toString();
  }

  byMode(key: string): ByMode | undefined {
    const value = this.table[key];
    if (!isTable(value)) return this.text(key);
    const halves = Object.entries(value);
    const valid = halves.every(([mode, half]) => /^(?:dark|light)$/.test(mode) && typeof half === "string");
    if (halves.length === 0 || !valid)
      this.refuse(key, "text, or text for `dark` and for `light`", 'As in { dark = "a", light = "b" }.');
    return { ...value };
  }

  choice<Word extends string>(key: string, words: readonly Word[], given = this.text(key)): Word | undefined {
    const word = words.find((each) => each === given);
    return word || given === undefined ? word : this.refuse(key, "one of a fixed set of values", suggest(given, words));
  }
}

/** With a colour, either is a role of the theme's own naming. */
export function isMaterialKey(key: string, value: string): boolean {
  return (key === "variant" || key === "contrast") && !tryColor(value);
}

/** matugen writes `scheme-tonal-spot`. */
export function variantName(given: string): string {
  return given.replaceAll("_", "-").replace(/^scheme-/, "");
}

export function isContrastLevel(level: number): boolean {
  return level >= -1 && level <= 1;
}

/** What is wrong is left out, and added to `problems`. */
export function readPaletteLayer(toml: TomlFile, problems: Problem[]): PaletteLayer {
  const layer: PaletteLayer = { colors: {} };
  const keys = collect(problems, () => new Keys(toml, ["palette"], toml.table.palette));
  for (const key of Object.keys(keys?.table ?? {})) collect(problems, () => keys && readPaletteKey(keys, key, layer));
  if (layer.scheme !== undefined && layer.image !== undefined) {
    const message = "A palette comes from a scheme or from an image, not both.";
    problems.push(
      error(
        "conflicting-settings",
        message,
        "Remove one, or choose between them in logic.",
        toml.place(["palette", "image"]),
      ),
    );
  }
  const whole = layer.ties && completePalette(layer.colors);
  for (const tie of Object.values(layer.ties ?? {})) tie.was = whole?.[tie.role];
  return layer;
}

function hintForRole(key: string): string {
  const meant = key === "source" ? undefined : closest(key, PALETTE_KEYS);
  return meant ? `Did you mean "${meant}"?` : "Write it as #rrggbb.";
}

function readTie(keys: Keys, key: string, text: string, layer: PaletteLayer): void {
  const [, given = "", role = ""] = TIED.exec(text) ?? [];
  if (!ROLES.includes(role)) keys.refuse(key, "a colour and a role", suggest(role, ROLES));
  if ([...ROLES, ...NUMBERED_ROLES, ...PALETTE_KEYS].includes(key) || keys.table.background === undefined)
    keys.refuse(key, "a colour", "Only a custom role can follow another role, and the palette must set a background.");
  layer.colors[key] = tryColor(given) ?? keys.refuse(key, "a colour and a role", 'As in "#1e90ff or accent".');
  layer.ties = { ...layer.ties, [key]: { role } };
}

function readPaletteKey(keys: Keys, key: string, layer: PaletteLayer): void {
  if (key === "scheme") {
    layer.scheme = keys.byMode(key);
    return;
  }
  const text = keys.text(key) ?? "";
  if (key === "mode" || key === "image") layer[key] = text;
  else if (key === "logic") layer.logic = true;
  else if (TIED.test(text)) readTie(keys, key, text, layer);
  else if (!isMaterialKey(key, text)) {
    const color = tryColor(text) ?? keys.refuse(key, "a colour", hintForRole(key));
    if (key === "source") layer.source = color;
    else layer.colors[key] = color;
  } else if (key === "variant") layer.variant = keys.choice(key, VARIANTS, variantName(text));
  else if (text.trim() !== "" && isContrastLevel(Number(text))) layer.contrast = Number(text);
  else keys.refuse(key, "a number from -1 to 1", "0 is Material's usual contrast, and 1 its highest.");
}

export function readWallpaperLayer(toml: TomlFile, problems: Problem[]): WallpaperLayer {
  const layer: WallpaperLayer = { images: {} };
  const take = (monitor: string, image: ByMode | undefined): void => {
    if (image !== undefined) layer.images[monitor] = image;
  };
  collect(problems, () => {
    const keys = new Keys(toml, ["wallpaper"], toml.table.wallpaper);
    take("", keys.byMode("image"));
    layer.tool = keys.choice("tool", WALLPAPER_TOOLS);
    layer.primary = keys.text("primary");
    if (keys.table.every === undefined) return;
    const every = parseDuration(keys.table.every) ?? keys.refuse("every", "a time", DURATION_HINT);
    if (every > 0 && every < SHORTEST_TURN_MS) keys.refuse("every", "a second or more, or 0 for never", DURATION_HINT);
    layer.every = every;
  });
  collect(problems, () => {
    for (const [name, table] of Object.entries(new Keys(toml, ["monitor"], toml.table.monitor).table))
      take(name, new Keys(toml, ["monitor", name], table).byMode("wallpaper"));
  });
  return layer;
}

/** The value that a key names, bare or as `{{ name }}`, if it is no path. */
export function valueNamed(given: string | undefined, values: ReadonlySet<string>): string | undefined {
  const name = given?.replace(/^\{\{\s*(.*?)\s*\}\}$/, "$1");
  return name !== undefined && values.has(name) ? name : undefined;
}

export function halvesOf(given: ByMode | undefined): string[] {
  return typeof given === "string" ? [given] : Object.values(given ?? {});
}

export function strangeMode(mode: string | undefined, values: ReadonlySet<string>, place: Place): Problem[] {
  if (mode === undefined || mode === "dark" || mode === "light" || valueNamed(mode, values)) return [];
  const message = `palette.mode must be dark, light or an input, not "${clip(mode, 60)}".`;
  return [error("invalid-value", message, suggest(mode, ["dark", "light", ...values]), place)];
}

/** The key that gives a monitor's picture, or with `""` the others'. */
export function wallpaperKey(monitor: string): string[] {
  return monitor ? ["monitor", monitor, "wallpaper"] : ["wallpaper", "image"];
}
