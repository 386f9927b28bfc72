// swaybg shows a new picture only as a new process. The old one ends once the new one has drawn, so nothing flashes.

import { closeSync, openSync } from "node:fs";
import { dirname } from "node:path";
import { makePrivateFolder, readIfThere, statIfThere } from "../../../base/files.ts";
import { runtimeFile } from "../../../base/paths.ts";
import { clip, reason } from "../../../base/problem.ts";
import { activityOf, endProcess, environmentOf, processIdentity } from "../../../system/processes.ts";
import { type Backgrounds, backgroundsOf, oldestFirst, swaybgArguments } from "../../../system/wallpaper/swaybg.ts";
import type { WallpaperRecord } from "./record.ts";
import type { Shown, Task } from "./task.ts";

const LOOK_MS = 40;
/** It has drawn once it has slept through this many of Hyprland's turns. */
const QUIET_LOOKS = 4;
const LONGEST_START_MS = 30_000;
/** Hyprland fades a new layer in. */
const FADE_MS = 1000;
/** Its log also has lines that are no complaint. */
const COMPLAINT = /(?:Failed|Unable) to .*|Missing a required.*/;
const UNREADABLE = /Failed to load image: (.*)/;
/** In the environment of one that shows a picture of ours. */
const OURS = "HYPRICER_WALLPAPER";

/** Ours over the user's, each output with the mode and the colour that it had. */
export function mergedBackgrounds(
  theirs: Backgrounds,
  { files, monitors }: Pick<Task, "files" | "monitors">,
): Backgrounds {
  // swaybg also knows an output by its description, and then ignores an entry by its name.
  const nameOf = (output: string): string => monitors.find(({ description }) => description === output)?.name ?? output;
  const old: Backgrounds = new Map([...theirs].map(([output, background]) => [nameOf(output), background]));
  const outputs = new Set([...old.keys(), ...[...files.keys()].map((monitor) => monitor || "*")]);
  return new Map(
    [...outputs].sort().map((output) => {
      const [image, had] = [files.get(output) ?? files.get(""), old.get(output) ?? old.get("*")];
      const mode = had?.image && had.mode !== "solid_color" ? had.mode : "fill";
      return [output, image ? { image, mode, color: had?.color } : (had ?? {})];
    }),
  );
}

export function isOurs(pid: number): boolean {
  return environmentOf(pid)?.[OURS] !== undefined;
}

/** A unit of its own would only start it again, on top of ours. */
function isService(pid: number): boolean {
  return /swaybg[^/]*\.service$/m.test(readIfThere(`/proc/${pid}/cgroup`) ?? "");
}

/** They end after `delay`, which does not hold the next picture up. */
export async function retire(pids: readonly number[], delay = FADE_MS): Promise<void> {
  const known = pids.filter((pid) => !isService(pid)).map((pid) => ({ pid, identity: processIdentity(pid) ?? "" }));
  if (known.length === 0) return;
  await Bun.sleep(delay);
  await Promise.all(known.map(endProcess));
}

/** It notes in `record` what the user had. `rewritten`: a path holds another picture now. */
export async function showBySwaybg(
  root: string,
  task: Task,
  record: WallpaperRecord,
  rewritten: boolean,
): Promise<Shown> {
  const pids = oldestFirst(task.pids);
  const theirs = pids.filter((pid) => !isOurs(pid)).flatMap((pid) => [...backgroundsOf(pid)]);
  if (theirs.length > 0) record.theirSwaybg = Object.fromEntries(theirs);
  const merged = [...mergedBackgrounds(new Map(Object.entries(record.theirSwaybg ?? {})), task)];
  // A picture of the user's may be gone by now.
  const args = swaybgArguments(new Map(merged.filter(([, { image }]) => !image || statIfThere(image))));
  if (args.length === 0) return { retiring: retire(pids, 0) };
  const top = pids.at(-1);
  const isUp = top !== undefined && Bun.deepEquals(swaybgArguments(backgroundsOf(top)), args);
  const shown: Shown =
    isUp && !rewritten
      ? {}
      : await start(args, runtimeFile(root, "swaybg.log"), task).catch((thrown) => ({
          failure: `cannot be started: ${reason(thrown)}`,
        }));
  if (shown.failure) return shown;
  return { ...shown, retiring: retire(shown.started ? pids : pids.slice(0, -1)) };
}

/** It outlives the daemon, so it has no pipe to us. */
async function start(args: string[], log: string, task: Task): Promise<Shown> {
  makePrivateFolder(dirname(log));
  const stderr = openSync(log, "w");
  const program = Bun.which("swaybg", { PATH: process.env.PATH }) ?? "swaybg";
  const env = { ...process.env, BUN_BE_BUN: undefined, [OURS]: task.files.size > 0 ? "1" : undefined };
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
    const said = readIfThere(log) ?? "";
    const complaint = COMPLAINT.exec(said)?.[0];
    if (complaint || child.exitCode !== null || child.signalCode !== null) {
      child.kill();
      return {
        failure: complaint ? `says: ${clip(complaint.replace(/\.$/, ""))}` : "ended at once",
        refusedFile: UNREADABLE.exec(said)?.[1],
      };
    }
    quiet = activity?.asleep && activity.ticks === last ? quiet + 1 : 0;
    last = activity?.ticks;
  }
  return { started: child.pid };
}
