// Notices that the reader of a pipe has closed it, without writing to the pipe and without polling.

import { fstatSync } from "node:fs";
import { libc } from "./libc.ts";

const [F_GETFL, F_SETFL, F_SETOWN, O_ASYNC] = [3, 4, 8, 0o20000];

/** Never calls back for a terminal or a file. Returns a function that stops the watch. */
export function onPipeClosed(descriptor: number, onClosed: () => void): () => void {
  const stat = fstatSync(descriptor);
  const c = stat.isFIFO() || stat.isSocket() ? libc() : null;
  if (!c) return () => {};
  const { fcntl, poll } = c;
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
