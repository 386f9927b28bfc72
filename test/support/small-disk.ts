// A real disk that fills up: a tmpfs of 1 MB.

import { mkdirSync, mkdtempSync, rmdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onCleanUp } from "./sandbox.ts";

const succeeds = (...command: string[]) => Bun.which(command[0]) !== null && Bun.spawnSync(command).success;
const mount = (folder: string) => succeeds("mount", "-t", "tmpfs", "-o", "size=1m", "hypricer-test", folder);
const unmount = (folder: string) => succeeds("umount", "--lazy", folder);

function canMount() {
  const folder = mkdtempSync(join(tmpdir(), "hypricer-mount-"));
  const can = mount(folder) && unmount(folder);
  rmdirSync(folder);
  if (!can) console.warn("Skipping the tests of a full disk: they need to mount a tmpfs.");
  return can;
}

export const CAN_MOUNT = canMount();

export function smallDisk(folder: string) {
  mkdirSync(folder, { recursive: true });
  if (!mount(folder)) throw new Error(`${folder} cannot be mounted`);
  onCleanUp(() => unmount(folder));
}
