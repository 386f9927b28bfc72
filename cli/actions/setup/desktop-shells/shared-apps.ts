// Finds the apps that both a desktop shell and hypricer theme.

import { type Problem, warning } from "../../../../runtime/base/problem.ts";
import { loadShell } from "../../../../runtime/system/desktop-shells/shells.ts";
import { appTargets } from "../apps-and-configs.ts";
import { isAppSetUp } from "../plan-includes.ts";
import type { ShellState } from "./shell-states.ts";

export function appsThemedByBoth(root: string, shell: string): string[] {
  const theirs = loadShell(shell).themedApps();
  return appTargets(root).flatMap((target) => (theirs.includes(target.name) && isAppSetUp(target) ? target.name : []));
}

export function sharedAppProblems(root: string, states: readonly ShellState[]): Problem[] {
  return states.flatMap(({ name, title, leader }) => {
    const apps = appsThemedByBoth(root, name);
    const hint =
      leader === "shell"
        ? `Run \`hypricer follow ${name}\` again, to leave them to the shell.`
        : `Run \`hypricer setup --only ${name}\`, to turn that off in the shell.`;
    return apps.length > 0
      ? warning("app-themed-twice", `Both ${title} and hypricer theme ${apps.join(", ")}.`, hint)
      : [];
  });
}
