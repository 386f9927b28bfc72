// swaybg shows a new picture only as a new process. The old one ends once the new one has drawn, so nothing flashes.

import { closeSync, openSync } from "node:fs";
import { dirname } from "node:path";
import { makePrivateFolder, readIfThere } from "../../../base/files.ts";
import { runtimeFile } from "../../../base/paths.ts";
import { clip, reason } from "../../../base/problem.ts";
import { activityOf, endProcess, processIdentity } from "../../../system/processes.ts";
import { type Backgrounds, backgroundsOf, oldestFirst, swaybgArguments } from "../../../system/wallpaper/swaybg.ts";
import type { Task } from "./task.ts";

const LOOK_MS = 40;
/** It has drawn once it has slept through this many of Hyprland's turns. */
const QUIET_LOOKS = 4;
const LONGEST_START_MS = 30_000;
/** Hyprland fades a new layer in. */
const FADE_MS = 1000;
/** Its log also has lines that are no complaint. */
const COMPLAINT = /(?:Failed|Unable) to .*|Missing a required.*/;

/** Ours over those that run, each output with the mode and the colour that it had. */
export function mergedBackgrounds(running: readonly Backgrounds[], files: Task["files"]): Backgrounds {
  const old: Backgrounds = new Map(running.flatMap((backgrounds) => [...backgrounds]));
  const outputs = new Set([...old.keys(), ...[...files.keys()].map((monitor) => monitor || "*")]);
  return new Map(
    [...outputs].sort().map((output) => {
      const image = files.get(output) ?? files.get("");
      const { mode, color } = old.get(output) ?? old.get("*") ?? { mode: "fill" };
      const shows = mode !== "solid_color" && (mode !== undefined || (old.get(output) ?? old.get("*"))?.image);
      return [output, image ? { image, mode: shows ? mode : "fill", color } : (old.get(output) ?? {})];
    }),
  );
}

/** A unit of its own would only start it again, on top of ours. */
function isService(pid: number): boolean {
  return /swaybg[^/]*\.service$/m.test(readIfThere(`/proc/${pid}/cgroup`) ?? "");
}

/** They end after `delay`, which does not hold the next picture up. */
export function retire(pids: readonly number[], delay = FADE_MS): Promise<unknown> {
  const known = pids.filter((pid) => !isService(pid)).map((pid) => ({ pid, identity: processIdentity(pid) ?? "" }));
  return Bun.sleep(known.length > 0 ? delay : 0).then(() => Promise.all(known.map(endProcess)));
}

export interface Shown {
  failure?: string;
  /** The process that was started for it. */
  started?: number;
  /** The old ones' ending. */
  retiring?: Promise<unknown>;
}

export async function showBySwaybg(root: string, task: Task): Promise<Shown> {
  const pids = oldestFirst(task.pids);
  const running = pids.map(backgroundsOf);
  const args = swaybgArguments(mergedBackgrounds(running, task.files));
  const top = running.at(-1);
  if (top && !task.rewritten && Bun.deepEquals(swaybgArguments(mergedBackgrounds([top], new Map())), args))
    return { retiring: retire(pids.slice(0, -1)) };
  const shown = await start(args, runtimeFile(root, "swaybg.log"), task).catch(
    (thrown): Shown => ({ failure: `cannot be started: ${reason(thrown)}` }),
  );
  return shown.failure ? shown : { ...shown, retiring: retire(pids) };
}

/** It outlives the daemon, so it has no pipe to us. */
async function start(args: string[], log: string, task: Task): Promise<Shown> {
  makePrivateFolder(dirname(log));
  const stderr = openSync(log, "w");
  const program = Bun.which("swaybg", { PATH: process.env.PATH }) ?? "swaybg";
  const env = { ...process.env, BUN_BE_BUN: undefined };
  let child: Bun.Subprocess;
  try {
    child = Bun.spawn([program, ...args], { cwd: "/", env, detached: true, stdio: ["ignore", "ignore", stderr] });
  } finally {
    closeSync(stderr);
  }
  child.unref();
  const began = performance.now();
  let [quiet, last]: [number, number | undefined] = [0, undefined];
  while (quiet < QUIET_LOOKS && performance.now() - began < LONGEST_START_MS) {
    await Promise.all([task.compositorTurn(), Bun.sleep(LOOK_MS)]);
    const activity = activityOf(child.pid);
    const complaint = COMPLAINT.exec(readIfThere(log) ?? "")?.[0];
    if (complaint || child.exitCode !== null || child.signalCode !== null) {
      child.kill();
      return { failure: complaint ? `says: ${clip(complaint.replace(/\.$/, ""))}` : "ended at once" };
    }
    quiet = activity?.asleep && activity.ticks === last ? quiet + 1 : 0;
    last = activity?.ticks;
  }
  return { started: child.pid };
}
