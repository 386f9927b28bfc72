import type { App } from "../../../codegen/load/apps.ts";
import { pathExists } from "../../../runtime/base/files.ts";
import {
  type IncludeSpec,
  type ResolvedInclude,
  resolveIncludeTarget,
} from "../../../runtime/outputs/apps/includes/include-target.ts";

/** Hyprland or an app, with its configs and the file in the root that they should include. */
export interface SetupTarget extends ResolvedInclude {
  root: string;
  name: string;
  /** It is undefined for Hyprland. */
  app?: App;
  /** For a desktop shell, while `setup` plans: the apps that hypricer themes afterwards. */
  themedBeside?: string[];
}

/** Returns the configs that exist. The app reads those of one group together, and each group by itself. */
export function configGroups({ app, configs }: SetupTarget): string[][] {
  const existing = configs.filter(pathExists);
  return app?.include?.readsAll && existing.length > 0 ? [existing] : existing.map((config) => [config]);
}

export function withOtherInclude(main: SetupTarget, include: IncludeSpec, file = main.file): SetupTarget {
  return { ...main, app: main.app && { ...main.app, include }, ...resolveIncludeTarget(file, include) };
}
