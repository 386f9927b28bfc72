// The scene engine against a plain model, which keeps all that has happened and looks back over it.

import { expect, test } from "bun:test";
import fc from "fast-check";
import { passesTest } from "../../../runtime/theme/scenes/conditions.ts";
import { nextSwitchTime } from "../../../runtime/theme/scenes/decide-active-scenes.ts";
import { SceneTracker } from "../../../runtime/theme/scenes/scene-tracker.ts";
import { fuzzRuns } from "../../support/fuzz.ts";

/** The model's clock ticks in seconds. Each condition is given twice: as the engine takes it, and as code. */
const clause = (name: string, tested) => ({ source: name === "time" ? "clock" : "value", name, test: tested });
const is = (value) => ({ kind: "is", value });
const CONDITIONS = [
  [[], () => false],
  [[[]], () => true],
  [[[clause("app", is("game*"))]], ({ app }) => app.startsWith("game")],
  [[[clause("load", { kind: "between", above: 50 })]], ({ load }) => load !== null && load > 50],
  [[[clause("load", { kind: "between", below: 50 })]], ({ load }) => load !== null && load < 50],
  [[[clause("load", { kind: "not", test: is(0) })]], ({ load }) => load !== 0],
  [[[clause("time", { kind: "time", from: 1438, to: 1 })]], ({ minute }) => minute >= 1438 || minute < 1],
  [
    [[clause("app", { kind: "any", tests: [is("mpv"), is("*r")] }), clause("load", is(50))], [clause("app", is(""))]],
    ({ app, load }) => (["mpv", "gamer"].includes(app) && load === 50) || app === "",
  ],
];

const delay = fc.constantFrom(0, 0, 1, 2, 5, 90);
const scene = fc.record({ condition: fc.constantFrom(...CONDITIONS), after: delay, linger: delay });
const happening = fc.oneof(
  fc.record({ app: fc.constantFrom("", "game", "gamer", "mpv", "agame") }),
  fc.record({ load: fc.constantFrom(null, 0, 49, 50, 51) }),
  fc.record({ wait: fc.constantFrom(1, 1, 2, 4, 61) }),
  fc.record({ suspend: fc.constantFrom(1, 3, 200) }),
  fc.record({ setClock: fc.constantFrom(-120, 120) }),
  fc.record({ hold: fc.tuple(fc.nat(2), fc.constantFrom(true, false, undefined)) }),
);

/** It turns once its condition has said otherwise for the whole of its delay. `seen` is `[time, holds]`, oldest first. */
function modelIsOn({ after, linger }, seen, now: number) {
  let on = false;
  for (let at = 0; at < seen.length; ) {
    const [since, holds] = seen[at];
    while (seen[at]?.[1] === holds) at++;
    if ((seen[at]?.[0] ?? now) - since >= (holds ? after : linger)) on = holds;
  }
  return on;
}

test("the engine matches a simple model through events, waits, suspends and clock changes", () => {
  const property = fc.property(
    fc.array(scene, { maxLength: 3, minLength: 1 }),
    fc.array(happening, { maxLength: 60, size: "max" }),
    (given, series) => {
      const scenes = given.map(({ condition: [when], after, linger }, at) => ({
        name: `s${at}`,
        when,
        after: after * 1000,
        linger: linger * 1000,
        components: [],
        options: [],
        settings: {},
      }));
      const world = { app: "", load: null, now: 0, clock: 1437 * 60 + 30, held: {} };
      const minute = () => Math.floor((world.clock + 86_400) / 60) % 1440;
      const seen = given.map(() => []);
      const engine = new SceneTracker(scenes, new Set());
      engine.machine = { now: () => world.now * 1000, minute, lacks: (id) => id === "load" && world.load === null };
      const cycle = () => {
        const context = { data: { app: world.app, load: String(world.load ?? 0) }, json: {}, params: {} };
        engine.held = world.held;
        engine.update(context, {});
        expect(engine.update(context, {})).toBe(false);
      };
      const compare = () => {
        for (const [at, { condition }] of given.entries())
          seen[at].push([world.now, condition[1]({ ...world, minute: minute() })]);
        const wanted = given.flatMap((each, at) =>
          (world.held[`s${at}`] ?? modelIsOn(each, seen[at], world.now)) ? `s${at}` : [],
        );
        expect(engine.on.map(({ name }) => name)).toEqual(wanted);
        // With nothing pending, it asks for no wake-up.
        const settled = given.every((each, at) => modelIsOn(each, seen[at], world.now) === seen[at].at(-1)[1]);
        expect(nextSwitchTime(engine.phases) === undefined).toBe(settled);
      };
      for (const { wait = 0, suspend = 0, setClock = 0, hold, ...readings } of [{}, ...series]) {
        // While it waits, the engine runs only when it has asked to, or the minute turns.
        for (let second = 0; second < wait; second++) {
          Object.assign(world, { now: world.now + 1, clock: world.clock + 1 });
          if (nextSwitchTime(engine.phases) <= world.now * 1000 || world.clock % 60 === 0) cycle();
          compare();
        }
        Object.assign(world, readings, { now: world.now + suspend, clock: world.clock + suspend + setClock });
        if (hold)
          world.held = Object.fromEntries(
            Object.entries({ ...world.held, [`s${hold[0]}`]: hold[1] }).filter(([, how]) => how !== undefined),
          );
        cycle();
        compare();
      }
    },
  );
  fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 16), numRuns: fuzzRuns(200) });
});

test("a wildcard pattern matches the same text as its regular expression", () => {
  const text = (letters: string[]) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 6 });
  const same = (pattern: string, value: string) =>
    passesTest(is(pattern), value) ===
    new RegExp(`^${pattern.split("*").map(RegExp.escape).join(".*")}$`, "s").test(value);
  fc.assert(fc.property(text(["a", ".", "*"]), text(["a", ".", "\n"]), same), { seed: 16, numRuns: fuzzRuns(1000) });
});
