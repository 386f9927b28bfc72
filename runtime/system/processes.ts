import { listIfThere, readIfThere, statIfThere } from "../base/files.ts";
import { uid } from "../base/paths.ts";

/** Tells a process from a later one with its pid, in this boot or another. Nothing if it has ended. */
export function processIdentity(pid: number): string | undefined {
  const stat = readIfThere(`/proc/${pid}/stat`);
  const fields = stat?.slice(stat.lastIndexOf(")") + 2).split(" ");
  if (!fields || fields[0] === "Z" || fields[0] === "X") return undefined;
  return `${readIfThere("/proc/sys/kernel/random/boot_id")?.trim()} ${fields[19]}`;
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

/** The user's processes that have exactly one of these names. Nix runs `kitty` as `.kitty-wrapped`. */
export function ownProcesses(names: readonly string[]): Array<{ pid: number; name: string }> {
  // The kernel keeps 15 characters of a name.
  const known = new Map(names.flatMap((name) => [name, `.${name}-wrapped`].map((comm) => [comm.slice(0, 15), name])));
  return listIfThere("/proc")
    .filter((entry) => /^\d+$/.test(entry))
    .flatMap((entry) => {
      const name = known.get(readIfThere(`/proc/${entry}/comm`)?.trimEnd() ?? "");
      return name && statIfThere(`/proc/${entry}`)?.uid === uid() ? [{ pid: Number(entry), name }] : [];
    })
    .sort((a, b) => a.pid - b.pid);
}

/** A signal that a process neither catches nor waits for would end it. */
export function handlesSignal(pid: number, signal: number): boolean {
  const status = readIfThere(`/proc/${pid}/status`) ?? "";
  return ["SigCgt", "SigBlk"].some((field) => {
    const mask = new RegExp(`^${field}:\\s*([\\da-f]+)`, "m").exec(status)?.[1] ?? "0";
    return ((BigInt(`0x${mask}`) >> BigInt(signal - 1)) & 1n) === 1n;
  });
}
