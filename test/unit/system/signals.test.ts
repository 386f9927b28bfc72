import { expect, test } from "bun:test";
import { constants } from "node:os";
import { handlesSignal } from "../../../runtime/system/processes.ts";
import { Sandbox } from "../../support/sandbox.ts";

test.each([
  ["blocks it, to wait for it", ["--block-signal=USR2"], true],
  ["blocks every signal, as while it starts a program", ["--block-signal"], false],
  ["does nothing about it", [], false],
])("whether a process handles a signal: it %s", async (_, flags, handles) => {
  const child = new Sandbox().spawn(["env", ...flags, "cat"], { stdin: "pipe" });
  child.stdin.write("up\n");
  await child.stdout.getReader().read();
  expect(handlesSignal(child.pid, constants.signals.SIGUSR2)).toBe(handles);
});
