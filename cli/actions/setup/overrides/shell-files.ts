import { readIfThere, statIfThere } from "../../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../../runtime/base/paths.ts";
import { filesMatching } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import { commandsIn, type Sources } from "./shell-commands.ts";

const [MOST_FILES, LARGEST_FILE] = [200, 100_000];
/** Users wrap `source` in functions, such as `source_if_exists`. */
const SOURCING_WORD = /^(?:\w*(?:source|load|include)\w*|plug|\.|in)$/;
/** These are read before Hyprland starts, so every app gets their variables. */
const LOGIN_FILES = [
  "environment.d/*.conf",
  "~/.profile",
  "~/.bash_profile",
  "~/.zshenv",
  "zsh/.zshenv",
  "~/.zprofile",
  "zsh/.zprofile",
  "uwsm/env",
  "uwsm/env-hyprland",
];
const STARTUP_FILES = [
  ...LOGIN_FILES,
  "~/.bashrc",
  "~/.zshrc",
  "zsh/.zshrc",
  "fish/config.fish",
  "fish/conf.d/*.fish",
  "fish/fish_variables",
];

/** Returns those of the files that are small enough to be written by hand. */
export function readSources(files: string[]): Sources {
  return files.flatMap((file) => {
    const text = (statIfThere(file)?.size ?? 0) < LARGEST_FILE ? readIfThere(file) : undefined;
    return text === undefined ? [] : { file, text };
  });
}

/** An indented line may be under a condition, and a computed value is unknown, so both are left out. */
export function loginEnvironment(): { environment: Map<string, string>; sources: Sources } {
  const sources = readSources(LOGIN_FILES.map(resolveAppPath).flatMap(filesMatching));
  const variables: Record<string, string> = {};
  for (const { text } of sources)
    for (const line of text.match(/^(?:export +)?\w+=.*/gm) ?? []) commandsIn(line, [], variables);
  return { environment: new Map(Object.entries(variables).filter(([, value]) => !/[$`]/.test(value))), sources };
}

/** The files in which a user sets environment variables, and the files that those source, directly or in a loop. */
export function shellStartupFiles(): string[] {
  const files = new Set(STARTUP_FILES.map(resolveAppPath).flatMap(filesMatching));
  const variables = { ZDOTDIR: process.env.ZDOTDIR ?? resolveAppPath("zsh") };
  for (const file of files) {
    for (const { words } of commandsIn(readSources([file])[0]?.text ?? "", [], variables)) {
      const at = words.findIndex((word) => SOURCING_WORD.test(word));
      const paths = at < 0 ? [] : words.slice(at + 1).filter((word) => word.startsWith("/"));
      // A variable in a file's name, as in a loop over names, may stand for any file in that folder.
      const patterns = paths.map((path) => path.replace(/\$\{?\w+\}?(?=[^/]*$)/, "*"));
      for (const path of patterns.flatMap(filesMatching)) if (files.size < MOST_FILES) files.add(path);
    }
  }
  return [...files];
}
