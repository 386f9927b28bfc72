import { expect, test } from "bun:test";
import { partBySun } from "../../../runtime/inputs/built-in/sun.ts";
import { partByHour } from "../../../runtime/inputs/built-in/time.ts";

test("the parts of the day, by the hour and by the sun", () => {
  expect([5, 6, 8, 9, 16, 17, 19, 20, 0].map(partByHour).join()).toBe(
    "Night,Dawn,Dawn,Day,Day,Sunset,Sunset,Night,Night",
  );
  const day = (date: string, latitude: number, longitude: number, hours: number[]) =>
    hours.map((hour) => partBySun(Date.parse(date) + hour * 3.6e6, latitude, longitude)).join();
  // On the equator at the equinox the sun rises at about 6 and sets at about 18.
  expect(day("2026-03-20", 0, 0, [5, 6.1, 7, 17, 18.1, 19])).toBe("Night,Dawn,Day,Day,Sunset,Night");
  expect(day("2026-06-21", 78.2, 15.6, [0, 6, 12, 23])).toBe("Day,Day,Day,Day");
  expect(day("2026-12-21", 78.2, 15.6, [0, 6, 11, 18])).toBe("Night,Night,Night,Night");
});
