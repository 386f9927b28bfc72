// Keeps the chosen wallpaper on the screen: when it changes, at login, and when a monitor is added or removed.

import { errorMessage, type Problem, warning } from "../../../base/problem.ts";
import { oneAtATime } from "../../../base/waiting.ts";
import type { HyprlandIpc } from "../../../system/hyprland/ipc.ts";
import { isGeneratedPicture } from "../../../system/wallpaper/generated-pictures.ts";
import { programInUse, WALLPAPER_LAYER_PATTERN, wallpaperProcesses } from "../../../system/wallpaper/running-tools.ts";
import { dependsOnPalette } from "../../../theme/pictures/picture-to-show.ts";
import { isVideo } from "../../../theme/pictures/video-frame.ts";
import { ThrottledJob } from "../throttled-job.ts";
import { hasWallpaperRecord } from "./saved-state.ts";
import type { WallpaperOutcome, WantedWallpaper } from "./set-with-running-tool.ts";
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
  private wanted: WantedWallpaper = { pictures: [], palette: {}, recolor: 0, recolorsUserPictures: false };
  /** True if the picture on the screen changes with the palette. */
  private followsPalette = false;
  /** True if the next attempt has no other reason than a new palette. */
  private isOnlyForPalette = false;
  /** The picture that the user's own tool shows, if it is still to be recoloured. */
  private userPicture?: string;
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
  private readonly applyPause = oneAtATime(async () =>
    (await import("./mpvpaper.ts")).pauseVideos(this.wanted.paused ?? false),
  );

  constructor(
    private readonly root: string,
    private readonly hyprland: HyprlandIpc,
    private readonly listener: SetterListener,
  ) {
    hyprland.listen({
      event: (name, layer) => {
        if (this.isIdle) return;
        if (/^monitor(?:added|removed)$/.test(name) || (name === "openlayer" && this.shouldRetryFor(layer))) {
          this.retryDelays = [...RETRY_DELAYS_MS];
          this.request();
        } else if (name === "closelayer" && layer === this.outcome.otherBackground) this.request();
        else if (name === "openlayer") void this.checkForOtherBackground(layer);
      },
      connection: (running) => {
        this.retryDelays = [...RETRY_DELAYS_MS];
        if (running && !this.isIdle) this.request();
      },
    });
  }

  /** Does not cover a picture that the tool cannot read, because the wallpaper engine reports that. */
  get problem(): Problem | undefined {
    const { tool, failure, refusedFile, notRecolored } = this.outcome;
    if (notRecolored && !failure)
      return warning("wallpaper-not-recolored", `The wallpaper is not recoloured: ${notRecolored}.`);
    if (!failure || this.wanted.pictures.some(({ file }) => file === refusedFile)) return undefined;
    return warning("wallpaper-not-set", `The wallpaper is not set: ${tool ? `${tool} ` : ""}${failure}.`);
  }

  /** True if the wallpaper is not set, for another reason than that we wait for a tool. */
  get failed(): boolean {
    return this.outcome.failure !== undefined && !this.isWaiting && this.problem !== undefined;
  }

  get isWaiting(): boolean {
    return this.outcome.isWaiting === true;
  }

  /** True while our wallpaper may not be on the screen yet. */
  get settling(): boolean {
    if (this.wanted.pictures.length === 0) return false;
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

  /** It runs after every cycle. `onScreen` is the value of `current_wallpaper`. */
  update(wanted: WantedWallpaper, onScreen = ""): void {
    const [old, wasIdle] = [this.wanted, this.isIdle];
    const userPicture = wanted.recolorsUserPictures && !isGeneratedPicture(onScreen) ? onScreen : undefined;
    const keys = ["pictures", "tool", "fit", "recolor", "recolorsUserPictures", "followsShell"] as const;
    const isNew =
      keys.some((key) => wanted[key] !== old[key]) || (userPicture !== undefined && userPicture !== this.userPicture);
    [this.wanted, this.userPicture] = [wanted, userPicture];
    if (isNew) {
      this.retryDelays = [...RETRY_DELAYS_MS];
      const isDrawn = wanted.pictures.some(({ file }) => dependsOnPalette(file, wanted.recolor));
      // A shell would answer each new drawing with a new palette.
      this.followsPalette = !wanted.followsShell && (wanted.recolorsUserPictures || isDrawn);
      if (!(wasIdle && this.isIdle)) this.request();
    } else if (this.followsPalette && wanted.palette !== old.palette) this.request(true);
    if (wanted.paused !== old.paused) this.pauseOrResume();
  }

  /** Sets the wallpaper even if our choice has not changed. With no choice, it removes an earlier daemon's picture. */
  reapply(): void {
    if (!this.isIdle || hasWallpaperRecord(this.root)) this.request();
  }

  settled(): Promise<void> {
    return this.job.settled();
  }

  async finished(): Promise<void> {
    await this.settled();
    await this.outcome.oldStopped;
  }

  private get isIdle(): boolean {
    return this.wanted.pictures.length === 0 && !this.wanted.recolorsUserPictures;
  }

  private request(isForPalette = false): void {
    // A request for another reason may be waiting, and shares the next attempt.
    this.isOnlyForPalette = isForPalette && (this.isOnlyForPalette || !this.job.due);
    this.job.request();
  }

  private shouldRetryFor(layer: string): boolean {
    return WALLPAPER_LAYER_PATTERN.test(layer) && (this.isWaiting || this.isCovered());
  }

  /** A shell may start after our swaybg, and cover it. */
  private async checkForOtherBackground(layer: string): Promise<void> {
    await this.settled();
    const { tool, monitors = [], otherBackground } = this.outcome;
    if (this.wanted.tool || (tool && tool !== "swaybg") || otherBackground !== undefined) return;
    const { findOtherBackground } = await import("./other-backgrounds.ts");
    const isOfProgram = WALLPAPER_LAYER_PATTERN.test(layer) && programInUse() !== undefined;
    if (isOfProgram || (await findOtherBackground(this.hyprland, monitors)) === layer) this.request();
  }

  /** True at login if a tool has started since we set our wallpaper, and so may cover it. */
  private isCovered(): boolean {
    if (Date.now() - (this.hyprland.current?.startedAt ?? 0) > LOGIN_MS) return false;
    return wallpaperProcesses().some(({ pid }) => !this.pids.includes(pid));
  }

  private pauseOrResume(): void {
    if (this.wanted.pictures.some(({ file }) => isVideo(file))) void this.applyPause();
  }

  private async work(): Promise<void> {
    const { root, hyprland, wanted, isOnlyForPalette } = this;
    this.working = true;
    // Many users set no wallpaper with hypricer, so the code for the tools is loaded on demand.
    const { isReplacedByUser } = await import("./user-wallpapers.ts");
    const { setWallpapers } = await import("./set-with-running-tool.ts");
    // A new palette must not bring our wallpaper back over one that the user has set since.
    const mayBeReplaced = isOnlyForPalette && !wanted.recolorsUserPictures && !this.outcome.failure;
    if (!(mayBeReplaced && (await isReplacedByUser(root)))) {
      clearTimeout(this.retry);
      const pids = wallpaperProcesses().map(({ pid }) => pid);
      const asOutcome = (thrown: unknown): WallpaperOutcome => ({ failure: errorMessage(thrown) });
      this.outcome = await setWallpapers(root, hyprland, wanted).catch(asOutcome);
      this.pids = [...pids, ...(this.outcome.started ?? [])];
      this.pauseOrResume();
      const wait = this.problem && !this.isIdle ? this.retryDelays.shift() : undefined;
      if (wait) this.retry = setTimeout(() => this.request(), wait);
      // A reading that began earlier may show the previous picture, so the attempt lasts until there is a new one.
      await this.listener.onResult(this.outcome).catch(() => {});
    }
    this.working = false;
    this.listener.onSettled();
  }
}
