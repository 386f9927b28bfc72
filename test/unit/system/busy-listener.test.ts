// Hyprland listens with a queue of ten, which fills when it is busy.

import { dlopen } from "bun:ffi";
import { afterEach, expect, test } from "bun:test";
import { closeSync, existsSync, readSync, writeSync } from "node:fs";
import { join } from "node:path";
import { sendHyprlandRequest } from "../../../runtime/system/hyprland/find-and-query.ts";
import { libc } from "../../../runtime/system/libc.ts";
import { removeStaleSocket } from "../../../runtime/system/libc-sockets.ts";
import { cleanUp, onCleanUp, Sandbox } from "../../support/sandbox.ts";

afterEach(cleanUp);

const c = dlopen("libc.so.6", {
  bind: { args: ["i32", "ptr", "u32"], returns: "i32" },
  listen: { args: ["i32", "i32"], returns: "i32" },
  accept: { args: ["i32", "ptr", "ptr"], returns: "i32" },
}).symbols;

/** Accepts no connection until `serve` is called, which answers all that are queued. */
function listener() {
  const { folder } = new Sandbox();
  const path = join(folder, ".socket.sock");
  const socket = libc().socket(1, 1 | 0o4000, 0);
  const address = Buffer.concat([Buffer.from(Uint16Array.of(1).buffer), Buffer.from(path)]);
  expect([c.bind(socket, address, address.length), c.listen(socket, 10)]).toEqual([0, 0]);
  onCleanUp(() => closeSync(socket));
  const serve = () => {
    for (let peer = c.accept(socket, null, null); peer >= 0; peer = c.accept(socket, null, null)) {
      const bytes = Buffer.alloc(100);
      writeSync(peer, bytes.subarray(0, readSync(peer, bytes)));
      closeSync(peer);
    }
  };
  return { instance: { folder }, path, serve };
}

const TEXTS = Array.from({ length: 30 }, (_, at) => `request ${at}`);

test("requests beyond the queue wait their turn", async () => {
  const { instance, serve } = listener();
  const answers = Promise.all(TEXTS.map((text) => sendHyprlandRequest(instance, text, 60_000)));
  const serving = setInterval(serve, 20);
  onCleanUp(() => clearInterval(serving));
  expect(await answers).toEqual(TEXTS);
});

test("a listener whose queue stays full times out, and its socket is not removed", async () => {
  const { instance, path } = listener();
  const failures = await Promise.all(
    TEXTS.map((text) => sendHyprlandRequest(instance, text, 100).catch(({ message }) => message)),
  );
  expect(new Set(failures)).toEqual(new Set(["Hyprland did not answer within 0.1 s"]));
  await expect(removeStaleSocket(path)).rejects.toThrow("another program listens");
  expect(existsSync(path)).toBe(true);
});
