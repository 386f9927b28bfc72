// Most of a Bun program's resident memory is pages of Bun's own code, and most of those serve only its start.

import { readIfThere } from "../base/files.ts";
import { libc } from "./libc.ts";

const MADV_DONTNEED = 4;

/**
 * The address ranges, in the text of `smaps`, that hold nothing but what the file `executable` does. A range that may
 * be written, or was (by the loader, or a debugger), would lose that.
 */
export function untouchedRanges(smaps: string, executable: string): Array<[start: bigint, length: bigint]> {
  return smaps.split(/^(?=[\da-f]+-)/m).flatMap((mapping) => {
    const [, start, end, file] = /^([\da-f]+)-([\da-f]+) r-.p \S+ \S+ \d+ +(.*)/.exec(mapping) ?? [];
    const untouched = /^Anonymous: +0 kB/m.test(mapping) && /^Swap: +0 kB/m.test(mapping);
    return file === executable && untouched ? [[BigInt(`0x${start}`), BigInt(`0x${end}`) - BigInt(`0x${start}`)]] : [];
  });
}

/** The pages stay in the kernel's cache for as long as it has room, and those that are used again come back from there. */
export function releaseStartupCode(): void {
  for (const [start, length] of untouchedRanges(readIfThere("/proc/self/smaps") ?? "", process.execPath))
    libc()?.madvise(start, length, MADV_DONTNEED);
}
