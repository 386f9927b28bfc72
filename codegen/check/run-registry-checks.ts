import { statIfThere } from "../../runtime/base/files.ts";
import { CHECK_COMMAND_FAILED, error, type Problem } from "../../runtime/base/problem.ts";
import { runCommand } from "../../runtime/system/shell-commands.ts";
import type { Plan } from "../load/build-plan.ts";

const LIMIT_MS = 5000;
const AT_ONCE = 32;

/** Runs the `check` commands of the registry entries that the theme uses. */
export async function runRegistryChecks({ root, used }: Plan): Promise<Problem[]> {
  const checks = used.flatMap((entry) => [entry.value.check ?? []].flat().map((command) => ({ entry, command })));
  // The workers share one iterator, so each command runs once.
  const queue = new Set(checks.map(({ command }) => command)).values();
  const failures = new Map<string, string | undefined>();
  const cwd = statIfThere(root.path) ? root.path : "/";
  const work = async (): Promise<void> => {
    for (const command of queue) failures.set(command, (await runCommand(command, LIMIT_MS, { cwd })).failure);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  return checks.flatMap(({ entry, command }) => {
    const failure = failures.get(command);
    const hint = "Install what it looks for, or leave the entry out of the theme.";
    const message = `The ${entry.kind} ${entry.id} failed its check: \`${command}\` ${failure}.`;
    return failure ? [error(CHECK_COMMAND_FAILED, message, hint, entry.place("check"))] : [];
  });
}
