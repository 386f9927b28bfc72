// `hypricer watch` against the real control socket, with no compiled daemon behind it.

import { expect, test } from "bun:test";
import { readFileSync, rmSync } from "node:fs";
import { rootId } from "../../../runtime/base/paths.ts";
import { PROTOCOL_VERSION } from "../../../runtime/daemon/control-protocol.ts";
import { ControlServer } from "../../../runtime/daemon/control-server.ts";
import { processIdentity } from "../../../runtime/system/processes.ts";
import { eventually, onCleanUp, Sandbox } from "../../support/sandbox.ts";

function serve(box: Sandbox, mode: string) {
  const control = new ControlServer(`${box.env.XDG_RUNTIME_DIR}/own/sock`, async () => undefined);
  const record = { pid: process.pid, identity: processIdentity(process.pid), socket: control.path };
  box.write({
    "live/.state/daemon.json": JSON.stringify({ ...record, protocol: PROTOCOL_VERSION, root: rootId(box.root) }),
  });
  control.publish({ mode });
  control.listen();
  onCleanUp(() => control.close());
  return control;
}

function collect(stream) {
  const seen = { text: "" };
  void (async () => {
    for await (const bytes of stream) seen.text += Buffer.from(bytes);
  })();
  return seen;
}

const isWatchingFiles = (pid: number) =>
  [...new Bun.Glob("*").scanSync(`/proc/${pid}/fdinfo`)].some((name) =>
    readFileSync(`/proc/${pid}/fdinfo/${name}`, "utf8").includes("inotify wd"),
  );

test("watch waits for a daemon, even with no root yet, and for the next one after live/ is deleted", async () => {
  const box = new Sandbox();
  const child = box.spawn([...box.command, "watch"]);
  const [out, err] = [collect(child.stdout), collect(child.stderr)];
  await eventually(() => expect(err.text).toContain("Waiting for one"));
  const first = serve(box, "calm");
  await eventually(() => expect(out.text).toBe('{"mode":"calm"}\n'));
  await eventually(() => expect(isWatchingFiles(child.pid)).toBe(false));
  first.close();
  rmSync(box.path("live"), { recursive: true });
  await eventually(() => expect(isWatchingFiles(child.pid)).toBe(true));
  serve(box, "busy");
  await eventually(() => expect(out.text).toBe('{"mode":"calm"}\n{"mode":"busy"}\n'));
});

test.each([
  ["waits for a daemon", false],
  ["has nothing new to print", true],
])("watch ends when its reader closes the pipe while it %s", async (_, running) => {
  const box = new Sandbox();
  if (running) serve(box, "calm");
  const script = 'set -o pipefail; "$@" watch 2>&1 | head -n 1';
  const { out, code } = await box.exec(["bash", "-c", script, "bash", ...box.command]);
  expect([out, code]).toEqual([expect.stringContaining(running ? "calm" : "Waiting for one"), 0]);
});
