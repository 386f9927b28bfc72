// A time limit does not count the time in which a process waits for a busy CPU.

import { expect, test } from "bun:test";
import { join } from "node:path";
import { askDaemonIfRunning } from "../../cli/actions/daemon/client.ts";
import { PROTOCOL_VERSION } from "../../runtime/daemon/control-protocol.ts";
import { processIdentity } from "../../runtime/system/processes.ts";
import { runCommand } from "../../runtime/system/shell-commands.ts";
import { eventually, Sandbox } from "../support/sandbox.ts";

/** Keeps one CPU busy until the test ends, and returns its number. */
async function crowdOneCpu(box: Sandbox) {
  const cpu = /Cpus_allowed_list:\s*(\d+)/.exec(await Bun.file("/proc/self/status").text())[1];
  const spin = ["taskset", "-c", cpu, "sh", "-c", "while :; do :; done"];
  for (let count = 0; count < 5; count++) box.spawn(spin, { detached: true });
  return cpu;
}

test("a shell whose children wait for the CPU, one after another, is not ended", async () => {
  const box = new Sandbox();
  const cpu = await crowdOneCpu(box);
  // Each child uses 30 ms of CPU.
  const child = "until read -r s </proc/$$/stat && set -- $s && [ $((${14} + ${15})) -ge 3 ]; do :; done";
  const script = `for step in $(seq 10); do taskset -c ${cpu} sh -c '${child}'; done`;
  expect(await runCommand(script, 1000)).toEqual({ output: "" });
});

test("logic that was late before is still given its CPU time on a busy machine", async () => {
  const box = new Sandbox();
  const cpu = await crowdOneCpu(box);
  const script = join(import.meta.dir, "busy-logic-script.ts");
  const { out } = await box.exec(["taskset", "-c", cpu, process.execPath, script]);
  expect(JSON.parse(out)).toEqual({ value: "done" });
});

test("a daemon that waits for the CPU does not time out, and one that sleeps does", async () => {
  const box = new Sandbox();
  const cpu = await crowdOneCpu(box);
  const socket = `${box.env.XDG_RUNTIME_DIR}/sock`;
  const script = `const used = () => process.threadCpuUsage().user + process.threadCpuUsage().system;
    const data = (client, bytes) => {
      if (String(bytes).includes("ready")) return;
      for (const end = used() + 250_000; used() < end; );
      client.write('{"result":"done"}\\n');
    };
    Bun.listen({ unix: "${socket}", socket: { data } });`;
  const { pid } = box.spawn(["taskset", "-c", cpu, process.execPath, "-e", script]);
  box.write({
    "live/.state/daemon.json": JSON.stringify({
      pid,
      identity: processIdentity(pid),
      socket,
      path: box.root,
      protocol: PROTOCOL_VERSION,
    }),
  });
  await eventually(() => expect(box.has(socket)).toBe(true));
  expect(await askDaemonIfRunning(box.root, { command: "status" }, 800)).toBe("done");
  await expect(askDaemonIfRunning(box.root, { command: "ready" }, 200)).rejects.toThrow("has not answered");
});
