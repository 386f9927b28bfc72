// What the next daemon must know of the scenes, so that a restart or a build is no change to them.

import { rmSync } from "node:fs";
import { readIfThere, readJsonIfThere, whyNotWritten, writeWhole } from "../../base/files.ts";
import { stateFile } from "../../base/paths.ts";
import { type Problem, WRITE_FAILED, warning } from "../../base/problem.ts";
import { isTable } from "../../base/records.ts";

export interface Leaving {
  /** Its `on_leave`, which is owed even if the next daemon has no such scene. */
  command?: string;
  timeout: number;
  /** Its `on_enter`, by which it is told from another profile's scene of the same name. */
  entering?: string;
}

export interface SceneRecord {
  profile: string;
  /** Those that their conditions have on. */
  on: string[];
  /** Those with commands that have been entered, and not left. */
  entered: Record<string, Leaving>;
  /** The commands that are under way, in words. They end with the daemon. */
  running: string[];
}

interface Stored extends SceneRecord {
  boot?: string;
  hyprland?: string;
}

export class SceneRecordFile {
  problem?: Problem;
  private readonly file: string;
  private readonly boot = readIfThere("/proc/sys/kernel/random/boot_id")?.trim();
  private text?: string;

  constructor(root: string) {
    this.file = stateFile(root, "scenes.json");
  }

  /** After another login, what the commands did is mostly gone. */
  read(): (SceneRecord & { sameLogin: boolean }) | undefined {
    const stored = readJsonIfThere<Stored>(this.file);
    if (!stored || ![stored.on, stored.running].every(Array.isArray) || !isTable(stored.entered)) return undefined;
    const hyprland = process.env.HYPRLAND_INSTANCE_SIGNATURE;
    const sameHyprland = !hyprland || !stored.hyprland || hyprland === stored.hyprland;
    return { ...stored, sameLogin: stored.boot === this.boot && sameHyprland };
  }

  keep(record: SceneRecord): void {
    const empty = record.on.length + Object.keys(record.entered).length + record.running.length === 0;
    const stored: Stored = { ...record, boot: this.boot, hyprland: process.env.HYPRLAND_INSTANCE_SIGNATURE };
    const text = empty ? "" : JSON.stringify(stored);
    if (text === this.text) return;
    try {
      if (empty) rmSync(this.file, { force: true });
      else writeWhole(this.file, text);
      [this.text, this.problem] = [text, undefined];
    } catch (thrown) {
      const message = `Which scenes are on cannot be noted: ${whyNotWritten(thrown)}.`;
      this.problem = warning(WRITE_FAILED, message, "A restart may run their commands again.");
    }
  }

  /** The file may be gone. */
  forget(): void {
    this.text = undefined;
  }
}
