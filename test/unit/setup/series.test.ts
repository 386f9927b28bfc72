// Whatever happens to the dotfiles, the user's own text is never changed, every config parses, and `doctor` finds no
// problem only if the app really reads our file. FUZZ_RUNS and FUZZ_SEED give a longer or another run.

import { expect, test } from "bun:test";
import fc from "fast-check";
import { applySetup } from "../../../cli/actions/setup/setup.ts";
import { runSeries, SERIES } from "../../support/dotfiles.ts";
import { fuzzRuns } from "../../support/fuzz.ts";
import { modelApps } from "./model-apps.ts";

const settings = { numRuns: fuzzRuns(5), seed: Number(process.env.FUZZ_SEED ?? 1) };

test("set-ups, edits, moves and undos, in any order", () =>
  fc.assert(
    fc.asyncProperty(SERIES, (series) => runSeries(series, modelApps)),
    { ...settings, includeErrorInReport: true },
  ));

test.each([
  ["joins our line to the user's", (step) => ({ ...step, after: step.after?.replace("\n", "") })],
  ["leaves a stale include", (step) => (step.faults?.length ? { ...step, after: step.before } : step)],
])("the series catch a setup that %s", async (_, damage) => {
  const faulty = (plan) => applySetup({ ...plan, steps: plan.steps.map(damage) });
  const property = fc.asyncProperty(SERIES, (series) => runSeries(series, modelApps, faulty));
  expect((await fc.check(property, { ...settings, numRuns: 60, endOnFailure: true })).failed).toBe(true);
});
