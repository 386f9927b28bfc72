// Renders waybar's design in this process.

import { loadPlanOrThrow } from "../../codegen/load/plan-from-profile.ts";
import { Root } from "../../codegen/load/root-file-reader.ts";
import { LoadedTheme } from "../../runtime/daemon/loaded-theme.ts";
import { OutputRenderer } from "../../runtime/outputs/apps/output-renderer.ts";
import { FileLocator } from "../../runtime/theme/file-locator.ts";
import { DESIGN_NAMES } from "./design-contrast.ts";
import { Sandbox, theme } from "./sandbox.ts";
import { fcList } from "./style.ts";

export const EVERY_BAR = DESIGN_NAMES.flatMap((name) =>
  ["top", "bottom", "left", "right"].map((position) => ({ name, bar_position: position })),
);

/** `render` takes the user's `[design]` and `[style]`. Without a design, waybar keeps the user's own sheet. */
export function waybarHome(files = {}) {
  const toml = 'apps = ["waybar"]\n[palette]\nbackground = "#101020"\ntext = "#e0e0f0"\naccent = "#6699cc"';
  const box = new Sandbox({ ...theme({ toml }), "~/bin/fc-list": fcList(), ...files });
  // The lab's script needs the machine's own PATH.
  box.enter({ PATH: `${box.path("~/bin")}:${process.env.PATH}` });
  const { data, watchers, outputs } = loadPlanOrThrow(new Root(box.root), "t");
  const loaded = new LoadedTheme({ ...data, watchers, dynamic: {} }, new FileLocator(box.root, data.files));
  const renderer = new OutputRenderer(outputs);
  const render = (design, style = {}) => {
    loaded.style.configure([{ table: { design, style }, place: () => ({}) }], design ? ["waybar"] : []);
    const evaluation = loaded.evaluator.evaluate();
    const config = Object.keys(outputs).find((id) => outputs[id].path.endsWith("waybar.jsonc"));
    return { sheet: renderer.recolored("waybar", evaluation), config: design && renderer.render(config, evaluation) };
  };
  return { box, render };
}
