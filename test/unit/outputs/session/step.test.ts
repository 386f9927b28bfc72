// Random series of renders, reloads, rejections, hangs and restarts, in every order of their messages. Whatever
// happens, Hyprland ends as a reload would leave it. FUZZ_RUNS and FUZZ_SEED give a longer or another run.

import { expect, test } from "bun:test";
import assert from "node:assert/strict";
import fc from "fast-check";
import { RELOAD_RACE_WINDOW_MS } from "../../../../runtime/outputs/hyprland/state-machine/reload-races.ts";
import {
  configToApply,
  problemsOf,
  withHyprlandState,
} from "../../../../runtime/outputs/hyprland/state-machine/state.ts";
import { step } from "../../../../runtime/outputs/hyprland/state-machine/step.ts";
import { fuzzRuns } from "../../../support/fuzz.ts";
import { BAD_RULE, BAD_VALUE, DEFAULTS, isBad, joined, load, NOTHING } from "./model-hyprland.ts";
import { World } from "./model-world.ts";

const settings = { numRuns: fuzzRuns(600), seed: Number(process.env.FUZZ_SEED ?? 1) };
const NAMES = Object.keys(DEFAULTS);
const [SIZE, ROUNDING] = NAMES;

const language = fc.constantFrom("lua", "hyprlang");
const rules = fc.constantFrom([], [], ["a"], ["b"], ["a", "b"], ["a", BAD_RULE]);
const few = (value) => fc.dictionary(fc.constantFrom(...NAMES), value, { maxKeys: 2, noNullPrototype: true });
const user = fc.record(
  {
    included: fc.constantFrom(true, true, true, true, false),
    before: few(fc.constantFrom(5, 6)),
    after: fc.oneof(fc.constant({}), few(fc.constant(7))),
    autoreload: fc.boolean(),
    mistake: fc.boolean(),
  },
  { noNullPrototype: true },
);

function hearAll(world: World) {
  while (world.hear());
}

/** Ahead of any request that waits, as a key bind or Hyprland's own watcher is. */
function usersReload(world: World, edit = () => {}) {
  const { hyprland } = world;
  const reload = () => {
    edit();
    hyprland?.reload();
  };
  if (hyprland?.hung) hyprland.queue.unshift(reload);
  else reload();
}

/** The daemon does this a second after its files are deleted. */
function restore(world: World) {
  if (world.disk.files.lua === undefined) world.tell({ kind: "refresh" });
}

function calm(world: World) {
  world.disk.full = false;
  if (!world.hyprland) world.startHyprland("lua");
  world.hyprland.hung = false;
  restore(world);
  world.settle();
}

const show = (world: World, look) => {
  world.look = look;
  world.render();
};

function checkAtRest(world: World) {
  calm(world);
  const { disk, hyprland, state } = world;
  assert(disk.files.lua, "the files are gone");
  const { options, rules: loaded } = load(disk, hyprland.language);
  // A bad value that a Hyprland found at its start stays in the file, and hides what lies beneath it.
  const hidden = NAMES.filter((name) => JSON.parse(disk.files.lua).options[name] === BAD_VALUE);
  for (const name of hidden) options[name] = hyprland.loaded.options[name];
  assert.deepEqual([hyprland.loaded.options, hyprland.loaded.rules], [options, loaded], "a reload would change it");
  const current = ["hyprlang", "lua"].every((each) => disk.files[each] === world.document().text(each));
  const problems = problemsOf(state).map(({ message }) => message);
  if (isBad(joined(disk.component, world.look)))
    assert(current || problems.length > 0, "the output is held back, and no problem says so");
  else assert.deepEqual({ current, problems }, { current: true, problems: [] }, "good output is held back");
}

/** Each is its weight, what it is given, and what it does. */
const ACTIONS = {
  "an option changes": [
    10,
    fc.tuple(fc.constantFrom(...NAMES, SIZE, ROUNDING), fc.constantFrom(undefined, 2, 3, 2, 3, 4, BAD_VALUE)),
    (world, [name, value]) => {
      const { [name]: _, ...others } = world.look.options;
      show(world, { ...world.look, options: value ? { ...others, [name]: value } : others });
    },
  ],
  "the rules change": [4, rules, (world, given) => show(world, { ...world.look, rules: given })],
  "Hyprland works": [12, null, (world) => world.serve()],
  "an event arrives": [6, null, (world) => world.hear()],
  "an answer arrives": [10, null, (world) => world.receive()],
  "a question is done with": [8, null, (world) => [world.serve(), world.receive()]],
  "time passes": [5, fc.constantFrom(100, 300, 300, 1200, 6000), (world, time) => world.pass(time)],
  "all comes to rest": [5, null, checkAtRest],
  "the user reloads": [5, null, (world) => usersReload(world)],
  "the user edits their config": [
    2,
    user,
    (world, given) => usersReload(world, () => Object.assign(world.disk, { user: given })),
  ],
  "the user edits the component": [
    2,
    fc.record(
      { options: fc.constantFrom({}, { [SIZE]: 9 }), rules: fc.constantFrom([], ["c"], ["c", "d"], [BAD_RULE]) },
      { noNullPrototype: true },
    ),
    (world, component) => {
      // A person is slower than the daemon. The daemon must apply an edit to a file that Hyprland does not watch.
      calm(world);
      Object.assign(world.disk, { component, editedAt: world.now++ });
      world.unnoticedEdit = true;
      const { included, autoreload } = world.disk.user;
      if (world.hyprland.language === "hyprlang" && included && autoreload) usersReload(world);
      else world.settle();
    },
  ],
  "Hyprland hangs or wakes": [2, fc.boolean(), (world, hung) => Object.assign(world.hyprland ?? {}, { hung })],
  "Hyprland hangs for long": [
    1,
    null,
    (world) => {
      Object.assign(world.hyprland ?? {}, { hung: true });
      world.pass(27_000);
      const target = configToApply(world.state);
      if (target && !world.disk.full)
        assert.equal(world.state.written.text("lua"), target.text("lua"), "the files wait");
    },
  ],
  "Hyprland answers rubbish": [1, null, (world) => Object.assign(world, { rubbish: true })],
  "Hyprland restarts": [2, language, (world, given) => world.startHyprland(given)],
  "Hyprland ends": [1, null, (world) => world.stopHyprland()],
  "Hyprland drops the daemon": [1, null, (world) => world.dropListener()],
  "the daemon restarts": [
    2,
    null,
    (world) => {
      if (world.disk.files.lua === undefined) calm(world);
      // No daemon could fix a reload that raced with a change if it never receives the event.
      hearAll(world);
      world.startDaemon();
    },
  ],
  "the disk fills or is freed": [1, fc.boolean(), (world, full) => Object.assign(world.disk, { full })],
  "the files are deleted": [1, null, (world) => Object.assign(world.disk, { files: {} })],
  "the user refreshes": [1, null, (world) => world.tell({ kind: "refresh" })],
};

