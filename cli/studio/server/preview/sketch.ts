// A draft on a stage: the cue that it makes, and the picture that comes of the answer.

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

export function cueOf({ root, profile, table, soundPlan }: Draft, bench: Bench): Omit<Cue, "scenery"> {
  const holds = storedHolds(
    collect([], () => readStored(root)),
    profile,
  );
  return {
    stored: table,
    readings: bench.readings(soundPlan),
    messages: bench.messages,
    holds: { ...holds, ...bench.holds },
  };
}

export function sketchOf(
  { options, palette, look }: Pick<Rendering, "options" | "palette"> & Partial<Pick<Rendering, "look">>,
  desk: Desk,
  pictures: Pictures,
): Sketch {
  const wallpaper =
    wallpaperOn(look?.wallpapers ?? [], "")?.path ?? desk.wallpaper ?? desk.live?.status.look?.wallpapers[0]?.path;
  return { appearance: appearanceOf(options, desk.options), palette, wallpaper: wallpaper && pictures.list(wallpaper) };
}
