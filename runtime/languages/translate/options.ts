// Translates a line that sets an option, for the current Hyprland and for other versions.

import { closest } from "../../base/suggest.ts";
import { BUILT_IN_OPTIONS, type Dialect } from "../hyprland/options.ts";
import { luaName, NEWEST, type Option, RELEASES, titleOf } from "../hyprland/releases.ts";
import { parseInteger } from "../hyprlang/values.ts";
import { BOUNDED_FROM, differs, fit, limitsOf, misfit, namedValue } from "./fit.ts";
import { type Spelled, spell, trySpell } from "./option-values.ts";
import { type Effect, type Finding, makeFinding, quoted, Refusal, type Translator } from "./verdict.ts";
import { need, portableOption } from "./versions.ts";

/** Parses the value as the Hyprland version that accepts the most would parse it. */
function parseLeniently(name: string, option: Option, text: string, translator: Translator): Spelled {
  const rewrite = (newValue: string): string => {
    translator.amend({ newValue });
    return newValue;
  };
  const correct = (newValue: string): string => {
    translator.note("misformatted", `hyprlang does not accept ${quoted(text)} here.`, `Write ${newValue}.`);
    return rewrite(newValue);
  };
  const types = new Set([option.type, ...RELEASES.map((release) => release.options.get(name)?.type)]);
  const number = namedValue(name, option, text);
  const plain = number === undefined ? text : correct(String(number));
  if (types.has("bool") && types.has("int"))
    return spell(name, (parseInteger(plain) ?? 0) > 1 ? "int" : "bool", plain, translator);
  const color = types.has("color") ? trySpell("color", text) : undefined;
  if (color && !types.has("gradient")) return color;
  if (color) {
    // A gradient is split at spaces, and cannot have a plain number as a colour.
    const one = String(color.value);
    const alike = /^(?:rgb|0x)\S*$/.test(text) || (option.type === "color" && text === "-1");
    return spell(name, option.type, !alike ? rewrite(one) : option.type === "color" ? text : one, translator);
  }
  if (!types.has("gradient")) return spell(name, option.type, plain, translator);
  const tight = text.replace(/\([^()]*\)/g, (inside) => inside.replace(/\s/g, ""));
  const type = trySpell("gradient", tight) ? "gradient" : option.type;
  if (types.has("color")) translator.amend({ versionSpecific: option.type === "gradient" });
  return spell(name, type, tight === text || !trySpell(type, tight) ? text : correct(tight), translator);
}

export function optionEffects(name: string, option: Option, text: string, translator: Translator): Effect[] {
  const { dialect, forConvert, note, report } = translator;
  need("options", name, name, translator);
  let spelled = parseLeniently(name, option, text, translator);
  const wanted = spelled.value;
  const fitted = fit(wanted, option, forConvert || dialect.release?.traits.bounded);
  if (fitted === undefined && !forConvert) throw new Refusal(misfit(name, wanted, fitted, option));
  if (fitted === undefined) return unlistedChoice(name, option, spelled, translator);
  if (fitted !== wanted) {
    if (differs(fitted, wanted)) report(misfit(name, wanted, fitted, option));
    spelled = { ...spelled, value: fitted };
  }
  if (option.type === "color" && spelled.text.endsWith("deg")) {
    spelled = { text: String(fitted), value: fitted };
    translator.amend({ newValue: spelled.text });
  }
  const newest = NEWEST.options.get(name);
  if (!dialect.release?.traits.bounded && newest && differs(fit(fitted, newest, true), fitted))
    note("version", `${name} should be ${limitsOf(newest)}.`, `Hyprland ${BOUNDED_FROM}+ rejects other values.`);
  if (!dialect.release && !newest) {
    const first = RELEASES[RELEASES.findLastIndex(({ options }) => options.has(name)) + 1] ?? NEWEST;
    note("version", `Hyprland ${titleOf(first)} and later no longer have ${name}, so it is left out on them.`);
  }
  noteDeprecated(name, translator);
  return [
    { kind: "option", name, known: true, ...spelled, portable: portableOption(name, fitted, dialect, forConvert) },
  ];
}

/** Handles a value that is not one of the choices. Older versions accept it, and use the device's default. */
function unlistedChoice(name: string, option: Option, spelled: Spelled, { dialect, note }: Translator): Effect[] {
  const only = `In Hyprland ${BOUNDED_FROM} and later, ${name} must be ${limitsOf(option)}`;
  if (option.choices?.some((choice) => spelled.text.startsWith(`${choice} `))) {
    note("lua", `${only}, so this line is left out on them.`, "hl.device accepts this value for one device.");
    return [{ kind: "option", name, known: true, ...spelled, portable: portableOption(name, spelled.value, dialect) }];
  }
  note("lua", `${only}. ${quoted(spelled.text)} means the device's default, which needs no line.`);
  return [{ kind: "unset", name }];
}

export function noteDeprecated(name: string, { dialect, forConvert, noteOnce }: Translator): void {
  const instead = (forConvert ? NEWEST : dialect.release)?.deprecated.get(name);
  const first = RELEASES.find(({ deprecated }) => deprecated.has(name));
  if (instead && first)
    noteOnce(`${name} is deprecated in Hyprland ${titleOf(first)} and later, which show a notice at login.`, instead);
}

/** Reports a name that no known Hyprland has. `others` are more names to suggest, and `show` formats a name. */
export function unknownOption(name: string, dialect: Dialect, others: string[] = [], show = (n: string) => n): Finding {
  const names = [...new Set([...dialect.options.keys(), ...BUILT_IN_OPTIONS.keys()])];
  const [category, leaf] = [name.slice(0, name.lastIndexOf(":") + 1), name.slice(name.lastIndexOf(":") + 1)];
  const sameLeaf = names.filter((known) => known.endsWith(`:${leaf}`));
  const inCategory = names.filter((known) => known.startsWith(category)).map((known) => known.slice(category.length));
  // Within a category, compare only the last part, because the shared prefix makes all names look alike.
  const nearLeaf = category !== "" && inCategory.length > 0 && closest(leaf, inCategory);
  const misspelt =
    names.find((known) => luaName(known) === luaName(name)) ??
    (nearLeaf === false ? closest(name, [...names, ...others]) : nearLeaf && category + nearLeaf);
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
