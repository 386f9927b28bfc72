// Stand-ins for running programs, which are known by the name of their process.

import { copyFileSync, mkdirSync } from "node:fs";
import type { Sandbox } from "./sandbox.ts";

/** A process of this name, which runs `script` and then waits. */
export async function app(box: Sandbox, name: string, script = ":") {
  mkdirSync(box.path("~/bin"), { recursive: true });
  if (!box.has(`~/bin/${name}`)) copyFileSync("/bin/sh", box.path(`~/bin/${name}`));
  const child = box.spawn([box.path(`~/bin/${name}`), "-c", `${script}; echo up; while :; do sleep 0.05; done`]);
  await child.stdout.getReader().read();
  return child;
}

/** As the real one does in the lab: it stays up, even after a picture that it cannot load. Here that is any `.webp`. */
export const SWAYBG = `#!/bin/sh
for word; do case $word in *.webp) echo "2026-01-01 00:00:00 - [main.c:613] Failed to load image: $word" >&2 ;; esac; done
sleep 600 &
wait`;

/** The arguments of each that runs. */
export function swaybgs(box: Sandbox) {
  return box.processes().flatMap(({ command }) => /\/swaybg (.*)/.exec(command.replaceAll(box.home, "~"))?.[1] ?? []);
}
