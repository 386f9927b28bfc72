// A time limit does not count the time in which a process is stopped. test/slow/ tests it on a busy machine.

import { expect, test } from "bun:test";
import { throwLogicLoadError } from "../../../codegen/check/run-preview.ts";
import { runProgram } from "../../../codegen/run-program.ts";
import { runCommand } from "../../../runtime/system/shell-commands.ts";

const plan = { logic: { texts: new Map() } };

test("a program that is stopped for longer than its limit still finishes", async () => {
  const script = "(sleep 0.4; kill -CONT $$) & kill -STOP $$; echo done";
  expect(await runProgram(["sh", "-c", script], "/", 200)).toEqual({ output: "done\n", failure: undefined });
});

test("a program that sleeps or spins is ended, and the theme's logic is named", async () => {
  for (const script of ["sleep 600", "while :; do :; done", "while :; do /bin/true; done"]) {
    const ran = await runProgram(["sh", "-c", script], "/", 100);
    expect(() => throwLogicLoadError(plan, ran)).toThrow(/logic.*did not finish within 0.1 s/);
  }
});

test("a program that is left stopped, or is killed, is not blamed on the theme", async () => {
  for (const [signal, limit] of [
    ["STOP", 25],
    ["KILL", 60_000],
  ]) {
    const ran = await runProgram(["sh", "-c", `kill -${signal} $$`], "/", limit);
    expect(() => throwLogicLoadError(plan, ran)).toThrow("stopped or killed by a signal");
  }
});

test("only a command that runs past its limit is reported as timed out", async () => {
  expect(await runCommand("sleep 600", 50)).toMatchObject({ timedOut: true });
  expect(await runCommand("echo did not finish >&2; exit 1", 60_000)).toMatchObject({ timedOut: false });
});

test("a failure says whether the command was killed, and has a text without its error output", async () => {
  expect(await runCommand("kill -s KILL $$", 60_000)).toMatchObject({ interrupted: true });
  expect(await runCommand("echo 'a (PATH is private' >&2; exit 1", 60_000)).toMatchObject({
    failure: "exited with 1: a (PATH is private",
    withoutStderr: "exited with 1",
    interrupted: false,
  });
});
