// What the studio offers to choose from: wallpaper folders, components and simulated inputs.

import { expect, test } from "bun:test";
import { PICTURES, png } from "../../support/images.ts";
import { eventually, Sandbox, theme } from "../../support/sandbox.ts";
import { studioOf } from "../../support/studio.ts";

test("an added folder is still there after a restart, and a damaged list is ignored", async () => {
  const box = new Sandbox({ "~/art/mine/sea.png": png(PICTURES.sea) });
  const names = async ({ call }) => (await call("folders")).map(({ name }) => name);
  const first = await studioOf(box);
  await first.call("addFolder", { path: "~/art" });
  first.child.kill();
  await first.child.exited;
  box.write({ "~/art/new/sea.png": png(PICTURES.sea) });
  const second = await studioOf(box);
  expect(await names(second)).toEqual(["~/art/mine", "~/art/new", "Built in", "Built in, drawn in the palette"]);
  expect(box.has("live/.gitignore")).toBe(true);
  second.child.kill();
  await second.child.exited;
  box.write({ "live/.state/wallpaper-folders.json": '{"a": 1}' });
  expect(await names(await studioOf(box))).toEqual(["Built in", "Built in, drawn in the palette"]);
});

test("a tag's menu starts with the components that fit it, and always has the user's own", async () => {
  const own = {
    "frosted.conf": "decoration {\n  blur { size = 12 }\n}",
    "bouncy.lua": 'hl.animation({ leaf = "windows", enabled = true, speed = 3, bezier = "default" })',
    "roomy.conf": "general:gaps_in = 20 # decoration:blur:size = 1",
    "mouse.conf": "input:sensitivity = 1",
  };
  const box = new Sandbox({
    "catalog/registry/own.toml": Object.keys(own)
      .map((file) => `[static.${file.split(".")[0]}]\npath = "catalog/${file}"`)
      .join("\n"),
    ...Object.fromEntries(Object.entries(own).map(([file, text]) => [`catalog/${file}`, text])),
  });
  const { topics, set } = await studioOf(box, "-p", "chameleon");
  const menu = (tag: string, group?: string) =>
    topics.settings
      .flatMap(({ settings }) => settings)
      .find(({ path }) => path.join(".") === `overrides.${tag}`)
      .control.choices.flatMap((choice) => (choice[2] === group ? choice[0] : []));
  await eventually(() => topics.settings.length);
  expect(["frame", "effects", "animations", "programs", "keybinds"].map((tag) => menu(tag))).toEqual([
    ["", "frame", "design_frame", "roomy"],
    ["", "win_minimal", "win_soft", "frosted"],
    ["", "animations_smooth", "full_motion", "bouncy"],
    ["", "apps_minimal", "apps_full"],
    ["", "keybinds_basic"],
  ]);
  expect(menu("frame", "Other components")).toEqual(["panel_blur", "palette_groups", "frosted", "bouncy", "mouse"]);
  await set("overrides.frame", "win_soft");
  expect([menu("frame"), menu("frame", "Other components")]).toEqual([
    ["", "frame", "design_frame", "roomy"],
    ["win_soft", "panel_blur", "palette_groups", "frosted", "bouncy", "mouse"],
  ]);
});

test("the simulated battery inputs agree, and the time reaches a palette that follows it", async () => {
  const toml = 'inputs = ["battery_level", "battery_status", "on_battery"]';
  const box = new Sandbox(
    theme({ toml, template: "$a = {{ palette.accent }}", profile: 'palette.mode = "time_part"' }),
  );
  const { topics, call } = await studioOf(box, "-p", "t");
  const shows = (battery_level: string, battery_status: string, on_battery: string) =>
    eventually(() => {
      const wanted = { battery_level, battery_status, on_battery };
      expect([topics.simulation.readings, topics.frame.data]).toMatchObject([wanted, wanted]);
    });
  await shows("80", "Discharging", "true");
  await call("setInput", { id: "battery_status", value: "Full" });
  await shows("100", "Full", "false");
  await call("resetSimulation");
  await call("setInput", { id: "on_battery", value: "false" });
  await shows("80", "Charging", "false");
  await call("resetSimulation");
  await call("setInput", { id: "battery_level", value: "" });
  await shows("", "", "false");

  for (const [minute, mode] of [
    [720, "light"],
    [1410, "dark"],
  ]) {
    await call("setTime", { minute });
    await eventually(() => expect(topics.frame.palette.mode).toBe(mode));
  }
});
