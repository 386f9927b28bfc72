// Selects our theme in settings.json, and turns off the shell's theming of the apps that we theme.

import { shellSettingsTask, switchedOff } from "../../../../cli/actions/setup/desktop-shells/shell-tasks.ts";
import { CONFIG_FORMATS } from "../../../../cli/actions/setup/extra-steps/config-formats.ts";
import type { ExtraSetupTask } from "../../../../cli/actions/setup/extra-steps/task-type.ts";
import type { SetupTarget } from "../../../../cli/actions/setup/setup-target.ts";
import type { SetupStep } from "../../../../cli/actions/setup/step-types.ts";
import { shortenHome } from "../../../../runtime/base/paths.ts";
import { toByteString } from "../../../../runtime/languages/byte-preserving-edits.ts";
import { ourThemeFile, readSettings, settingsFile } from "../files.ts";
import { customThemeOf } from "../read-scheme.ts";
import { APPS_BY_SWITCH } from "../themed-apps.ts";

const { json } = CONFIG_FORMATS;
const SELECTION = { currentThemeName: "custom", currentThemeCategory: "custom" };
const OTHER_SWITCHES = "Niri Mangowc Dgop Vencord Equibop Fcitx5 Qtengine"
  .split(" ")
  .map((name) => `matugenTemplate${name}`);

function wantedValues(target: SetupTarget, get: (key: string) => unknown): Record<string, unknown> {
  // While the main switch is off, the shell still themes Hyprland, and ignores the switch for that.
  const isAllOff = get("runDmsMatugenTemplates") === false;
  const saved = Object.keys(readSettings()).filter((key) => key.startsWith("matugenTemplate") && get(key) === true);
  const known = [...Object.keys(APPS_BY_SWITCH), ...OTHER_SWITCHES];
  const off = isAllOff
    ? [...known, ...saved.filter((key) => !known.some((each) => key.startsWith(each)))]
    : switchedOff(target, APPS_BY_SWITCH);
  return {
    ...Object.fromEntries(off.map((key) => [key, false])),
    ...(isAllOff && { runDmsMatugenTemplates: true }),
    // It works in both directions, so each program would undo the other's mode.
    syncModeWithPortal: false,
    ...SELECTION,
    customThemeFile: toByteString(shortenHome(ourThemeFile())),
  };
}

/** Sets the keys of the selection to their values in `from`. */
function withSelection(text: string, from: Record<string, unknown>): string {
  return Object.keys(SELECTION).reduce(
    (each, key) => (json.get(each, key) === from[key] ? each : (json.set(each, key, from[key]) ?? each)),
    text,
  );
}

/** A custom theme that the user has chosen since the last setup has the same selection as ours, but that is theirs now. */
export function settingsTask(target: SetupTarget): ExtraSetupTask {
  const task = shellSettingsTask(target, {
    path: settingsFile(),
    format: "json",
    values: (get) => wantedValues(target, get),
    naming: customThemeOf({ ...readSettings(), ...SELECTION }) === ourThemeFile() ? ["customThemeFile"] : [],
  });
  const now = readSettings();
  const hasOwnTheme = !["", ourThemeFile()].includes(customThemeOf(now));
  const record = (step: SetupStep): SetupStep => {
    const selection = Object.entries(SELECTION).map(([key, ours]) => [key, { theirs: now[key], ours }]);
    return hasOwnTheme ? { ...step, settings: { ...step.settings, ...Object.fromEntries(selection) } } : step;
  };
  const keepThemeUsable = (step: SetupStep): SetupStep => {
    if (step.kind !== "edit") return step;
    // Without a record, as in cloned dotfiles, the custom theme would stay selected and have no file.
    const lacksFile = json.get(step.after, "currentThemeName") === "custom" && !json.get(step.after, "customThemeFile");
    const after = hasOwnTheme || lacksFile ? withSelection(step.after, hasOwnTheme ? now : {}) : step.after;
    return after === step.after ? step : { ...step, after, from: undefined };
  };
  return {
    ...task,
    steps: (add, draft) => task.steps(add, draft).map(record),
    undoSteps: (recorded, draft) => task.undoSteps(recorded, draft).map(keepThemeUsable),
  };
}
