// Finds out whether the user has configured an app. In doubt they have, because then `setup` changes only its colours.

import { basename, dirname, join } from "node:path";
import { listIfThere, pathExists } from "../../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../../runtime/base/paths.ts";
import { flagValues } from "../../../../runtime/outputs/apps/includes/app-reads-file.ts";
import { FilesAfterEdits } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import { processUsesOurHome } from "../../../../runtime/outputs/apps/reload.ts";
import { SET_ASIDE_NAME } from "../../../../runtime/system/changes/set-aside.ts";
import { commandLine, findUserProcesses } from "../../../../runtime/system/processes.ts";
import type { RecordedChanges } from "../look-up-recorded-changes.ts";
import type { Session } from "../overrides/hyprland-commands.ts";
import type { SetupTarget } from "../setup-target.ts";
import { planAppUndoSteps } from "../undo/plan-include-removal.ts";
import { DesignConfig } from "./design-configs.ts";

export function hasOwnConfig(target: SetupTarget, session: Session, recorded: RecordedChanges): boolean {
  const designConfigs = DesignConfig.allOf(target);
  if (designConfigs.some(({ isOurs }) => isOurs)) return designConfigs.some(({ usersFiles }) => usersFiles.length > 0);
  // What an undo would delete is as hypricer created it.
  const ours = planAppUndoSteps(target, new FilesAfterEdits(), recorded).flatMap(({ kind, path }) =>
    kind === "delete" ? path : [],
  );
  const { name, app, configs, link = "" } = target;
  const folder = dirname(configs[0] ?? "");
  const inFolder = (path: string): string[] => listIfThere(path).map((each) => join(path, each));
  const files = [
    ...configs,
    ...designConfigs.flatMap(({ paths }) => paths),
    ...(app?.include?.formerly?.files.map(resolveAppPath) ?? []),
    ...(basename(folder) === name ? inFolder(folder) : []).flatMap((path) =>
      path === dirname(link) ? inFolder(path) : path,
    ),
  ].filter((path) => !SET_ASIDE_NAME.test(path) && !path.endsWith(".hypricer-draft"));
  return (
    files.some((path) => pathExists(path) && !ours.includes(path)) || otherConfigChoice(target, session) !== undefined
  );
}

/** Returns a flag or a variable with which the app is started, and which makes it read another config. */
export function otherConfigChoice({ app }: SetupTarget, { commands, environment }: Session): string | undefined {
  const { flags = [], folderVariable = "" } = app?.include ?? {};
  if (environment.get(folderVariable) || process.env[folderVariable]) return folderVariable;
  const programs = [app?.program ?? []].flat();
  const launches = [
    ...commands.map(({ words }) => {
      const at = words.findIndex((word) => programs.includes(basename(word)));
      return at < 0 ? [] : words.slice(at);
    }),
    ...findUserProcesses(programs).flatMap(({ pid }) => (processUsesOurHome(pid) ? [commandLine(pid)] : [])),
  ];
  return [...flags, ...(app?.layoutFlags ?? [])].find((flag) =>
    launches.some((words) => flagValues(words, [flag]).length > 0),
  );
}
