// Keeps the chosen wallpaper on the screen: when it changes, at a login, and when a monitor is plugged in.

import { rmSync } from "node:fs";
import { readJsonIfThere, statIfThere, writeWhole } from "../../../base/files.ts";
import { stateFile } from "../../../base/paths.ts";
import { type Problem, reason, warning } from "../../../base/problem.ts";
import type { HyprlandIpc } from "../../../system/hyprland/ipc.ts";
import { showing } from "../../../system/wallpaper/showing.ts";
import { runningTools, WALLPAPER_LAYER, type WallpaperTool } from "../../../system/wallpaper/tools.ts";
import type { Picture } from "../../../theme/wallpaper/engine.ts";
import { ThrottledJob } from "../throttled-job.ts";
import type { Outcome } from "./show.ts";

const SPACING_MS = 100;
/** At login a tool may start after us, and one that has no wallpaper yet opens no layer to tell us so. */
const WAITS_MS = [500, 1000, 2000, 4000, 8000, 16_000];
/** For this long, a tool that starts is the user's autostart, and no change of mind. */
const LOGIN_MS = 20_000;

export class WallpaperSetter {
  problem?: Problem;
  /** A tool runs, and would not show it. */
  refused = false;
  private pictures: readonly Picture[] = [];
  private tool?: WallpaperTool;
  private last?: { pictures: readonly Picture[]; outcome: Outcome; pids: number[] };
  private waits = [...WAITS_MS];
  private retry?: Timer;
  private working = false;
  private readonly job = new ThrottledJob(() => this.work(), SPACING_MS);
  /** The user's own pictures, from before our first. */
  private readonly theirs: string;

  constructor(
    private readonly root: string,
    private readonly hyprland: HyprlandIpc,
    private readonly onDone: () => void,
  ) {
    this.theirs = stateFile(root, "wallpaper-before.json");
    hyprland.listen({
      event: (name, layer) => {
        if (this.pictures.length === 0) return;
        if (name === "monitoradded" || (name === "openlayer" && this.wantsAnotherTry(layer))) this.job.request();
      },
      connection: (running) => {
        this.waits = [...WAITS_MS];
        if (running && this.pictures.length > 0) this.job.request();
      },
    });
  }

  /** What is on the screen may not be ours yet. */
  get settling(): boolean {
    if (this.pictures.length === 0) return false;
    return this.working || this.job.due || (!this.refused && (this.problem !== undefined || this.isCovered()));
  }

  update(pictures: readonly Picture[], tool: WallpaperTool | undefined): void {
    if (pictures === this.pictures && tool === this.tool) return;
    const idle = pictures.length === 0 && this.pictures.length === 0;
    [this.pictures, this.tool, this.waits] = [pictures, tool, [...WAITS_MS]];
    if (!idle) this.job.request();
  }

  /** For a picture that something else has been put in the place of. */
  again(): void {
    if (this.pictures.length > 0) this.job.request();
  }

  settled(): Promise<void> {
    return this.job.settled();
  }

  async finished(): Promise<void> {
    await this.settled();
    await this.last?.outcome.retiring;
  }

  private wantsAnotherTry(layer: string): boolean {
    return WALLPAPER_LAYER.test(layer) && ((this.problem !== undefined && !this.refused) || this.isCovered());
  }

  /** At a login, a tool has started since we put ours up. */
  private isCovered(): boolean {
    if (Date.now() - (this.hyprland.current?.startedAt ?? 0) > LOGIN_MS) return false;
    return runningTools().some(({ pid }) => !this.last?.pids.includes(pid));
  }

  private async work(): Promise<void> {
    const { pictures } = this;
    clearTimeout(this.retry);
    this.working = true;
    const pids = runningTools().map(({ pid }) => pid);
    const outcome = await this.put(pictures).catch((thrown): Outcome => ({ failure: reason(thrown) }));
    this.working = false;
    const { tool, failure } = outcome;
    this.last = { pictures, outcome, pids: [...pids, ...(outcome.started ? [outcome.started] : [])] };
    this.refused = tool !== undefined && failure !== undefined;
    this.problem = failure ? warning(`The wallpaper is not set: ${tool ? `${tool} ` : ""}${failure}.`) : undefined;
    const wait = failure && pictures.length > 0 ? this.waits.shift() : undefined;
    if (wait) this.retry = setTimeout(() => this.job.request(), wait);
    this.onDone();
  }

  private async put(pictures: readonly Picture[]): Promise<Outcome> {
    const before = this.last?.pictures ?? [];
    if (pictures.length > 0 && !statIfThere(this.theirs))
      writeWhole(this.theirs, JSON.stringify([...(await showing())]));
    const ours = new Map(pictures.map(({ monitor, file }) => [monitor, file]));
    // A monitor that no longer has a picture of ours gets the user's back.
    const freed = ours.has("") ? [] : before.map(({ monitor }) => monitor).filter((monitor) => !ours.has(monitor));
    const files = new Map([...this.theirsFor(freed), ...ours]);
    if (pictures.length === 0) rmSync(this.theirs, { force: true });
    if (files.size === 0) return {};
    const rewritten = pictures.some(({ file, stamp }) =>
      before.some((old) => old.file === file && old.stamp !== stamp),
    );
    const { show } = await import("./show.ts");
    const hadSwaybg = this.last?.outcome.tool === "swaybg";
    return show(this.root, this.hyprland, { files, only: this.tool, rewritten, hadSwaybg });
  }

  private theirsFor(monitors: readonly string[]): Array<[string, string]> {
    const theirs = new Map(readJsonIfThere<Array<[string, string]>>(this.theirs) ?? []);
    const wanted = monitors.includes("") ? [...theirs.keys()] : monitors;
    return wanted.flatMap((monitor) => {
      const file = theirs.get(monitor) ?? theirs.get("");
      return file && statIfThere(file) ? [[monitor, file]] : [];
    });
  }
}
