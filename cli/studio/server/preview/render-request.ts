// Makes the render request for a draft, and turns the response into what the page draws.

import type { RenderedTheme, RenderRequest } from "../../../../runtime/daemon/studio-renderer.ts";
import { heldScenes } from "../../../../runtime/settings/runtime-toml.ts";
import { wallpaperOnMonitor } from "../../../actions/switching/resolve-wallpaper-argument.ts";
import type { DesktopPreview } from "../../protocol.ts";
import type { ServedPictures } from "../galleries/served-pictures.ts";
import type { ProfileDraft } from "../profile-draft.ts";
import type { DesktopState } from "../real-desktop-state.ts";
import type { SimulatedInputs } from "./simulated-inputs.ts";
import { appearanceFromOptions } from "./window-appearance.ts";

export function renderRequestFor(
  { edited, validPlan }: ProfileDraft,
  simulation: SimulatedInputs,
): Omit<RenderRequest, "setup"> {
  return {
    stored: edited,
    readings: simulation.readings(validPlan),
    messages: simulation.messages,
    holds: { ...heldScenes(edited), ...simulation.holds },
  };
}

export function toDesktopPreview(
  { options, palette, look, style, design }: Pick<RenderedTheme, "options" | "palette" | "look" | "style" | "design">,
  desktop: DesktopState,
  pictures: ServedPictures,
): DesktopPreview {
  const wallpaper =
    wallpaperOnMonitor(look.wallpapers, "")?.path ?? desktop.wallpaper ?? desktop.live?.status.look.wallpapers[0]?.path;
  return {
    appearance: appearanceFromOptions(options, desktop.options),
    palette,
    style,
    design,
    wallpaper: wallpaper && pictures.registerInPalette(wallpaper, { palette, recolor: look.recolor }),
  };
}
