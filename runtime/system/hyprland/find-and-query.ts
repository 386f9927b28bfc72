// Finds the running Hyprland, and sends requests to it.

import { join, resolve } from "node:path";
import { listIfThere, readIfThere, statIfThere } from "../../base/files.ts";
import { parseJson } from "../../base/object-helpers.ts";
import { type Language, uid, xdgRuntimeDir } from "../../base/paths.ts";
import { type Problem, warning } from "../../base/problem.ts";
import { MAX_FILE_SIZE } from "../../base/size-limits.ts";
import type { ReportedDialect } from "../../languages/hyprland/dialect.ts";
import { parseOptionDescriptions } from "../../languages/hyprland/option-descriptions.ts";
import { connectWithLibc, SocketQueueFullError } from "../libc-sockets.ts";
import { TimeoutError } from "../process-time-limit.ts";
import { environmentOf } from "../processes.ts";
import type { SocketConnection } from "../sockets.ts";

export interface HyprlandInstance {
  signature: string;
  folder: string;
  /** When the instance created its folder, which it does before it reads its config. */
  startedAt: number;
  pid?: number;
  /** The instance's WAYLAND_DISPLAY. */
  display?: string;
}

export interface RunningHyprland extends HyprlandInstance, ReportedDialect {
  language: Language;
}

export function instancesFolder(): string {
  return join(xdgRuntimeDir(), "hypr");
}

/** Lists the instances: first the one that the environment names, and then the newest. Some may have exited. */
export function listHyprlandInstances(): HyprlandInstance[] {
  const named = process.env.HYPRLAND_INSTANCE_SIGNATURE;
  const folders = listIfThere(instancesFolder()).map(
    (signature) => [signature, join(instancesFolder(), signature)] as const,
  );
  // Before 0.40 the sockets were under /tmp. Any user can write there, so only the named instance is looked for.
  if (named) folders.push([named, join("/tmp/hypr", named)]);
  return folders
    .flatMap(([signature, folder]): HyprlandInstance[] => {
      const socket = statIfThere(join(folder, ".socket.sock"));
      if (!socket || socket.uid !== uid()) return [];
      const [pid, display] = readIfThere(join(folder, "hyprland.lock"))?.split("\n") ?? [];
      // Not every file system records the creation time.
      const startedAt = Math.min(statIfThere(folder)?.birthtimeMs || socket.mtimeMs, socket.mtimeMs);
      return [{ signature, folder, startedAt, pid: Number(pid) || undefined, display }];
    })
    .sort((a, b) => Number(b.signature === named) - Number(a.signature === named) || b.startedAt - a.startedAt);
}

/** Returns the instance that this process was started under. It may have exited. */
export function instanceFromEnvironment(): HyprlandInstance | undefined {
  return listHyprlandInstances().find(({ signature }) => signature === process.env.HYPRLAND_INSTANCE_SIGNATURE);
}

/** Returns true if the instance runs in a window of another compositor, and so is not a login session. */
export function isNestedSession({ pid, display }: HyprlandInstance): boolean {
  const outer = pid && environmentOf(pid)?.WAYLAND_DISPLAY;
  return Boolean(outer && outer !== display && statIfThere(resolve(xdgRuntimeDir(), outer)));
}

export const REQUEST_TIMEOUT_MS = 5000;
const QUEUE_PAUSE_MS = 50;

/**
 * Sends one request on a new connection. Hyprland blocks from accepting a connection until it has read the request,
 * so the request is sent immediately. Rejects if no complete answer arrives.
 */
export function sendHyprlandRequest(
  instance: HyprlandInstance,
  text: string,
  timeout = REQUEST_TIMEOUT_MS,
): Promise<string> {
  // Hyprland reads 1023 bytes at a time until a read is shorter. After an exact multiple it would wait forever.
  const greeting = Buffer.byteLength(text) % 1023 === 0 ? `${text} ` : text;
  return new Promise((resolve, reject) => {
    const pieces: Buffer[] = [];
    let size = 0;
    let connection: SocketConnection | undefined;
    let pause: Timer | undefined;
    const abort = (why: string, ErrorType: new (message: string) => Error = Error): void => {
      reject(new ErrorType(`Hyprland ${why}`));
      clearTimeout(timer);
      clearTimeout(pause);
      connection?.close();
    };
    const data = (bytes: Buffer): void => {
      size += bytes.length;
      if (size > MAX_FILE_SIZE) abort("sent an answer that is too long");
      else pieces.push(Buffer.from(bytes));
    };
    const closed = (): void => {
      if (size === 0) abort("closed the connection without an answer");
      clearTimeout(timer);
      resolve(Buffer.concat(pieces).toString());
    };
    const attempt = async (): Promise<void> => {
      try {
        connection = await connectWithLibc(join(instance.folder, ".socket.sock"), { greeting, data, closed });
      } catch (thrown) {
        // Hyprland's queue holds only ten connections, from all of its clients together.
        if (thrown instanceof SocketQueueFullError) pause = setTimeout(attempt, QUEUE_PAUSE_MS);
        else abort("is not listening");
      }
    };
    void attempt();
    const timer = setTimeout(abort, timeout, `did not answer within ${timeout / 1000} s`, TimeoutError);
  });
}

/** Rejects if the answer is not JSON, because a wrong guess would be kept for as long as this Hyprland runs. */
async function queryJson(instance: HyprlandInstance, what: string): Promise<Record<string, unknown> | undefined> {
  const reply = await sendHyprlandRequest(instance, `j/${what}`);
  // Older versions lack some of these requests.
  if (reply.trim() === "unknown request") return undefined;
  const parsed = parseJson(reply);
  if (typeof parsed === "object" && parsed !== null) return parsed as Record<string, unknown>;
  throw new Error(`Hyprland's answer to ${what} is not JSON`);
}

export async function queryConfigLanguage(instance: HyprlandInstance): Promise<Language> {
  return (await queryJson(instance, "status"))?.configProvider === "lua" ? "lua" : "hyprlang";
}

export async function queryHyprlandInfo(instance: HyprlandInstance): Promise<ReportedDialect & { language: Language }> {
  const language = await queryConfigLanguage(instance);
  const version = await queryJson(instance, "version");
  return {
    language,
    version: String(version?.version ?? version?.tag ?? "unknown"),
    options: parseOptionDescriptions(await sendHyprlandRequest(instance, "j/descriptions")),
  };
}

export const NO_ANSWER_WARNING: Problem = warning(
  "hyprland-no-answer",
  "Hyprland is running, but has not answered yet.",
  "The daemon keeps trying.",
);

/** Searches once, without retrying. `silent` is true if a Hyprland is running but did not answer in time. */
export async function probeHyprland(): Promise<{ hyprland?: RunningHyprland; silent: boolean }> {
  for (const instance of listHyprlandInstances()) {
    try {
      return { hyprland: { ...instance, ...(await queryHyprlandInfo(instance)) }, silent: false };
    } catch (thrown) {
      // Stop here, because the next instance would belong to another session.
      if (thrown instanceof TimeoutError) return { silent: true };
    }
  }
  return { silent: false };
}

export async function findHyprland(): Promise<RunningHyprland | undefined> {
  return (await probeHyprland()).hyprland;
}
