// Has the user's configs include the theme's files, and takes that back.

import { builtInApps } from "../../../codegen/load/apps.ts";
import { tryPlan } from "../../../codegen/load/load.ts";
import { Root } from "../../../codegen/load/root.ts";
import { readIfThere } from "../../../runtime/base/files.ts";
import { runCommand } from "../../../runtime/system/commands.ts";
import { findHyprland, request } from "../../../runtime/system/hyprland/instance.ts";
import type { Hyprland } from "../../../runtime/system/hyprland/ipc.ts";
import { builtProfile } from "../profiles.ts";
import { asBytes } from "./edits.ts";
import { inclusion } from "./include.ts";
import { feasible, type Outcome, take, undo } from "./journal.ts";
import { appSteps, hyprlandSteps, type Step, serviceSteps } from "./steps.ts";

export interface SetupPlan {
  root: string;
  hyprland?: Hyprland;
  steps: Step[];
  /** A profile has been built. */
  built: boolean;
  hasSystemd: boolean;
}

/** It changes nothing. */
export async function planSetup(path: string, options: { profile?: string; systemd?: boolean }): Promise<SetupPlan> {
  const root = new Root(path);
  const hyprland = await findHyprland();
  const built = builtProfile(path);
  const profile = options.profile ?? built;
  const apps = (profile ? tryPlan(root, profile)?.settings.merged.apps : Object.keys(builtInApps())) ?? [];
  const steps = [
    ...hyprlandSteps(inclusion(path, hyprland)),
    ...apps.filter((name) => Object.hasOwn(builtInApps(), name)).flatMap((name) => appSteps(path, name)),
    ...(options.systemd ? serviceSteps(path) : []),
  ];
  return { root: path, hyprland, steps: steps.map(feasible), built: built !== undefined, hasSystemd: hasSystemd() };
}

export function applySetup({ root, steps, hyprland }: SetupPlan): Promise<Outcome[]> {
  return announce(take(root, steps), hyprland);
}

export async function undoSetup(path: string): Promise<Outcome[]> {
  const root = new Root(path).path;
  const hyprland = await findHyprland();
  const { config, line } = inclusion(root, hyprland);
  const text = `${line}\n`;
  const byLine: Step[] = readIfThere(config)?.includes(text)
    ? [{ kind: "insert", name: "Hyprland", path: config, text: asBytes(text), at: 0 }]
    : [];
  return announce(undo(root, byLine), hyprland);
}

function hasSystemd(): boolean {
  return Bun.which("systemctl") !== null;
}

/** Tells those whose files have changed. */
async function announce(outcomes: Outcome[], hyprland: Hyprland | undefined): Promise<Outcome[]> {
  const changed = (name: string): boolean => outcomes.some(({ step, failure }) => step.name === name && !failure);
  if (changed("Hyprland")) await nudge(hyprland);
  if (changed("systemd") && hasSystemd()) await runCommand("systemctl --user daemon-reload", 10_000);
  return outcomes;
}

/** Hyprland reloads by itself when its config changes, unless it has been told not to. */
async function nudge(hyprland: Hyprland | undefined): Promise<void> {
  if (!hyprland) return;
  const reply = await request(hyprland, "getoption misc:disable_autoreload").catch(() => "");
  if (/^(?:int: 1|bool: true)/.test(reply)) await request(hyprland, "reload", 20_000).catch(() => "");
}
