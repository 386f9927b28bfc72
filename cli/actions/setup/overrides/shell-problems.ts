// Some apps find our file through a variable that the shell exports. `setup` edits only the usual configs of three shells.

import { basename, join } from "node:path";
import { home, shortenHome } from "../../../../runtime/base/paths.ts";
import { type Problem, warning } from "../../../../runtime/base/problem.ts";
import { leadsToOurs } from "../../../../runtime/outputs/apps/includes/app-reads-file.ts";
import { formatIncludeLine } from "../plan-includes.ts";
import type { SetupTarget } from "../setup-target.ts";

/** Reports a login shell that reads none of those configs. */
export function shellProblems(targets: SetupTarget[]): Problem[] {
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
