// Lua that is right on every Hyprland. A file outlives the Hyprland that it was written under: after an upgrade the
// next one reads it before hypricer runs.

import type { Dialect } from "../hyprland/options.ts";
import { type Feature, inAll, type Option, RELEASES, type Release, titleOf } from "../hyprland/releases.ts";
import { Block, Either, type Lua, printInline } from "../lua/syntax.ts";
import { fit, withinRange } from "./fit.ts";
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
