// Waiting for the CPU is not the theme's fault, and nothing stays wrong for it.

import { expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { runCommand } from "../../runtime/system/shell-commands.ts";
import { StandIn } from "../support/hyprland.ts";
import { eventually, manual, Sandbox, theme } from "../support/sandbox.ts";

/** Keeps the first CPU busy. What is pinned to it then gets a small share. */
function crowd(box: Sandbox) {
  for (let count = 0; count < 8; count++) box.spawn(["taskset", "-c", "0", "sh", "-c", "while :; do :; done"]);
}

test("logic that needs 40 ms of a CPU that it has to share is not stopped, and the model misses no event", async () => {
  const work =
    "const used = () => process.threadCpuUsage().user + process.threadCpuUsage().system;\nfor (const end = used() + 40_000; used() < end; );";
  const model = `export const init = () => "";\nexport function update(seen: string, { value }: { value: string }) {\n${work}\nreturn seen + value; }`;
  const box = await new Sandbox(
    theme({
      template: "{{ look }}",
      registry: manual("mood"),
      logic: { look: `${work}\nreturn conf\`$seen = \${ctx.model}\`;` },
      files: { "themes/t/logic/model.ts": model },
    }),
  ).build();
  await box.exec(["taskset", "-p", "-c", "0", String((await box.status()).pid)]);
  crowd(box);
  for (const value of "ab") await box.send("mood", value);
  await eventually(() => expect(box.conf).toContain("$seen = ab\n"));
  expect(box.read("live/daemon.log")).not.toContain("ran past");
});

test("a command's time limit does not count its waits for a CPU, and still holds", async () => {
  crowd(new Sandbox());
  const ticks = (count: number) =>
    `until read -r s </proc/$$/stat && set -- $s && [ $((\${14} + \${15})) -ge ${count} ]; do :; done`;
  const run = (count: number) => runCommand(`exec taskset -c 0 sh -c '${ticks(count)}'`, 400);
  expect(await run(15)).toEqual({ output: "" });
  expect((await run(1000)).failure).toBe("did not finish within 400 ms");
});

test("a first reading that ran out of time is taken again", async () => {
  const slowOnce = (id: string) => `cmd = "test -e ${id} || { touch ${id}; sleep 60; }; echo right"\ntimeout = 300`;
  const registry = `[watcher.a]\nprovider = "poll_cmd"\ninterval = 0\n${slowOnce("a")}\n[provider.b]\ndefault = ""\n${slowOnce("b")}`;
  const box = new Sandbox(theme({ registry, toml: 'inputs = ["a", "b", "active_window"]' }));
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
  hyprland.window.class = "right";
  let asked = 0;
  hyprland.intercept = (request) => (request === "j/activewindow" && asked++ === 0 ? null : undefined);
  await box.build();
  await box.reaches({ a: "right", b: "right", active_window: "right" });
});

test("a Hyprland that is slow to answer is not said to be absent", async () => {
  const box = await new Sandbox(theme({ toml: 'inputs = ["active_window"]' })).build();
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
  hyprland.intercept = () => null;
  rmSync(box.path("live/daemon.log"));
  await box.ok("restart");
  for (const command of ["status", "doctor"]) {
    const { out } = await box.run(command);
    expect(out).toContain("Hyprland is running, but has not answered yet.");
    expect(out).not.toMatch(/is not running|No running/);
  }
  await eventually(async () => expect((await box.status()).inputs.active_window.detail).toContain("not answered yet"));
  hyprland.intercept = () => undefined;
  await eventually(async () =>
    expect(await box.status()).toMatchObject({ hyprland: { language: "lua" }, problems: [] }),
  );
  expect(box.read("live/daemon.log")).not.toContain("not running");
});

test("logic that blocks is not taken for starved", async () => {
  const look = 'if (ctx.data.mood) require("node:child_process").execSync("echo >> ~/calls; sleep 0.3");\nreturn [];';
  const box = await new Sandbox(theme({ template: "{{ look }}", registry: manual("mood"), logic: { look } })).build();
  expect((await box.send("mood", "slow")).problems[0].message).toContain("ran past 100 ms");
});
