// A command's arguments: what it takes, and the words that were typed as values. Whatever does not fit is refused.

import { fail } from "../runtime/base/problem.ts";
import { closest, suggest } from "../runtime/base/suggest.ts";

export interface Argument {
  /** A `list` is a flag that may be repeated. */
  type: "positional" | "string" | "boolean" | "list";
  description: string;
  alias?: string;
  /** For a positional, words between `|` are all that it takes. */
  valueHint?: string;
  required?: boolean;
  /** For a boolean, which `--no-NAME` then switches off. */
  default?: true;
}

export type Arguments = Readonly<Record<string, Argument>>;

type ValueOf<Given extends Argument> = {
  positional: Given["required"] extends true ? string : string | undefined;
  string: string | undefined;
  boolean: boolean;
  list: string[];
}[Given["type"]];

export type Values<Given extends Arguments = Arguments> = { -readonly [Name in keyof Given]: ValueOf<Given[Name]> };

/** As it is typed. */
export function flagOf(name: string, argument: Argument): string {
  return `--${argument.default ? "no-" : ""}${name}`;
}

export function flagNames(args: Arguments): string[] {
  return Object.entries(args).flatMap(([name, each]) => (each.type === "positional" ? [] : flagOf(name, each)));
}

export function choicesOf(argument: Argument | undefined): string[] | undefined {
  return argument?.valueHint?.match(/^[a-z]+(?:\|[a-z]+)*$/)?.[0].split("|");
}

/** The flag that is typed so, by its name or its alias. */
export function findFlag(args: Arguments, typed: string): [name: string, argument: Argument] | undefined {
  return Object.entries(args).find(
    ([name, each]) => each.type !== "positional" && (typed === flagOf(name, each) || typed === `-${each.alias}`),
  );
}

export function parseArguments(command: string, args: Arguments, words: readonly string[]): Values {
  const help = `See \`hypricer ${command} --help\`.`;
  const values: Values = {};
  for (const [name, each] of Object.entries(args)) {
    if (each.type === "boolean") values[name] = each.default === true;
    if (each.type === "list") values[name] = [];
  }
  const positionals: string[] = [];
  const queue = [...words];
  for (let word = queue.shift(); word !== undefined; word = queue.shift()) {
    if (word === "--") positionals.push(...queue.splice(0));
    else if (!/^--?[^\d.\s]/.test(word)) positionals.push(word);
    else {
      const [, typed = "", attached] = /^(--[^=]*|-.)=?(.+)?$/s.exec(word) ?? [];
      const [name, argument] = findFlag(args, typed) ?? unknownFlag(command, args, typed, attached ?? "", help);
      if (argument.type === "boolean") {
        if (attached !== undefined) fail("TODO", `${typed} takes no value.`, help);
        values[name] = !argument.default;
        continue;
      }
      const value = attached || (queue[0]?.startsWith("--") ? "" : queue.shift());
      if (!value) fail("TODO", `${typed} needs a value.`, help);
      const earlier = values[name];
      values[name] = Array.isArray(earlier) ? [...earlier, value] : value;
    }
  }
  return { ...values, ...named(command, args, positionals, help) };
}

function unknownFlag(command: string, args: Arguments, typed: string, attached: string, help: string): never {
  // `-json` has been read as `-j son`.
  const near = closest(typed.startsWith("--") ? typed : `-${typed}${attached}`, flagNames(args));
  fail("TODO", `${command} has no flag ${typed}.`, near ? `Did you mean ${near}?` : help);
}

function named(command: string, args: Arguments, positionals: string[], help: string): Values {
  const expected = Object.entries(args).filter(([, each]) => each.type === "positional");
  if (positionals.length > expected.length) {
    fail(
      "TODO",
      `${command} does not take "${positionals[expected.length]}".`,
      "profile" in args && expected.length === 0 ? `For a profile, write -p ${positionals[0]}.` : help,
    );
  }
  const entries = expected.map(([name, argument], index) => {
    const [given, choices] = [positionals[index], choicesOf(argument)];
    if (given === undefined && argument.required)
      fail(
        "TODO",
        `${command} needs ${choices ? `one of: ${choices.join(", ")}` : `its ${name.toUpperCase()}`}.`,
        help,
      );
    if (given !== undefined && choices && !choices.includes(given))
      fail("TODO", `${command} does not take "${given}".`, suggest(given, choices));
    return [name, given];
  });
  return Object.fromEntries(entries);
}
