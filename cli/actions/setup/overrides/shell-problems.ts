// Finds what keeps apps from following the palette in the user's shell.

import { basename, join } from "node:path";
import { statIfThere } from "../../../../runtime/base/files.ts";
import { home, shortenHome } from "../../../../runtime/base/paths.ts";
import { type Problem, warning } from "../../../../runtime/base/problem.ts";
import { leadsToOurs } from "../../../../runtime/outputs/apps/includes/app-reads-file.ts";
import { formatIncludeLine } from "../plan-includes.ts";
import type { SetupTarget } from "../setup-target.ts";
import { locateWords } from "./hyprland-commands.ts";
import { commandsIn } from "./shell-commands.ts";
import { readSources, shellStartupFiles } from "./shell-files.ts";

const SEQUENCES = /^\/.*\/sequences(?:\.txt)?$/;

export function shellProblems(targets: SetupTarget[]): Problem[] {
  return [...otherShellProblems(targets), ...sequenceProblems(targets)];
}

/** pywal, wallust and others save escape sequences that set a terminal's colours, for each new shell to print. */
function sequenceProblems(targets: SetupTarget[]): Problem[] {
  const terminals = targets.flatMap(({ name, app }) => (app?.kind === "terminal" ? name : []));
  if (terminals.length === 0) return [];
  const commands = readSources(shellStartupFiles()).flatMap((source) => commandsIn(source.text, [source], {}));
  return commands.flatMap(({ words, sources }) => {
    const file = words.some((word) => basename(word) === "cat") && words.find((word) => SEQUENCES.test(word));
    if (!file || !statIfThere(file)) return [];
    const message = `Each new shell replaces the theme's colours in ${terminals.join(", ")} with those in ${shortenHome(file)}.`;
    return warning("colors-overridden", message, "Remove that command.", locateWords(sources, ["cat", basename(file)]));
  });
}

/** Some apps find our file through a variable that the shell exports. `setup` edits the usual configs of three shells. */
function otherShellProblems(targets: SetupTarget[]): Problem[] {
  const shell = basename(process.env.SHELL || "sh");
  if (/^(?:sh|dash|bash|fish)$/.test(shell)) return [];
  const zshrc = shell === "zsh" ? join(process.env.ZDOTDIR || home(), ".zshrc") : undefined;
  const isServed = (target: SetupTarget): boolean =>
    Object.values(process.env).some((value) => value?.includes(target.file)) ||
    (zshrc !== undefined && (target.configs.includes(zshrc) || leadsToOurs(target, zshrc)));
  const left = targets.filter((target) => target.app?.include?.shared && !isServed(target));
  if (left.length === 0) return [];
  const message = `These apps do not follow the palette in your shell, ${shell}: ${left.map(({ name }) => name).join(", ")}.`;
  const fix = zshrc ? `Add this to ${shortenHome(zshrc)}` : "Make its config do what this does in bash";
  return [warning("shell-not-set-up", message, [`${fix}:`, ...left.map(formatIncludeLine)].join("\n"))];
}
