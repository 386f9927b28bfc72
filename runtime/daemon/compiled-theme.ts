// What a generated project hands to the daemon: a theme's data, and its inputs, logic and outputs by import.

import type { Watcher } from "../inputs/input.ts";
import type { Outputs } from "../outputs/apps/outputs.ts";
import type { ThemeLogic } from "../theme/logic-evaluator.ts";
import type { ThemeData } from "../theme/theme-json-types.ts";

export interface Program extends ThemeData, ThemeLogic {
  watchers: Record<string, Watcher>;
  /** The inputs that start only when a palette or wallpaper setting names them. */
  onDemandInputs?: Record<string, Watcher>;
  outputs?: Outputs;
}
