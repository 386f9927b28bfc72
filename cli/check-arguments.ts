// The checks that citty lacks. It accepts unknown flags and extra words, takes `-5` for a flag, and keeps only the last
// value of a repeated flag.

import { parseArgs } from "node:util";
import type { ArgDef } from "citty";
import { closestName, suggest } from "../runtime/base/did-you-mean.ts";
import { mapValues } from "../runtime/base/object-helpers.ts";
import { fail } from "../runtime/base/problem.ts";

/** A flag with `repeatable` gives a list. A positional whose `valueHint` is like `on|off` accepts only those words. */
export type ArgumentSpec = ArgDef & { alias?: string; repeatable?: true };
export type ArgumentSpecs = Readonly<Record<string, ArgumentSpec>>;

/** The flags as they are typed: `--no-start` for a boolean that is on by default. */
export function flagNames(args: ArgumentSpecs): string[] {
  return Object.entries(args).flatMap(([name, { type, default: on }]) =>
    type === "positional" ? [] : `--${on ? "no-" : ""}${name}`,
  );
}

export function allowedWords(argument: ArgumentSpec | undefined): string[] | undefined {
  return argument?.valueHint?.match(/^[a-z]+(?:\|[a-z]+)*$/)?.[0].split("|");
}

/** Finds a flag by its long or short form, dashes included. */
export function findFlag(args: ArgumentSpecs, typed: string): [name: string, argument: ArgumentSpec] | undefined {
  return Object.entries(args).find(
    ([name, { type, alias, default: on }]) =>
      type !== "positional" && [`--${name}`, on && `--no-${name}`, alias && `-${alias}`].includes(typed),
  );
}

/** Fails on a mistake. Returns the words in a form that citty cannot misread, and all values of the repeatable flags. */
export function checkArguments(
  command: string,
  args: ArgumentSpecs,
  words: string[],
): { rawArgs: string[]; repeated: Record<string, string[]> } {
  const help = `See \`hypricer ${command} --help\`.`;
  const options = mapValues(args, ({ type, alias }) => ({
    type: type === "string" ? type : ("boolean" as const),
    ...(alias && { short: alias }),
  }));
  // The parser would take a negative number for flags, so it gets an ordinary word in its place.
  const masked = words.map((word) => (/^--?[\d.\s]/.test(word) ? "word" : word));
  const flags: string[] = [];
  const positionals: string[] = [];
  const repeated: Record<string, string[]> = {};
  for (const token of parseArgs({ args: masked, options, strict: false, tokens: true }).tokens) {
    if (token.kind === "positional") positionals.push(words[token.index] ?? "");
    if (token.kind !== "option") continue;
    const { rawName, inlineValue, index } = token;
    const near = (): string | undefined => closestName(`--${words[index]?.replace(/^-+|=.*/gs, "")}`, flagNames(args));
    const [name, { type, repeatable }] =
      findFlag(args, rawName) ??
      fail("unknown-flag", `${command} has no flag ${rawName}.`, near() ? `Did you mean ${near()}?` : help);
    if (type === "boolean") {
      if (inlineValue) fail("unexpected-flag-value", `${rawName} takes no value.`, help);
      flags.push(rawName);
      continue;
    }
    const value = inlineValue ? token.value?.replace(rawName.length === 2 ? /^=/ : /^/, "") : words[index + 1];
    if (!value || (!inlineValue && value.startsWith("--")))
      fail("missing-flag-value", `${rawName} needs a value.`, help);
    if (repeatable) repeated[name] = [...(repeated[name] ?? []), value];
    flags.push(`--${name}=${value}`);
  }
  checkPositionals(command, args, positionals, help);
  return { rawArgs: [...flags, "--", ...positionals], repeated };
}

function checkPositionals(command: string, args: ArgumentSpecs, words: string[], help: string): void {
  const expected = Object.entries(args).filter(([, { type }]) => type === "positional");
  if (words.length > expected.length) {
    const hint = "profile" in args && expected.length === 0 ? `For a profile, write -p ${words[0]}.` : help;
    fail("unexpected-argument", `${command} got an extra argument, "${words[expected.length]}".`, hint);
  }
  for (const [index, [name, argument]] of expected.entries()) {
    const [given, choices] = [words[index], allowedWords(argument)];
    const wanted = choices ? `one of: ${choices.join(", ")}` : `the argument ${name.toUpperCase()}`;
    if (given === undefined && argument.required) fail("missing-argument", `${command} needs ${wanted}.`, help);
    if (given !== undefined && choices && !choices.includes(given))
      fail("invalid-argument", `${command} does not take "${given}".`, suggest(given, choices));
  }
}
