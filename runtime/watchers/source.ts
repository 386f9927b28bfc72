// What every watcher and built-in input is: a function that starts it, and reports to a sink.

import type { Link } from "../hyprland/link.ts";

export interface Sink {
  /** A reading. It is an event only if the value changed. */
  set(value: string): void;
  /** Something happened. It is an event even if the value is the same. */
  emit(value: string): void;
  /** The last value stays. */
  fail(why: string): void;
  /** The machine lacks it: the value is the default. */
  unavailable(why: string): void;
  /** It is listening, and has no value to give until something happens. */
  listening(): void;
}

export interface Host {
  root: string;
  hyprland: Link;
}

/** Reads it now. */
export type Refresh = () => void | Promise<void>;

export type Start = (sink: Sink, host: Host) => Refresh | undefined;

/** Runs of `work` never overlap: those asked for during one share the next. */
export function oneAtATime(work: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  let next: Promise<void> | undefined;
  const run = (): Promise<void> => {
    if (!running) {
      running = work().finally(() => {
        running = undefined;
      });
      return running;
    }
    next ??= running.then(() => {
      next = undefined;
      return run();
    });
    return next;
  };
  return run;
}

/** Reads now and then every `interval` ms; with 0, only when refreshed. */
export function every(interval: number, read: () => void): Refresh {
  read();
  if (interval > 0) setInterval(read, interval);
  return read;
}
