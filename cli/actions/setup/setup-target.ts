import type { App } from "../../../codegen/load/apps.ts";
import type { ResolvedInclude } from "../../../runtime/outputs/apps/includes/include-target.ts";

/** Hyprland or an app, with its configs and the file in the root that they should include. */
export interface SetupTarget extends ResolvedInclude {
  root: string;
  name: string;
  /** It is undefined for Hyprland. */
  app?: App;
}
