// The Hyprland that a config is checked for: a running one, whose own list of options beats the table, or any.

import {
  inAny,
  luaName,
  OLDEST,
  type Option,
  type OptionFacts,
  optionOf,
  RELEASES,
  type Release,
  withLimits,
} from "./releases.ts";

export type OptionRow = [name: string, ...facts: OptionFacts];

export interface Dialect {
  options: ReadonlyMap<string, Option>;
  /** The options are a running Hyprland's own, so one that is not among them does not exist. */
  live: boolean;
  /** Before 0.53, the old rule syntax is the only one. */
  oldRules: boolean;
  /** The nearest in the table. None where it may be any Hyprland. */
  release?: Release;
}

/** What a running Hyprland said of itself, in a form that can be sent as JSON. */
export interface Description {
  version: string;
  options: OptionRow[];
}

export const BUILT_IN_OPTIONS: ReadonlyMap<string, Option> = inAny("options");
export const BUILT_IN_DIALECT: Dialect = { options: BUILT_IN_OPTIONS, live: false, oldRules: false };

/** The options that the trait `keepsBlur` is about. */
export const BLURRED_BACKDROP = /^decoration:blur:(?:size|passes|noise|contrast|brightness|vibrancy.*)$/;

function reaches(version: string, wanted: string): boolean {
  const parts = version.replace(/^v/, "").split(".");
  const steps = wanted.split(".").map((part, at) => (Number.parseInt(parts[at] ?? "0", 10) || 0) - Number(part));
  return (steps.find((step) => step !== 0) ?? 0) >= 0;
}

const dialects = new WeakMap<Description, Dialect>();

export function dialectOf(description: Description | undefined): Dialect {
  if (!description) return BUILT_IN_DIALECT;
  const dialect = dialects.get(description) ?? described(description);
  dialects.set(description, dialect);
  return dialect;
}

function described(description: Description): Dialect {
  const { version } = description;
  const numbered = /^v?\d+\.\d/.test(version);
  const own = new Map(description.options.map(([name, ...facts]) => [name, optionOf(facts)]));
  if (!numbered && own.size === 0) return BUILT_IN_DIALECT;
  const release =
    RELEASES.findLast(({ name, marker }) => (marker ? own.has(marker) : numbered && reaches(version, name))) ?? OLDEST;
  // Until 0.55 the list was kept by hand and had holes, so it only adds to the table.
  const live = own.size > 0 && (!numbered || reaches(version, OLDEST.name));
  return {
    options: live ? withLimits(own, release.limits) : new Map([...release.options, ...own]),
    live,
    oldRules: numbered && !reaches(version, "0.53"),
    release,
  };
}

const byLuaName = new WeakMap<Dialect, Map<string, string>>();

export function hyprlangName(dotted: string, dialect: Dialect): string {
  const names =
    byLuaName.get(dialect) ??
    new Map([...BUILT_IN_OPTIONS.keys(), ...dialect.options.keys()].map((name) => [luaName(name), name]));
  byLuaName.set(dialect, names);
  return names.get(luaName(dotted)) ?? dotted.replace(/(?<!\bcol)\./g, ":");
}
