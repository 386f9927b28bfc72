// Makes the render request for a draft, and turns the response into what the page draws.

import { collect } from "../../../../runtime/base/problem.ts";
import type { Cue, Rendering } from "../../../../runtime/daemon/stage.ts";
import { readStored, storedHolds } from "../../../../runtime/theme/settings/layers.ts";
import { wallpaperOn } from "../../../actions/switching/pictures.ts";
import type { Sketch } from "../../protocol.ts";
import type { Desk } from "../desk.ts";
import type { Draft } from "../draft.ts";
import type { Pictures } from "../galleries/pictures.ts";
import { appearanceOf } from "./appearance.ts";
import type { Bench } from "./bench.ts";

export function cueOf({ root, profile, table, validPlan }: Draft, simulation: Bench): Omit<Cue, "setup"> {
  const stored = collect([], () => readStored(root));
  return {
    stored: table,
    readings: simulation.readings(validPlan),
    messages: simulation.messages,
    holds: { ...storedHolds(stored, profile), ...simulation.holds },
  };
}

export function sketchOf(
  { options, palette, look }: Pick<Rendering, "options" | "palette" | "look">,
  desktop: Desk,
  pictures: Pictures,
): Sketch {
  const wallpaper =
    wallpaperOn(look.wallpapers, "")?.path ?? desktop.wallpaper ?? desktop.live?.status.look.wallpapers[0]?.path;
  return {
    appearance: appearanceOf(options, desktop.options),
    palette,
    wallpaper: wallpaper && pictures.register(wallpaper),
  };
}
