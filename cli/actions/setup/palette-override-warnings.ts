// Finds what keeps an app from showing the palette even though it is set up.

import { join } from "node:path";
import { listIfThere, readIfThere } from "../../../runtime/base/files.ts";
import { type Problem, type SourceLocation, warning } from "../../../runtime/base/problem.ts";
import { flatpakInstallFolders } from "../../../runtime/outputs/apps/flatpak.ts";
import type { FilesAfterEdits } from "../../../runtime/outputs/apps/includes/find-includes.ts";
import { setupCodeOf } from "./app-setup-code.ts";
import { flatpakIncludes } from "./flatpaks.ts";
import { colorProblems, hiddenProblems } from "./overrides/color-problems.ts";
import { locateWords, readSession, type Session } from "./overrides/hyprland-commands.ts";
import { launchProblems } from "./overrides/launch-problems.ts";
import { shellProblems } from "./overrides/shell-problems.ts";
import { isAppSetUp } from "./plan-includes.ts";
import { configGroups, type SetupTarget } from "./setup-target.ts";

/** Warns about the lines in the app's own files that override our colours. `draft` has the edits that `setup` would make. */
export function overriddenColorWarnings(target: SetupTarget, draft: FilesAfterEdits): Problem[] {
  return [
    ...[target, ...flatpakIncludes(target).filter((each) => configGroups(each).length > 0)].flatMap((each) =>
      colorProblems(each, draft),
    ),
    ...hiddenProblems(target, draft),
    ...(isAppSetUp(target, draft) ? (setupCodeOf(target.name).problems?.(target) ?? []) : []),
  ];
}

/** Our environment matches the app's only inside a Hyprland session. Elsewhere, only what its config sets is known. */
function unmetVariable(
  { name, app }: SetupTarget,
  session?: Session,
): { message: string; fix?: string; value: string; place?: SourceLocation } | undefined {
  const { variable = "", like = "", fix } = app?.needs ?? {};
  const configured = session?.environment.get(variable);
  const value = process.env.HYPRLAND_INSTANCE_SIGNATURE ? (process.env[variable] ?? "") : configured;
  if (value === undefined || new RegExp(like).test(value)) return undefined;
  const message = `${name} does not follow the palette while ${variable} is ${value ? `"${value}"` : "not set"}.`;
  return {
    message,
    fix,
    value,
    place: session && configured === value ? locateWords(session.sources, [variable, value]) : undefined,
  };
}

/** Warns about the commands and environment variables that keep these apps from following the palette. */
export function sessionProblems(targets: SetupTarget[], hyprland: SetupTarget, draft: FilesAfterEdits): Problem[] {
  if (targets.length === 0) return [];
  const session = readSession(hyprland);
  const ofApps = targets.flatMap((target) => {
    const { message = "", fix, value, place } = unmetVariable(target, session) ?? {};
    const ofVariable = value ? [warning("conflicting-variable", message, fix, place)] : [];
    return [...launchProblems(target, session, draft), ...ofVariable];
  });
  return [...ofApps, ...shellProblems(targets)];
}

/** Lists what the user still has to do for these apps to follow the palette. */
export function remainingUserTasks(targets: SetupTarget[]): string[] {
  const unset = targets.flatMap((target) => unmetVariable(target) ?? []).filter(({ value }) => !value);
  const ofApps = targets.flatMap((target) => setupCodeOf(target.name).advice?.(target) ?? []);
  return [...unset.map(({ message, fix }) => `${message} ${fix}`), ...ofApps, ...flatpakAdvice(targets)];
}

/** Flatpak permissions are the user's decision, so `setup` only suggests the command. */
function flatpakAdvice(targets: SetupTarget[]): string[] {
  const installs = flatpakInstallFolders();
  if (!installs.some((folder) => listIfThere(join(folder, "app")).length > 0)) return [];
  const granted = installs.map((folder) => readIfThere(join(folder, "overrides/global")) ?? "").join();
  const lacking = targets.flatMap(({ app }) => app?.flatpakAccess ?? []).filter((folder) => !granted.includes(folder));
  const flags = lacking.map((folder) => `--filesystem=${folder}:ro`).join(" ");
  return flags ? [`Flatpaks follow the palette once they may read its files: flatpak override --user ${flags}`] : [];
}
