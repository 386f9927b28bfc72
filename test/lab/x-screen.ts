// Runs a program of the lab's root on an X screen of its own, with a sandbox's home. It needs no VM.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT, eventually, onCleanUp, type Sandbox } from "../support/sandbox.ts";

const [WIDTH, HEIGHT] = [960, 600];
/**
 * With only an abstract socket, servers that share /tmp do not collide. Without `-noreset`, a server refuses clients
 * for a moment after its last one has left, and some programs connect twice.
 */
export const XVFB_FLAGS = "-nolisten unix -nolock -noreset";

export function showOnScreen(box: Sandbox, script: string) {
  box.write({ "~/show.sh": script });
  const env = [`HOME=${box.home}`, `XDG_RUNTIME_DIR=${box.env.XDG_RUNTIME_DIR}`, "GSETTINGS_BACKEND=keyfile"];
  const server = `-screen 0 ${WIDTH}x${HEIGHT}x24 -fbdir ${box.folder} ${XVFB_FLAGS}`;
  const command = ["env", "-C", box.home, ...env, "NO_AT_BRIDGE=1", "xvfb-run", "-a", "-s", server, "bash", "show.sh"];
  const log = Bun.file(join(box.folder, "screen.log"));
  const child = Bun.spawn([join(CHECKOUT, "test/lab/hyprlab"), "at-home", box.home, ...command], {
    stdout: log,
    stderr: log,
    detached: true,
  });
  async function close() {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, "SIGKILL");
    await child.exited;
  }
  onCleanUp(close);

  /** The number of pixels that have this colour. */
  function count(color: string) {
    const pixels = readFileSync(join(box.folder, "Xvfb_screen0")).subarray(-WIDTH * HEIGHT * 4);
    const wanted = Number.parseInt(color.slice(1), 16);
    let found = 0;
    for (let at = 0; at < pixels.length; at += 4) if (pixels.readUIntLE(at, 3) === wanted) found++;
    return found;
  }
  const shows = (color: string, pixels: number) =>
    eventually(async () => {
      await Bun.sleep(200);
      if (count(color) < pixels) throw new Error(`${count(color)} pixels are ${color}.\n${await log.text()}`);
    }, 90_000);
  return { shows, close };
}
