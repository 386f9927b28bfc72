// A user's whole move to Lua: convert the config, apply the patch to the scripts, and log in.

import { beforeAll, expect, test } from "bun:test";
import { Config } from "../../runtime/languages/hyprlang/public.ts";
import { inHome, OLD_RICE, walColors } from "../support/old-rice.ts";
import { Sandbox } from "../support/sandbox.ts";
import {
  clients,
  configErrors,
  coverage,
  freshHome,
  lab,
  launch,
  option,
  put,
  query,
  reload,
  run,
  session,
  soon,
} from "./lab.ts";

const monitor = async () => (await query("monitors"))[0];
let idle: string;

beforeAll(async () => {
  const box = new Sandbox(inHome(OLD_RICE));
  const said = await box.ok("convert", ".config/hypr/hyprland.conf", "--out-dir", ".config/hypr");
  expect((await box.exec(["sh", "-c", /patch -p1 .*/.exec(said)[0]])).code).toBe(0);
  idle = box.read("~/.config/hypr/hypridle.conf");
  await freshHome();
  await run("rm -rf .config .cache/wal");
  for (const name of [".config", ".local", ".cache"]) await lab("push", box.path(`~/${name}`), "~");
  await run("rm .config/hypr/hyprland.conf .config/hypr/keys.conf .config/hypr/conf.d/*.conf");
  await session();
  expect(await configErrors()).toBe("");
});

test("a rewrite of the generated colours and a reload change the border", async () => {
  await launch("foot");
  await soon(async () => expect(await clients()).toHaveLength(1));
  await soon(async () => expect(await coverage("#ff0000")).toBeGreaterThan(0.03));
  await put(".cache/wal/colors-hyprland.conf", walColors("0,255,0"));
  await reload();
  await soon(async () => expect(await coverage("#00ff00")).toBeGreaterThan(0.03));
});

test("Hyprland watches a file whose path has a dot", async () => {
  await run("f=.config/hypr/conf.d/10-look.lua; text=$(sed 's/gap = 6/gap = 5/' $f); echo \"$text\" >$f");
  await soon(async () => expect(await option("general:gaps_out")).toBe("10 10 10 10"));
});

test("the game mode goes on and off", async () => {
  const state = async () => [await option("animations:enabled"), await option("general:border_size")];
  for (const expected of [
    [0, 1],
    [1, 12],
  ]) {
    await run(".config/hypr/scripts/gamemode.sh; true");
    await soon(async () => expect(await state()).toEqual(expected));
  }
});

test("a screen that a script has turned is turned back", async () => {
  for (const transform of [2, 0]) {
    await run(`.local/bin/turn-screen ${transform || ""}; true`);
    await soon(async () => expect((await monitor()).transform).toBe(transform));
  }
});

test("hypridle's commands turn the screen off and on", async () => {
  const config = new Config().parse(idle);
  for (const [key, on] of [
    ["on-timeout", false],
    ["on-resume", true],
  ]) {
    await run(`${config.get(`listener:${key}`)}; true`);
    await soon(async () => expect((await monitor()).dpmsStatus).toBe(on));
  }
});
