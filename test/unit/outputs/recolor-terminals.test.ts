import { expect, test } from "bun:test";
import { recolorTerminals } from "../../../runtime/outputs/apps/recolor-terminals.ts";
import { Sandbox } from "../../support/sandbox.ts";

/** Holds a pty that takes no output until a line arrives on stdin, and then prints what was written to it. */
const BUSY_TERMINAL = `import os, pty, select, sys, termios
master, slave = pty.openpty()
termios.tcflow(slave, termios.TCOOFF)
print("ready", flush=True)
input()
termios.tcflow(slave, termios.TCOON)
input()
while select.select([master], [], [], 0.2)[0]: sys.stderr.buffer.write(os.read(master, 4096))`;

test.skipIf(!Bun.which("python3"))("a terminal that is busy at first still gets the colours", async () => {
  const terminal = new Sandbox().spawn([Bun.which("python3"), "-c", BUSY_TERMINAL], { stdin: "pipe" });
  await terminal.stdout.getReader().read();
  const recolored = recolorTerminals([terminal.pid], { text: "#ffffff", background: "#102030" });
  terminal.stdin.write("\n");
  await recolored;
  terminal.stdin.write("\n");
  expect(await terminal.stderr.text()).toContain("\x1b]11;rgb:10/20/30\x1b\\");
});
