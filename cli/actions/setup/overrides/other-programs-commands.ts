// Finds the commands that a click on the bar, a button of a panel or hypridle runs.

import { basename, dirname, resolve } from "node:path";
import { parse, stripComments } from "jsonc-parser";
import { builtInApps } from "../../../../codegen/load/apps.ts";
import { home, resolveAppPath } from "../../../../runtime/base/paths.ts";
import { flagValues } from "../../../../runtime/outputs/apps/includes/app-reads-file.ts";
import { filesMatching } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import { findProgram } from "../../../../runtime/system/find-program.ts";
import { type Command, commandsIn, expandShellWord, type Sources } from "./shell-commands.ts";
import { readSources } from "./shell-files.ts";

const USUAL_NAMES = ["config", "config.json", "config.jsonc", "layout"];
const CONFIG_FLAGS = ["-c", "--config", "-l", "--layout"];
const MOST_FILES = 50;
// Patterns, because a layout of buttons is a series of objects, which is not JSON.
const JSON_COMMAND = /"(?:on-[\w-]+|command|action)"\s*:\s*("(?:\\.|[^"\\])*")/g;
const JSON_INCLUDE = /"include"\s*:\s*(\[[^\]]*\]|"[^"]*")/g;
const HYPRIDLE_COMMAND = /^[ \t]*(?:\w+_cmd|on-\w+)[ \t]*=[ \t]*(.*)/gm;

function jsonValues(text: string, pattern: RegExp): string[] {
  return [...stripComments(text).matchAll(pattern)].flatMap(([, value = ""]) => parse(value) ?? []).map(String);
}

/** The configs that `launches` start the program with, or else its usual ones, and the files that those include. */
function jsonConfigs(program: string, launches: Command[]): Sources {
  const chosen = launches.flatMap(({ words }) => {
    const at = words.findIndex((word) => basename(word) === program);
    return at < 0
      ? []
      : flagValues(words.slice(at), CONFIG_FLAGS).flatMap((path) => filesMatching(resolve(home(), path)));
  });
  const files = new Set(chosen.length > 0 ? chosen : USUAL_NAMES.map((name) => resolveAppPath(`${program}/${name}`)));
  for (const file of files)
    for (const path of readSources([file]).flatMap(({ text }) => jsonValues(text, JSON_INCLUDE)))
      for (const found of filesMatching(resolve(dirname(file), expandShellWord(path))))
        if (files.size < MOST_FILES) files.add(found);
  return readSources([...files]);
}

export function commandsOfOtherPrograms(launches: Command[], variables: Record<string, string>): Command[] {
  const commandsOf = (sources: Sources, linesIn: (text: string) => string[]): Command[] =>
    sources.flatMap((source) => linesIn(source.text).flatMap((line) => commandsIn(line, [source], { ...variables })));
  const apps = Object.values(builtInApps()).filter(({ runsCommands, program }) => runsCommands && findProgram(program));
  return [
    ...commandsOf(
      apps.flatMap(({ name }) => jsonConfigs(name, launches)),
      (text) => jsonValues(text, JSON_COMMAND),
    ),
    ...commandsOf(readSources([resolveAppPath("hypr/hypridle.conf")]), (text) =>
      [...text.matchAll(HYPRIDLE_COMMAND)].map(([, line = ""]) => line),
    ),
  ];
}
