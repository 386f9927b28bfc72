import { expect, test } from "bun:test";
import fc from "fast-check";
import { alpha, contrast, createContext, darken, lighten, mix, readable } from "../../runtime/api.ts";
import { Scheduler, WINDOW_MS } from "../../runtime/daemon/scheduler.ts";
import { partBySun } from "../../runtime/inputs/built-in/sun.ts";
import { partByHour } from "../../runtime/inputs/built-in/time.ts";
import { BUILT_IN_OPTIONS, dialectOf, parseDescriptions } from "../../runtime/languages/hyprland/options.ts";
import { LineSplitter } from "../../runtime/system/lines.ts";
import { completePalette } from "../../runtime/theme/palette/derive.ts";
import { ROLES } from "../../runtime/theme/palette/roles.ts";

test("every event gets a cycle within 50 ms, at once after quiet, and cycles keep their distance", () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.integer({ min: 1, max: 120 }), { minLength: 1, maxLength: 40 }), async (gaps) => {
      let [now, timers] = [0, []];
      const cycles = [];
      const scheduler = new Scheduler(
        () => void cycles.push(now),
        () => now,
        (wait, run) => timers.push({ at: now + wait, run }),
      );
      await scheduler.open();
      const events = gaps.map((_, index) => gaps.slice(0, index + 1).reduce((sum, gap) => sum + gap));
      for (now = 1; now <= events.at(-1) + WINDOW_MS; now++) {
        if (events.includes(now)) scheduler.request();
        for (const { run } of timers.filter(({ at }) => at <= now)) run();
        timers = timers.filter(({ at }) => at > now);
        for (let turn = 0; turn < 3; turn++) await null;
      }
      for (const at of events) {
        const last = cycles.findLast((cycle) => cycle < at);
        expect(cycles.find((cycle) => cycle >= at)).toBe(Math.max(at, last + WINDOW_MS));
      }
      expect(cycles.every((cycle, index) => index === 0 || cycle - cycles[index - 1] >= WINDOW_MS)).toBe(true);
    }),
    { seed: 1, numRuns: 60 },
  ));

test("lines come out the same however the bytes are cut", () =>
  fc.assert(
    fc.property(fc.array(fc.string({ unit: "grapheme" })), fc.integer({ min: 1, max: 9 }), (texts, size) => {
      const lines = [];
      const [splitter, bytes] = [
        new LineSplitter((line) => lines.push(line)),
        Buffer.from(texts.map((text) => `${text}\n`).join("")),
      ];
      for (let at = 0; at < bytes.length; at += size) splitter.push(bytes.subarray(at, at + size));
      expect(lines).toEqual(texts);
    }),
    { seed: 2 },
  ));

test.each([
  ["84,3", 84.3],
  ["45 %", 45],
  ["+52.0°C", 52],
  ["−3", -3],
  ["1,024.5", 1024.5],
  ["1.024,5", 1024.5],
  ["1,000,000", 1e6],
  ["load: .5.", 0.5],
  ["", 7],
  ["NaN", 7],
  ["1e999", 7],
])("ctx.number reads %j as %d", (text, number) =>
  expect(createContext({ value: text }).number("value", 7)).toBe(number),
);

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

test("colour helpers", () => {
  expect([
    mix("#ff0000", "rgb(0000ff)", 0),
    mix("black", "white"),
    alpha("0xff112233", 0.5),
    alpha("#11223344", 1),
  ]).toEqual(["#ff0000", "#636363", "#11223380", "#112233"]);
  expect([
    lighten("#808080", 1),
    darken("#80808080", 1),
    contrast("#000", "#fff"),
    readable("#000000", "#ffcc00"),
  ]).toEqual(["#ffffff", "#00000080", 21, "#ffcc00"]);
  expect(() => lighten("bleu")).toThrow("not a colour");
});

test("whatever is given, every role is there and derived text can be read", () => {
  const color = fc.option(
    fc.integer({ min: 0, max: 0xffffff }).map((rgb) => `#${rgb.toString(16).padStart(6, "0")}`),
    { nil: undefined, freq: 4 },
  );
  fc.assert(
    fc.property(color, color, fc.constantFrom("dark", "light"), (background, accent, mode) => {
      const given = JSON.parse(JSON.stringify({ background, accent }));
      const palette = completePalette(given, mode);
      expect(palette).toMatchObject(background ? given : { ...given, mode });
      for (const role of ROLES) expect(palette[role]).toMatch(/^#[\da-f]{6}$/);
      const pairs = [
        "text background",
        "text surface",
        "text overlay",
        "text selection",
        "muted background",
        "on_accent accent",
        "red background",
        "bright_blue background",
      ];
      for (const [ink, paper] of pairs.map((pair) => pair.split(" ")))
        expect(contrast(palette[ink], palette[paper])).toBeGreaterThanOrEqual(4.5);
    }),
    { seed: 5, numRuns: 300 },
  );
});

test("a running Hyprland's own options beat the table", () => {
  const options = parseDescriptions([
    { name: "general:border_size", default: 1, min: 0, max: 20 },
    { name: "decoration:wobble:mass", default: 2 },
    { name: "decoration:shadow:color", default: "ee1a1a1a 0deg" },
    null,
  ]);
  const dialect = dialectOf({ version: "0.57.0", options });
  expect([dialect.live, ...[...dialect.options.values()].map(({ type }) => type)]).toEqual([
    true,
    "int",
    "float",
    "gradient",
  ]);
  expect(dialectOf({ version: "v0.41.2", options })).toMatchObject({ live: false, oldRules: true });
  expect(dialectOf({ version: "unknown", options: parseDescriptions("rubbish") }).options.size).toBe(
    BUILT_IN_OPTIONS.size,
  );
});
