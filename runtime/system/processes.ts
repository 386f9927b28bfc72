import { constants } from "node:os";
import { listIfThere, readIfThere, statIfThere } from "../base/files.ts";
import { uid } from "../base/paths.ts";
import { until } from "../base/waiting.ts";

const GRACE_MS = 3000;

/** Those after its name. For a thread, `pid` is as in `12/task/13`. */
export function statFields(pid: number | string): string[] | undefined {
  const stat = readIfThere(`/proc/${pid}/stat`);
  return stat?.slice(stat.lastIndexOf(")") + 2).split(" ");
}

function pids(): string[] {
  return listIfThere("/proc").filter((entry) => /^\d+$/.test(entry));
}

/** Tells a process from a later one with its pid, in this boot or another. Nothing if it has ended. */
export function processIdentity(pid: number): string | undefined {
  const fields = statFields(pid);
  if (!fields || fields[0] === "Z" || fields[0] === "X") return undefined;
  return `${readIfThere("/proc/sys/kernel/random/boot_id")?.trim()} ${fields[19]}`;
}

/** In ticks since the boot. */
export function startTicks(pid: number): number {
  return Number(statFields(pid)?.[19] ?? 0);
}

/** `ticks` is the CPU time that it has had. */
export function activityOf(pid: number): { asleep: boolean; ticks: number } | undefined {
  const fields = statFields(pid);
  return fields && { asleep: fields[0] === "S", ticks: Number(fields[11]) + Number(fields[12]) };
}

/** Asks it to end, and then makes it. False if it is there even so. */
export async function endProcess({ pid, identity }: { pid: number; identity: string }): Promise<boolean> {
  const gone = (): boolean => processIdentity(pid) !== identity;
  for (const signal of ["SIGTERM", "SIGKILL"]) {
    try {
      if (!gone()) process.kill(pid, signal);
    } catch {
      // It has ended by itself.
    }
    if (await until(gone, GRACE_MS)) return true;
  }
  return false;
}

export function commandLine(pid: number): string[] {
  return readIfThere(`/proc/${pid}/cmdline`)?.split("\0").filter(Boolean) ?? [];
}

/** Nothing where the process is not ours to look into. */
export function environmentOf(pid: number): Record<string, string> | undefined {
  const entries = readIfThere(`/proc/${pid}/environ`)
    ?.split("\0")
    .filter((entry) => entry.includes("="));
  if (!entries?.length) return undefined;
  return Object.fromEntries(
    entries.map((entry) => [entry.slice(0, entry.indexOf("=")), entry.slice(entry.indexOf("=") + 1)]),
  );
}

export function processNames(): Array<[pid: string, name: string]> {
  return pids().map((entry) => [entry, readIfThere(`/proc/${entry}/comm`)?.trimEnd() ?? ""]);
}

/** The user's processes that have exactly one of these names. Nix runs `kitty` as `.kitty-wrapped`. */
export function ownProcesses(names: readonly string[], all = processNames()): Array<{ pid: number; name: string }> {
  // The kernel keeps 15 characters of a name.
  const known = new Map(names.flatMap((name) => [name, `.${name}-wrapped`].map((comm) => [comm.slice(0, 15), name])));
  return all
    .flatMap(([entry, comm]) => {
      const name = known.get(comm);
      return name && statIfThere(`/proc/${entry}`)?.uid === uid() ? [{ pid: Number(entry), name }] : [];
    })
    .sort((a, b) => a.pid - b.pid);
}

/**
 * A signal that a process neither catches nor waits for would end it. One that blocks every signal is not waiting for
 * any: programs do that for a moment while they start another.
 */
export function handlesSignal(pid: number, signal: number): boolean {
  const status = readIfThere(`/proc/${pid}/status`) ?? "";
  const has = (field: string, number: number): boolean => {
    const mask = new RegExp(`^${field}:\\s*([\\da-f]+)`, "m").exec(status)?.[1] ?? "0";
    return ((BigInt(`0x${mask}`) >> BigInt(number - 1)) & 1n) === 1n;
  };
  return has("SigCgt", signal) || (has("SigBlk", signal) && !has("SigBlk", constants.signals.SIGSEGV));
}

/** It has inotify watch this folder. */
export function watchesFolder(pid: number, folder: string): boolean {
  const mark = ` ino:${statIfThere(folder)?.ino.toString(16)} `;
  return listIfThere(`/proc/${pid}/fdinfo`).some((descriptor) =>
    readIfThere(`/proc/${pid}/fdinfo/${descriptor}`)?.includes(mark),
  );
}

/** For a child of ours that cannot have a process group of its own, because it may ask on the terminal. */
export function killWithDescendants(pid: number): void {
  const children = listIfThere(`/proc/${pid}/task`).flatMap(
    (task) => readIfThere(`/proc/${pid}/task/${task}/children`)?.match(/\d+/g) ?? [],
  );
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has ended.
  }
  for (const child of children) killWithDescendants(Number(child));
}
