// Whether the screen is being shared.
//
// Hyprland's events only say whether frames are being copied: `0` comes 500 ms after the last one. A recorder gets no
// frames while the screen is still, so that looks the same as the end of a screenshot. To tell them apart, we make
// Hyprland draw one frame. If a recorder is still waiting, it gets that frame, and a new `1` comes.

import { rmSync, writeFileSync } from "node:fs";
import { readJsonIfThere } from "../../base/files.ts";
import { socketOrLockPath } from "../../base/paths.ts";
import { tryOrUndefined } from "../../base/problem.ts";
import type { StartInput } from "../input.ts";
import { whyHyprlandIsUnavailable } from "../watchers/hyprland.ts";

/** An older count is not used, because a screencast may have ended while no daemon was listening. */
const HANDOVER_MS = 10_000;
/** Frames that are still copied after this long are not a screenshot. */
const START_MS = 1000;
/** How often a still screen is drawn again, which is how late the end of a screencast may be seen. */
const RECHECK_MS = 2000;
const ANSWER_MS = 500;
/** It removes no notification, and has no other effect than a new frame on each monitor. */
const DRAW_FRAME = "dismissnotify 0";

interface Handover {
  signature?: string;
  casts: number;
  at: number;
}

export function screencast(): StartInput {
  return (sink, { hyprland, root }) => {
    const file = socketOrLockPath(root, "casts");
    let previous = readJsonIfThere<Handover>(file);
    /** How many recorders are getting frames now. */
    let casts = 0;
    let sharing = false;
    /** When the first frame was copied, until no recorder is left. */
    let since: number | undefined;
    let timer: Timer | undefined;
    if (previous) rmSync(file, { force: true });
    process.on("exit", () => {
      const handover: Handover = { signature: hyprland.current?.signature, casts, at: Date.now() };
      // The write can fail, because the runtime folder is removed at logout.
      if (sharing) tryOrUndefined(() => writeFileSync(file, JSON.stringify(handover)));
    });

    const report = (value: boolean): void => {
      sharing = value;
      if (!value) since = undefined;
      sink.set(String(value));
    };
    const checkForRecorder = async (): Promise<void> => {
      const started = timer;
      await hyprland.request(DRAW_FRAME).catch(() => {});
      if (timer === started) timer = setTimeout(() => report(false), ANSWER_MS);
    };
    const schedule = (): void => {
      clearTimeout(timer);
      since ??= performance.now();
      if (casts === 0) timer = setTimeout(checkForRecorder, sharing ? RECHECK_MS : 0);
      else timer = setTimeout(() => report(true), Math.max(since + START_MS - performance.now(), 0));
    };

    hyprland.listen({
      connection(running) {
        const fresh = previous?.signature === running?.signature && Date.now() - (previous?.at ?? 0) < HANDOVER_MS;
        const handedOver = fresh ? previous : undefined;
        clearTimeout(timer);
        [casts, previous, timer] = [handedOver?.casts ?? 0, undefined, undefined];
        if (running) report(handedOver !== undefined);
        else sink.unavailable(whyHyprlandIsUnavailable(hyprland));
        if (handedOver) schedule();
      },
      event(name, data) {
        if (name !== "screencast") return;
        casts = Math.max(casts + (data.startsWith("1") ? 1 : -1), 0);
        schedule();
      },
    });
    return undefined;
  };
}
