// Finds the commands and the environment that apps are started with: in the user's Hyprland config, in the bar's and
// other programs' configs, and in the scripts that those run. Nothing is run, so a computed value stays unknown.

import { dirname, join } from "node:path";
import { readIfThere, statIfThere } from "../../../../runtime/base/files.ts";
import { home } from "../../../../runtime/base/paths.ts";
import { type SourceLocation, tryOrUndefined } from "../../../../runtime/base/problem.ts";
import { fromByteString } from "../../../../runtime/languages/byte-preserving-edits.ts";
import { createConfigReader } from "../../../../runtime/languages/hyprland/create-hyprlang-reader.ts";
import { expandEnvVars } from "../../../../runtime/languages/hyprlang/input-and-env-markers.ts";
import { flatten } from "../../../../runtime/languages/hyprlang/nodes.ts";
import { foldConstants } from "../../../../runtime/languages/lua/find-binds-and-commands.ts";
import { FilesAfterEdits, scanIncludes } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import { findProgram } from "../../../../runtime/system/find-program.ts";
import type { SetupTarget } from "../setup-target.ts";
import { commandsOfOtherPrograms } from "./other-programs-commands.ts";
import { type Command, commandsIn, expandShellWord, type Sources } from "./shell-commands.ts";
import { loginEnvironment } from "./shell-files.ts";

const [LARGEST_SCRIPT, MOST_SCRIPTS] = [100_000, 200];

/** Stands for a part of a command that only running the config would show. */
export const UNKNOWN = "$unknown";

export interface Session {
  commands: Command[];
  environment: Map<string, string>;
  /** The files that set the environment: Hyprland's config with its includes, and those that are read at login. */
  sources: Sources;
}

/** Returns the first line that has all of the words, or else as many of the first ones as possible. */
export function locateWords(sources: Sources, words: string[]): SourceLocation {
  const has = (line: string, word: string): boolean =>
    new RegExp(String.raw`(?<!\w)${RegExp.escape(word)}(?![\w-])`).test(line);
  for (const { file, text } of sources) {
    const at = text
      .split("\n")
      .findIndex((line) => !/^\s*(?:#|--\s|\/\/)/.test(line) && words.every((w) => has(line, w)));
    if (at >= 0) return { file, line: at + 1 };
  }
  return words.length > 1 ? locateWords(sources, words.slice(0, -1)) : { file: sources[0]?.file };
}

export function readSession(hyprland: SetupTarget): Session {
  const [main = ""] = hyprland.configs;
  const { files } = scanIncludes(hyprland, main, new FilesAfterEdits());
  const sources = files.map(({ file, content }) => ({ file, text: fromByteString(content) }));
  const config = hyprland.file.endsWith(".lua") ? readLua(sources) : readHyprlang(main);
  const login = loginEnvironment();
  const environment = new Map([...login.environment, ...config.environment]);
  const variables = Object.fromEntries(environment);
  // A script is read only once, so it counts as run at the start if any command does that.
  const lines = config.lines.toSorted((a, b) => Number(b.atStart) - Number(a.atStart));
  const ofHyprland = withScripts(
    lines.flatMap(({ text, atStart }) => commandsIn(text, sources, { ...variables }, atStart)),
    variables,
  );
  const commands = [...ofHyprland, ...withScripts(commandsOfOtherPrograms(ofHyprland, variables), variables)];
  return { commands, environment, sources: [...sources, ...login.sources] };
}

function withScripts(first: Command[], variables: Record<string, string>): Command[] {
  const [commands, scripts] = [[...first], new Set<string>()];
  // The list grows as scripts are read, so the scripts that those run are read too.
  for (const { words, atStart } of commands)
    for (const [at, word] of words.entries()) {
      const file = word.startsWith("/") ? word : at === 0 && /^[\w.-]+$/.test(word) ? userProgram(word) : undefined;
      const text = file && !scripts.has(file) && scripts.size < MOST_SCRIPTS ? readScript(file) : undefined;
      if (!file || !text) continue;
      scripts.add(file);
      const inPlace = text.replace(/\$\(\s*dirname "?\$\{?(?:0|BASH_SOURCE(?:\[0\])?)\}?"?\s*\)/g, () => dirname(file));
      commands.push(...commandsIn(inPlace, [{ file, text }], { ...variables }, atStart));
    }
  return commands;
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

type Statements = { lines: Array<{ text: string; atStart: boolean }>; environment: Map<string, string> };

function readHyprlang(main: string): Statements {
  const nodes = tryOrUndefined(() => createConfigReader({ environment: process.env }).readFile(main).nodes) ?? [];
  const settings = flatten(nodes).flatMap((node) =>
    node.kind === "assignment" ? { ...node, value: expandEnvVars(node.value) } : [],
  );
  const lines = settings.flatMap(({ key, value }) => {
    const text = key.startsWith("exec") ? value : key.startsWith("bind") && /,\s*execr?\s*,(.*)/.exec(value)?.[1];
    return text ? { text, atStart: /^execr?(?:-once)?$/.test(key) } : [];
  });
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
  const lines = words.flatMap((_, at) => {
    const line = text(at)?.concat(words[at + 1] === ".." ? UNKNOWN : "");
    return line ? { text: line, atStart: words.slice(at - 4, at).join("") === "hl.exec_cmd(" } : [];
  });
  return { lines, environment: new Map(variables) };
}
