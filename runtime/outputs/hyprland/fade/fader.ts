// Fades Hyprland to a new document by submitting steps to the session. Each step has the new document's text, so the
// files are written only once.

import type { Dialect } from "../../../languages/hyprland/dialect.ts";
import type { HyprlandIpc } from "../../../system/hyprland/ipc.ts";
import type { RenderedConfig } from "../../render/rendered-config.ts";
import type { HyprlandSync } from "../state-machine-io.ts";
import { type OptionFades, optionsAtTime, retargetFades, unfinishedFades } from "./interpolate.ts";

/** The pause after Hyprland has answered the previous step. */
const STEP_MS = 20;

export class Fader {
  private target?: RenderedConfig;
  private tracks: OptionFades = new Map();
  private stepping = false;

  constructor(
    private readonly session: HyprlandSync,
    private readonly hyprland: HyprlandIpc,
  ) {
    // After either event, Hyprland has read the files and already has the final values.
    hyprland.listen({ connection: () => this.finish(), event: (name) => name === "configreloaded" && this.finish() });
  }

  submit(document: RenderedConfig, duration: number | undefined, dialect: Dialect): void {
    const [old, { user }] = [this.target?.meaning, this.session];
    this.target = document;
    if (old && old !== document.meaning && user && this.hyprland.current && (duration || this.tracks.size > 0)) {
      const settings = { dialect, before: user.before, now: performance.now(), duration, maySet: document.maySet };
      this.tracks = retargetFades(this.tracks, old.options, document.meaning.options, settings);
    }
    // If a fade is running, its next step uses the new document.
    if (!this.stepping) void this.run();
  }

  /** Skips the rest of the fade. */
  finish(): void {
    if (this.tracks.size === 0) return;
    this.tracks = new Map();
    this.step();
  }

  private async run(): Promise<void> {
    while (this.step()) {
      this.stepping = true;
      await this.session.settled();
      await Bun.sleep(STEP_MS);
    }
    this.stepping = false;
  }

  /** Returns false once the fade has ended. */
  private step(): boolean {
    const { target } = this;
    if (this.tracks.size > 0) this.tracks = unfinishedFades(this.tracks, performance.now());
    if (!target || this.tracks.size === 0) {
      if (target) this.session.submit(target);
      return false;
    }
    const options = optionsAtTime(this.tracks, target.meaning.options, performance.now());
    this.session.submit({ ...target, passing: true, meaning: { ...target.meaning, options } });
    return true;
  }
}
