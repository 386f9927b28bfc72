// Whether the screen is being shared. Hyprland only reports changes, so a screencast that began before the daemon is
// not seen, unless the previous daemon has just saved its count.

import { rmSync, writeFileSync } from "node:fs";
import { readJsonIfThere } from "../../base/files.ts";
import { socketOrLockPath } from "../../base/paths.ts";
import { tryOrUndefined } from "../../base/problem.ts";
import type { StartInput } from "../input.ts";
import { whyHyprlandIsUnavailable } from "../watchers/hyprland.ts";

/** An older count is not used, because a screencast may have ended while no daemon was listening. */
const HANDOVER_MS = 10_000;

interface Handover {
  signature?: string;
  casts: number;
  at: number;
}

export function screencast(): StartInput {
  return (sink, { hyprland, root }) => {
    const file = socketOrLockPath(root, "casts");
    let previous = readJsonIfThere<Handover>(file);
    let casts = 0;
    if (previous) rmSync(file, { force: true });
    process.on("exit", () => {
      const handover: Handover = { signature: hyprland.current?.signature, casts, at: Date.now() };
      // The write can fail, because the runtime folder is removed at logout.
      if (casts > 0) tryOrUndefined(() => writeFileSync(file, JSON.stringify(handover)));
    });
    hyprland.listen({
      connection(running) {
        const fresh = previous?.signature === running?.signature && Date.now() - (previous?.at ?? 0) < HANDOVER_MS;
        casts = (fresh && previous?.casts) || 0;
        previous = undefined;
        if (running) sink.set(String(casts > 0));
        else sink.unavailable(whyHyprlandIsUnavailable(hyprland));
      },
      event(name, data) {
        if (name !== "screencast") return;
        casts = Math.max(casts + (data.startsWith("1") ? 1 : -1), 0);
        sink.set(String(casts > 0));
      },
    });
    return undefined;
  };
}
