// Keeps the chosen wallpaper on the screen: when it changes, at login, and when a monitor is added or removed.

import { errorMessage, type Problem, warning } from "../../../base/problem.ts";
import type { HyprlandIpc } from "../../../system/hyprland/ipc.ts";
import { runningTools, WALLPAPER_LAYER_PATTERN, type WallpaperTool } from "../../../system/wallpaper/running-tools.ts";
import type { MonitorWallpaper } from "../../../theme/wallpaper/choose-pictures.ts";
import { ThrottledJob } from "../throttled-job.ts";
import { hasWallpaperRecord } from "./saved-state.ts";
import { setWallpapers, type WallpaperOutcome } from "./set-with-running-tool.ts";
import { matchesMonitor } from "./tool-request.ts";

const SPACING_MS = 100;
/** At login a tool may start after us, and we get no event for that if it has no wallpaper yet. */
const RETRY_DELAYS_MS = [500, 1000, 2000, 4000, 8000, 16_000];
/** A tool that starts this soon after Hyprland comes from the user's autostart, so we set our wallpaper again. */
const LOGIN_MS = 20_000;
const RECHECK_MS = 500;

interface SetterListener {
  /** Called after each attempt. It resolves once the wallpaper on the screen has been read again. */
  onResult(outcome: WallpaperOutcome): Promise<void>;
  /** Called when `settling` may have become false. */
  onSettled(): void;
}

export class WallpaperKeeper {
  private pictures: readonly MonitorWallpaper[] = [];
  private tool?: WallpaperTool;
  private outcome: WallpaperOutcome = {};
  /** The wallpaper tools' processes at the last attempt. */
  private pids: number[] = [];
  private retryDelays = [...RETRY_DELAYS_MS];
  private retry?: Timer;
  private recheck?: Timer;
  private working = false;
  private readonly job = new ThrottledJob(
    () => this.work(),
    () => SPACING_MS,
  );

  constructor(
    private readonly root: string,
    private readonly hyprland: HyprlandIpc,
    private readonly listener: SetterListener,
  ) {
    hyprland.listen({
      event: (name, layer) => {
        if (this.pictures.length === 0) return;
        if (/^monitor(?:added|removed)$/.test(name) || (name === "openlayer" && this.shouldRetryFor(layer)))
          this.job.request();
      },
      connection: (running) => {
        this.retryDelays = [...RETRY_DELAYS_MS];
        if (running && this.pictures.length > 0) this.job.request();
      },
    });
  }

  /** Does not cover a picture that the tool cannot read, because the wallpaper engine reports that. */
  get problem(): Problem | undefined {
    const { tool, failure, refusedFile } = this.outcome;
    if (!failure || refusedFile) return undefined;
    return warning("wallpaper-not-set", `The wallpaper is not set: ${tool ? `${tool} ` : ""}${failure}.`);
  }

  /** True if a tool is available, and has failed. */
  get failed(): boolean {
    return this.outcome.tool !== undefined && this.problem !== undefined;
  }

  /** True while our wallpaper may not be on the screen yet. */
  get settling(): boolean {
    if (this.pictures.length === 0) return false;
    if (this.working || this.job.due) return true;
    if (this.outcome.failure !== undefined) return !this.failed;
    if (!this.isCovered()) return false;
    // The new process may exit, or never open a layer, and no event reports that.
    clearTimeout(this.recheck);
    this.recheck = setTimeout(() => this.listener.onSettled(), RECHECK_MS);
    return true;
  }

  /** Returns the name of the monitor that a setting refers to, or undefined if it is known to be unplugged. */
  connectedMonitorName(given: string): string | undefined {
    const { monitors = [] } = this.outcome;
    return monitors.length === 0 ? given : monitors.find((each) => matchesMonitor(given, each))?.name;
  }

  update(pictures: readonly MonitorWallpaper[], tool: WallpaperTool | undefined): void {
    if (pictures === this.pictures && tool === this.tool) return;
    const idle = pictures.length === 0 && this.pictures.length === 0;
    [this.pictures, this.tool, this.retryDelays] = [pictures, tool, [...RETRY_DELAYS_MS]];
    if (!idle) this.job.request();
  }

  /** Sets the wallpaper even if our choice has not changed. With no choice, it removes an earlier daemon's picture. */
  reapply(): void {
    if (this.pictures.length > 0 || hasWallpaperRecord(this.root)) this.job.request();
  }

  settled(): Promise<void> {
    return this.job.settled();
  }

  async finished(): Promise<void> {
    await this.settled();
    await this.outcome.oldStopped;
  }

  private shouldRetryFor(layer: string): boolean {
    return WALLPAPER_LAYER_PATTERN.test(layer) && ((this.problem !== undefined && !this.failed) || this.isCovered());
  }

  /** True at login if a tool has started since we set our wallpaper, and so may cover it. */
  private isCovered(): boolean {
    if (Date.now() - (this.hyprland.current?.startedAt ?? 0) > LOGIN_MS) return false;
    return runningTools().some(({ pid }) => !this.pids.includes(pid));
  }

  private async work(): Promise<void> {
    const { root, hyprland, pictures, tool } = this;
    clearTimeout(this.retry);
    this.working = true;
    const pids = runningTools().map(({ pid }) => pid);
    const asOutcome = (thrown: unknown): WallpaperOutcome => ({ failure: errorMessage(thrown) });
    this.outcome = await setWallpapers(root, hyprland, pictures, tool).catch(asOutcome);
    this.pids = [...pids, ...(this.outcome.started ? [this.outcome.started] : [])];
    const wait = this.problem && pictures.length > 0 ? this.retryDelays.shift() : undefined;
    if (wait) this.retry = setTimeout(() => this.job.request(), wait);
    // A reading that began earlier may show the previous picture, so the attempt lasts until there is a new one.
    await this.listener.onResult(this.outcome).catch(() => {});
    this.working = false;
    this.listener.onSettled();
  }
}
