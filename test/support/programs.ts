// The programs on a test's PATH. The developer's own apps are not among them, so no test can find or reload one.

import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";

export const SYSTEM_PATH = "/usr/local/bin:/usr/bin:/bin";

const BASIC = `awk basename bash cat chmod cp cut date dbus-daemon df dirname echo env false find flock gdbus git grep head id
  kill ln ls mkdir mkfifo mktemp mount mv patch printf pwd readlink rm rmdir sed seq setsid sh sleep sort stat tail taskset
  tee test timeout touch tr true unshare wc which xargs yes`;

/** Links each of these programs that the machine has into `folder`. */
export function linkPrograms(folder: string, names = BASIC.split(/\s+/)) {
  mkdirSync(folder, { recursive: true });
  for (const name of names) {
    const path = Bun.which(name, { PATH: `${SYSTEM_PATH}:${process.env.PATH}` });
    if (path) symlinkSync(path, join(folder, name));
  }
}
