// Stand-ins for running programs, which are known by the name of their process.

import { copyFileSync, mkdirSync, utimesSync } from "node:fs";
import { commandLine } from "../../runtime/system/processes.ts";
import { sortPidsOldestFirst } from "../../runtime/system/wallpaper/swaybg-arguments.ts";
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

/** Returns the arguments of each running swaybg, oldest first. */
export function swaybgs(box: Sandbox) {
  const pids = sortPidsOldestFirst(box.processes().map(({ pid }) => pid));
  return pids.flatMap((pid) => /\/swaybg (.*)/.exec(commandLine(pid).join(" ").replaceAll(box.home, "~"))?.[1] ?? []);
}

/** Builds the profile `t`. A daemon reloads waybar at the earliest 2 s after its file was written, so this backdates it. */
export async function buildWithoutReloadDelay(box: Sandbox) {
  await box.ok("build", "-p", "t", "--no-start");
  utimesSync(box.path("live/apps/waybar.css"), 0, 0);
  await box.ok("start");
}
