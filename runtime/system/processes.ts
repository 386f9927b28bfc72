import { constants } from "node:os";
import { listIfThere, readIfThere, statIfThere } from "../base/files.ts";
import { uid } from "../base/paths.ts";
import { tryOrUndefined } from "../base/problem.ts";
import { pollUntil } from "../base/waiting.ts";

const GRACE_MS = 3000;

/** Returns the fields of /proc/PID/stat that follow the name. For a thread, pass a `pid` such as `12/task/13`. */
export function readProcStatFields(pid: number | string): string[] | undefined {
  const stat = readIfThere(`/proc/${pid}/stat`);
  return stat?.slice(stat.lastIndexOf(")") + 2).split(" ");
}

/** Returns a text that differs for a later process with the same pid, or undefined if the process has exited. */
export function processIdentity(pid: number): string | undefined {
  const fields = readProcStatFields(pid);
  if (!fields || fields[0] === "Z" || fields[0] === "X") return undefined;
  return `${readIfThere("/proc/sys/kernel/random/boot_id")?.trim()} ${fields[19]}`;
}

/** Returns when the process started, in clock ticks since boot. */
export function processStartTicks(pid: number): number {
  return Number(readProcStatFields(pid)?.[19] ?? 0);
}

/** `ticks` is the CPU time that the process has used. */
export function processActivity(pid: number): { asleep: boolean; ticks: number } | undefined {
  const fields = readProcStatFields(pid);
  return fields && { asleep: fields[0] === "S", ticks: Number(fields[11]) + Number(fields[12]) };
}

export function signalIfRunning(pid: number, signal: string): void {
  // This throws if the process has already exited.
  tryOrUndefined(() => process.kill(pid, signal));
}

/** Sends SIGTERM, and later SIGKILL. Returns false if the process is still running after both. */
export async function terminateProcess({ pid, identity }: { pid: number; identity: string }): Promise<boolean> {
  const gone = (): boolean => processIdentity(pid) !== identity;
  for (const signal of ["SIGTERM", "SIGKILL"]) {
    if (!gone()) signalIfRunning(pid, signal);
    if (await pollUntil(gone, GRACE_MS)) return true;
  }
  return false;
}

export function commandLine(pid: number): string[] {
  return readIfThere(`/proc/${pid}/cmdline`)?.split("\0").filter(Boolean) ?? [];
}

/** Returns undefined if we are not allowed to read the process's environment. */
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
  const pids = listIfThere("/proc").filter((entry) => /^\d+$/.test(entry));
  return pids.map((pid) => [pid, readIfThere(`/proc/${pid}/comm`)?.trimEnd() ?? ""]);
}

/** Finds the user's processes that have exactly one of these names. Nix runs `kitty` as `.kitty-wrapped`. */
export function findUserProcesses(
  names: readonly string[],
  all = processNames(),
): Array<{ pid: number; name: string }> {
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
 * Returns true if the process catches the signal or waits for it. Otherwise the signal would kill it. A process that
 * blocks every signal does not count, because programs do that briefly while they start another program.
 */
export function handlesSignal(pid: number, signal: number): boolean {
  const status = readIfThere(`/proc/${pid}/status`) ?? "";
  const has = (field: string, number: number): boolean => {
    const mask = new RegExp(`^${field}:\\s*([\\da-f]+)`, "m").exec(status)?.[1] ?? "0";
    return ((BigInt(`0x${mask}`) >> BigInt(number - 1)) & 1n) === 1n;
  };
  return has("SigCgt", signal) || (has("SigBlk", signal) && !has("SigBlk", constants.signals.SIGSEGV));
}

/** Returns true if the process watches this folder with inotify. */
export function hasInotifyWatch(pid: number, folder: string): boolean {
  const inodeField = ` ino:${statIfThere(folder)?.ino.toString(16)} `;
  return listIfThere(`/proc/${pid}/fdinfo`).some((descriptor) =>
    readIfThere(`/proc/${pid}/fdinfo/${descriptor}`)?.includes(inodeField),
  );
}

/** Kills a child that cannot have its own process group, because it may prompt on the terminal. */
export function killWithDescendants(pid: number): void {
  const children = listIfThere(`/proc/${pid}/task`).flatMap(
    (task) => readIfThere(`/proc/${pid}/task/${task}/children`)?.match(/\d+/g) ?? [],
  );
  signalIfRunning(pid, "SIGKILL");
  for (const child of children) killWithDescendants(Number(child));
}
