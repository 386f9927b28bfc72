// Stand-ins for running programs, which are known by the name of their process.

import { copyFileSync, mkdirSync } from "node:fs";
import type { Sandbox } from "./sandbox.ts";

/** It forks only once, because a fork has its parent's name for a moment. A trapped signal interrupts `wait`. */
export const STAY_UP = "sleep 600 >/dev/null 2>&1 & echo up; until wait; do :; done";

/** Starts a process with this name, which runs `script` and then waits. */
export async function app(box: Sandbox, name: string, script = ":") {
  mkdirSync(box.path("~/bin"), { recursive: true });
  if (!box.has(`~/bin/${name}`)) copyFileSync("/bin/sh", box.path(`~/bin/${name}`));
  const child = box.spawn([box.path(`~/bin/${name}`), "-c", `${script}; ${STAY_UP}`]);
  await child.stdout.getReader().read();
  return child;
}

/** Like the real swaybg, it keeps running after a picture fails to load. Here, every `.webp` fails. */
export const SWAYBG = `#!/bin/sh
for word; do case $word in *.webp) echo "2026-01-01 00:00:00 - [main.c:613] Failed to load image: $word" >&2 ;; esac; done
sleep 600 &
wait`;

/** Returns the arguments of each running swaybg. */
export function swaybgs(box: Sandbox) {
  return box.processes().flatMap(({ command }) => /\/swaybg (.*)/.exec(command.replaceAll(box.home, "~"))?.[1] ?? []);
}
