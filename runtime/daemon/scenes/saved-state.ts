// Saves the scenes' state for the next daemon, so that a restart or a build does not change which are on.

import { rmSync } from "node:fs";
import { readIfThere, readJsonIfThere, whyNotWritten, writeAtomically } from "../../base/files.ts";
import { isTable } from "../../base/object-helpers.ts";
import { stateFile } from "../../base/paths.ts";
import { type Problem, WRITE_FAILED, warning } from "../../base/problem.ts";

export interface PendingLeaveCommand {
  /** The scene's `on_leave`, which must run even if the next daemon has no such scene. */
  command?: string;
  timeout: number;
  /** The scene's `on_enter`, which tells it apart from another profile's scene with the same name. */
  entering?: string;
}

export interface SavedSceneState {
  profile: string;
  /** The scenes that their conditions have turned on. */
  on: string[];
  /** The scenes with commands that have been entered and not yet left. */
  entered: Record<string, PendingLeaveCommand>;
  /** Descriptions of the running commands. They end with the daemon. */
  running: string[];
}

interface Stored extends SavedSceneState {
  boot?: string;
  hyprland?: string;
}

export class SceneStateFile {
  problem?: Problem;
  private readonly file: string;
  private readonly boot = readIfThere("/proc/sys/kernel/random/boot_id")?.trim();
  private text?: string;

  constructor(root: string) {
    this.file = stateFile(root, "scenes.json");
  }

  /** `sameLogin` is false after a new login, when most effects of the commands are gone. */
  read(): (SavedSceneState & { sameLogin: boolean }) | undefined {
    const stored = readJsonIfThere<Stored>(this.file);
    if (!stored || ![stored.on, stored.running].every(Array.isArray) || !isTable(stored.entered)) return undefined;
    const hyprland = process.env.HYPRLAND_INSTANCE_SIGNATURE;
    const sameHyprland = !hyprland || !stored.hyprland || hyprland === stored.hyprland;
    return { ...stored, sameLogin: stored.boot === this.boot && sameHyprland };
  }

  save(record: SavedSceneState): void {
    const empty = record.on.length + Object.keys(record.entered).length + record.running.length === 0;
    const stored: Stored = { ...record, boot: this.boot, hyprland: process.env.HYPRLAND_INSTANCE_SIGNATURE };
    const text = empty ? "" : JSON.stringify(stored);
    if (text === this.text) return;
    try {
      if (empty) rmSync(this.file, { force: true });
      else writeAtomically(this.file, text);
      [this.text, this.problem] = [text, undefined];
    } catch (thrown) {
      const message = `The state of the scenes cannot be saved: ${whyNotWritten(thrown)}.`;
      this.problem = warning(WRITE_FAILED, message, "A restart may run on_enter or on_leave again.");
    }
  }

  /** Makes the next save write the file even if nothing changed, in case it was deleted. */
  forget(): void {
    this.text = undefined;
  }
}
