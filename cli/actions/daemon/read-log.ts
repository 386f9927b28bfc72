import { readFileSync } from "node:fs";
import { statIfThere } from "../../../runtime/base/files.ts";
import { logFile } from "../../../runtime/base/paths.ts";
import { fail } from "../../../runtime/base/problem.ts";
import { watchPaths } from "../../../runtime/system/watch-path.ts";

/** Gives the daemon's log to `onText`. With `follow`, it keeps giving what is added. */
export function readLog(root: string, follow: boolean, onText: (text: string) => void): void {
  const file = logFile(root);
  if (!statIfThere(file) && !follow)
    fail("no-log", "There is no log yet.", "The daemon creates it when it first runs.", { file });
  let read = { inode: 0, size: 0 };
  const readOn = (): void => {
    const inode = statIfThere(file)?.ino;
    if (inode === undefined) return;
    const bytes = readFileSync(file);
    const text = bytes.subarray(inode === read.inode && bytes.length >= read.size ? read.size : 0).toString();
    read = { inode, size: bytes.length };
    onText(text);
  };
  if (follow) watchPaths([file], readOn);
  readOn();
}
