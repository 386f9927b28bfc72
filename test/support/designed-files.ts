// Renders the files of apps that use a design, with no daemon.

import { loadPlanOrThrow } from "../../codegen/load/plan-from-profile.ts";
import { Root } from "../../codegen/load/root-file-reader.ts";
import { BUILT_IN_DESIGNS } from "../../codegen/schema/style-and-design.ts";
import { OutputRenderer } from "../../runtime/outputs/apps/output-renderer.ts";
import { Sandbox, theme } from "./sandbox.ts";

/** The result takes a design's name, or none for an app that keeps its own config. */
export function appFileRenderer(apps: string[]) {
  const box = new Sandbox(theme({ toml: `apps = ${JSON.stringify(apps)}\n[palette]\nscheme = "nord"` }));
  const renderer = new OutputRenderer(loadPlanOrThrow(new Root(box.root), "t").outputs);
  return (app: string, palette, name?: string, { style = {}, design = {}, params = {} } = {}) => {
    const base = BUILT_IN_DESIGNS[name];
    const designed = {
      style: { ...base?.style, ...style },
      design: { ...base, name, wallpaper: "", screens: [], ...design },
    };
    const styles = { designedApps: name ? apps : [], own: { style, design: {} }, designed: () => designed };
    return renderer.render(app, {
      context: { ...designed, palette, params, data: {}, json: {} },
      fragments: new Map(),
      styles,
    });
  };
}
