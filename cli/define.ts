// What all commands share: their common flags, and arguments that are checked before citty parses them.

import type { ArgsDef, CommandDef, ParsedArgs } from "citty";
import { findRoot } from "../runtime/base/paths.ts";
import { fail } from "../runtime/base/problem.ts";
import { closest, suggest } from "../runtime/base/suggest.ts";
import { resolveFrom } from "./problem-places.ts";

export type Command = CommandDef & { args: ArgsDef; examples: string[] };

const ROOT = {
  root: {
    type: "string",
    valueHint: "DIR",
    description: "The root; else $HYPRICER_ROOT, else ~/.config/hypr/hypricer",
  },
} as const;
export const PROFILE = {
  profile: {
    type: "string",
    alias: "p",
    valueHint: "NAME",
    description: "The profile; by default the one that was last built",
  },
} as const;
export const JSON_FLAG = { json: { type: "boolean", description: "Print JSON" } } as const;

/** `run` gets the root's path, and the words as typed, for a flag that may be repeated. */
export function define<const Args extends ArgsDef>(command: {
  args?: Args;
  examples: string[];
  run(args: ParsedArgs<Args>, root: string, words: string[]): unknown;
}): Command {
  return {
    args: { ...command.args, ...ROOT },
    examples: command.examples,
    run({ args, rawArgs }) {
      const root = findRoot(args.root as string | undefined);
      resolveFrom(root);
      return command.run(args as ParsedArgs<Args>, root, rawArgs);
    },
  };
}

/** As they are typed. A flag that is on by default is switched off. */
export function flagNames(args: ArgsDef): string[] {
  return Object.entries(args).flatMap(([name, arg]) =>
    arg.type === "positional" ? [] : `--${arg.default === true ? "no-" : ""}${name}`,
  );
}

/** The choices of a positional, which its hint lists. */
export function choicesOf(arg: ArgsDef[string] | undefined): string[] | undefined {
  return arg?.valueHint?.match(/^[a-z]+(?:\|[a-z]+)*$/)?.[0].split("|");
}

/** citty passes over what it does not know. Returns flags as `--name=value`, and then the positionals after `--`. */
export function checkedArguments(command: string, { args }: Command, words: readonly string[]): string[] {
  const help = `See \`hypricer ${command} --help\`.`;
  const [flags, positionals, queue]: [string[], string[], string[]] = [[], [], [...words]];
  for (let word = queue.shift(); word !== undefined; word = queue.shift()) {
    if (word === "--") positionals.push(...queue.splice(0));
    else if (!/^--?[^\d.\s]/.test(word)) positionals.push(word);
    else {
      const [, typed = "", attached] = /^(--[^=]*|-.)=?(.+)?$/s.exec(word) ?? [];
      const [name, arg] =
        Object.entries(args).find(
          ([each, def]) => flagNames({ [each]: def })[0] === typed || ("alias" in def && `-${def.alias}` === typed),
        ) ?? [];
      const near = closest(
        typed.replace(/^-(?!-)/, "--") + (typed.startsWith("--") ? "" : (attached ?? "")),
        flagNames(args),
      );
      if (!arg) fail(`${command} has no flag ${typed}.`, near ? `Did you mean ${near}?` : help);
      if (arg.type === "boolean" && attached !== undefined) fail(`${typed} takes no value.`, help);
      const value =
        arg.type === "boolean"
          ? undefined
          : attached || (queue[0]?.startsWith("--") ? "" : queue.shift()) || fail(`${typed} needs a value.`, help);
      flags.push(value === undefined ? (flagNames({ [name ?? ""]: arg })[0] ?? "") : `--${name}=${value}`);
    }
  }
  const expected = Object.entries(args).filter(([, arg]) => arg.type === "positional");
  if (positionals.length > expected.length) {
    fail(
      `${command} does not take "${positionals[expected.length]}".`,
      "profile" in args && expected.length === 0 ? `For a profile, write -p ${positionals[0]}.` : help,
    );
  }
  for (const [index, [name, arg]] of expected.entries()) {
    const [given, choices] = [positionals[index], choicesOf(arg)];
    if (given === undefined && arg.required !== false)
      fail(`${command} needs ${choices ? `one of: ${choices.join(", ")}` : `its ${name.toUpperCase()}`}.`, help);
    if (given !== undefined && choices && !choices.includes(given))
      fail(`${command} does not take "${given}".`, suggest(given, choices));
  }
  return [...flags, "--", ...positionals];
}
