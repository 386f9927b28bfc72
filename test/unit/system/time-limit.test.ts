// A time limit does not count the time in which the machine holds a process up.

import { expect, test } from "bun:test";
import { tryAsk } from "../../../cli/actions/daemon/client.ts";
import { failToLoad } from "../../../codegen/check/preview.ts";
import { runProgram } from "../../../codegen/children.ts";
import { runCommand } from "../../../runtime/system/commands.ts";
import { processIdentity } from "../../../runtime/system/processes.ts";
import { CHECKOUT, eventually, Sandbox } from "../../support/sandbox.ts";

const plan = { logic: { texts: new Map() } };

/** Keeps one CPU busy until the test ends, and returns its number. */
async function crowdOneCpu(box: Sandbox) {
  const cpu = /Cpus_allowed_list:\s*(\d+)/.exec(await Bun.file("/proc/self/status").text())[1];
  const spin = ["taskset", "-c", cpu, "sh", "-c", "while :; do :; done"];
  for (let count = 0; count < 5; count++) box.spawn(spin, { detached: true });
  return cpu;
}

test("a program that is stopped for longer than its limit still finishes", async () => {
  const script = "(sleep 1; kill -CONT $$) & kill -STOP $$; echo done";
  expect(await runProgram(["sh", "-c", script], "/", 400)).toEqual({ output: "done\n", failure: undefined });
});

test("a program that sleeps or spins is ended, and the theme's logic is named", async () => {
  for (const script of ["sleep 600", "while :; do :; done", "while :; do /bin/true; done"]) {
    const ran = await runProgram(["sh", "-c", script], "/", 200);
    expect(() => failToLoad(plan, ran)).toThrow("The theme's logic cannot be loaded: it did not finish within 0.2 s");
  }
});

test("a program that is left stopped, or is killed, is not blamed on the theme", async () => {
  for (const [signal, limit] of [
    ["STOP", 100],
    ["KILL", 60_000],
  ]) {
    const ran = await runProgram(["sh", "-c", `kill -${signal} $$`], "/", limit);
    expect(() => failToLoad(plan, ran)).toThrow("stopped or killed by a signal");
  }
});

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
  const script = `import { guarded } from "${CHECKOUT}/runtime/theme/logic/guard.ts";
    const used = () => process.threadCpuUsage().user + process.threadCpuUsage().system;
    const work = () => { for (const end = used() + 40_000; used() < end; ); return "done"; };
    console.log(JSON.stringify(guarded(work, true)));`;
  const { out } = await box.exec(["taskset", "-c", cpu, process.execPath, "-e", script]);
  expect(JSON.parse(out)).toEqual({ value: "done" });
});

test("a daemon that waits for the CPU is not called silent, and one that sleeps is", async () => {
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
    "live/.state/daemon.json": JSON.stringify({ pid, identity: processIdentity(pid), socket, path: box.root }),
  });
  await eventually(() => expect(box.has(socket)).toBe(true));
  expect(await tryAsk(box.root, { command: "status" }, 800)).toBe("done");
  await expect(tryAsk(box.root, { command: "ready" }, 200)).rejects.toThrow("has not answered");
});
