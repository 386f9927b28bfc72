// `render` and `palette` with inputs that depend on each other.

import { expect, test } from "bun:test";
import { Sandbox, theme } from "../../support/sandbox.ts";

const json = async (box: Sandbox, command: string, profile: string, ...set: string[]) =>
  JSON.parse(await box.ok(command, "-p", profile, "--json", ...set.flatMap((each) => ["--set", each])));

test("`time` moves the part of the day, the hour and the sun, unless they are set too", async () => {
  const toml = 'inputs = ["time_hour", "part", "sun_elevation"]';
  const box = new Sandbox({
    ...theme({ toml, registry: '[watcher.part]\nprovider = "builtin"\nname = "time_part"' }),
    "profiles/equator.toml": 'base_theme = "t"\nlocation = { latitude = 0, longitude = 0 }',
    "profiles/timed.toml": 'base_theme = "modern_dark"\npalette.mode = "time_part"',
  });
  const data = async (profile: string, ...set: string[]) => (await json(box, "render", profile, ...set)).data;
  expect(await data("t", "time=23:30")).toMatchObject({ time_hour: "23", part: "Night", sun_elevation: "" });
  expect(await data("t", "time_hour=7")).toMatchObject({ part: "Dawn" });
  expect(await data("t", "part=Day", "time=23:30")).toMatchObject({ time_hour: "23", part: "Day" });
  const [noon, midnight] = [await data("equator", "time=12:00"), await data("equator", "time=0:00")];
  expect([noon.sun_elevation > 60, midnight.sun_elevation < -60, midnight.part]).toEqual([true, true, "Night"]);
  for (const profile of ["seiki", "timed"]) {
    const mode = async (time: string) => (await json(box, "palette", profile, `time=${time}`)).mode;
    expect([await mode("23:30"), await mode("12:00")]).toEqual(["dark", "light"]);
  }
  expect((await box.run("render", "-p", "t", "--set", "time=25:00")).err).toContain("not a time of day");
});

test.each([
  [[], ["", "", "false"]],
  [["battery_level=5"], ["5", "Discharging", "true"]],
  [["battery_status=Full"], ["100", "Full", "false"]],
  [["on_battery=true"], ["80", "Discharging", "true"]],
  [
    ["on_battery=false", "battery_level=100"],
    ["100", "Full", "false"],
  ],
  [
    ["battery_status=Charging", "on_battery=true"],
    ["80", "Charging", "true"],
  ],
])("the battery's inputs agree with %j", async (set, wanted) => {
  const box = new Sandbox(theme({ toml: 'inputs = ["battery_level", "battery_status", "on_battery"]' }));
  const { data } = await json(box, "render", "t", ...set);
  expect([data.battery_level, data.battery_status, data.on_battery]).toEqual(wanted);
});
