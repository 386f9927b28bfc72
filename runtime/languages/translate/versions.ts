// Lua that is right on every Hyprland. A file outlives the Hyprland that it was written under: after an upgrade the
// next one reads it before hypricer runs.

import { own } from "../../base/records.ts";
import type { Dialect } from "../hyprland/options.ts";
import { type Feature, inAll, NEWEST, type Option, RELEASES, type Release, titleOf } from "../hyprland/releases.ts";
import { Block, Either, type Lua, printInline, Raw } from "../lua/syntax.ts";
import { type Finding, Refusal, type Translator } from "./verdict.ts";

/** One expression that gives each of `releases` its value. */
export function onEach(valueOn: (release: Release) => Lua | undefined, releases = RELEASES): Lua | undefined {
  let [whole, last]: [Lua | undefined, Lua | undefined] = [undefined, undefined];
  for (const [at, release] of releases.entries()) {
    const value = valueOn(release);
    const same =
      value === last || (value !== undefined && last !== undefined && printInline(value) === printInline(last));
    if (at === 0) whole = value;
    else if (!same) whole = new Either(release.test, value, whole);
    last = value;
  }
  return whole;
}

/** The statement, for those that have the feature. */
export function onlyWith(list: Feature, name: string, statement: Lua): Lua {
  const test = onEach((release) => release[list].has(name));
  if (test === true || test === undefined) return statement;
  const since = test instanceof Either && test.yes === true && test.no === false ? test.test : printInline(test);
  return new Block(`if ${since} then`, [statement]);
}

/** What to say if the running Hyprland lacks it. `what` names it for people. */
export function lackOf(list: Feature, name: string, what: string, { release, options }: Dialect): Finding | undefined {
  if (!release || (list === "options" ? options : release[list]).has(name)) return undefined;
  const later = RELEASES.slice(RELEASES.indexOf(release) + 1).find((each) => each[list].has(name));
  return later
    ? {
        kind: "lacking",
        message: `This Hyprland does not have ${what}, so it is left out.`,
        hint: `It takes effect from Hyprland ${titleOf(later)}.`,
      }
    : {
        kind: "lacking",
        message: `This Hyprland no longer has ${what}, so it is left out.`,
        hint: "Remove it, unless it is for an older Hyprland.",
      };
}

/** Gives up on the line if the running Hyprland lacks what it needs. */
export function need(list: Feature, name: string, what: string, translator: Translator): void {
  if (list !== "options" && inAll(list, name)) return;
  const lack = lackOf(list, name, what, translator.dialect);
  if (lack) throw new Refusal(lack);
  if (RELEASES.some((release) => !release.traits.luaOnly && !release[list].has(name)))
    translator.amend({ patchy: true });
}

export function withinRange(value: Lua, { min, max }: Pick<Option, "min" | "max">): Lua {
  if (Array.isArray(value)) {
    const held = value.map((each) => withinRange(each, { min, max }));
    return held.every((each, at) => each === value[at]) ? value : held;
  }
  if (typeof value !== "number") return value;
  // Hyprland keeps a bound as a 32-bit float, by which 0.1 is less than its own minimum of 0.1.
  if (min !== undefined && value < Math.fround(min))
    return Math.fround(min) > min ? Number((min + HAIR).toFixed(7)) : Math.max(value, min);
  if (max !== undefined && value > Math.fround(max))
    return Math.fround(max) < max ? Number((max - HAIR).toFixed(7)) : Math.min(value, max);
  return value;
}

const HAIR = 1e-6;

/** Whether they differ by more than `withinRange` moves a value that is at its bound. */
export function differs(a: Lua | undefined, b: Lua | undefined): boolean {
  return typeof a === "number" && typeof b === "number" ? Math.abs(a - b) > HAIR * 2 : a !== b;
}

/** The number that a word stands for, on this Hyprland or on any. */
export function namedValue(name: string, option: Option, word: string): number | undefined {
  const options = [option, ...RELEASES.map((release) => release.options.get(name))];
  return options.map((each) => own(each?.names, word)).find((number) => number !== undefined);
}

/** The nearest value that the option takes: the very same if it fits, and nothing if none is near. */
export function fit(value: Lua, option: Option, bounded: boolean | undefined): Lua | undefined {
  if (option.type === "bool" && typeof value === "number" && value !== 0 && value !== 1) return true;
  const colors = option.type === "color" && typeof value === "object" && "colors" in value ? value.colors : undefined;
  if (colors) return Array.isArray(colors) ? colors[0] : new Raw(`(${printInline(colors)})[1]`);
  if (!bounded) return value;
  if (option.choices) return typeof value === "string" && !option.choices.includes(value) ? undefined : value;
  return withinRange(value, option);
}

/**
 * `value`, which fits the dialect, for every Hyprland that has the option. With `steady`, those that hold no range take
 * the next one's, so that the look is one on all.
 */
export function portableOption(name: string, value: Lua, dialect: Dialect, steady = false): Lua | undefined {
  const releases = RELEASES.filter((release) => release.options.has(name));
  const bounding = releases.find(({ traits }) => traits.bounded)?.options.get(name);
  const portable = onEach((release) => {
    if (release === dialect.release) return value;
    const { bounded } = release.traits;
    const held = steady && !bounded && bounding ? withinRange(value, bounding) : value;
    return fit(held, release.options.get(name) as Option, bounded);
  }, releases);
  return portable === value ? undefined : portable;
}

/** A rule's effect, for those that have it, and within each one's range. */
export function portableEffect(list: "windowrule" | "layerrule", name: string, value: Lua): Lua | undefined {
  return onEach((release) => {
    const type = release[list].get(name);
    return typeof type === "object" ? withinRange(value, type) : type && value;
  });
}

export function limitsOf({ choices, min, max }: Option): string {
  if (choices) return `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
  return max === undefined ? `from ${min} up` : `from ${min} to ${max}`;
}

/** The first Hyprland that holds options to their limits. */
export const BOUNDED_FROM = titleOf(RELEASES.find(({ traits }) => traits.bounded) ?? NEWEST);

/** What to say where `fit` did not give `value` itself. */
export function misfit(name: string, value: Lua, fitted: Lua | undefined, option: Option): Finding {
  if (option.type === "color")
    return {
      kind: "lacking",
      message: `This Hyprland takes no gradient for ${name}, so all but its first colour is left out.`,
    };
  if (option.type === "bool")
    return {
      kind: "lacking",
      message: `This Hyprland takes ${name} only as on or off, so ${printInline(value)} becomes on.`,
    };
  const result = fitted === undefined ? "is left out" : `becomes ${[fitted].flat().join(" ")}`;
  return {
    kind: fitted === undefined ? "lacking" : "held",
    message: `From ${BOUNDED_FROM} Hyprland takes ${name} only ${limitsOf(option)}, so it ${result}.`,
  };
}
