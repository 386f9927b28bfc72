// Runs a program of the lab's root on an X screen of its own, with a sandbox's home. It needs no VM.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT, eventually, onCleanUp, type Sandbox } from "../support/sandbox.ts";

const [WIDTH, HEIGHT] = [960, 600];
export const SCREEN_PIXELS = WIDTH * HEIGHT;
/**
 * With only an abstract socket, servers that share /tmp do not collide. Without `-noreset`, a server refuses clients
 * for a moment after its last one has left, and some programs connect twice.
 */
export const XVFB_FLAGS = "-nolisten unix -nolock -noreset";

/** The start of a command that runs on the sandbox's screen. */
export function xvfbRun(box: Sandbox) {
  return ["xvfb-run", "-a", "-s", `-screen 0 ${WIDTH}x${HEIGHT}x24 -fbdir ${box.folder} ${XVFB_FLAGS}`];
}

/** Waits until at least this many pixels of the sandbox's screen have the colour. */
export function waitForColor(box: Sandbox, color: string, least: number, log = async () => "") {
  const wanted = Number.parseInt(color.slice(1), 16);
  return eventually(async () => {
    await Bun.sleep(200);
    const pixels = readFileSync(join(box.folder, "Xvfb_screen0")).subarray(-SCREEN_PIXELS * 4);
    let found = 0;
    for (let at = 0; at < pixels.length; at += 4) if (pixels.readUIntLE(at, 3) === wanted) found++;
    if (found < least) throw new Error(`${found} pixels are ${color}.\n${await log()}`);
  }, 90_000);
}

export function showOnScreen(box: Sandbox, script: string) {
  box.write({ "~/show.sh": script });
  const env = [`HOME=${box.home}`, `XDG_RUNTIME_DIR=${box.env.XDG_RUNTIME_DIR}`, "GSETTINGS_BACKEND=keyfile"];
  const command = ["env", "-C", box.home, ...env, "NO_AT_BRIDGE=1", ...xvfbRun(box), "bash", "show.sh"];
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
  return { shows: (color: string, pixels: number) => waitForColor(box, color, pixels, () => log.text()), close };
}
