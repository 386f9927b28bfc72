// The work of `update` and `remove` grows linearly with the number of installed themes.

import { expect, test } from "bun:test";
import { join } from "node:path";
import { placed } from "../../support/omarchy.ts";
import { CHECKOUT, Sandbox } from "../../support/sandbox.ts";

async function workWith(count: number) {
  const box = new Sandbox(placed("~/t0", { "theme.toml": "inputs = []", "template.conf": "" }));
  await box.ok("install", "t0");
  const [head, pin] = box.read("themes.lock").split("[theme.t0]");
  const names = Array.from({ length: count }, (_, at) => `t${at}`);
  const files = [".installed.json", "theme.toml", "template.conf"].map((path) => [path, box.read(`themes/t0/${path}`)]);
  for (const name of names) box.write(placed(`themes/${name}`, Object.fromEntries(files)));
  box.write({ "themes.lock": head + names.map((name) => `[theme.${name}]${pin}`).join("") });
  const measure = async (...args: string[]) => {
    const [bun, main] = box.command;
    const probe = ["--preload", join(CHECKOUT, "test/support/fs-probe.ts")];
    const env = { ...box.env, PROBE_COUNT_TO: box.path("~/work.json") };
    expect(await box.exec([bun, ...probe, main, ...args], { env })).toMatchObject({ code: 0 });
    return Object.entries(JSON.parse(box.read("~/work.json"))).map(([kind, amount]) => [`${args[0]} ${kind}`, amount]);
  };
  return Object.fromEntries([...(await measure("update")), ...(await measure("remove", "t0"))]);
}

test("each further theme costs update and remove the same", async () => {
  const [few, more, most] = [await workWith(10), await workWith(25), await workWith(40)];
  for (const kind of Object.keys(few))
    expect((most[kind] - more[kind]) / (more[kind] - few[kind]), kind).toBeWithin(0.9, 1.1);
});
