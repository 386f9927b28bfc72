// Every watcher and built-in input is a function that starts reading, and reports its values to a sink.

import { errorMessage } from "../base/problem.ts";
import type { HyprlandIpc } from "../system/hyprland/ipc.ts";
import { TimeoutError } from "../system/process-time-limit.ts";
import type { CommandFailure } from "../system/shell-commands.ts";

/** Where an input reports to. `why` is a text or an error. After a TimeoutError, the input is soon read again. */
export interface InputSink {
  /** Reports a reading. It is an event only if the value has changed. */
  set(value: string): void;
  /** Reports an event, even if the value is the same as before. */
  emit(value: string): void;
  /** Reports a failure. The input keeps its last value. */
  fail(why: unknown): void;
  /** Reports that this machine has no such value. The input gets `last`, or else its default. */
  unavailable(why: unknown, last?: string): void;
  /** Reports that the input works, but has no value until something happens. */
  listening(): void;
}

export interface InputHost {
  root: string;
  hyprland: HyprlandIpc;
  /** Returns the current value of the setting `wallpaper.primary`. */
  primaryMonitor(): string | undefined;
}

/** Reads the input again now. */
export type RefreshInput = () => void | Promise<void>;

export type StartInput = (sink: InputSink, host: InputHost) => RefreshInput | undefined;

export interface Watcher {
  default: string;
  json: boolean;
  mayStaySilent?: boolean;
  start: StartInput;
}

/** Calls `read` now, and then every `interval` ms unless that is 0. */
export function pollEvery(interval: number, read: () => void): RefreshInput {
  read();
  if (interval > 0) setInterval(read, interval);
  return read;
}

/** Loads an input's code only when it starts. This keeps the D-Bus library out of a daemon that does not use it. */
export function lazily(load: () => Promise<StartInput>): StartInput {
  return (sink, host) => {
    const started = load().then((start) => start(sink, host));
    started.catch((thrown) => sink.fail(`the input did not start: ${errorMessage(thrown)}`));
    return async () => (await started)?.();
  };
}

/** The error's `logMessage` leaves out the command's error output. */
export function commandFailureError(
  { failure, withoutStderr = failure, timedOut }: CommandFailure,
  describe = (text: string): string => `its command ${text}`,
): Error {
  return Object.assign(new (timedOut ? TimeoutError : Error)(describe(failure)), {
    logMessage: describe(withoutStderr),
  });
}
