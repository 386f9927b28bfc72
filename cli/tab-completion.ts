// `hypricer __complete WORDS…` prints the words that may come next. The shells' completion scripts call it.

import { isFontKey } from "../codegen/check/style-warnings.ts";
import { readThemesLock } from "../codegen/load/themes-lock.ts";
import { Profile } from "../codegen/schema/profile.ts";
import { declarationAt } from "../codegen/schema/setting-rules.ts";
import { getOwn } from "../runtime/base/object-helpers.ts";
import { findRoot } from "../runtime/base/paths.ts";
import { BUILT_IN_OPTIONS } from "../runtime/languages/hyprland/dialect.ts";
import { shellNames } from "../runtime/system/desktop-shells/shells.ts";
import { installedFonts } from "../runtime/system/fonts.ts";
import { builtOrDefaultPlan, listItems } from "./actions/list.ts";
import { settingKeys } from "./actions/settings/effective-values.ts";
import { ACCENT_WORDS } from "./actions/switching/change-accent.ts";
import { createSchemeFinder } from "./actions/switching/find-schemes.ts";
import { DIRECTIONS } from "./actions/switching/next-previous.ts";
import { usableProfiles } from "./actions/switching/use-profile.ts";
import { allowedWords, findFlag, flagNames } from "./check-arguments.ts";
import { COMMANDS } from "./command-table.ts";
import { printRaw } from "./terminal-output.ts";

function settingValues(key: string, root: string): readonly string[] {
  const { schema, rules } = declarationAt(Profile, key.split(".")) ?? {};
  if (rules?.untrusted === "scheme") return createSchemeFinder(root).names;
  if (isFontKey(key.split(".")))
    return (installedFonts() ?? []).flatMap(({ name, isMonospace }) =>
      isMonospace || !key.endsWith("_mono") ? name : [],
    );
  return (
    schema?.enum ??
    schema?.examples ??
    ([schema, ...(schema?.anyOf ?? [])].some((each) => each?.type === "boolean") ? [true, false] : [])
  ).map(String);
}

/** `given` are the positional words so far. */
async function valuesOf(command: string, argument: string, given: string[], root: string): Promise<readonly string[]> {
  const names = async (kind: string): Promise<string[]> => (await listItems(root, kind)).rows.map(({ name }) => name);
  if (argument === "profile") return names("profiles");
  if (argument === "from" || argument === "theme") return names("themes");
  if (argument === "app") return names("apps");
  if (argument === "option") return [...BUILT_IN_OPTIONS.keys()];
  if (argument === "name" && /^(?:update|remove)$/.test(command)) return Object.keys(readThemesLock(root));
  if (argument === "name" && command === "use") return ["next", "previous", ...usableProfiles(root)];
  if (argument === "name" && command === "scheme") return [...DIRECTIONS, "reset", ...createSchemeFinder(root).names];
  if (argument === "scene" || (argument === "name" && command === "scene"))
    return builtOrDefaultPlan(root)?.data.scenes.map(({ name }) => name) ?? [];
  if (argument === "path" && command === "wallpaper") return [...DIRECTIONS, "reset"];
  if (argument === "shell" && command === "follow") return [...shellNames(), "off"];
  if (argument === "choice" && command === "accent") return ACCENT_WORDS;
  if (argument === "value" && command === "config") return settingValues(given[1] ?? "", root);
  if (argument === "key" && command === "config") {
    const keys = settingKeys(builtOrDefaultPlan(root));
    return given[0] === "toggle"
      ? keys.filter((key) => /^params\.|^palette\.mode$|\.(?:enabled|recolor|paused|icons)$/.test(key))
      : keys;
  }
  return argument === "id" || argument === "key" ? names("inputs") : [];
}

/** The last word is the one being typed. If this prints nothing, the scripts offer file names. */
export async function complete(words: string[]): Promise<void> {
  const [typing = "", ...before] = words.toReversed();
  before.reverse();
  const name = before.find((word) => getOwn(COMMANDS, word));
  const args = (await getOwn(COMMANDS, name ?? "")?.load())?.args ?? {};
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
  let options: readonly string[] = [...flagNames(args), "--help"];
  if (!name) options = before.at(-1) === "--root" ? [] : Object.keys(COMMANDS);
  else if (argument)
    options = allowedWords(args[argument]) ?? (await valuesOf(name, argument, given, rootOf()).catch(() => []));
  printRaw(
    options
      .filter((option) => option.startsWith(typing))
      .map((option) => `${option}\n`)
      .join(""),
  );
}
