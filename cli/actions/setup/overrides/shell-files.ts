import { readIfThere, statIfThere } from "../../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../../runtime/base/paths.ts";
import { filesMatching } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import { commandsIn } from "./hyprland-commands.ts";

const [MOST_FILES, LARGEST_FILE] = [200, 100_000];
/** Users wrap `source` in functions, such as `source_if_exists`. */
const SOURCING_WORD = /^(?:\w*(?:source|load|include)\w*|plug|\.|in)$/;
const STARTUP_FILES = [
  "~/.profile",
  "~/.bash_profile",
  "~/.bashrc",
  "~/.zshenv",
  "~/.zprofile",
  "~/.zshrc",
  "zsh/.zshenv",
  "zsh/.zprofile",
  "zsh/.zshrc",
  "fish/config.fish",
  "fish/conf.d/*.fish",
  "fish/fish_variables",
  "environment.d/*.conf",
  "uwsm/env",
];

/** The files in which a user sets environment variables, and the files that those source, directly or in a loop. */
export function shellStartupFiles(): string[] {
  const files = new Set(STARTUP_FILES.map(resolveAppPath).flatMap(filesMatching));
  const variables = { ZDOTDIR: process.env.ZDOTDIR ?? resolveAppPath("zsh") };
  for (const file of files) {
    const text = (statIfThere(file)?.size ?? 0) < LARGEST_FILE ? readIfThere(file) : undefined;
    for (const { words } of commandsIn(text ?? "", [], variables)) {
      const at = words.findIndex((word) => SOURCING_WORD.test(word));
      const paths = at < 0 ? [] : words.slice(at + 1).filter((word) => word.startsWith("/"));
      // A variable in a file's name, as in a loop over names, may stand for any file in that folder.
      const patterns = paths.map((path) => path.replace(/\$\{?\w+\}?(?=[^/]*$)/, "*"));
      for (const path of patterns.flatMap(filesMatching)) if (files.size < MOST_FILES) files.add(path);
    }
  }
  return [...files];
}
