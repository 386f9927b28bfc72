// Finds a wallpaper that is drawn by a program which hypricer cannot control, such as a shell that it does not know.

import { asTable, getNested } from "../../../base/object-helpers.ts";
import type { HyprlandIpc } from "../../../system/hyprland/ipc.ts";
import { processIdentity } from "../../../system/processes.ts";
import { wallpaperProcesses } from "../../../system/wallpaper/running-tools.ts";
import { isService } from "./tool-processes.ts";
import type { Monitor } from "./tool-request.ts";

interface Layer {
  namespace?: string;
  /** It is not positive while the layer of a program that has exited fades out. */
  pid?: number;
  w?: number;
  h?: number;
}

const SWAYBG_LAYER = "wallpaper";

function isOfKnownTool({ namespace, pid }: Layer): boolean {
  if (pid !== undefined && pid <= 0) return true;
  if (pid === undefined || !processIdentity(pid)) return namespace === SWAYBG_LAYER;
  const name = wallpaperProcesses().find((each) => each.pid === pid)?.name;
  // An mpvpaper is stopped while our wallpaper is shown, unless systemd would start it again.
  return name === "swaybg" || (name !== undefined && !isService(pid));
}

/** Returns the name of its layer. A widget may be on the background layer too, but it is smaller. */
export async function findOtherBackground(
  hyprland: HyprlandIpc,
  monitors: readonly Monitor[],
): Promise<string | undefined> {
  const all = asTable(await hyprland.query("layers").catch(() => undefined));
  for (const [name, layers] of Object.entries(all)) {
    const { width = 0, height = 0, scale = 1 } = monitors.find((each) => each.name === name) ?? {};
    const isWidget = ({ w = width, h = height }: Layer): boolean => w * h * scale ** 2 < (width * height) / 2;
    const lowest = (getNested(layers, ["levels", "0"]) ?? []) as Layer[];
    const found = lowest.find((layer) => !isWidget(layer) && !isOfKnownTool(layer));
    if (found) return found.namespace ?? "";
  }
  return undefined;
}
