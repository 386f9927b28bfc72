// Which options Hyprland has. The built-in table is made by `bun run tables`; a running Hyprland's own list beats it.

import table from "./tables/options.json";

export type OptionType = "int" | "float" | "bool" | "string" | "vec2" | "color" | "gradient" | "gaps" | "weight";

export interface Option {
  type: OptionType;
  /** As hyprlang spells it. */
  default?: string;
  min?: number;
  max?: number;
}

export type OptionRow = [name: string, type: OptionType, fallback?: string, min?: number, max?: number];

/** The Hyprland that a config is checked for. */
export interface Dialect {
  options: ReadonlyMap<string, Option>;
  /** The options are a running Hyprland's own, so one that is not among them does not exist. */
  live: boolean;
  /** Before 0.53, the old rule syntax is the only one. */
  oldRules: boolean;
  /** Before 0.56, Lua's change of a blur option does not blur the backdrop again. */
  keepsBlur: boolean;
  /** After 0.56, a value outside its option's range is an error. */
  bounded: boolean;
}

/** What a running Hyprland said of itself, in a form that can be sent as JSON. */
export interface Description {
  version: string;
  options: OptionRow[];
}

function toMap(rows: readonly OptionRow[]): Map<string, Option> {
  return new Map(rows.map(([name, type, fallback, min, max]) => [name, { type, default: fallback, min, max }]));
}

export const TABLE_VERSION: string = table.hyprland;
export const BUILT_IN_OPTIONS: ReadonlyMap<string, Option> = toMap(table.options as OptionRow[]);
export const BUILT_IN_DIALECT: Dialect = {
  options: BUILT_IN_OPTIONS,
  live: false,
  oldRules: false,
  keepsBlur: false,
  bounded: false,
};

export function dialectOf(description: Description | undefined): Dialect {
  if (!description) return BUILT_IN_DIALECT;
  const [major, minor = 0] = description.version.replace(/^v/, "").split(".").map(Number);
  // Until 0.55 the list was kept by hand and had holes, so it only adds to the table.
  const complete = description.options.length > 0 && !(major === 0 && minor < 55);
  const options = toMap(description.options);
  return {
    options: complete ? options : new Map([...BUILT_IN_OPTIONS, ...options]),
    live: complete,
    oldRules: major === 0 && minor < 53,
    keepsBlur: major === 0 && minor < 56,
    bounded: (major ?? 0) > 0 || minor > 56,
  };
}

/** The reply to `j/descriptions`. Rubbish gives no rows. */
export function parseDescriptions(reply: unknown): OptionRow[] {
  if (!Array.isArray(reply)) return [];
  return reply.flatMap((entry): OptionRow[] => {
    const name: unknown = entry?.name ?? entry?.value;
    if (typeof name !== "string") return [];
    const known = BUILT_IN_OPTIONS.get(name);
    if (entry.default === undefined) return [[name, known?.type ?? "string", known?.default, known?.min, known?.max]];
    // Only whole numbers may have names, and the field is there even if they have none.
    const type = typeOf(entry.default, "map" in entry ? "int" : known?.type);
    let text = Array.isArray(entry.default) ? entry.default.join(" ") : String(entry.default);
    if (type === "gaps") text = text.replaceAll(" ", ",");
    if ((type === "color" || type === "gradient") && !text.startsWith("-")) text = `0x${text}`;
    return [[name, type, text, entry.min ?? undefined, entry.max ?? undefined]];
  });
}

/** The list has no types: the default's shape gives the family, and the table settles the rest. */
function typeOf(fallback: unknown, known: OptionType | undefined): OptionType {
  if (typeof fallback === "boolean") return "bool";
  if (typeof fallback === "number") return known === "int" || known === "bool" ? "int" : "float";
  if (Array.isArray(fallback)) return "vec2";
  const text = String(fallback);
  if (/deg$/.test(text)) return "gradient";
  if (/^-?\d+(?: -?\d+){3}$/.test(text)) return "gaps";
  if (known === "color" || known === "gradient" || known === "weight") return known;
  return /^[\da-f]{8}$/.test(text) ? "color" : "string";
}

/** `input:touchpad:tap-to-click` is `input.touchpad.tap_to_click` in Lua and in logic. */
export function luaName(name: string): string {
  return name.replaceAll(":", ".").replaceAll("-", "_");
}

const byLuaName = new WeakMap<Dialect, Map<string, string>>();

export function hyprlangName(dotted: string, dialect: Dialect): string {
  const names = byLuaName.get(dialect) ?? new Map([...dialect.options.keys()].map((name) => [luaName(name), name]));
  byLuaName.set(dialect, names);
  return names.get(luaName(dotted)) ?? dotted.replace(/(?<!\bcol)\./g, ":");
}
