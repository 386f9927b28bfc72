// Says which desktop shell runs and who leads, for `status`, `doctor` and the studio.

import { type Problem, warning } from "../../../../runtime/base/problem.ts";
import { followedShell, ledShells, skippedApps } from "../../../../runtime/settings/runtime-toml.ts";
import {
  isShellAvailable,
  loadShell,
  shellNames,
  shellProcess,
} from "../../../../runtime/system/desktop-shells/shells.ts";
import { wallpaperProcesses } from "../../../../runtime/system/wallpaper/running-tools.ts";

export interface ShellState {
  name: string;
  title: string;
  running: boolean;
  /** Who chooses the palette and the wallpaper. It is null if each has its own. */
  leader: "hypricer" | "shell" | null;
}

/** Lists the shells that are running, led or followed. */
export function shellStates(root: string): ShellState[] {
  const [processes, led, followed] = [wallpaperProcesses(), ledShells(root), followedShell(root)];
  return shellNames().flatMap((name): ShellState | [] => {
    const isInSwaybg =
      name === followed &&
      loadShell(name).startsSwaybg?.() === true &&
      processes.some((each) => each.name === "swaybg");
    const running = isInSwaybg || shellProcess(name, processes) !== undefined;
    const leader = name === followed ? "shell" : led.includes(name) ? "hypricer" : null;
    return running || leader ? { name, title: loadShell(name).title, running, leader } : [];
  });
}

export function shellTitle(name: string): string {
  return shellNames().includes(name) ? loadShell(name).title : name;
}

export function describeShell({ title, running, leader }: ShellState): string {
  const state = `${title} is ${running ? "running" : "not running"}`;
  if (leader === "shell") return `${state}. It leads: hypricer takes its colours and wallpaper.`;
  return leader
    ? `${state}. hypricer leads, and gives it colours and wallpaper.`
    : `${state}, and has its own colours.`;
}

export function shellRoleProblems(root: string, states = shellStates(root)): Problem[] {
  return states.flatMap(({ name, title, leader }) => {
    const hint = `To give it hypricer's colours, run \`hypricer setup --only ${name}\`. To take its colours, run \`hypricer follow ${name}\`.`;
    if (leader && !isShellAvailable(name)) {
      const undo = `If you no longer use it, run \`hypricer ${leader === "shell" ? "follow off" : `setup --undo --only ${name}`}\`.`;
      return warning("shell-not-installed", `${title} is set up, but its program was not found.`, undo);
    }
    if (leader === "hypricer" && skippedApps(root).includes(name)) {
      const ways = `Run \`hypricer setup --only ${name}\` to lead it again, or add --undo to give it its own colours back.`;
      return warning("shell-skipped", `${title} gets no new colours, because \`setup\` was told to skip it.`, ways);
    }
    if (leader === "hypricer" && !loadShell(name).hasOurColors(root))
      return warning("shell-has-own-colors", `${title} has been set to other colours than hypricer's.`, hint);
    if (leader || skippedApps(root).includes(name)) return [];
    return warning("shell-not-set-up", `${title} is running, and neither it nor hypricer follows the other.`, hint);
  });
}
