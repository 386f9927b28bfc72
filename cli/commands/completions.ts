// The scripts are a few lines each, and ask `hypricer __complete WORDS…` for what may come next.

import { readAsset } from "../../codegen/assets.ts";
import { builtProfile, tryPlan } from "../../codegen/build.ts";
import { Root } from "../../codegen/load/root.ts";
import { findRoot } from "../../runtime/base/paths.ts";
import { collect } from "../../runtime/base/problem.ts";
import { own } from "../../runtime/base/records.ts";
import { BUILT_IN_OPTIONS } from "../../runtime/hyprland/options.ts";
import { COMMANDS } from "../commands.ts";
import { choicesOf, define, flagNames } from "../define.ts";
import { printRaw } from "../output.ts";
import { LISTS } from "./list.ts";

export const completions = define({
  args: { shell: { type: "positional", required: true, valueHint: "bash|zsh|fish", description: "The shell" } },
  examples: ["completions fish > ~/.config/fish/completions/hypricer.fish"],
  run: ({ shell }) => printRaw(readAsset(`templates/completions/hypricer.${shell}`)),
});

function valuesOf(command: string, argument: string, root: Root): string[] {
  const names = (kind: string): string[] => LISTS[kind]?.(root).map(({ name }) => name) ?? [];
  if (argument === "profile") return root.profiles();
  if (argument === "from" || argument === "theme") return root.themes();
  if (argument === "app") return names("apps");
  if (argument === "option") return [...BUILT_IN_OPTIONS.keys()];
  if (argument === "key" && command === "config")
    return Object.keys(tryPlan(root, builtProfile(root.path) ?? "seiki")?.data.params ?? {}).map(
      (name) => `params.${name}`,
    );
  return argument === "id" || argument === "key" ? names("inputs") : [];
}

/** The last word is the one being typed. Where it prints nothing, the scripts offer files. */
export async function complete(words: string[]): Promise<void> {
  const [typing = "", ...before] = words.toReversed();
  before.reverse();
  const name = before.find((word) => own(COMMANDS, word));
  const args = (await own(COMMANDS, name ?? "")?.load())?.args ?? {};
  const valued = (word = ""): string | undefined =>
    Object.entries(args).find(
      ([key, arg]) => arg.type === "string" && (word === `--${key}` || word === `-${arg.alias}`),
    )?.[0];
  const given = before
    .slice(before.indexOf(name ?? "") + 1)
    .filter((word, at, all) => !word.startsWith("-") && !valued(all[at - 1]));
  const positional = Object.keys(args).filter((key) => args[key]?.type === "positional")[given.length];
  const argument = valued(before.at(-1)) ?? (typing.startsWith("-") ? undefined : positional);
  const rootOf = (): Root =>
    new Root(findRoot(before.includes("--root") ? before[before.indexOf("--root") + 1] : undefined));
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
