// What every watcher and built-in input is: a function that starts it, and reports to a sink.

import { reason } from "../base/problem.ts";
import type { HyprlandIpc } from "../system/hyprland/ipc.ts";

export interface Sink {
  /** A reading. It is an event only if the value changed. */
  set(value: string): void;
  /** Something happened. It is an event even if the value is the same. */
  emit(value: string): void;
  /** The last value stays. */
  fail(why: string): void;
  /** The machine lacks it: the value is the default, or `last`. */
  unavailable(why: string, last?: string): void;
  /** It is listening, and has no value to give until something happens. */
  listening(): void;
}

export interface Host {
  root: string;
  hyprland: HyprlandIpc;
  /** `wallpaper.primary`, as it is now. */
  primaryMonitor(): string | undefined;
}

/** Reads it now. */
export type Refresh = () => void | Promise<void>;

export type Start = (sink: Sink, host: Host) => Refresh | undefined;

export interface Watcher {
  default: string;
  json: boolean;
  mayStaySilent?: boolean;
  start: Start;
}

/** Reads now and then every `interval` ms; with 0, only when refreshed. */
export function every(interval: number, read: () => void): Refresh {
  read();
  if (interval > 0) setInterval(read, interval);
  return read;
}

/** For one that may never start: its code is loaded only when it does. */
export function lazily(load: () => Promise<Start>): Start {
  return (sink, host) => {
    const started = load().then((start) => start(sink, host));
    started.catch((thrown) => sink.fail(`it did not start: ${reason(thrown)}`));
    return async () => (await started)?.();
  };
}
