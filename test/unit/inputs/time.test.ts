import { expect, test } from "bun:test";
import { join } from "node:path";
import { sunElevation, timePartFromSun } from "../../../runtime/inputs/built-in/sun.ts";
import { timePartFromHour } from "../../../runtime/inputs/built-in/time.ts";
import { Sandbox } from "../../support/sandbox.ts";

test("the parts of the day, by the hour and by the sun", () => {
  expect([5, 6, 8, 9, 16, 17, 19, 20, 0].map(timePartFromHour).join()).toBe(
    "Night,Dawn,Dawn,Day,Day,Sunset,Sunset,Night,Night",
  );
  const day = (date: string, latitude: number, longitude: number, hours: number[]) =>
    hours.map((hour) => timePartFromSun(Date.parse(date) + hour * 3.6e6, latitude, longitude)).join();
  // On the equator at the equinox the sun rises at about 6 and sets at about 18.
  expect(day("2026-03-20", 0, 0, [5, 6.1, 7, 17, 18.1, 19])).toBe("Night,Dawn,Day,Day,Sunset,Night");
  expect(day("2026-06-21", 78.2, 15.6, [0, 6, 12, 23])).toBe("Day,Day,Day,Day");
  expect(day("2026-12-21", 78.2, 15.6, [0, 6, 11, 18])).toBe("Night,Night,Night,Night");
});

test("with no location, the sun's height is unavailable", () => {
  const reasons = [];
  sunElevation({})({ unavailable: (why) => reasons.push(why) });
  expect(reasons).toEqual([expect.stringContaining("[location]")]);
});

test("alarms reach a time of day across a change to summer time, and fire in order", async () => {
  const box = new Sandbox();
  const script = join(import.meta.dir, "alarms-script.ts");
  const { out } = await box.exec([process.execPath, script], { env: { ...box.env, TZ: "Europe/Berlin" } });
  expect(out).toBe("2026-03-29T04:00:00.000Z 0\nfirst\nlast\n");
});
