// The volume of the default audio output, read with PipeWire's or PulseAudio's tools.

import { oneAtATime } from "../../base/waiting.ts";
import { findProgram } from "../../system/find-program.ts";
import { LineSplitter } from "../../system/line-splitter.ts";
import { RetryWithBackoff } from "../../system/retry.ts";
import { runCommand, startCommand } from "../../system/shell-commands.ts";
import { commandFailureError, type InputSink, pollEvery, type RefreshInput, type StartInput } from "../input.ts";
import type { BuiltInInputOptions } from "./kernel-files.ts";

const QUERIES = {
  wpctl: "wpctl get-volume @DEFAULT_AUDIO_SINK@",
  pactl: "pactl get-sink-volume @DEFAULT_SINK@ && pactl get-sink-mute @DEFAULT_SINK@",
};
const UNTRANSLATED = { env: { LC_ALL: "C" } };

type Field = "volume" | "muted";
const readers: Array<{ field: Field; sink: InputSink }> = [];
let shared: RefreshInput | undefined;

function parseVolume(output: string): Record<Field, string> | undefined {
  const [percent, fraction] = [/(\d+)%/, /^Volume: (\d+\.\d+)/].map((pattern) => pattern.exec(output)?.[1]);
  if (percent === undefined && fraction === undefined) return undefined;
  return {
    volume: percent ?? String(Math.round(Number(fraction) * 100)),
    muted: String(/\[MUTED\]|Mute: yes/.test(output)),
  };
}

function start(interval: number): RefreshInput {
  const has = (tool: string): boolean => findProgram(tool) !== undefined;
  const read = oneAtATime(async () => {
    const query = Object.entries(QUERIES)
      .flatMap(([tool, command]) => (has(tool) ? `{ ${command}; }` : []))
      .join(" || ");
    const result = query ? await runCommand(query, 2000, UNTRANSLATED) : undefined;
    const reading = result && result.failure === undefined ? parseVolume(result.output) : undefined;
    const describe = (failure: string): string => `the sound server did not report a volume (${failure})`;
    const failed =
      result && (result.failure === undefined ? describe("no output") : commandFailureError(result, describe));
    for (const { field, sink } of readers) {
      if (reading) sink.set(reading[field]);
      else sink.unavailable(failed ?? "neither wpctl nor pactl is installed");
    }
  });
  const retry = new RetryWithBackoff(subscribe, 1000);
  async function subscribe(): Promise<void> {
    // `client` events are ignored, because our own queries cause them.
    const lines = new LineSplitter((line) => /on (?:sink|server) /.test(line) && read());
    const { ended } = startCommand("pactl subscribe", (bytes) => lines.push(bytes), UNTRANSLATED);
    void read();
    await ended;
    retry.retryLater();
  }
  queueMicrotask(() => (has("pactl") ? subscribe() : pollEvery(has("wpctl") ? interval : 0, read)));
  return read;
}

function audioInput(field: Field): (spec: BuiltInInputOptions) => StartInput {
  return ({ interval = 5000 }) =>
    (sink) => {
      readers.push({ field, sink });
      shared ??= start(interval);
      return shared;
    };
}

export const volume = audioInput("volume");
export const muted = audioInput("muted");
