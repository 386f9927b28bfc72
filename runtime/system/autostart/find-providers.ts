// Finds the programs that run in the session, or that the session is about to start.

import { basename, join, resolve } from "node:path";
import { followLinks, listIfThere, readIfThere, statIfThere } from "../../base/files.ts";
import { configHome, systemConfigDirs, systemPath } from "../../base/paths.ts";
import { readIni } from "../../languages/ini.ts";
import { splitWords } from "../../languages/shell/split-words.ts";
import { BusConnection } from "../dbus/connection.ts";
import { callBus } from "../dbus/shared-bus.ts";
import { busSocketPath } from "../dbus/socket-path.ts";
import { findProgram } from "../find-program.ts";
import type { HyprlandInstance } from "../hyprland/find-and-query.ts";
import { commandLine, environmentOf, findUserProcesses, processNames } from "../processes.ts";
import { runCommand } from "../shell-commands.ts";
import { DESKTOP_PARTS, type DesktopPart, providersOf, startedProgram } from "./desktop-parts.ts";

const LAUNCHERS = ["sh", "bash", "dash", "zsh", "fish", "python", "python3", "uwsm", "uwsm-app", "app2unit"];
const LARGEST_SCRIPT = 100_000;
const SESSION_UNITS = "graphical-session.target graphical-session-pre.target 'wayland-wm@*'";

/**
 * Returns the parts that something provides already. `others` are more programs that the session starts, and those in
 * `ignored` do not count just because they are running.
 */
export async function providedParts(
  hyprland?: HyprlandInstance,
  others: string[] = [],
  ignored: string[] = [],
): Promise<DesktopPart[]> {
  const provides = (programs: string[], part: DesktopPart): boolean =>
    providersOf(part).some((name) => programs.includes(name));
  const ofSystem = programsOfUnitsAndAutostart([systemPath("/etc"), systemPath("/usr/lib"), ...systemConfigDirs()]);
  // Packages enable their units for every user, but most sessions never reach the target that starts those.
  const isManaged = DESKTOP_PARTS.some((part) => provides(ofSystem, part)) && (await isSessionRunBySystemd());
  const programs = [
    ...others,
    ...runningPrograms(hyprland).filter((name) => !ignored.includes(name)),
    ...programsOfUnitsAndAutostart([configHome()]),
    ...(isManaged ? ofSystem : []),
  ];
  const hasServer = await hasNotificationServer();
  return DESKTOP_PARTS.filter((part) => provides(programs, part) || (part === "notifications" && hasServer));
}

function programsIn(script: string): string[] {
  return script.split("\n").flatMap((line) => {
    const commands: string[][] = [[]];
    for (const { text, operator } of splitWords(line).words) operator ? commands.push([]) : commands.at(-1)?.push(text);
    return commands.map(startedProgram);
  });
}

/** A shell that still runs, such as `sleep 3 && PROGRAM`, counts with every program that it names. */
function runningPrograms(hyprland: HyprlandInstance | undefined): string[] {
  const all = processNames();
  const isOfSession = ({ pid }: { pid: number }): boolean => {
    const { HOME, HYPRLAND_INSTANCE_SIGNATURE: instance } = environmentOf(pid) ?? {};
    return HOME === process.env.HOME && (!instance || !hyprland || instance === hyprland.signature);
  };
  const running = findUserProcesses(DESKTOP_PARTS.flatMap(providersOf), all).filter(isOfSession);
  const pending = findUserProcesses(
    [...LAUNCHERS, ...all.flatMap(([, name]) => (name.endsWith(".sh") ? name : []))],
    all,
  )
    .filter(isOfSession)
    .flatMap(({ pid }) => {
      const words = commandLine(pid);
      if (/^-\w*c$/.test(words[1] ?? "")) return programsIn(words[2] ?? "");
      const script = resolve(followLinks(`/proc/${pid}/cwd`), words[1] ?? "");
      const stat = statIfThere(script);
      const isShellScript = /sh$/.test(words[0] ?? "") && stat?.isFile() && stat.size < LARGEST_SCRIPT;
      return [startedProgram(words), ...programsIn((isShellScript && readIfThere(script)) || "")];
    });
  return [...running.map(({ name }) => name), ...pending];
}

/** Lists the programs of the enabled systemd user units and the XDG autostart entries in these config folders. */
function programsOfUnitsAndAutostart(folders: string[]): string[] {
  const filesIn = (folder: string): string[] => listIfThere(folder).map((name) => join(folder, name));
  const units = folders
    .flatMap((folder) => filesIn(join(folder, "systemd/user")))
    .flatMap((path) => (/\.(?:wants|requires)$/.test(path) ? filesIn(path) : []));
  const entries = folders.flatMap((folder) => filesIn(join(folder, "autostart")));
  // The user's file of the same name wins, and is how a unit is masked or an entry is hidden.
  const settingsOf = (file: string, own: string): Map<string, string> => {
    const path = [join(configHome(), own, basename(file)), file].find(statIfThere);
    return readIni((path && readIfThere(path)) ?? "");
  };
  return [
    ...units.flatMap((unit) => programsIn(settingsOf(unit, "systemd/user").get("Service/ExecStart") ?? "")),
    ...entries.flatMap((file) => {
      const entry = settingsOf(file, "autostart");
      const get = (key: string): string | undefined => entry.get(`Desktop Entry/${key}`);
      const isShown = (get("OnlyShowIn")?.includes("Hyprland") ?? true) && !get("NotShowIn")?.includes("Hyprland");
      return isShown && get("Hidden") !== "true" ? programsIn(get("Exec") ?? "") : [];
    }),
  ];
}

async function isSessionRunBySystemd(): Promise<boolean> {
  if (!findProgram("systemctl")) return false;
  const command = `systemctl --user list-units --no-legend --state=active,activating ${SESSION_UNITS}`;
  const result = await runCommand(command, 5000);
  return result.failure === undefined && result.output !== "";
}

async function hasNotificationServer(): Promise<boolean> {
  const connection = new BusConnection();
  try {
    await connection.open(busSocketPath("session"));
    await callBus(connection, "Hello");
    return (await callBus(connection, "NameHasOwner", "org.freedesktop.Notifications"))[0] === true;
  } catch {
    return false;
  } finally {
    connection.close();
  }
}
