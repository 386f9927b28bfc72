// `hypricer __complete WORDS…`: what may come next on a command line. The completion scripts ask it.

import { findRoot } from "../runtime/base/paths.ts";
import { collect } from "../runtime/base/problem.ts";
import { own } from "../runtime/base/records.ts";
import { BUILT_IN_OPTIONS } from "../runtime/languages/hyprland/options.ts";
import { listOf, paramNames } from "./actions/list.ts";
import { choicesOf, findFlag, flagNames } from "./arguments.ts";
import { COMMANDS } from "./command-table.ts";
import { printRaw } from "./output.ts";

function valuesOf(command: string, argument: string, root: string): string[] {
  const names = (kind: string): string[] => listOf(root, kind).rows.map(({ name }) => name);
  if (argument === "profile") return names("profiles");
  if (argument === "from" || argument === "theme") return names("themes");
  if (argument === "app") return names("apps");
  if (argument === "option") return [...BUILT_IN_OPTIONS.keys()];
  if (argument === "key" && command === "config") return paramNames(root).map((name) => `params.${name}`);
  return argument === "id" || argument === "key" ? names("inputs") : [];
}

/** The last word is the one being typed. Where it prints nothing, the scripts offer files. */
export async function complete(words: string[]): Promise<void> {
  const [typing = "", ...before] = words.toReversed();
  before.reverse();
  const name = before.find((word) => own(COMMANDS, word));
  const args = (await own(COMMANDS, name ?? "")?.load())?.args ?? {};
  const valued = (word = ""): string | undefined => {
    const [flag, argument] = findFlag(args, word) ?? [];
    return argument?.type === "boolean" ? undefined : flag;
  };
  const given = before
    .slice(before.indexOf(name ?? "") + 1)
    .filter((word, at, all) => !word.startsWith("-") && !valued(all[at - 1]));
  const positional = Object.keys(args).filter((key) => args[key]?.type === "positional")[given.length];
  const argument = valued(before.at(-1)) ?? (typing.startsWith("-") ? undefined : positional);
  const rootOf = (): string => findRoot(before.includes("--root") ? before[before.indexOf("--root") + 1] : undefined);
  let options = [...flagNames(args), "--help"];
  if (!name) options = before.at(-1) === "--root" ? [] : Object.keys(COMMANDS);
  else if (argument) options = choicesOf(args[argument]) ?? collect([], () => valuesOf(name, argument, rootOf())) ?? [];
  printRaw(
    options
      .filter((option) => option.startsWith(typing))
      .map((option) => `${option}\n`)
      .join(""),
  );
}
