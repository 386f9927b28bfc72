// Finding the running Hyprland, and asking it something.

import { join, resolve } from "node:path";
import { listIfThere, readIfThere, statIfThere } from "../../base/files.ts";
import { MAX_FILE } from "../../base/limits.ts";
import { type Language, runtimeHome, uid } from "../../base/paths.ts";
import { reason } from "../../base/problem.ts";
import { parseJson } from "../../base/records.ts";
import { ranOutOfTime } from "../../base/waiting.ts";
import { parseDescriptions } from "../../languages/hyprland/descriptions.ts";
import type { Description } from "../../languages/hyprland/options.ts";
import { connectByLibc, QueueFull } from "../libc-sockets.ts";
import { environmentOf } from "../processes.ts";
import type { Connection } from "../sockets.ts";

export interface Instance {
  signature: string;
  folder: string;
  /** When it made its folder, which is before it reads its config. */
  startedAt: number;
  pid?: number;
  /** Its WAYLAND_DISPLAY. */
  display?: string;
}

export interface Identity extends Description {
  language: Language;
}

export function instancesFolder(): string {
  return join(runtimeHome(), "hypr");
}

/** Likeliest first: the one that the environment names, and then the newest. Some may be dead. */
export function candidates(): Instance[] {
  const named = process.env.HYPRLAND_INSTANCE_SIGNATURE;
  const folders = listIfThere(instancesFolder()).map(
    (signature) => [signature, join(instancesFolder(), signature)] as const,
  );
  // Before 0.40 the sockets were under /tmp, which is everyone's: only a name that we were given is looked for there.
  if (named) folders.push([named, join("/tmp/hypr", named)]);
  return folders
    .flatMap(([signature, folder]): Instance[] => {
      const socket = statIfThere(join(folder, ".socket.sock"));
      if (!socket || socket.uid !== uid()) return [];
      const [pid, display] = readIfThere(join(folder, "hyprland.lock"))?.split("\n") ?? [];
      // Not every file system keeps that.
      const startedAt = Math.min(statIfThere(folder)?.birthtimeMs || socket.mtimeMs, socket.mtimeMs);
      return [{ signature, folder, startedAt, pid: Number(pid) || undefined, display }];
    })
    .sort((a, b) => Number(b.signature === named) - Number(a.signature === named) || b.startedAt - a.startedAt);
}

/** The one that this process runs under. It may be dead. */
export function ownInstance(): Instance | undefined {
  return candidates().find(({ signature }) => signature === process.env.HYPRLAND_INSTANCE_SIGNATURE);
}

/** It runs in a window of another compositor's, and so is no login. */
export function isNested({ pid, display }: Instance): boolean {
  const outer = pid && environmentOf(pid)?.WAYLAND_DISPLAY;
  return Boolean(outer && outer !== display && statIfThere(resolve(runtimeHome(), outer)));
}

export const REQUEST_TIMEOUT_MS = 5000;
const QUEUE_PAUSE_MS = 50;

/**
 * One request on a connection of its own. Hyprland stands still from accepting it until it has read the request, so
 * that goes out with the connection. Rejects if no whole answer comes.
 */
export function request(instance: Instance, text: string, timeout = REQUEST_TIMEOUT_MS): Promise<string> {
  // It reads 1023 bytes at a time until a read comes short. After an exact multiple it would wait for ever.
  const greeting = Buffer.byteLength(text) % 1023 === 0 ? `${text} ` : text;
  return new Promise((resolve, reject) => {
    const pieces: Buffer[] = [];
    let size = 0;
    let connection: Connection | undefined;
    let pause: Timer | undefined;
    const giveUp = (why: string): void => {
      reject(new Error(`Hyprland ${why}`));
      clearTimeout(timer);
      clearTimeout(pause);
      connection?.close();
    };
    const data = (bytes: Buffer): void => {
      size += bytes.length;
      if (size > MAX_FILE) giveUp("answers without end");
      else pieces.push(Buffer.from(bytes));
    };
    const closed = (): void => {
      if (size === 0) giveUp("closed the connection without an answer");
      clearTimeout(timer);
      resolve(Buffer.concat(pieces).toString());
    };
    const attempt = (): void =>
      void connectByLibc(join(instance.folder, ".socket.sock"), { greeting, data, closed }).then(
        (made) => {
          connection = made;
        },
        (thrown) => {
          // Its queue holds ten, from all of its clients together.
          if (thrown instanceof QueueFull) pause = setTimeout(attempt, QUEUE_PAUSE_MS);
          else giveUp("is not listening");
        },
      );
    attempt();
    const timer = setTimeout(giveUp, timeout, `did not answer within ${timeout / 1000} s`);
  });
}

/** Rejects on rubbish: a guess from it would stand for as long as this Hyprland runs. */
async function askAbout(instance: Instance, what: string): Promise<Record<string, unknown> | undefined> {
  const reply = await request(instance, `j/${what}`);
  // Older versions lack some of these requests.
  if (reply.trim() === "unknown request") return undefined;
  const parsed = parseJson(reply);
  if (typeof parsed === "object" && parsed !== null) return parsed as Record<string, unknown>;
  throw new Error(`Hyprland's answer to ${what} is not JSON`);
}

export async function languageOf(instance: Instance): Promise<Language> {
  return (await askAbout(instance, "status"))?.configProvider === "lua" ? "lua" : "hyprlang";
}

export async function identify(instance: Instance): Promise<Identity> {
  const language = await languageOf(instance);
  const version = await askAbout(instance, "version");
  return {
    language,
    version: String(version?.version ?? version?.tag ?? "unknown"),
    options: parseDescriptions(await request(instance, "j/descriptions")),
  };
}

export const NO_ANSWER = "Hyprland is running, but has not answered yet.";

/** For a command, which asks once. `silent`: none has answered, but one is there. */
export async function lookForHyprland(): Promise<{ hyprland?: Instance & Identity; silent: boolean }> {
  for (const instance of candidates()) {
    try {
      return { hyprland: { ...instance, ...(await identify(instance)) }, silent: false };
    } catch (thrown) {
      // A later one would be another session's.
      if (ranOutOfTime(reason(thrown))) return { silent: true };
    }
  }
  return { silent: false };
}

export async function findHyprland(): Promise<(Instance & Identity) | undefined> {
  return (await lookForHyprland()).hyprland;
}
