// A command replaces a daemon with an older protocol. test/packaging/upgrade.test.ts does this with real releases.

import { expect, test } from "bun:test";
import { eventually, manual, Sandbox, theme } from "../../support/sandbox.ts";

async function withOlderDaemon() {
  const box = await new Sandbox(theme({ template: "$mood = {{ mood }}", registry: manual("mood") })).build();
  const { protocol, ...record } = JSON.parse(box.read("live/.state/daemon.json"));
  expect(protocol).toBeNumber();
  box.write({ "live/.state/daemon.json": JSON.stringify(record) });
  return { box, older: record.pid };
}

const pids = (box: Sandbox) => box.daemons().map(({ pid }) => pid);

test("send replaces it first, and its output stays clean", async () => {
  const { box, older } = await withOlderDaemon();
  expect(await box.run("send", "mood", "stormy")).toMatchObject({ code: 0, out: "" });
  expect(box.conf).toContain("stormy");
  expect(pids(box).map((pid) => pid === older)).toEqual([false]);
});

test("start replaces it", async () => {
  const { box, older } = await withOlderDaemon();
  await box.ok("start");
  expect(pids(box).map((pid) => pid === older)).toEqual([false]);
});

test("watch replaces it, and prints the new one's values", async () => {
  const { box, older } = await withOlderDaemon();
  const { value } = await box
    .spawn([...box.command, "watch"])
    .stdout.getReader()
    .read();
  expect(JSON.parse(Buffer.from(value).toString().split("\n")[0])).toMatchObject({ mood: "" });
  await eventually(() => expect(pids(box).map((pid) => pid === older)).toEqual([false]));
});

test("if the theme no longer builds, it keeps running, the cause is named, and other commands still work", async () => {
  const { box, older } = await withOlderDaemon();
  box.write({ "themes/t/template.conf": "{{ moood }}\n" });
  const { code, out, err } = await box.run("status", "--json");
  expect([code, JSON.parse(out).problems]).toMatchObject([1, [{ code: "older-daemon" }]]);
  expect(err).toContain("template.conf:1");
  expect(JSON.parse((await box.run("doctor", "--json")).out).fine).toBeArray();
  await box.ok("config", "reset", "palette.mode");
  await box.ok("setup", "--undo");
  expect(pids(box)).toEqual([older]);

  // A bar's `watch` keeps waiting, and prints as soon as a build succeeds.
  const watch = box.spawn([...box.command, "watch"]);
  await watch.stderr.getReader().read();
  await box.ok("use", "modern_dark");
  expect((await watch.stdout.getReader().read()).done).toBe(false);
});