const action = fc.oneof(
  ...Object.entries(ACTIONS).map(([name, [weight, given]]) => ({
    weight,
    arbitrary: fc.tuple(fc.constant(name), given ?? fc.constant(null)),
  })),
);

/** Whatever has gone before, a calm desktop gets each change at its least cost, and is guarded from a bad one. */
function checkAfterwards(world: World) {
  const cost = (look) => {
    const before = world.state.counts;
    show(world, look);
    checkAtRest(world);
    return [world.state.counts.patches - before.patches, world.state.counts.reloads - before.reloads];
  };
  world.rubbish = false;
  world.disk.user = { ...world.disk.user, included: true, after: {} };
  Object.assign(world.disk, { component: NOTHING, editedAt: world.now++ });
  usersReload(world);
  cost({ options: { [SIZE]: 2 }, rules: ["last"] });
  world.pass(RELOAD_RACE_WINDOW_MS);
  const look = { options: { [SIZE]: 3 }, rules: ["last"] };
  assert.deepEqual(cost(look), [1, 0], "an option costs one patch");
  assert.deepEqual(cost(look), [0, 0], "no change costs nothing");
  look.rules = ["last", "more"];
  assert.deepEqual(cost(look), [0, 1], "a rule costs one reload");
  const good = { ...world.disk.files };
  for (const [bad, price] of [
    [{ ...look, rules: ["last", BAD_RULE] }, [0, 2]],
    [{ ...look, options: { [SIZE]: 3, [ROUNDING]: BAD_VALUE } }, [2, 0]],
  ]) {
    const known = world.state.rejections.length > 0;
    const paid = cost(bad);
    if (!known) assert.deepEqual(paid, price, "bad output is tried and taken back");
    assert.deepEqual([world.disk.files, cost(bad)], [good, [0, 0]], "bad output stays out, and is not tried again");
    assert.deepEqual(
      world.hyprland.loaded.errors.filter((line) => line.includes("/root/")),
      [],
      "the error bar is up",
    );
  }
}

const series = (stepping) =>
  fc.property(language, fc.array(action, { maxLength: 60, size: "max" }), (first, actions) => {
    const world = new World(stepping, first);
    calm(world);
    for (const [name, given] of actions) ACTIONS[name][2](world, given);
    checkAtRest(world);
    checkAfterwards(world);
  });

test("Hyprland always ends as a reload would leave it", () => fc.assert(series(step), settings));

/** A step that, on one kind of event, ends up with these changes to what it knows of Hyprland. */
const forgetting = (kind: string, changes) => (state, event, now) =>
  step(event.kind === kind ? withHyprlandState(state, changes) : state, event, now);
const ignoring = (kind: string) => (state, event, now) =>
  event.kind === kind ? { state, requests: [] } : step(state, event, now);
const mishearing = (change) => (state, event, now) => step(state, { ...event, ...change(event) }, now);

test.each([
  ["ignores the user's reloads", ignoring("reloaded")],
  ["never tries again", ignoring("retry")],
  ["does not write deleted files again", ignoring("refresh")],
  ["overlooks a patch that raced with a reload", forgetting("reloaded", { recentPatches: [], uncertain: new Set() })],
  ["overlooks a write that raced with a reload", forgetting("reloaded", { recentFiles: [] })],
  ["assumes that an unanswered patch was not applied", forgetting("retry", { uncertain: new Set() })],
  ["mistakes the user's reload for its own", forgetting("reloaded", { ownReloads: { count: 1, until: 1e15 } })],
  ["reloads where a patch would do", forgetting("rendered", { holds: undefined })],
  ["trusts every new Hyprland", mishearing(({ desktop }) => ({ desktop: desktop && { ...desktop, startedAt: 1e15 } }))],
  ["reads no errors", mishearing(({ answer }) => ({ answer: answer && { ...answer, errors: [] } }))],
  ["reads no complaint", mishearing(({ answer }) => ({ answer: answer && { ...answer, reply: "ok" } }))],
])("the series catch a step that %s", (_, faulty) => {
  const { failed, errorInstance } = fc.check(series(faulty), { ...settings, numRuns: 3000, endOnFailure: true });
  expect(failed).toBe(true);
  expect(errorInstance).toBeInstanceOf(assert.AssertionError);
});
