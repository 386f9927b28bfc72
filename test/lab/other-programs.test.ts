// What the real Hyprland reports about programs that record the screen or draw a wallpaper.

import { beforeAll, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { png } from "../support/images.ts";
import { theme } from "../support/sandbox.ts";
import {
  build,
  coverage,
  freshHome,
  launch,
  putFiles,
  ROOT,
  recordEvents,
  run,
  soon,
  status,
  themedSession,
  tryLab,
} from "./lab.ts";

const PROFILE = `scenes = ["presenting"]
[scene.presenting]
on_enter = "echo on >> ~/log"
on_leave = "echo off >> ~/log"`;

beforeAll(async () => {
  await freshHome();
  await putFiles(ROOT, theme({ toml: "inputs = []", profile: PROFILE }));
  const share = readFileSync(join(import.meta.dir, "guest/share.py"));
  await putFiles(".", {
    "share.py": share,
    log: "",
    "blue.png": png(() => [32, 80, 192]),
    "green.png": png(() => [32, 128, 64]),
  });
  await build("t", "--no-start");
  await themedSession("lua");
  await soon(async () => expect((await status()).hyprland.included).toBe(true));
});

test("presenting ignores a screenshot, and stays on while a still screen is shared", async () => {
  await run("grim /dev/null; sleep 4");
  expect(await run("cat log")).toBe("");
  await launch("sh -c 'echo $$ > share.pid; exec python3 share.py'");
  await soon(async () => expect(await run("cat log")).toBe("on"));
  const events = await recordEvents();
  await Bun.sleep(8000);
  expect(await events()).toContainEqual(expect.stringMatching(/^screencast>>0/));
  expect(await run("cat log")).toBe("on");
  await run("kill $(cat share.pid)");
  await soon(async () => expect(await run("cat log")).toBe("on\noff"));
});

test("our swaybg makes way for a program that hypricer does not know", async () => {
  const running = () => run("pgrep -xcr S,R,D swaybg; true");
  await run("hypricer wallpaper green.png; cp $(command -v swaybg) other-shell");
  expect([await running(), (await status()).problems]).toEqual(["1", []]);
  await launch("./other-shell -m fill -i blue.png");
  await soon(async () => expect(await running()).toBe("0"));
  expect(await tryLab(["run", "hypricer wallpaper dusk"])).toMatchObject({
    code: 1,
    err: expect.stringContaining("another program"),
  });
  expect(await running()).toBe("0");
  await soon(async () => expect(await coverage("#2050c0")).toBeGreaterThan(0.9));
});
