// Finds the programs that run in the session, or that the session is about to start.

import { basename, join, resolve } from "node:path";
import { followLinks, listIfThere, readIfThere, statIfThere } from "../../base/files.ts";
import { asTable } from "../../base/object-helpers.ts";
import { configHome, systemConfigDirs, systemPath } from "../../base/paths.ts";
import { tryOrUndefined } from "../../base/problem.ts";
import { readIni } from "../../languages/ini.ts";
import { splitWords } from "../../languages/shell/split-words.ts";
import { BusConnection } from "../dbus/connection.ts";
import { callBus } from "../dbus/shared-bus.ts";
import { busSocketPath } from "../dbus/socket-path.ts";
import { findProgram } from "../find-program.ts";
import { type HyprlandInstance, sendHyprlandRequest } from "../hyprland/find-and-query.ts";
import { commandLine, environmentOf, findUserProcesses, processNames } from "../processes.ts";
import { runCommand } from "../shell-commands.ts";
import { DESKTOP_PARTS, type DesktopPart, partsProvidedBy, providersOf, startedProgram } from "./desktop-parts.ts";

const LAUNCHERS = ["sh", "bash", "dash", "zsh", "fish", "python", "python3", "uwsm", "uwsm-app", "app2unit"];
const LARGEST_SCRIPT = 100_000;
const SESSION_UNITS = "graphical-session.target graphical-session-pre.target 'wayland-wm@*'";
/** A bar is at least this many times as long as it is thick. */
const BAR_RATIO = 10;

/** Returns the parts that are on the screen or running, or that a running command is about to start. */
export async function runningParts(hyprland: HyprlandInstance | undefined): Promise<DesktopPart[]> {
  const [hasServer, shown] = await Promise.all([hasNotificationServer(), hyprland ? partsOnScreen(hyprland) : []]);
  return [...partsProvidedBy(runningPrograms(hyprland)), ...shown, ...(hasServer ? ["notifications" as const] : [])];
}

/** Returns the parts that a systemd user unit or an XDG autostart entry starts. */
export async function enabledParts(): Promise<DesktopPart[]> {
  const ofSystem = programsOfUnitsAndAutostart([systemPath("/etc"), systemPath("/usr/lib"), ...systemConfigDirs()]);
  // Packages enable their units for every user, but most sessions never reach the target that starts those.
  const isManaged = partsProvidedBy(ofSystem).length > 0 && (await isSessionRunBySystemd());
  return partsProvidedBy([...programsOfUnitsAndAutostart([configHome()]), ...(isManaged ? ofSystem : [])]);
}

/** This also finds a bar that the user has written, and any other that we do not know by name. */
async function partsOnScreen(hyprland: HyprlandInstance): Promise<DesktopPart[]> {
  const reply = await sendHyprlandRequest(hyprland, "j/layers").catch(() => "");
  const monitors = Object.values(asTable(tryOrUndefined(() => JSON.parse(reply))));
  return monitors.flatMap((monitor) =>
    Object.entries(asTable(asTable(monitor).levels)).flatMap(([level, layers]) =>
      (layers as Array<{ w: number; h: number }>).flatMap(({ w, h }): DesktopPart[] => {
        if (Math.max(w, h) > BAR_RATIO * Math.min(w, h)) return ["bar"];
        return level === "0" ? ["wallpaper"] : [];
      }),
    ),
  );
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
