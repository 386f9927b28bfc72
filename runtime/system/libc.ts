// The few functions of the C library that we need and Bun does not offer.

import { dlopen, type Pointer, read } from "bun:ffi";
import { tryOrUndefined } from "../base/problem.ts";

const SYMBOLS = {
  tzset: { args: [], returns: "void" },
  localtime_r: { args: ["ptr", "ptr"], returns: "ptr" },
  clock_gettime: { args: ["i32", "ptr"], returns: "i32" },
  timerfd_create: { args: ["i32", "i32"], returns: "i32" },
  timerfd_settime: { args: ["i32", "i32", "ptr", "ptr"], returns: "i32" },
  socket: { args: ["i32", "i32", "i32"], returns: "i32" },
  connect: { args: ["i32", "ptr", "u32"], returns: "i32" },
  flock: { args: ["i32", "i32"], returns: "i32" },
  shutdown: { args: ["i32", "i32"], returns: "i32" },
  fcntl: { args: ["i32", "i32", "i32"], returns: "i32" },
  poll: { args: ["ptr", "u64", "i32"], returns: "i32" },
  __errno_location: { args: [], returns: "ptr" },
} as const;

type Libc = ReturnType<typeof dlopen<typeof SYMBOLS>>["symbols"];
let loaded: Libc | null | undefined;

/** Returns null if the C library cannot be loaded. */
export function libc(): Libc | null {
  const load = (name: string): Libc | undefined => tryOrUndefined(() => dlopen(name, SYMBOLS).symbols);
  if (loaded === undefined) loaded = load("libc.so.6") ?? load("libc.so") ?? null;
  return loaded;
}

/** Makes one libc call, and returns its `errno`, or 0 if it succeeded. */
export function errnoOfCall(c: Libc, call: () => number): number {
  const errno = c.__errno_location() as Pointer;
  return call() < 0 ? read.i32(errno) : 0;
}
