// Makes the render request for a draft, and turns the response into what the page draws.

import { collectProblems } from "../../../../runtime/base/problem.ts";
import type { RenderedTheme, RenderRequest } from "../../../../runtime/daemon/studio-renderer.ts";
import { readRuntimeToml, storedSceneOverrides } from "../../../../runtime/theme/settings/layers.ts";
import { wallpaperOnMonitor } from "../../../actions/switching/choose-wallpaper.ts";
import type { DesktopPreview } from "../../protocol.ts";
import type { DesktopState } from "../desktop-state.ts";
import type { PictureStore } from "../galleries/picture-store.ts";
import type { Draft } from "../profile-draft.ts";
import { appearanceFromOptions } from "./appearance.ts";
import type { SimulatedInputs } from "./simulated-inputs.ts";

export function renderRequestFor(
  { root, profile, table, validPlan }: Draft,
  simulation: SimulatedInputs,
): Omit<RenderRequest, "setup"> {
  const stored = collectProblems([], () => readRuntimeToml(root));
  return {
    stored: table,
    readings: simulation.readings(validPlan),
    messages: simulation.messages,
    holds: { ...storedSceneOverrides(stored, profile), ...simulation.holds },
  };
}

export function toDesktopPreview(
  { options, palette, look }: Pick<RenderedTheme, "options" | "palette" | "look">,
  desktop: DesktopState,
  pictures: PictureStore,
): DesktopPreview {
  const wallpaper =
    wallpaperOnMonitor(look.wallpapers, "")?.path ?? desktop.wallpaper ?? desktop.live?.status.look.wallpapers[0]?.path;
  return {
    appearance: appearanceFromOptions(options, desktop.options),
    palette,
    wallpaper: wallpaper && pictures.register(wallpaper),
  };
}
