// The features of each Hyprland release. tables/releases.json has the first in full, and then only the changes.

import { mapValues } from "../../base/object-helpers.ts";
import table from "./tables/releases.json";

export type OptionType = "int" | "float" | "bool" | "string" | "vec2" | "color" | "gradient" | "gaps" | "weight";

export interface Option {
  type: OptionType;
  /** In hyprlang syntax. */
  default?: string;
  min?: number;
  max?: number;
  /** Names that can be written instead of numbers. */
  names?: Readonly<Record<string, number>>;
  /** The only strings that the option accepts. */
  choices?: readonly string[];
}

export type OptionTuple = [
  type: OptionType,
  fallback?: string,
  min?: number | null,
  max?: number | null,
  names?: Record<string, number>,
];

export type RuleEffectType =
  | ("bool" | "text" | "pair" | "opacity" | "border" | "states" | "idle")
  | { whole: boolean; min?: number; max?: number };

interface Traits {
  /** Changing a blur option from Lua does not redraw the blurred background. */
  keepsBlur?: boolean;
  /** A value outside an option's range or choices is an error, and Lua accepts a name instead of a number. */
  bounded?: boolean;
  luaOnly?: boolean;
  /** The events `workspace` and `focusedmon` give a workspace's address instead of its name. */
  addressesInEvents?: boolean;
}

/** Workspace rule fields and dispatchers are listed by their Lua names. */
interface Lists {
  options: Option;
  /** Limits that Hyprland's own option list does not report. */
  limits: Pick<Option, "min" | "max" | "choices">;
  /** The value says what to use instead. Hyprland accepts these options, but shows a notice at login. */
  deprecated: string;
  windowrule: RuleEffectType;
  layerrule: RuleEffectType;
  workspacerule: true;
  animation: true;
  permission: true;
  dispatcher: true;
  bindflag: true;
  /** The events that `hl.on` accepts. */
  event: true;
  /** The functions of `hl`. */
  function: true;
}

export type FeatureKind = Exclude<keyof Lists, "limits" | "deprecated">;

export type Release = { [List in keyof Lists]: ReadonlyMap<string, Lists[List]> } & {
  name: string;
  /** An option that was added in this build. It identifies a build that has no version number of its own. */
  marker?: string;
  /** A Lua expression that is true on this Hyprland and on later ones. */
  test: string;
  traits: Traits;
};

/** A value of `null` removes the name. */
type Changes = { [List in Exclude<keyof Lists, "options">]?: Record<string, Lists[List] | null> } & {
  name: string;
  marker?: string;
  traits?: Traits;
  options: Record<string, OptionTuple | null>;
};

export function optionFromTuple([type, fallback, min, max, names]: OptionTuple): Option {
  return { type, default: fallback, min: min ?? undefined, max: max ?? undefined, names };
}

/** `input:touchpad:tap-to-click` is `input.touchpad.tap_to_click` in Lua and in logic. */
export function luaName(name: string): string {
  return name.replaceAll(":", ".").replaceAll("-", "_");
}

function applyChanges<T>(before: ReadonlyMap<string, T> = new Map(), changes?: Record<string, T | null>) {
  if (!changes) return before;
  const after = new Map(before);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) after.delete(name);
    else after.set(name, value);
  }
  return after;
}

export function withReleaseLimits(
  options: ReadonlyMap<string, Option>,
  limits: Release["limits"],
): Map<string, Option> {
  return new Map([...options].map(([name, option]) => [name, { ...option, ...limits.get(name) }]));
}

function nextRelease(before: Release | undefined, changes: Changes): Release {
  const { name, marker } = changes;
  const limits = applyChanges(before?.limits, changes.limits);
  const options = mapValues(changes.options, (facts) => facts && optionFromTuple(facts));
  return {
    name,
    marker,
    test: marker ? `hl.get_config("${luaName(marker)}") ~= nil` : `hl.version() >= "${name}"`,
    traits: { ...before?.traits, ...changes.traits },
    options: withReleaseLimits(applyChanges(before?.options, options), limits),
    limits,
    deprecated: applyChanges(before?.deprecated, changes.deprecated),
    windowrule: applyChanges(before?.windowrule, changes.windowrule),
    layerrule: applyChanges(before?.layerrule, changes.layerrule),
    workspacerule: applyChanges(before?.workspacerule, changes.workspacerule),
    animation: applyChanges(before?.animation, changes.animation),
    permission: applyChanges(before?.permission, changes.permission),
    dispatcher: applyChanges(before?.dispatcher, changes.dispatcher),
    bindflag: applyChanges(before?.bindflag, changes.bindflag),
    event: applyChanges(before?.event, changes.event),
    function: applyChanges(before?.function, changes.function),
  };
}

/** Oldest first. */
export const RELEASES: readonly Release[] = (table as unknown as Changes[]).reduce<Release[]>(
  (earlier, changes) => earlier.concat(nextRelease(earlier.at(-1), changes)),
  [],
);
export const OLDEST = RELEASES[0] as Release;
export const NEWEST = RELEASES.at(-1) as Release;

/** Returns every feature that any release has, with the details from the newest release that has it. */
export function allFeatures<List extends FeatureKind>(list: List): Map<string, Lists[List]> {
  return new Map(RELEASES.flatMap((release) => [...release[list]] as Array<[string, Lists[List]]>));
}

export function inAllReleases(list: FeatureKind, name: string): boolean {
  return RELEASES.every((release) => release[list].has(name));
}

export function releaseNamed(name: string): Release {
  const release = RELEASES.find((each) => each.name === name);
  if (!release) throw new Error(`Hyprland ${name} is not in the table of releases.`);
  return release;
}

/** The version to name in a message. For a build between two versions, this is the later version. */
export function versionName(release: Release): string {
  return RELEASES.slice(RELEASES.indexOf(release)).find(({ marker }) => !marker)?.name ?? release.name;
}
