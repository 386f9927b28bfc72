// Renders a root in this process, with no generated project between: quick enough for property tests.

import { loadPlanOrThrow } from "../../codegen/load/plan-from-profile.ts";
import { Root } from "../../codegen/load/root-file-reader.ts";
import { mapValues } from "../../runtime/base/object-helpers.ts";
import { LoadedTheme } from "../../runtime/daemon/loaded-theme.ts";
import { dialectOf } from "../../runtime/languages/hyprland/dialect.ts";
import { parseOptionDescriptions } from "../../runtime/languages/hyprland/option-descriptions.ts";
import { OutputRenderer } from "../../runtime/outputs/apps/output-renderer.ts";
import { renderAppFile } from "../../runtime/outputs/apps/render-file.ts";
import { FileLocator } from "../../runtime/theme/file-locator.ts";
import { descriptions, versionOf } from "./releases.ts";
import type { Sandbox } from "./sandbox.ts";

/** `resolvers` stand in for the logic files, by tag. `release` is that of a running Hyprland. */
export function rendererOf(box: Sandbox, resolvers = {}, release?: string) {
  const plan = loadPlanOrThrow(new Root(box.root), "t");
  const dynamic = mapValues(plan.dynamic, (file, tag) => ({ file, module: { resolve: resolvers[tag] } }));
  const locations = new FileLocator(box.root, plan.data.files);
  locations.unpack();
  const theme = new LoadedTheme({ ...plan.data, watchers: plan.watchers, dynamic }, locations);
  if (release)
    theme.resetRenderers(
      dialectOf({ version: versionOf(release), options: parseOptionDescriptions(descriptions(release)) }),
    );
  const outputs = new OutputRenderer(plan.outputs);
  return (data = {}, holds = {}) => {
    if (theme.scenes) theme.scenes.held = holds;
    const eventOf = ([key, value]) =>
      typeof value === "object" ? { key, value: JSON.stringify(value), json: value } : { key, value };
    theme.evaluator.applyEvents(Object.entries(data).map(eventOf));
    const evaluation = theme.evaluator.evaluate();
    const { text, problems, meaning } = theme.render(evaluation);
    const { scenes, palette } = evaluation.context;
    const output = (id: string) => {
      const context = { ...evaluation.context, ...outputs.styleOf(id, evaluation) };
      return renderAppFile(plan.outputs[id].template, { ...evaluation, context }, plan.outputs[id].params);
    };
    return { conf: text("hyprlang"), lua: text("lua"), problems, meaning, output, scenes, palette };
  };
}
