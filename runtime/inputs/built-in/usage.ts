// How much memory, disk space and network bandwidth is in use.

import { statfs } from "node:fs/promises";
import { statIfThere } from "../../base/files.ts";
import { resolveFromRoot, systemPath } from "../../base/paths.ts";
import { oneAtATime } from "../../base/waiting.ts";
import { pollEvery, type StartInput } from "../input.ts";
import { type BuiltInInputOptions, kernelText, percentText, polledInput } from "./kernel-files.ts";

export function memoryUsage({ interval = 5000 }: BuiltInInputOptions): StartInput {
  return polledInput(interval, "/proc/meminfo cannot be read", () => {
    const text = kernelText("proc/meminfo") ?? "";
    const [total, available] = [/^MemTotal:\s*(\d+)/m, /^MemAvailable:\s*(\d+)/m].map((field) =>
      Number(field.exec(text)?.[1]),
    );
    return total && available !== undefined && available >= 0 ? percentText(total - available, total) : undefined;
  });
}

export function diskUsage({ interval = 60_000, path = "/" }: BuiltInInputOptions): StartInput {
  return (sink, host) => {
    // This is asynchronous because a network mount can hang.
    const read = oneAtATime(async () => {
      const disk = await statfs(resolveFromRoot(host.root, path)).catch(() => undefined);
      // As in df, the blocks that are reserved for root count as neither used nor free.
      if (disk?.blocks) sink.set(percentText(disk.blocks - disk.bfree, disk.blocks - disk.bfree + disk.bavail));
      else sink.unavailable(`the disk usage of ${path} cannot be read`);
    });
    return pollEvery(interval, read);
  };
}

/**
 * Returns each interface's total bytes. Hardware is preferred, as tunnels and bridges would count its traffic twice.
 */
function traffic(): Map<string, number> | undefined {
  const rows = kernelText("proc/net/dev")
    ?.split("\n")
    .slice(2)
    .map((row) => row.trim().split(/[:\s]+/));
  const external = rows?.filter(([name]) => name !== "lo");
  const hardware = external?.filter(([name = ""]) => statIfThere(systemPath("sys/class/net", name, "device")));
  const counted = hardware?.length ? hardware : external;
  return counted && new Map(counted.map((row) => [row[0] ?? "", Number(row[1]) + Number(row[9])]));
}

export function netRate({ interval = 2000 }: BuiltInInputOptions): StartInput {
  let last: { bytes: Map<string, number>; at: number } | undefined;
  return polledInput(interval, "/proc/net/dev cannot be read", () => {
    const [bytes, at, before] = [traffic(), performance.now(), last];
    if (!bytes) return undefined;
    last = { bytes, at };
    let transferred = 0;
    for (const [name, count] of bytes) transferred += Math.max(count - (before?.bytes.get(name) ?? count), 0);
    return String(before ? Math.round(transferred / 1024 / ((at - before.at) / 1000)) : 0);
  });
}
