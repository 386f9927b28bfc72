// Finds the commands and the environment that the user's Hyprland config starts apps with, also in the scripts that it
// runs. Nothing is run, so a value that a script computes stays unknown.

import { basename, dirname, join } from "node:path";
import { readIfThere, statIfThere } from "../../../../runtime/base/files.ts";
import { cacheHome, configHome, dataHome, expandHome, home } from "../../../../runtime/base/paths.ts";
import { type SourceLocation, tryOrUndefined } from "../../../../runtime/base/problem.ts";
import { fromByteString } from "../../../../runtime/languages/byte-preserving-edits.ts";
import { createConfigReader } from "../../../../runtime/languages/hyprland/create-hyprlang-reader.ts";
import { expandEnvVars } from "../../../../runtime/languages/hyprlang/input-and-env-markers.ts";
import { flatten } from "../../../../runtime/languages/hyprlang/nodes.ts";
import { foldConstants } from "../../../../runtime/languages/lua/find-binds-and-commands.ts";
import { splitWords } from "../../../../runtime/languages/shell/split-words.ts";
import { FilesAfterEdits, scanIncludes } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import { findProgram } from "../../../../runtime/system/find-program.ts";
import type { SetupTarget } from "../setup-target.ts";

const [LARGEST_SCRIPT, MOST_SCRIPTS] = [100_000, 200];

/** Stands for a part of a command that only running the config would show. */
export const UNKNOWN = "$unknown";

/** The files that a command may have been put together from, and their texts. */
type Sources = Array<{ file: string; text: string }>;

export interface Command {
  words: string[];
  sources: Sources;
}

export interface Session {
  commands: Command[];
  environment: Map<string, string>;
  /** Hyprland's config, and the files that it includes. */
  sources: Sources;
}

/** Fills in `~`, the usual folders and `variables`. Any other variable stays as it is. */
function expandShellWord(word: string, variables: Record<string, string> = {}): string {
  const folders = { XDG_CONFIG_HOME: configHome(), XDG_CACHE_HOME: cacheHome(), XDG_DATA_HOME: dataHome() };
  const values = new Map(Object.entries({ HOME: home(), USER: basename(home()), ...folders, ...variables }));
  const fill = (whole: string, bare?: string, braced?: string, fallback?: string): string =>
    values.get(bare ?? braced ?? "") ?? (fallback ? expandShellWord(fallback, variables) : whole);
  return expandHome(word.replace(/\$(\w+)|\$\{(\w+)(?::?-([^{}]*))?\}/g, fill));
}

