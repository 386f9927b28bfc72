// The pure parts of the settings: merging layers, the declarations, and replaying a change.

import { expect, test } from "bun:test";
import fc from "fast-check";
import { parse } from "smol-toml";
import { LIVE_KEYS, Profile } from "../../codegen/schema/profile.ts";
import { declarationAt } from "../../codegen/schema/setting-rules.ts";
import { Theme } from "../../codegen/schema/theme.ts";
import { resolveSettings } from "../../runtime/settings/layers.ts";
import {
  applyKeyChanges,
  differingPart,
  isLiveChange,
  NOTHING_STORED,
  replayChanges,
} from "../../runtime/settings/stored-changes.ts";
import { fuzzRuns } from "../support/fuzz.ts";

const SPECS = { gaps: { default: 6, min: 0, max: 50 } };
const resolve = (texts) =>
  resolveSettings(
    Object.entries(texts).map(([kind, text]) => ({
      kind,
      file: kind,
      table: parse(text),
      place: () => ({ file: kind }),
    })),
    SPECS,
  );

test("a new source of colours replaces the weaker one and its roles, but not a custom role or the mode", () => {
  const { values, originOf } = resolve({
    theme: 'palette = { image = "a.png", accent = "#111111", glow = "#222222", mode = "light" }',
    config: 'palette.scheme = "nord"',
    profile: 'palette.text = "#333333"',
  });
  expect(values.palette).toEqual({ glow: "#222222", mode: "light", scheme: "nord", text: "#333333" });
  expect(["accent", "glow", "scheme", "text"].map((key) => originOf(["palette", key])?.kind)).toEqual([
    undefined,
    "theme",
    "config",
    "profile",
  ]);
});

test("lists of scenes are combined, and other lists are replaced", () => {
  const { values } = resolve({ config: 'scenes = ["a"]\napps = ["x"]', stored: 'scenes = ["b", "a"]\napps = ["y"]' });
  expect([values.scenes, values.apps]).toEqual([["a", "b"], ["y"]]);
});

test.each([
  ["config", "other = 1", []],
  ["stored-all", "other = 1", []],
  ["stored", "other = 1", ["warning"]],
  ["profile", "other = 1", ["error"]],
  ["config", "gaps = 60", ["warning"]],
  ["profile", "gaps = 60", ["error"]],
])("in %s, the param %s is left out, with %j", (kind, line, severities) => {
  const { values, problems } = resolve({ [kind]: `params.${line}` });
  expect([values.params, problems.map(({ severity }) => severity)]).toEqual([{ gaps: 6 }, severities]);
});

test.each([
  ["params.gaps", true],
  ["palette.accent", true],
  ["palette.glow", true],
  ["palette.scheme.dark", true],
  ["monitor.DP-1.wallpaper", true],
  ["palette.logic", false],
  ["params.newer", false],
  ["monitor.DP-1.palette.accent", false],
  ["workspace.1.wallpaper", false],
  ["scene.a.palette.mode", false],
  ["options.general.gaps_in", false],
])("%s needs no build: %p", (key, live) => {
  const change = { scope: "profile", path: key.split("."), value: 1 };
  expect(isLiveChange(change, { liveKeys: LIVE_KEYS, params: SPECS })).toBe(live);
});

test("a key with no rule of its own counts as code, and the studio cannot set it", () => {
  for (const key of [
    "palette.logic",
    "scene.a.palette.logic",
    "output.a.path",
    "watcher.a.cmd",
    "dynamic.a",
    "wallpaper",
    "scene.a",
  ])
    expect([key, declarationAt(Theme, key.split(".")).rules]).toEqual([key, {}]);
  expect(declarationAt(Theme, ["scene", "a", "on_enter"]).rules.untrusted).toBeUndefined();
  expect(declarationAt(Profile, ["window", "a", "options", "general", "border_size"])).toMatchObject({
    rules: { untrusted: "option" },
    rest: ["general", "border_size"],
  });
});

test("the recorded part of a change takes it back, and keeps a key that was stored since", () => {
  const path = fc.constantFrom(
    "palette.scheme",
    "palette.image",
    "palette.source",
    "palette.mode",
    "params.a",
    "scene.x.when.a",
    "scene.y.fade",
  );
  const changes = fc.array(
    fc.record({ path: path.map((key) => key.split(".")), value: fc.constantFrom(1, 2, undefined) }),
  );
  fc.assert(
    fc.property(changes, changes, (first, second) => {
      const before = { ...NOTHING_STORED, all: applyKeyChanges({}, first) };
      const after = { ...before, all: applyKeyChanges(before.all, second) };
      const now = { ...after, all: { ...after.all, since: 1 } };
      const undone = replayChanges(differingPart(after, before), differingPart(before, after), now);
      expect(undone.all).toEqual({ ...before.all, since: 1 });
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 26), numRuns: fuzzRuns(200) },
  );
});
