// A time limit does not count the time in which the machine holds a process up.

import { expect, test } from "bun:test";
import { failToLoad } from "../../../codegen/check/preview.ts";
import { runProgram } from "../../../codegen/children.ts";
import { runCommand } from "../../../runtime/system/commands.ts";
import { Sandbox } from "../../support/sandbox.ts";

const plan = { logic: { texts: new Map() } };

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
  const cpu = /Cpus_allowed_list:\s*(\d+)/.exec(await Bun.file("/proc/self/status").text())[1];
  const spin = ["taskset", "-c", cpu, "sh", "-c", "while :; do :; done"];
  for (let count = 0; count < 5; count++) box.spawn(spin, { detached: true });
  // Each child uses 30 ms of CPU.
  const child = "until read -r s </proc/$$/stat && set -- $s && [ $((${14} + ${15})) -ge 3 ]; do :; done";
  const script = `for step in $(seq 10); do taskset -c ${cpu} sh -c '${child}'; done`;
  expect(await runCommand(script, 1000)).toEqual({ output: "" });
});
