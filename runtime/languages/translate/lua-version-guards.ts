// Generates Lua that is correct on every Hyprland version. This is needed because after an upgrade, the new Hyprland
// reads the existing file before hypricer runs.

import type { Dialect } from "../hyprland/dialect.ts";
import {
  type FeatureKind,
  inAllReleases,
  type Option,
  RELEASES,
  type Release,
  versionName,
} from "../hyprland/release-features.ts";
import { Block, type Lua, printInline, Ternary } from "../lua/printer.ts";
import { clampToRange, nearestValidValue } from "./fit-value-to-limits.ts";
import { type Finding, LineRejection, type LineReporter, makeFinding } from "./line-result.ts";

/** Returns one Lua expression that evaluates to `valueOn(release)` on each of `releases`. */
export function valuePerRelease(valueOn: (release: Release) => Lua | undefined, releases = RELEASES): Lua | undefined {
  let [whole, last]: [Lua | undefined, Lua | undefined] = [undefined, undefined];
  for (const [at, release] of releases.entries()) {
    const value = valueOn(release);
    const same =
      value === last || (value !== undefined && last !== undefined && printInline(value) === printInline(last));
    if (at === 0) whole = value;
    else if (!same) whole = new Ternary(release.test, value, whole);
    last = value;
  }
  return whole;
}

/** Wraps the statement in a version check, unless every release has the feature. */
export function guardByVersion(list: FeatureKind, name: string, statement: Lua): Lua {
  const test = valuePerRelease((release) => release[list].has(name));
  if (test === true || test === undefined) return statement;
  const since = test instanceof Ternary && test.yes === true && test.no === false ? test.test : printInline(test);
  return new Block(`if ${since} then`, [statement]);
}

/** Returns a finding if the running Hyprland does not have the feature. `what` is its name in the message. */
export function checkFeature(list: FeatureKind, name: string, what: string, dialect: Dialect): Finding | undefined {
  const { release, options } = dialect;
  if (!release || (list === "options" ? options : release[list]).has(name)) return undefined;
  const later = RELEASES.slice(RELEASES.indexOf(release) + 1).find((each) => each[list].has(name));
  const message = `This Hyprland ${later ? "does not have" : "no longer has"} ${what}, so it is left out.`;
  const hint = later && `It needs Hyprland ${versionName(later)} or later.`;
  return makeFinding("unsupported", message, hint ?? "Remove it, unless it is for an older Hyprland.");
}

/** Rejects the line if the running Hyprland does not have the feature. */
export function requireFeature(list: FeatureKind, name: string, what: string, translator: LineReporter): void {
  if (list !== "options" && inAllReleases(list, name)) return;
  const missing = checkFeature(list, name, what, translator.dialect);
  if (missing) throw new LineRejection(missing);
  if (RELEASES.some((release) => !release.traits.luaOnly && !release[list].has(name)))
    translator.amend({ versionSpecific: true });
}

/**
 * Returns an expression that adapts `value` to each Hyprland that has the option, or undefined if none needs that. With
 * `steady`, versions that enforce no range get the first enforced one, so that all versions look the same.
 */
export function optionPerRelease(name: string, value: Lua, dialect: Dialect, steady = false): Lua | undefined {
  const releases = RELEASES.filter((release) => release.options.has(name));
  const bounding = releases.find(({ traits }) => traits.bounded)?.options.get(name);
  const portable = valuePerRelease((release) => {
    if (release === dialect.release) return value;
    const { bounded } = release.traits;
    const held = steady && !bounded && bounding ? clampToRange(value, bounding) : value;
    return nearestValidValue(held, release.options.get(name) as Option, bounded);
  }, releases);
  return portable === value ? undefined : portable;
}

/** Returns an expression that sets a rule's effect on the versions that have it, within each version's range. */
export function effectPerRelease(list: "windowrule" | "layerrule", name: string, value: Lua): Lua | undefined {
  return valuePerRelease((release) => {
    const type = release[list].get(name);
    return typeof type === "object" ? clampToRange(value, type) : type && value;
  });
}
