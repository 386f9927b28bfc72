// The Hyprland that a config is checked for: any version, or a running one, whose option list overrides our table.

import {
  allFeatures,
  luaName,
  OLDEST,
  type Option,
  type OptionTuple,
  optionFromTuple,
  RELEASES,
  type Release,
  withReleaseLimits,
} from "./release-features.ts";

export type OptionRow = [name: string, ...facts: OptionTuple];

export interface Dialect {
  options: ReadonlyMap<string, Option>;
  /** True if `options` came from a running Hyprland, so an option that is not listed does not exist. */
  live: boolean;
  /** True before 0.53, which has only the old rule syntax. */
  oldRules: boolean;
  /** The nearest release in our table. Undefined if the config must work on any Hyprland. */
  release?: Release;
}

/** What a running Hyprland reported about itself, in a form that can be sent as JSON. */
export interface ReportedDialect {
  version: string;
  options: OptionRow[];
}

export const BUILT_IN_OPTIONS: ReadonlyMap<string, Option> = allFeatures("options");
export const ANY_VERSION_DIALECT: Dialect = { options: BUILT_IN_OPTIONS, live: false, oldRules: false };

/** The options that the release trait `keepsBlur` applies to. */
export const BLUR_OPTION_REGEX = /^decoration:blur:(?:size|passes|noise|contrast|brightness|vibrancy.*)$/;

function isAtLeast(version: string, wanted: string): boolean {
  const parts = version.replace(/^v/, "").split(".");
  const steps = wanted.split(".").map((part, at) => (Number.parseInt(parts[at] ?? "0", 10) || 0) - Number(part));
  return (steps.find((step) => step !== 0) ?? 0) >= 0;
}

const dialects = new WeakMap<ReportedDialect, Dialect>();

export function dialectOf(info: ReportedDialect | undefined): Dialect {
  return info ? dialects.getOrInsertComputed(info, buildDialect) : ANY_VERSION_DIALECT;
}

function buildDialect({ version, options }: ReportedDialect): Dialect {
  const numbered = /^v?\d+\.\d/.test(version);
  const own = new Map(options.map(([name, ...facts]) => [name, optionFromTuple(facts)]));
  if (!numbered && own.size === 0) return ANY_VERSION_DIALECT;
  const release =
    RELEASES.findLast(({ name, marker }) => (marker ? own.has(marker) : numbered && isAtLeast(version, name))) ??
    OLDEST;
  // Before 0.55, Hyprland's list was written by hand and was incomplete, so it only adds to our table.
  const live = own.size > 0 && (!numbered || isAtLeast(version, OLDEST.name));
  return {
    options: live ? withReleaseLimits(own, release.limits) : new Map([...release.options, ...own]),
    live,
    oldRules: numbered && !isAtLeast(version, "0.53"),
    release,
  };
}

const byLuaName = new WeakMap<Dialect, Map<string, string>>();

export function toHyprlangOption(dotted: string, dialect: Dialect): string {
  const index = () => new Map([...BUILT_IN_OPTIONS, ...dialect.options].map(([name]) => [luaName(name), name]));
  return byLuaName.getOrInsertComputed(dialect, index).get(luaName(dotted)) ?? dotted.replace(/(?<!\bcol)\./g, ":");
}
