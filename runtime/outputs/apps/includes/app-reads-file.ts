// Finds out whether a running process of an app reads one of our files.

import { basename, dirname, join, resolve } from "node:path";
import { followLinks, statIfThere } from "../../../base/files.ts";
import { commandLine, environmentOf } from "../../../system/processes.ts";
import { flatpakOwning, includeInFlatpak } from "../flatpak.ts";
import { FilesAfterEdits, scanIncludes } from "./find-includes.ts";
import { type IncludeSpec, type ResolvedInclude, resolveIncludeTarget } from "./include-target.ts";

/** A shell is the start of a command even after a flag, which may be one that takes no value. */
const COMMAND_START = /^(?:-e|--|(?:\S*\/)?(?:ba|da|z|fi)?sh)$/;

/** A terminal's own flags end where the command that it runs begins. */
export function flagValues(words: readonly string[], flags: readonly string[]): string[] {
  const isFlag = (at: number): boolean => words[at]?.startsWith("-") === true;
  const isValue = (at: number): boolean => isFlag(at - 1) && !words[at - 1]?.includes("=");
  const end = words.findIndex((word, at) => at > 0 && (COMMAND_START.test(word) || !(isFlag(at) || isValue(at))));
  return words.slice(0, end < 0 ? undefined : end).flatMap((word, at) =>
    flags.flatMap((flag) => {
      const joined = flag.length === 2 ? flag : `${flag}=`;
      return word === flag ? (words[at + 1] ?? []) : word.startsWith(joined) ? word.slice(joined.length) : [];
    }),
  );
}

/** Returns the configs that a process was told to read instead of its usual one. */
function chosenConfigs(pid: number, { config, flags = [], folderVariable = "" }: IncludeSpec): string[] {
  const environment = environmentOf(pid) ?? {};
  // foot changes its working folder after it starts.
  const folders = [environment.PWD ?? [], followLinks(`/proc/${pid}/cwd`)].flat();
  return [...flagValues(commandLine(pid), flags), environment[folderVariable] || []].flat().flatMap((given) => {
    const path = folders.map((folder) => resolve(folder, given)).find(statIfThere);
    // A value that does not look like a path belongs to the command that a terminal runs.
    if (path === undefined) return /^\S*[./]\S*$/.test(given) ? given : [];
    return configAt(path, config);
  });
}

/** A flag may name the folder that has the `usual` config. */
export function configAt(path: string, usual: string): string {
  return statIfThere(path)?.isDirectory() ? join(path, basename(usual)) : path;
}

export function leadsToOurs(target: ResolvedInclude, config: string): boolean {
  const { file, link, syntax } = target;
  if (followLinks(config) === followLinks(file)) return true;
  // With no syntax, the app reads every file in the link's folder, but only with its usual config.
  const isLinked = link === undefined || followLinks(link) === followLinks(file);
  const isUsual = target.configs.some((usual) => followLinks(usual) === followLinks(config));
  if (!syntax) return isUsual && (isLinked || dirname(link) === dirname(file));
  if (!isLinked) return false;
  return scanIncludes(target, config, new FilesAfterEdits()).mentions.some(({ right, ignored }) => right && !ignored);
}

/**
 * Without a `pid`, this checks the app's usual configs. `undone` means that the include has just been removed from
 * those, and asks whether the app read the file until then.
 */
export function appReadsFile(include: IncludeSpec, file: string, pid: number | undefined, undone = false): boolean {
  const id = pid && flatpakOwning(environmentOf(pid)?.XDG_CONFIG_HOME ?? "");
  const target = resolveIncludeTarget(file, id ? includeInFlatpak(id, include, basename(file)) : include);
  const chosen = pid === undefined ? [] : chosenConfigs(pid, include);
  const configs = chosen.length > 0 ? chosen : target.configs;
  const usual = target.configs.map((config) => followLinks(config));
  return configs.some((config) => (undone ? usual.includes(followLinks(config)) : leadsToOurs(target, config)));
}
