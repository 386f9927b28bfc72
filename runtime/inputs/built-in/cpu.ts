import { openSync, readSync, writeFileSync } from "node:fs";
import { readJsonIfThere, statIfThere } from "../../base/files.ts";
import { stateFile, systemPath } from "../../base/paths.ts";
import { tryOrUndefined } from "../../base/problem.ts";
import { pollEvery, type StartInput } from "../input.ts";
import {
  type BuiltInInputOptions,
  kernelList,
  kernelNumber,
  kernelText,
  percentText,
  polledInput,
} from "./kernel-files.ts";

interface Ticks {
  busy: number;
  total: number;
}

/** Usage is the difference between two samples. The first two are close together, so the daemon starts quickly. */
const FIRST_SAMPLE_MS = 100;
const MAX_SAMPLE_AGE_MS = 5000;

/**
 * Saves a sample when the daemon exits, and returns the previous daemon's sample if it is recent. A restarted daemon
 * then has a value at once, which is not just the load of its own start.
 */
function shareWithNextDaemon(file: string, getTicks: () => Ticks | undefined): Ticks | undefined {
  // If the write fails, the next daemon takes its own samples.
  process.on("exit", () => tryOrUndefined(() => writeFileSync(file, JSON.stringify(getTicks() ?? null))));
  const age = Date.now() - (statIfThere(file)?.mtimeMs ?? 0);
  return Math.abs(age) < MAX_SAMPLE_AGE_MS ? readJsonIfThere<Ticks>(file) : undefined;
}

export function cpuUsage({ interval = 2000 }: BuiltInInputOptions): StartInput {
  return (sink, { root }) => {
    const file = tryOrUndefined(() => openSync(systemPath("proc/stat"), "r"));
    if (file === undefined) return void sink.unavailable("/proc/stat cannot be read");
    const buffer = Buffer.alloc(256);
    /** The first of the two samples of the last reading. */
    let readingStart: Ticks | undefined;
    let last = shareWithNextDaemon(stateFile(root, "cpu.json"), () => readingStart);
    const sample = (): void => {
      const line = buffer.toString("latin1", 0, readSync(file, buffer, 0, buffer.length, 0));
      // user nice system idle iowait irq softirq steal. Guests' time is part of the first two.
      const ticks = line.split(/\s+/, 9).slice(1).map(Number);
      const total = ticks.reduce((sum, count) => sum + count, 0);
      const busy = total - (ticks[3] ?? 0) - (ticks[4] ?? 0);
      if (last && total > last.total) {
        sink.set(percentText(busy - last.busy, total - last.total));
        readingStart = last;
      } else if (!(total > 0)) sink.unavailable("/proc/stat reports no CPU time");
      last = { busy, total };
    };
    const refresh = pollEvery(interval, sample);
    if (!readingStart) setTimeout(sample, FIRST_SAMPLE_MS);
    return refresh;
  };
}

const CPU_CHIPS = /^(?:coretemp|k10temp|zenpower|cpu[_-]thermal|soc[_-]thermal)/;
const CPU_ZONES = [/x86_pkg_temp|cpu|soc/i, /acpitz/];

function findSensor(): string | undefined {
  const chip = kernelList("sys/class/hwmon").find((folder) => CPU_CHIPS.test(kernelText(folder, "name") ?? ""));
  if (chip) {
    // The first sensor measures the whole package. On some Ryzens it is Tctl, which has an offset for fan control.
    const sensors = kernelList(chip).filter((file) => /temp\d_input$/.test(file));
    return sensors.find((file) => kernelText(file.replace(/input$/, "label")) === "Tdie") ?? sensors[0];
  }
  const zones = kernelList("sys/class/thermal");
  const zone = CPU_ZONES.map((type) => zones.find((folder) => type.test(kernelText(folder, "type") ?? ""))).find(
    Boolean,
  );
  return zone && `${zone}/temp`;
}

export function cpuTemp({ interval = 5000 }: BuiltInInputOptions): StartInput {
  let file: string | undefined;
  return polledInput(interval, "no CPU temperature sensor was found", () => {
    file ??= findSensor();
    const millidegrees = file === undefined ? undefined : kernelNumber(file);
    if (millidegrees !== undefined) return String(Math.round(millidegrees / 1000));
    file = undefined;
    return undefined;
  });
}
