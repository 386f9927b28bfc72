// Sets up the version of Noctalia that is in use. An undo covers both, because the user may have changed versions.

import { gtk3ColorsTask } from "../../../cli/actions/setup/desktop-shells/gtk3-colors.ts";
import type { ExtraSetupTask } from "../../../cli/actions/setup/extra-steps/task-type.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import type { Problem } from "../../../runtime/base/problem.ts";
import { findProgram } from "../../../runtime/system/find-program.ts";
import { FILES_4, FILES_5 } from "./files.ts";
import { runningProcess, type VersionNumber, version4Folder, versionNumber } from "./find-version.ts";
import * as setup4 from "./setup/version-4.ts";
import * as setup5 from "./setup/version-5.ts";
import { send } from "./version-5.ts";

export function isPresent({ app }: SetupTarget): boolean {
  const files = [FILES_4.settings(), FILES_5.firstRunMarker()];
  return files.some(statIfThere) || (findProgram(app?.program) ?? version4Folder()) !== undefined;
}

function onlyFor(version: VersionNumber, tasks: ExtraSetupTask[]): ExtraSetupTask[] {
  return tasks.map((task) => ({
    ...task,
    steps: (add, draft) => (add && versionNumber() === version ? task.steps(add, draft) : []),
  }));
}

export function tasks(target: SetupTarget): ExtraSetupTask[] {
  const gtk3 = gtk3ColorsTask(target, () => /^@import .*\bnoctalia\.css.*;/gm);
  return [...onlyFor(4, [setup4.leadTask(target)]), ...onlyFor(5, setup5.leadTasks(target)), gtk3];
}

export function followTasks(target: SetupTarget): ExtraSetupTask[] {
  return onlyFor(5, setup5.followTasks(target));
}

export function problems(target: SetupTarget): Problem[] {
  return versionNumber() === 5 ? setup5.problems(target) : [];
}

export function advice(): string[] {
  const isNew = versionNumber() === 4 && !statIfThere(FILES_4.settings());
  return isNew ? ["Noctalia has no settings yet. Start it once, and then run `hypricer setup` again."] : [];
}

function version5Process(): number | undefined {
  const pid = runningProcess();
  return pid !== undefined && versionNumber(pid) === 5 ? pid : undefined;
}

export async function afterSetup(): Promise<void> {
  const pid = version5Process();
  if (pid !== undefined) await setup5.awaitColors(pid);
}

export async function afterUndo(): Promise<void> {
  const pid = version5Process();
  // The first builds do not notice that a config was deleted.
  if (pid !== undefined) await send(pid, "config-reload");
  setup5.deleteSavedColors();
}
