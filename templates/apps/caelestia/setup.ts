import { dirname } from "node:path";
import { gtk3ColorsTask } from "../../../cli/actions/setup/desktop-shells/gtk3-colors.ts";
import {
  shellFileTask,
  shellSettingsTask,
  switchedOff,
} from "../../../cli/actions/setup/desktop-shells/shell-tasks.ts";
import type { ExtraSetupTask } from "../../../cli/actions/setup/extra-steps/task-type.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import { parseJson } from "../../../runtime/base/object-helpers.ts";
import { findProgram } from "../../../runtime/system/find-program.ts";
import { cliConfig, schemeFile, sequencesFile, shellConfig } from "./files.ts";
import { APPS_BY_SWITCH, isOwnScheme } from "./shell.ts";

export function isPresent({ app }: SetupTarget): boolean {
  return findProgram(app?.program) !== undefined || [schemeFile(), dirname(shellConfig())].some(statIfThere);
}

export function tasks(target: SetupTarget): ExtraSetupTask[] {
  const { name } = target;
  const values = (): Record<string, false> =>
    Object.fromEntries(switchedOff(target, APPS_BY_SWITCH).map((key) => [`theme/${key}`, false]));
  return [
    shellSettingsTask(target, { path: cliConfig(), format: "json", values }),
    // The command replaces the whole sheet, which then ends with this import.
    gtk3ColorsTask(target, (sheet) =>
      sheet.includes('@import "thunar.css"') ? /^@(?:define-color |import "thunar).*;/gm : undefined,
    ),
    shellFileTask(name, schemeFile(), (text) => isOwnScheme(parseJson(text))),
    shellFileTask(name, sequencesFile(), (text) => text !== ""),
  ];
}
