// Has the apps whose configs have changed read them again.

import { statIfThere } from "../../../runtime/base/files.ts";
import { reload } from "../../../runtime/outputs/apps/reload.ts";
import { runCommand } from "../../../runtime/system/commands.ts";
import { request } from "../../../runtime/system/hyprland/instance.ts";
import type { Hyprland } from "../../../runtime/system/hyprland/ipc.ts";
import { ownProcesses } from "../../../runtime/system/processes.ts";
import type { Strings } from "../../../runtime/theme/logic/context.ts";
import { tryAsk } from "../daemon/client.ts";
import type { Target } from "./targets.ts";

export interface Told {
  reloaded: string[];
  /** They keep their look until they are started again. */
  toRestart: string[];
  failures: string[];
}

export async function tellApps(root: string, targets: Target[], undone: boolean): Promise<Told> {
  const told: Told = { reloaded: [], toRestart: [], failures: [] };
  const tell = async ({ name, app, file }: Target): Promise<unknown> => {
    const program = app?.reload?.process ?? app?.program;
    if (!app || app.watches || (program && ownProcesses([program]).length === 0)) return;
    if (!app.reload) return told.toRestart.push(name);
    const { terminals, spacing = 0 } = app.reload;
    const asking = terminals && !undone ? tryAsk<Strings>(root, { command: "palette" }) : undefined;
    const palette = await asking?.catch(() => undefined);
    // The daemon may have reloaded it just now.
    await Bun.sleep(Math.min(Math.max((statIfThere(file)?.mtimeMs ?? 0) + spacing - Date.now(), 0), spacing));
    const failure = await reload(app.reload, statIfThere(root) ? root : "/", palette);
    if (failure) return told.failures.push(`${name}: ${failure}.`);
    // A terminal can only go back to the colours that it started with.
    return (terminals && !palette?.text ? told.toRestart : told.reloaded).push(name);
  };
  await Promise.all(targets.map(tell));
  return told;
}

/** Hyprland reloads by itself when its config changes, unless it has been told not to. */
export async function tellHyprland(hyprland: Hyprland | undefined): Promise<void> {
  if (!hyprland) return;
  const reply = await request(hyprland, "getoption misc:disable_autoreload").catch(() => "");
  if (/^(?:int: 1|bool: true)/.test(reply)) await request(hyprland, "reload", 20_000).catch(() => "");
}

export function hasSystemd(): boolean {
  return Bun.which("systemctl", { PATH: process.env.PATH }) !== null;
}

export async function tellSystemd(): Promise<void> {
  if (hasSystemd()) await runCommand("systemctl --user daemon-reload", 10_000);
}
