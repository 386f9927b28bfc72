// Renders a profile with the given inputs, without changing anything.

import { type PreviewOptions, renderPreview } from "../../codegen/check/run-preview.ts";
import type { Plan } from "../../codegen/load/build-plan.ts";
import { loadPlanOrThrow } from "../../codegen/load/plan-from-profile.ts";
import { Root } from "../../codegen/load/root-file-reader.ts";
import { suggest } from "../../runtime/base/did-you-mean.ts";
import { getOwn, parseJson } from "../../runtime/base/object-helpers.ts";
import { Failure, fail, isError, type Problem, uniqueProblems } from "../../runtime/base/problem.ts";
import type { RenderOnceResult } from "../../runtime/daemon/render-once.ts";
import { parseParamValue } from "../../runtime/settings/params.ts";
import { findHyprland } from "../../runtime/system/hyprland/find-and-query.ts";
import { parseTimeOfDay } from "../../runtime/theme/scenes/conditions.ts";
import { namedOrBuiltProfile } from "./built-profile.ts";
import { impliedInputs } from "./implied-inputs.ts";
import { failUnknownScene } from "./switching/list-and-override-scenes.ts";

export interface RenderOptions {
  profile?: string;
  /** Inputs, messages and `params.NAME`, in order. */
  set: Array<[key: string, value: string]>;
  /** The scenes to turn on. */
  scenes?: string[];
}

export interface RenderResult {
  profile: string;
  preview: RenderOnceResult;
  warnings: Problem[];
}

/** With `app`, it fails if the theme writes no file for that app. */
export function renderProfile(path: string, options: RenderOptions, app?: string): Promise<RenderResult> {
  const plan = planOf(path, options);
  if (app && !getOwn(plan.outputs, app)) {
    const hint = suggest(app, Object.keys(plan.outputs), "Add it to `apps` in the theme or the profile.");
    fail("unknown-app", `The theme writes no file for "${app}".`, hint);
  }
  return render(plan, options, app);
}

export function renderPalette(path: string, options: RenderOptions): Promise<RenderResult> {
  const plan = planOf(path, options);
  if (!plan.data.look.colourful && !plan.settings.merged.palette)
    fail("no-palette", `The theme ${plan.data.theme} has no palette.`, "Give it a [palette].");
  return render(plan, options);
}

function planOf(path: string, { profile }: RenderOptions): Plan {
  const root = new Root(path);
  return loadPlanOrThrow(root, namedOrBuiltProfile(root, profile));
}

async function render(plan: Plan, { set, scenes = [] }: RenderOptions, app?: string): Promise<RenderResult> {
  for (const name of scenes) if (!plan.data.scenes.some((scene) => scene.name === name)) failUnknownScene(plan, name);
  const holds = Object.fromEntries(scenes.map((name) => [name, true]));
  const preview = await renderPreview(plan, {
    ...parseSetOptions(plan, set),
    holds,
    app,
    hyprland: await findHyprland(),
  });
  const unknown = plan.unconfirmedNames
    .filter(({ name }) => !Object.hasOwn(preview.data, name))
    .map(({ problem }) => problem);
  const problems = uniqueProblems([...plan.root.problems, ...unknown, ...preview.failures, ...preview.problems]);
  if (problems.some(isError)) throw new Failure(problems);
  return { profile: plan.data.profile, preview, warnings: problems };
}

function parseSetOptions(plan: Plan, given: RenderOptions["set"]): PreviewOptions {
  const inputs = [...Object.keys(plan.watchers), ...Object.keys(plan.data.providers)];
  const set: RenderOptions["set"] = [];
  const params: RenderOnceResult["params"] = {};
  let minuteOfDay: number | undefined;
  for (const [key, value] of given) {
    const name = key.replace(/^params\./, "");
    // The key may be a message that the model handles.
    const message = plan.model !== undefined && plan.logic.strings().has(key);
    const clock = key === "time" && !inputs.includes(key) && !message;
    if (clock)
      minuteOfDay =
        parseTimeOfDay(value) ??
        fail("invalid-time", `"${value}" is not a time of day.`, "For example: --set time=22:30.");
    if (name !== key) {
      const spec =
        getOwn(plan.data.params, name) ??
        fail("unknown-param", `The theme has no param "${name}".`, suggest(name, Object.keys(plan.data.params)));
      const parsed = Array.isArray(spec.default) ? (parseJson(value) ?? value.split(",")) : value;
      params[name] = parseParamValue(name, spec, parsed);
    } else if (!inputs.includes(key) && !message && !clock)
      fail("unknown-input", `The theme has no input "${key}".`, suggest(key, inputs));
    else if (getOwn(plan.watchers, key)?.json && parseJson(value) === undefined)
      fail("invalid-json", `The input ${key} takes JSON, but this value is not JSON.`);
    // Only scenes read the time itself.
    else if (!clock || plan.data.scenes.length > 0) set.push([key, value]);
  }
  const implied = impliedInputs(plan, Object.fromEntries(set), minuteOfDay);
  return { set: [...Object.entries(implied), ...set], params };
}
