// What each Hyprland has. tables/releases.json gives the first in full, and each later one as its changes.

import table from "./tables/releases.json";

export type OptionType = "int" | "float" | "bool" | "string" | "vec2" | "color" | "gradient" | "gaps" | "weight";

export interface Option {
  type: OptionType;
  /** As hyprlang spells it. */
  default?: string;
  min?: number;
  max?: number;
  /** Words that stand for numbers. */
  names?: Readonly<Record<string, number>>;
  /** The only texts that it takes. */
  choices?: readonly string[];
}

export type OptionFacts = [
  type: OptionType,
  fallback?: string,
  min?: number | null,
  max?: number | null,
  names?: Record<string, number>,
];

export type EffectType =
  | ("bool" | "text" | "pair" | "opacity" | "border" | "states" | "idle")
  | { whole: boolean; min?: number; max?: number };

interface Traits {
  /** Lua's change of a blur option does not blur the backdrop again. */
  keepsBlur?: boolean;
  /** A value outside its option's range or choices is an error, and Lua takes a name for a number. */
  bounded?: boolean;
  luaOnly?: boolean;
  /** Its events `workspace` and `focusedmon` give a workspace's address, and not its name. */
  addressesInEvents?: boolean;
}

/** Workspace rules' fields, and dispatchers, go by their names in Lua. */
interface Lists {
  options: Option;
  /** What Hyprland's own list of options does not tell. */
  limits: Pick<Option, "min" | "max" | "choices">;
  /** With what to do instead. Hyprland takes these, and shows a notice at login. */
  deprecated: string;
  windowrule: EffectType;
  layerrule: EffectType;
  workspacerule: true;
  animation: true;
  permission: true;
  dispatcher: true;
  bindflag: true;
  /** Of `hl.on`. */
  event: true;
  /** Of `hl` itself. */
  function: true;
}

export type Feature = Exclude<keyof Lists, "limits" | "deprecated">;

export type Release = { [List in keyof Lists]: ReadonlyMap<string, Lists[List]> } & {
  name: string;
  /** For a build with no number of its own: an option that came with it. */
  marker?: string;
  /** A Lua expression that is true on this Hyprland and on later ones. */
  test: string;
  traits: Traits;
};

/** `null` takes a name away. */
type Changes = { [List in Exclude<keyof Lists, "options">]?: Record<string, Lists[List] | null> } & {
  name: string;
  marker?: string;
  traits?: Traits;
  options: Record<string, OptionFacts | null>;
};

export function optionOf([type, fallback, min, max, names]: OptionFacts): Option {
  return { type, default: fallback, min: min ?? undefined, max: max ?? undefined, names };
}

/** `input:touchpad:tap-to-click` is `input.touchpad.tap_to_click` in Lua and in logic. */
export function luaName(name: string): string {
  return name.replaceAll(":", ".").replaceAll("-", "_");
}

function changed<T>(before: ReadonlyMap<string, T> = new Map(), changes?: Record<string, T | null>): typeof before {
  if (!changes) return before;
  const after = new Map(before);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) after.delete(name);
    else after.set(name, value);
  }
  return after;
}

export function withLimits(options: ReadonlyMap<string, Option>, limits: Release["limits"]): Map<string, Option> {
  const limited = new Map(options);
  for (const [name, limit] of limits) {
    const option = options.get(name);
    if (option) limited.set(name, { ...option, ...limit });
  }
  return limited;
}

function next(before: Release | undefined, changes: Changes): Release {
  const { name, marker } = changes;
  const limits = changed(before?.limits, changes.limits);
  const options = Object.entries(changes.options).map(([key, facts]) => [key, facts && optionOf(facts)] as const);
  return {
    name,
    marker,
    test: marker ? `hl.get_config("${luaName(marker)}") ~= nil` : `hl.version() >= "${name}"`,
    traits: { ...before?.traits, ...changes.traits },
    options: withLimits(changed(before?.options, Object.fromEntries(options)), limits),
    limits,
    deprecated: changed(before?.deprecated, changes.deprecated),
    windowrule: changed(before?.windowrule, changes.windowrule),
    layerrule: changed(before?.layerrule, changes.layerrule),
    workspacerule: changed(before?.workspacerule, changes.workspacerule),
    animation: changed(before?.animation, changes.animation),
    permission: changed(before?.permission, changes.permission),
    dispatcher: changed(before?.dispatcher, changes.dispatcher),
    bindflag: changed(before?.bindflag, changes.bindflag),
    event: changed(before?.event, changes.event),
    function: changed(before?.function, changes.function),
  };
}

/** Oldest first. */
export const RELEASES: readonly Release[] = (table as unknown as Changes[]).reduce<Release[]>(
  (earlier, changes) => earlier.concat(next(earlier.at(-1), changes)),
  [],
);
export const OLDEST = RELEASES[0] as Release;
export const NEWEST = RELEASES.at(-1) as Release;

/** What any release has, as the newest one with it has it. */
export function inAny<List extends Feature>(list: List): Map<string, Lists[List]> {
  return new Map(RELEASES.flatMap((release) => [...release[list]] as Array<[string, Lists[List]]>));
}

export function inAll(list: Feature, name: string): boolean {
  return RELEASES.every((release) => release[list].has(name));
}

export function releaseNamed(name: string): Release {
  const release = RELEASES.find((each) => each.name === name);
  if (!release) throw new Error(`The table has no Hyprland ${name}.`);
  return release;
}

/** For a message. Of a build between two versions, users know the later. */
export function titleOf(release: Release): string {
  return RELEASES.slice(RELEASES.indexOf(release)).find(({ marker }) => !marker)?.name ?? release.name;
}
