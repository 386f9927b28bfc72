// Decides which desktop shells `setup` leads, and which apps it leaves to a shell that hypricer follows.

import { processUsesOurHome } from "../../../../runtime/outputs/apps/reload.ts";
import { followedShell, ledShells } from "../../../../runtime/settings/runtime-toml.ts";
import { programsFor, startedProgram } from "../../../../runtime/system/autostart/desktop-parts.ts";
import {
  isShellAvailable,
  loadShell,
  shellNames,
  shellProcess,
} from "../../../../runtime/system/desktop-shells/shells.ts";
import { findUserProcesses } from "../../../../runtime/system/processes.ts";
import { wallpaperProcesses } from "../../../../runtime/system/wallpaper/running-tools.ts";
import type { Session } from "../overrides/hyprland-commands.ts";
import type { SetupTarget } from "../setup-target.ts";

/** A shell has these parts itself. */
const PROVIDED_KINDS = ["bar", "launcher", "notification"];

export const isShell = ({ name }: Pick<SetupTarget, "name">): boolean => shellNames().includes(name);

export function isProvidedByShells({ app }: SetupTarget): boolean {
  return PROVIDED_KINDS.includes(app?.kind ?? "");
}

/** Returns the apps that the followed shell themes. */
export function appsLeftToShell(root: string): string[] {
  const name = followedShell(root);
  return name && isShellAvailable(name) ? loadShell(name).themedApps() : [];
}

/** A shell may be installed only because the user once tried it. That is assumed if another bar is in use. */
export function shellsOfDesktop(root: string, installed: string[], { commands }: Session): string[] {
  const running = wallpaperProcesses();
  const isStarted = (name: string): boolean =>
    commands.some(({ words, atStart }) => atStart && words.some((word) => new RegExp(`\\b${name}\\b`).test(word)));
  const listed = [followedShell(root), ...ledShells(root)];
  const certain = shellNames().filter(
    (name) => listed.includes(name) || shellProcess(name, running) || (installed.includes(name) && isStarted(name)),
  );
  if (certain.length > 0 || installed.length === 0) return certain;
  const hasOtherBar =
    commands.some(({ words }) => programsFor("bar").includes(startedProgram(words))) ||
    findUserProcesses(programsFor("bar")).some(({ pid }) => processUsesOurHome(pid));
  return hasOtherBar ? [] : installed;
}

/** Of these targets, returns the shells that do not take hypricer's palette yet, or no longer do. */
export function shellsToLead(root: string, targets: readonly SetupTarget[]): string[] {
  const [led, followed] = [ledShells(root), followedShell(root)];
  return targets
    .filter((target) => isShell(target) && target.name !== followed)
    .flatMap(({ name }) => (led.includes(name) && loadShell(name).hasOurColors(root) ? [] : name));
}
