// Lists the commands in a shell script without running it.

import { basename } from "node:path";
import { cacheHome, configHome, dataHome, expandHome, home } from "../../../../runtime/base/paths.ts";
import { splitWords } from "../../../../runtime/languages/shell/split-words.ts";

/** The files that a command may have been put together from, and their texts. */
export type Sources = Array<{ file: string; text: string }>;

export interface Command {
  words: string[];
  sources: Sources;
  /** It runs whenever Hyprland starts. An indented line of a script may be under a condition, so it does not count. */
  atStart: boolean;
}

/** Fills in `~`, the usual folders and `variables`. Any other variable stays as it is. */
export function expandShellWord(word: string, variables: Record<string, string> = {}): string {
  const folders = { XDG_CONFIG_HOME: configHome(), XDG_CACHE_HOME: cacheHome(), XDG_DATA_HOME: dataHome() };
  const values = new Map(Object.entries({ HOME: home(), USER: basename(home()), ...folders, ...variables }));
  const fill = (whole: string, bare?: string, braced?: string, fallback?: string): string =>
    values.get(bare ?? braced ?? "") ?? (fallback ? expandShellWord(fallback, variables) : whole);
  return expandHome(word.replace(/\$(\w+)|\$\{(\w+)(?::?-([^{}]*))?\}/g, fill));
}

/** Assignments are added to `variables`. */
export function commandsIn(
  script: string,
  sources: Sources,
  variables: Record<string, string>,
  isStarted = false,
): Command[] {
  const found: Command[] = [];
  for (const line of script.replace(/\\\r?\n/g, " ").split(/\r?\n/)) {
    const atStart = isStarted && !/^\s/.test(line);
    let words: string[] = [];
    found.push({ words, sources, atStart });
    for (const { text, operator } of splitWords(line).words) {
      const [, name, value = ""] = /^(\w+)=(.*)/.exec(text) ?? [];
      if (name) variables[name] = expandShellWord(value, variables);
      if (operator) {
        words = [];
        found.push({ words, sources, atStart });
      } else if (/^\$\{?\w+\}?$/.test(text) && words.length === 0)
        words.push(...expandShellWord(text, variables).split(" "));
      else words.push(expandShellWord(text, variables));
      // A command inside `$(…)`, or the argument of `sh -c`.
      const inner = /\$\((.*)\)/.exec(text)?.[1] ?? (/^-\w*c$/.test(words.at(-2) ?? "") ? text : undefined);
      if (inner?.includes(" ")) found.push(...commandsIn(inner, sources, variables, atStart));
    }
  }
  return found.filter(({ words }) => words.length > 0);
}
