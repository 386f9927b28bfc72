// Renders a root in this process, with no generated project between: quick enough for property tests.

import { soundPlan } from "../../codegen/build.ts";
import { Root } from "../../codegen/load/root.ts";
import { renderFile } from "../../runtime/apps/text.ts";
import { mapValues } from "../../runtime/base/records.ts";
import { Stage } from "../../runtime/daemon/stage.ts";
import { PaletteEngine } from "../../runtime/palette/engine.ts";
import { Locations } from "../../runtime/theme/locations.ts";
import type { Sandbox } from "./sandbox.ts";

/** `resolvers` stand in for the logic files, by tag. */
export function stageOf(box: Sandbox, resolvers = {}) {
  const plan = soundPlan(new Root(box.root), "t");
  const dynamic = mapValues(plan.dynamic, (file, tag) => ({ file, module: { resolve: resolvers[tag] } }));
  const locations = new Locations(box.root, plan.data.files);
  locations.unpack();
  const stage = new Stage(
    { ...plan.data, watchers: plan.watchers, dynamic, palette: plan.palette && new PaletteEngine(plan.palette.spec) },
    locations,
  );
  return (data = {}) => {
    stage.evaluator.take(Object.entries(data).map(([key, value]) => ({ key, value })));
    const evaluation = stage.evaluator.evaluate();
    const { text, problems, meaning } = stage.render(evaluation);
    const output = (id: string) => renderFile(plan.outputs[id].template, evaluation, plan.outputs[id].params);
    return { conf: text("hyprlang"), lua: text("lua"), problems, meaning, output };
  };
}
