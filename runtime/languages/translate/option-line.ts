// Translates a line that sets an option, for the current Hyprland and for other versions.

import { closestName } from "../../base/did-you-mean.ts";
import { BUILT_IN_OPTIONS, type Dialect } from "../hyprland/dialect.ts";
import { luaName, NEWEST, type Option, RELEASES, versionName } from "../hyprland/release-features.ts";
import { parseInteger } from "../hyprlang/value-parsers.ts";
import {
  choiceToNumber,
  describeLimits,
  explainAdjustment,
  FIRST_STRICT_VERSION,
  nearestValidValue,
  OUT_OF_RANGE,
  valuesDiffer,
} from "./fit-value-to-limits.ts";
import { type Finding, type LineEffect, LineRejection, type LineReporter, makeFinding, quoted } from "./line-result.ts";
import { optionPerRelease, requireFeature } from "./lua-version-guards.ts";
import { type ParsedValue, parseValue, tryParseValue } from "./option-values.ts";

/** Parses the value as the Hyprland version that accepts the most would parse it. */
function parseLeniently(name: string, option: Option, text: string, translator: LineReporter): ParsedValue {
  const rewrite = (newValue: string): string => {
    translator.amend({ newValue });
    return newValue;
  };
  const correct = (newValue: string): string => {
    translator.note("misformatted", `hyprlang does not accept ${quoted(text)} for ${name}.`, `Write ${newValue}.`);
    return rewrite(newValue);
  };
  const types = new Set([option.type, ...RELEASES.map((release) => release.options.get(name)?.type)]);
  const number = choiceToNumber(name, option, text);
  const plain = number === undefined ? text : correct(String(number));
  if (types.has("bool") && types.has("int"))
    return parseValue(name, (parseInteger(plain) ?? 0) > 1 ? "int" : "bool", plain, translator);
  const color = types.has("color") ? tryParseValue("color", text) : undefined;
  if (color && !types.has("gradient")) return color;
  if (color) {
    // A gradient is split at spaces, and cannot have a plain number as a colour.
    const one = String(color.value);
    const alike = /^(?:rgb|0x)\S*$/.test(text) || (option.type === "color" && text === "-1");
    return parseValue(name, option.type, !alike ? rewrite(one) : option.type === "color" ? text : one, translator);
  }
  if (!types.has("gradient")) return parseValue(name, option.type, plain, translator);
  const tight = text.replace(/\([^()]*\)/g, (inside) => inside.replace(/\s/g, ""));
  const type = tryParseValue("gradient", tight) ? "gradient" : option.type;
  if (types.has("color")) translator.amend({ versionSpecific: option.type === "gradient" });
  return parseValue(name, type, tight === text || !tryParseValue(type, tight) ? text : correct(tight), translator);
}

export function translateOption(name: string, option: Option, text: string, translator: LineReporter): LineEffect[] {
  const { dialect, forConvert, note, report } = translator;
  requireFeature("options", name, name, translator);
  const parsed = parseLeniently(name, option, text, translator);
  const wanted = parsed.value;
  const fitted = nearestValidValue(wanted, option, forConvert || dialect.release?.traits.bounded);
  if (fitted === undefined && !forConvert) throw new LineRejection(explainAdjustment(name, wanted, fitted, option));
  if (fitted === undefined) return unlistedChoice(name, option, parsed, translator);
  if (valuesDiffer(fitted, wanted)) report(explainAdjustment(name, wanted, fitted, option));
  const losesGradient = option.type === "color" && parsed.text.endsWith("deg");
  const hyprlang = losesGradient ? String(fitted) : parsed.text;
  if (losesGradient) translator.amend({ newValue: hyprlang });
  const newest = NEWEST.options.get(name);
  if (!dialect.release?.traits.bounded && newest && valuesDiffer(nearestValidValue(fitted, newest, true), fitted))
    note(
      "version",
      `${name} should be ${describeLimits(newest)}.`,
      `Hyprland ${FIRST_STRICT_VERSION}+ rejects other values.`,
      OUT_OF_RANGE,
    );
  if (!dialect.release && !newest) {
    const first = RELEASES[RELEASES.findLastIndex(({ options }) => options.has(name)) + 1] ?? NEWEST;
    note("version", `Hyprland ${versionName(first)} and later no longer have ${name}, so it is left out on them.`);
  }
  warnIfDeprecated(name, translator);
  const portable = optionPerRelease(name, fitted, dialect, forConvert);
  return [{ kind: "option", name, known: true, text: hyprlang, value: fitted, portable }];
}

/** Handles a value that is not one of the choices. Older versions accept it, and use the device's default. */
function unlistedChoice(
  name: string,
  option: Option,
  parsed: ParsedValue,
  { dialect, note }: LineReporter,
): LineEffect[] {
  const only = `In Hyprland ${FIRST_STRICT_VERSION} and later, ${name} must be ${describeLimits(option)}`;
  if (option.choices?.some((choice) => parsed.text.startsWith(`${choice} `))) {
    note("lua", `${only}, so those versions skip this line.`, "hl.device accepts this value for one device.");
    return [{ kind: "option", name, known: true, ...parsed, portable: optionPerRelease(name, parsed.value, dialect) }];
  }
  note("lua", `${only}. ${quoted(parsed.text)} means the device's default, which needs no line.`);
  return [{ kind: "unset", name }];
}

export function warnIfDeprecated(name: string, { dialect, forConvert, noteOnce }: LineReporter): void {
  const instead = (forConvert ? NEWEST : dialect.release)?.deprecated.get(name);
  const first = RELEASES.find(({ deprecated }) => deprecated.has(name));
  if (!instead || !first) return;
  noteOnce(`${name} is deprecated in Hyprland ${versionName(first)} and later, which show a notice at login.`, instead);
}

/** Reports a name that no known Hyprland has. `others` are more names to suggest, and `show` formats a name. */
export function unknownOptionFinding(
  name: string,
  dialect: Dialect,
  others: string[] = [],
  show = (n: string) => n,
): Finding {
  const names = [...new Set([...dialect.options.keys(), ...BUILT_IN_OPTIONS.keys()])];
  const [category, leaf] = [name.slice(0, name.lastIndexOf(":") + 1), name.slice(name.lastIndexOf(":") + 1)];
  const sameLeaf = names.filter((known) => known.endsWith(`:${leaf}`));
  const inCategory = names.filter((known) => known.startsWith(category)).map((known) => known.slice(category.length));
  // Within a category, compare only the last part, because the shared prefix makes all names look alike.
  const nearLeaf = category !== "" && inCategory.length > 0 && closestName(leaf, inCategory);
  const misspelt =
    names.find((known) => luaName(known) === luaName(name)) ??
    (nearLeaf === false ? closestName(name, [...names, ...others]) : nearLeaf && category + nearLeaf);
  const near = misspelt ?? sameLeaf[0];
  const hint = near && `Did you mean "${show(near)}"?`;
  const missing = `has no option "${show(name)}"`;
  const ifNewer = "If the option is for a newer Hyprland, you can ignore this.";
  if (!dialect.live) return makeFinding("unknown", `Hyprland ${NEWEST.name} ${missing}.`, hint ?? ifNewer);
  const misplaced = sameLeaf.length > 0 && inCategory.length > 0 && category.split(":").length === 2;
  if (misspelt || misplaced || category === "")
    return makeFinding("invalid", `This Hyprland ${missing}.`, hint ?? "Remove the line.", "unknown-option");
  return makeFinding("unsupported", `This Hyprland ${missing}, so it is left out.`, ifNewer);
}