/** Returns the first line that has all of the words, or else as many of the first ones as possible. */
export function locateWords(sources: Sources, words: string[]): SourceLocation {
  const has = (line: string, word: string): boolean =>
    new RegExp(String.raw`(?<!\w)${RegExp.escape(word)}(?![\w-])`).test(line);
  for (const { file, text } of sources) {
    const at = text.split("\n").findIndex((line) => !/^\s*(?:#|--\s)/.test(line) && words.every((w) => has(line, w)));
    if (at >= 0) return { file, line: at + 1 };
  }
  return words.length > 1 ? locateWords(sources, words.slice(0, -1)) : { file: sources[0]?.file };
}

export function readSession(hyprland: SetupTarget): Session {
  const [main = ""] = hyprland.configs;
  const { files } = scanIncludes(hyprland, main, new FilesAfterEdits());
  const sources = files.map(({ file, content }) => ({ file, text: fromByteString(content) }));
  const { lines, environment } = hyprland.file.endsWith(".lua") ? readLua(sources) : readHyprlang(main);
  const commands = lines.flatMap((line) => commandsIn(line, sources, Object.fromEntries(environment)));
  const scripts = new Set<string>();
  // The list grows as scripts are read, so the scripts that those run are read too.
  for (const { words } of commands)
    for (const [at, word] of words.entries()) {
      const file = word.startsWith("/") ? word : at === 0 && /^[\w.-]+$/.test(word) ? userProgram(word) : undefined;
      const text = file && !scripts.has(file) && scripts.size < MOST_SCRIPTS ? readScript(file) : undefined;
      if (!file || !text) continue;
      scripts.add(file);
      const inPlace = text.replace(/\$\(\s*dirname "?\$\{?(?:0|BASH_SOURCE(?:\[0\])?)\}?"?\s*\)/g, () => dirname(file));
      commands.push(...commandsIn(inPlace, [{ file, text }], Object.fromEntries(environment)));
    }
  return { commands, environment, sources };
}

function userProgram(name: string): string | undefined {
  return [join(home(), ".local/bin", name), findProgram(name) ?? ""].find(
    (path) => path.startsWith(`${home()}/`) && statIfThere(path),
  );
}

function readScript(file: string): string | undefined {
  const stats = statIfThere(file);
  const text = stats?.isFile() && stats.size < LARGEST_SCRIPT ? readIfThere(file) : undefined;
  return file.endsWith(".sh") || /^#!.*sh\b/.test(text ?? "") ? text : undefined;
}

type Statements = { lines: string[]; environment: Map<string, string> };

function readHyprlang(main: string): Statements {
  const nodes = tryOrUndefined(() => createConfigReader({ environment: process.env }).readFile(main).nodes) ?? [];
  const settings = flatten(nodes).flatMap((node) =>
    node.kind === "assignment" ? { ...node, value: expandEnvVars(node.value) } : [],
  );
  const lines = settings.flatMap(({ key, value }) =>
    key.startsWith("exec") ? value : (key.startsWith("bind") && /,\s*execr?\s*,(.*)/.exec(value)?.[1]) || [],
  );
  const variables = settings.flatMap(({ key, value }): Array<[string, string]> => {
    const [, name, given = ""] = (/^envd?$/.test(key) && /^(\w+)\s*,\s*(.*)/.exec(value)) || [];
    return name ? [[name, expandShellWord(given)]] : [];
  });
  return { lines, environment: new Map(variables) };
}

/** Any string may be a command, because configs pass commands through tables and their own functions. */
function readLua(sources: Sources): Statements {
  const code = sources.map(({ text }) => text).join("\n");
  const words = foldConstants(code.replace(/os\.getenv\s*\(\s*["'](\w+)["']\s*\)/g, '"$${$1}"'));
  const text = (at: number): string | undefined => (words[at]?.startsWith('"') ? words[at].slice(1) : undefined);
  const variables = words.flatMap((word, at): Array<[string, string]> => {
    const [name, value] = [text(at + 2), text(at + 4)];
    return word === "env" && name && value !== undefined ? [[name, expandShellWord(value)]] : [];
  });
  // What is joined to a string that could not be evaluated is unknown.
  const lines = words.flatMap((_, at) => text(at)?.concat(words[at + 1] === ".." ? UNKNOWN : "") ?? []);
  return { lines, environment: new Map(variables) };
}

/** Assignments are added to `variables`. */
export function commandsIn(script: string, sources: Sources, variables: Record<string, string>): Command[] {
  const found: Command[] = [];
  for (const line of script.replace(/\\\r?\n/g, " ").split(/\r?\n/)) {
    let words: string[] = [];
    found.push({ words, sources });
    for (const { text, operator } of splitWords(line).words) {
      const [, name, value = ""] = /^(\w+)=(.*)/.exec(text) ?? [];
      if (name) variables[name] = expandShellWord(value, variables);
      if (operator) {
        words = [];
        found.push({ words, sources });
      } else if (/^\$\{?\w+\}?$/.test(text) && words.length === 0)
        words.push(...expandShellWord(text, variables).split(" "));
      else words.push(expandShellWord(text, variables));
      // A command inside `$(…)`, or the argument of `sh -c`.
      const inner = /\$\((.*)\)/.exec(text)?.[1] ?? (/^-\w*c$/.test(words.at(-2) ?? "") ? text : undefined);
      if (inner?.includes(" ")) found.push(...commandsIn(inner, sources, variables));
    }
  }
  return found.filter(({ words }) => words.length > 0);
}
