import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { ExtraSetupTask } from "../../../cli/actions/setup/extra-steps/task-type.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import { followedShell } from "../../../runtime/settings/runtime-toml.ts";
import { shellProcess } from "../../../runtime/system/desktop-shells/shells.ts";
import { findHyprland, sendHyprlandRequest } from "../../../runtime/system/hyprland/find-and-query.ts";
import { sendCurrentTheme } from "./commands.ts";
import { inConfig, inState, installFolder, isVersion3 } from "./files.ts";
import { markerSteps, ourThemeTask } from "./setup/our-theme.ts";
import { BLANK_TEXT, vscodeSwitches } from "./themed-apps.ts";

const RELOAD_MS = 20_000;

function hasShell(): boolean {
  return [inState("current/theme.name"), join(installFolder(), "shell/shell.qml")].every(statIfThere);
}

/** Unless it is followed, version 3 is an ordinary desktop with waybar. */
export function isPresent({ root, name }: SetupTarget): boolean {
  return hasShell() || (isVersion3() && followedShell(root) === name);
}

export function whyOnlyFollowed(): string | undefined {
  return isVersion3() ? "Omarchy 3 has no shell that could take hypricer's colours." : undefined;
}

function vscodeTask({ name, themedBeside }: SetupTarget): ExtraSetupTask {
  const steps = (isWanted: boolean): ReturnType<ExtraSetupTask["steps"]> =>
    vscodeSwitches().flatMap((path) => markerSteps(name, path, BLANK_TEXT, isWanted));
  return {
    isThere: false,
    steps: (add) => (add && themedBeside ? steps(themedBeside.includes("vscode")) : []),
    undoSteps: () => steps(false),
  };
}

export function tasks(target: SetupTarget): ExtraSetupTask[] {
  return isVersion3() ? [] : [ourThemeTask(target), vscodeTask(target)];
}

export async function afterSetup(): Promise<void> {
  const pid = shellProcess("omarchy");
  if (pid !== undefined) await sendCurrentTheme(pid);
}

export async function afterUndo(): Promise<void> {
  if (!hasShell()) return;
  // An undo removes empty folders, but Omarchy's scripts expect this one.
  mkdirSync(inConfig("themes"), { recursive: true });
  const [hyprland] = await Promise.all([findHyprland(), afterSetup()]);
  // The theme's border colours came back after the last change to Hyprland's config.
  if (hyprland) await sendHyprlandRequest(hyprland, "reload", RELOAD_MS).catch(() => "");
}
