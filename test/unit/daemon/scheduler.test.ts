import { expect, test } from "bun:test";
import fc from "fast-check";
import { MIN_CYCLE_INTERVAL_MS, UpdateThrottle } from "../../../runtime/daemon/update-throttle.ts";
import { fuzzRuns } from "../../support/fuzz.ts";

test("every event gets a cycle within 50 ms, at once after quiet, and cycles keep their distance", () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.integer({ min: 1, max: 120 }), { minLength: 1, maxLength: 40 }), async (gaps) => {
      let [now, timers] = [0, []];
      const cycles = [];
      const scheduler = new UpdateThrottle(
        () => void cycles.push(now),
        () => now,
        (wait, run) => timers.push({ at: now + wait, run }),
      );
      await scheduler.open();
      const events = gaps.map((_, index) => gaps.slice(0, index + 1).reduce((sum, gap) => sum + gap));
      for (now = 1; now <= events.at(-1) + MIN_CYCLE_INTERVAL_MS; now++) {
        if (events.includes(now)) scheduler.request();
        for (const { run } of timers.filter(({ at }) => at <= now)) run();
        timers = timers.filter(({ at }) => at > now);
        for (let turn = 0; turn < 3; turn++) await null;
      }
      for (const at of events) {
        const last = cycles.findLast((cycle) => cycle < at);
        expect(cycles.find((cycle) => cycle >= at)).toBe(Math.max(at, last + MIN_CYCLE_INTERVAL_MS));
      }
      expect(cycles.every((cycle, index) => index === 0 || cycle - cycles[index - 1] >= MIN_CYCLE_INTERVAL_MS)).toBe(
        true,
      );
    }),
    { seed: 1, numRuns: fuzzRuns(30) },
  ));
