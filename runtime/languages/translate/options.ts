// A line that sets an option, on this Hyprland and on the others.

import { closest } from "../../base/suggest.ts";
import { BUILT_IN_OPTIONS } from "../hyprland/options.ts";
import { luaName, NEWEST, type Option, RELEASES, titleOf } from "../hyprland/releases.ts";
import { parseInteger } from "../hyprlang/values.ts";
import { BOUNDED_FROM, differs, fit, limitsOf, misfit, namedValue } from "./fit.ts";
import { type Spelled, spell, trySpell } from "./option-values.ts";
import { type Effect, type Finding, quoted, Refusal, type Translator } from "./verdict.ts";
import { need, portableOption } from "./versions.ts";

/** What the text asks for, as the most able Hyprland would take it. */
function asked(name: string, option: Option, text: string, translator: Translator): Spelled {
  const respell = (respelled: string): string => {
    translator.amend({ respelled });
    return respelled;
  };
  const refused = (respelled: string): string => {
    translator.note("respelled", `hyprlang does not read ${quoted(text)} here.`, `Write ${respelled}.`);
    return respell(respelled);
  };
  const types = new Set([option.type, ...RELEASES.map((release) => release.options.get(name)?.type)]);
  const number = namedValue(name, option, text);
  const plain = number === undefined ? text : refused(String(number));
  if (types.has("bool") && types.has("int"))
    return spell(name, (parseInteger(plain) ?? 0) > 1 ? "int" : "bool", plain, translator);
  const color = types.has("color") ? trySpell("color", text) : undefined;
  if (color && !types.has("gradient")) return color;
  if (color) {
    // A gradient is cut at its spaces, and has no plain number for a colour.
    const one = String(color.value);
    const alike = /^(?:rgb|0x)\S*$/.test(text) || (option.type === "color" && text === "-1");
    return spell(name, option.type, !alike ? respell(one) : option.type === "color" ? text : one, translator);
  }
  if (!types.has("gradient")) return spell(name, option.type, plain, translator);
  const tight = text.replace(/\([^()]*\)/g, (inside) => inside.replace(/\s/g, ""));
  const type = trySpell("gradient", tight) ? "gradient" : option.type;
  if (types.has("color")) translator.amend({ patchy: option.type === "gradient" });
  return spell(name, type, tight === text || !trySpell(type, tight) ? text : refused(tight), translator);
}

export function optionEffects(name: string, option: Option, text: string, translator: Translator): Effect[] {
  const { dialect, forKeeps, note } = translator;
  const say = ({ kind, message, hint }: Finding): void => note(kind, message, hint);
  need("options", name, name, translator);
  let spelled = asked(name, option, text, translator);
  const wanted = spelled.value;
  const fitted = fit(wanted, option, forKeeps || dialect.release?.traits.bounded);
  if (fitted === undefined && !forKeeps) throw new Refusal(misfit(name, wanted, fitted, option));
  if (fitted === undefined) return keptChoice(name, option, spelled, translator);
  if (fitted !== wanted) {
    if (differs(fitted, wanted)) say(misfit(name, wanted, fitted, option));
    spelled = { ...spelled, value: fitted };
  }
  if (option.type === "color" && spelled.text.endsWith("deg")) {
    spelled = { text: String(fitted), value: fitted };
    translator.amend({ respelled: spelled.text });
  }
  const newest = NEWEST.options.get(name);
  if (!dialect.release?.traits.bounded && newest && differs(fit(fitted, newest, true), fitted))
    note(
      "later",
      `${name} is meant to be ${limitsOf(newest)}.`,
      `From ${BOUNDED_FROM}, Hyprland refuses other values.`,
    );
  if (!dialect.release && !newest) {
    const first = RELEASES[RELEASES.findLastIndex(({ options }) => options.has(name)) + 1] ?? NEWEST;
    note("later", `From ${titleOf(first)} Hyprland no longer has ${name}, and it is left out there.`);
  }
  noteDeprecated(name, translator);
  return [{ kind: "option", name, known: true, ...spelled, portable: portableOption(name, fitted, dialect, forKeeps) }];
}

/** Older versions took any text, and went by the device's default for one that they did not know. */
function keptChoice(name: string, option: Option, spelled: Spelled, { dialect, note }: Translator): Effect[] {
  const only = `From ${BOUNDED_FROM} Hyprland takes ${name} only ${limitsOf(option)}`;
  if (option.choices?.some((choice) => spelled.text.startsWith(`${choice} `))) {
    note("lua", `${only}, so there this is left out.`, "hl.device takes it, for one device.");
    return [{ kind: "option", name, known: true, ...spelled, portable: portableOption(name, spelled.value, dialect) }];
  }
  note("lua", `${only}. With ${quoted(spelled.text)} it used the device's default, as it does with no line.`);
  return [{ kind: "unset", name }];
}

export function noteDeprecated(name: string, { dialect, forKeeps, note }: Translator): void {
  const instead = (forKeeps ? NEWEST : dialect.release)?.deprecated.get(name);
  const first = RELEASES.find(({ deprecated }) => deprecated.has(name));
  if (instead && first)
    note("later", `From ${titleOf(first)} Hyprland calls ${name} deprecated, and says so at login.`, instead, true);
}

/** For a name that no Hyprland in the table has. `others` may also be what was meant. */
export function unknownOption(name: string, dialect: Translator["dialect"], others: readonly string[] = []): Finding {
  const names = [...new Set([...dialect.options.keys(), ...BUILT_IN_OPTIONS.keys()])];
  const [category, leaf] = [name.slice(0, name.lastIndexOf(":") + 1), name.slice(name.lastIndexOf(":") + 1)];
  const sameLeaf = names.filter((known) => known.endsWith(`:${leaf}`));
  const inCategory = names.filter((known) => known.startsWith(category)).map((known) => known.slice(category.length));
  // Among the names of its own category, the long start that they share says nothing.
  const nearLeaf = category !== "" && inCategory.length > 0 && closest(leaf, inCategory);
  const misspelt =
    names.find((known) => luaName(known) === luaName(name)) ??
    (nearLeaf === false ? closest(name, [...names, ...others]) : nearLeaf && category + nearLeaf);
  const near = misspelt ?? sameLeaf[0];
  const hint = near && `Did you mean "${near}"?`;
  if (!dialect.live) {
    const message = `Hyprland ${NEWEST.name} has no option "${name}".`;
    return { kind: "unknown", message, hint: hint ?? "If a newer Hyprland has it, all is well." };
  }
  const misplaced = sameLeaf.length > 0 && inCategory.length > 0 && category.split(":").length === 2;
  if (misspelt || misplaced || category === "")
    return { kind: "invalid", message: `This Hyprland has no option "${name}".`, hint: hint ?? "Remove the line." };
  return {
    kind: "lacking",
    message: `This Hyprland has no option "${name}", so it is left out.`,
    hint: "If a newer Hyprland has it, all is well.",
  };
}
