import { dlopen } from "bun:ffi";
import { readFileSync } from "node:fs";

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** In turns, so that a slow spell of the machine falls on all of them alike. Gives each one's median. */
export async function inTurns(rounds: number, jobs: Record<string, (round: number) => Promise<number>>) {
  const results = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++)
    for (const [name, job] of Object.entries(jobs)) results[name].push(await job(round));
  return Object.fromEntries(Object.entries(results).map(([name, values]) => [name, median(values)]));
}

/** In MB. `private` is what no other process shares and no file backs. */
export function memory(pid: number) {
  const status = readFileSync(`/proc/${pid}/status`, "utf8");
  const field = (name: string) => Number(new RegExp(`${name}:\\s+(\\d+)`).exec(status)[1]) / 1024;
  return { resident: field("VmRSS"), private: field("RssAnon") };
}

const libc = dlopen("libc.so.6", {
  clock_getcpuclockid: { args: ["i32", "ptr"], returns: "i32" },
  clock_gettime: { args: ["i32", "ptr"], returns: "i32" },
}).symbols;

/** In ms: all the threads that it ever had, to the nanosecond, and the children that it has waited for, to the tick. */
export function cpuTime(pid: number) {
  const [clock, time] = [new Int32Array(1), new BigInt64Array(2)];
  if (libc.clock_getcpuclockid(pid, clock) || libc.clock_gettime(clock[0], time)) throw new Error(`${pid} has ended`);
  const stat = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
  return Number(time[0]) * 1000 + Number(time[1]) / 1e6 + (Number(stat[13]) + Number(stat[14])) * 10;
}

/** Page faults of the children that it has waited for. Any child at all has some. */
export const childFaults = (pid: number) =>
  Number(readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ")[8]);

export function row(figure: string, value: number, baseline: string, base: number, unit: string, goal?: number) {
  const show = (number: number) => `${Number(number.toPrecision(3))} ${unit}`;
  const ratio = (number: number) =>
    number < 0.5
      ? `1/${(1 / number).toFixed(number > 0.1 && goal !== number ? 1 : 0)}`
      : `${Number(number.toFixed(2))}x`;
  const verdict = goal === undefined ? "" : `${ratio(goal)}${value / base > goal ? ", missed" : ""}`;
  console.log(`| ${figure} | ${show(value)} | ${baseline}: ${show(base)} | ${ratio(value / base)} | ${verdict} |`);
}
