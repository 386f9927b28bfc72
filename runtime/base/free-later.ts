// Deleting or replacing a file waits while the disk frees its blocks, which takes longer than writing a small file. The
// kernel puts that off for as long as the file is open.

import { close, constants, openSync } from "node:fs";
import { tryOrUndefined } from "./problem.ts";

/** Long enough for all the writes of one change. */
const DELAY_MS = 50;

const open: number[] = [];

function closeAll(): void {
  for (const file of open.splice(0)) close(file);
}

/** Call this just before the file is deleted or replaced. */
export function freeLater(path: string): void {
  const file = tryOrUndefined(() => openSync(path, constants.O_RDONLY | constants.O_NONBLOCK));
  if (file !== undefined && open.push(file) === 1) setTimeout(closeAll, DELAY_MS).unref();
}
