// The systemd user unit that `setup --systemd` adds.

import { join } from "node:path";
import { followLinks, readIfThere, statIfThere } from "../base/files.ts";
import { configHome, daemonBinary, expandHome, shortenHome, xdgRuntimeDir } from "../base/paths.ts";
import { busSocketPath } from "./dbus/socket-path.ts";
import { instanceFromEnvironment, isNestedSession } from "./hyprland/find-and-query.ts";
import { runCommand } from "./shell-commands.ts";

export const SYSTEMD_UNIT_NAME = "hypricer.service";
const SESSION_VARIABLES = ["XDG_CURRENT_DESKTOP", "HYPRLAND_INSTANCE_SIGNATURE", "WAYLAND_DISPLAY"];

export function unitFilePath(): string {
  return join(configHome(), "systemd/user", SYSTEMD_UNIT_NAME);
}

/** Returns the daemon's path, quoted and escaped for ExecStart. */
export function execStartCommand(root: string): string {
  return JSON.stringify(shortenHome(daemonBinary(root)))
    .replaceAll("%", "%%")
    .replace(/^"~/, '"%h');
}

export function isRunBySystemd(pid: number): boolean {
  return /\/hypricer\.service$/m.test(readIfThere(`/proc/${pid}/cgroup`) ?? "");
}

/** Returns the path of the daemon that the user's unit starts, or that an enabled unit from a package starts. */
export function daemonPathOfService(): string | undefined {
  const unit =
    readIfThere(unitFilePath()) ??
    readIfThere(join(configHome(), "systemd/user/graphical-session.target.wants", SYSTEMD_UNIT_NAME));
  const specifiers: Record<string, string> = { "%h": "~", "%E": configHome(), "%%": "%" };
  const command = /^ExecStart="?(.*?\/live\/daemon)/m.exec(unit ?? "")?.[1] ?? "";
  const path = command.replace(/%[hE%]|\\(.)/g, (found, escaped) => escaped ?? specifiers[found]);
  return path ? followLinks(expandHome(path)) : undefined;
}

/** If the session has its own bus, a systemd service would not be on it. */
function onUsersBus(): boolean {
  return busSocketPath("session") === join(xdgRuntimeDir(), "bus");
}

/** Returns true if systemd now runs a new daemon for this root. `wasSupervised` says that it ran the last one. */
export async function restartService(root: string, wasSupervised = false): Promise<boolean> {
  const startsThisRoot = wasSupervised || daemonPathOfService() === followLinks(daemonBinary(root));
  if (!startsThisRoot || !onUsersBus() || !statIfThere(daemonBinary(root))) return false;
  // Hyprland imports these variables too, but only after it has started us.
  const own = instanceFromEnvironment();
  const inSession = own && !isNestedSession(own) && !process.env.HYPRLAND_NO_SD_VARS;
  const names = inSession ? SESSION_VARIABLES.filter((name) => process.env[name]) : [];
  const calls = [
    ...(names.length > 0 ? [`import-environment ${names.join(" ")}`] : []),
    `restart ${SYSTEMD_UNIT_NAME}`,
    // If the unit's condition is false, `restart` skips it without an error.
    `is-active --quiet ${SYSTEMD_UNIT_NAME}`,
  ];
  const script = calls.map((call) => `systemctl --user ${call}`).join(" && ");
  return (await runCommand(script, 20_000)).failure === undefined;
}
