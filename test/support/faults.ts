// A kill or a full disk at a chosen write, for code that runs in the test's own process.

import { mock } from "bun:test";
import fs from "node:fs";

const real = { ...fs };
const WRITES = ["writeFileSync", "writeSync"];
const NEED_ROOM = [...WRITES, "mkdirSync", "symlinkSync"];
const OTHERS = ["renameSync", "rmSync", "rmdirSync", "truncateSync", "ftruncateSync", "chmodSync", "openSync"];

let fault: { kind: "kill" | "full"; left: number } | undefined;

/** The locks are on a disk of their own, and a kill frees them. */
const isLock = (file) =>
  /\/run\/hypricer-/.test(typeof file === "number" ? real.readlinkSync(`/proc/self/fd/${file}`) : file);

function faulty(name: string) {
  return (file, ...rest) => {
    const changesNothing =
      name === "mkdirSync"
        ? real.existsSync(file)
        : name === "rmSync" && !real.lstatSync(file, { throwIfNoEntry: false });
    if (!fault || changesNothing || isLock(file) || fault.left-- > 0) return real[name](file, ...rest);
    // A killed process cleans nothing up, so every later change fails too.
    if (fault.kind === "kill") throw new Error("killed");
    if (!NEED_ROOM.includes(name)) return real[name](file, ...rest);
    if (name === "writeFileSync") real.writeFileSync(file, rest[0].slice(0, rest[0].length / 2));
    // Blocks that a file has already can still be written.
    if (name === "writeSync" && rest[0].length <= real.fstatSync(file).size) return real.writeSync(file, ...rest);
    throw Object.assign(new Error("ENOSPC: no space left on device"), { code: "ENOSPC" });
  };
}

mock.module("node:fs", () => ({
  ...real,
  default: fs,
  ...Object.fromEntries([...NEED_ROOM, ...OTHERS].map((name) => [name, faulty(name)])),
}));

/** Runs `work`, whose changes to files fail after the first `after`. True if it got that far. */
export async function withFault(kind: "kill" | "full", after: number, work) {
  const now = { kind, left: after };
  fault = now;
  try {
    await work();
  } catch (thrown) {
    if (now.left >= 0) throw thrown;
  } finally {
    fault = undefined;
  }
  return now.left < 0;
}
