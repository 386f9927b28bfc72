// Notices that the reader of a pipe has closed it, without writing to the pipe and without polling.

import { dlopen } from "bun:ffi";
import { fstatSync } from "node:fs";

const [F_GETFL, F_SETFL, F_SETOWN, O_ASYNC] = [3, 4, 8, 0o20000];

const SYMBOLS = {
  fcntl: { args: ["i32", "i32", "i32"], returns: "i32" },
  poll: { args: ["ptr", "u64", "i32"], returns: "i32" },
} as const;

/** It never calls back for a terminal or a file. Returns a function that cancels it. */
export function onPipeClosed(descriptor: number, onClosed: () => void): () => void {
  const stat = fstatSync(descriptor);
  if (!stat.isFIFO() && !stat.isSocket()) return () => {};
  const { fcntl, poll } = dlopen("libc.so.6", SYMBOLS).symbols;
  const check = (): void => {
    // This `pollfd` asks for no events, so only an error or a hang-up is reported.
    if (poll(Int32Array.of(descriptor, 0), 1, 0) > 0) onClosed();
  };
  // With O_ASYNC, the kernel sends SIGIO whenever the other end is read or closed.
  process.on("SIGIO", check);
  fcntl(descriptor, F_SETOWN, process.pid);
  fcntl(descriptor, F_SETFL, fcntl(descriptor, F_GETFL, 0) | O_ASYNC);
  check();
  // The handler stays, because a SIGIO that is still on its way would end the process.
  return () => void fcntl(descriptor, F_SETFL, fcntl(descriptor, F_GETFL, 0) & ~O_ASYNC);
}
