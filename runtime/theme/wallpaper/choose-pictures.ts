// Chooses each monitor's picture. If one cannot be used, the last one is kept and a problem is reported.

import { join } from "node:path";
import { fileStamp, followLinks, statIfThere, whyNotWritten } from "../../base/files.ts";
import { type Problem, warning } from "../../base/problem.ts";
import { type SlideshowPosition, SlideshowPositions } from "../../settings/slideshow-positions.ts";
import { createPathWatcher } from "../../system/watch-path.ts";
import { MAX_TIMER_MS } from "../logic/model-commands.ts";
import type { ColorsLookup } from "../pictures/colors-cache.ts";
import { listPictures, MAX_BROKEN_PICTURES, rotateToNextPicture } from "./slideshow.ts";

export interface MonitorWallpaper {
  /** `""` stands for all monitors that have no wallpaper of their own. */
  monitor: string;
  path: string;
  /** The slideshow's folder, if the setting names a folder. */
  folder?: string;
  /** The path with symlinks resolved. */
  file: string;
  /** Changes when the file's content changes. */
  stamp: string;
}

export interface WallpaperRequest {
  monitor: string;
  /** A file or a folder. */
  path: string;
  /** Set if the palette comes from this picture. It then waits for its colours, so that both change together. */
  colorsOf?(path: string): ColorsLookup;
}

interface MonitorState {
  requestKey?: string;
  picture?: MonitorWallpaper;
  /** The picture to go back to if the tool rejects the current one. */
  previous?: MonitorWallpaper;
  /** True if the slideshow chose the picture, not a command. */
  bySlideshow?: boolean;
  problem?: Problem;
  waiting?: boolean;
  /** When the slideshow moves to the next picture. */
  due?: number;
}

/** A drive may be mounted after we start, and a file watcher does not see that, so we retry. */
const RETRY_DELAYS_MS = [3000, 10_000, 30_000];
const MAX_REJECTIONS = 1000;

function failed(code: string, message: string, file: string): MonitorState {
  return { problem: warning(code, message, "The previous wallpaper is still shown.", { file }) };
}

export class WallpaperChooser {
  pictures: readonly MonitorWallpaper[] = [];
  private monitors = new Map<string, MonitorState>();
  /** Why the tool rejected each picture, by stamp. */
  private readonly rejections = new Map<string, string>();
  private readonly positions: SlideshowPositions;
  private readonly retryDelays = [...RETRY_DELAYS_MS];
  private timer?: Timer;
  private readonly watch = createPathWatcher(() => this.changed());

  /** With `onChange`, it watches files and runs the slideshow. Without it, it writes nothing. */
  constructor(
    root: string,
    private readonly onChange?: () => void,
  ) {
    this.positions = new SlideshowPositions(root);
  }

  get problems(): Problem[] {
    return [...this.monitors.values()].flatMap(({ problem }) => problem ?? []);
  }

  /** Makes the next update read the files again. */
  invalidate(): void {
    for (const state of this.monitors.values()) state.requestKey = undefined;
  }

  /** Records that the wallpaper tool cannot show this file. */
  rejectPicture(file: string, why: string): void {
    if (this.rejections.size >= MAX_REJECTIONS) this.rejections.clear();
    for (const state of this.monitors.values()) {
      if (state.picture?.file !== file) continue;
      this.rejections.set(state.picture.stamp, why);
      Object.assign(state, { picture: state.previous, previous: undefined, requestKey: undefined });
    }
  }

  /** Another tool, or a newer version, may be running now. */
  clearRejections(): void {
    this.rejections.clear();
  }

  /** True while any new picture waits for its colours. */
  get isChanging(): boolean {
    return [...this.monitors.values()].some(({ waiting }) => waiting);
  }

  isWaiting(monitor: string): boolean {
    return this.monitors.get(monitor)?.waiting === true;
  }

  /** A request with an empty path keeps its current picture. */
  update(requests: readonly WallpaperRequest[], every: number, now = Date.now()): void {
    const keyOf = ({ path, colorsOf }: WallpaperRequest): string => `${every} ${colorsOf !== undefined} ${path}`;
    const isStale = (request: WallpaperRequest): boolean => {
      const state = this.monitors.get(request.monitor);
      return state?.requestKey !== keyOf(request) || (!state.waiting && (state.due ?? Number.POSITIVE_INFINITY) <= now);
    };
    if (requests.length === this.monitors.size && !requests.some(isStale)) return;
    const monitors = requests.map((request): [string, MonitorState] => {
      const old = this.monitors.get(request.monitor) ?? {};
      if (!isStale(request)) return [request.monitor, old];
      const next = this.resolve(request, old, every, now);
      const changes = next.picture !== undefined && next.picture.stamp !== old.picture?.stamp;
      const history = changes ? { previous: old.picture } : { previous: old.previous, bySlideshow: old.bySlideshow };
      return [request.monitor, { picture: old.picture, ...history, ...next, requestKey: keyOf(request) }];
    });
    this.monitors = new Map(monitors);
    const pictures = monitors.flatMap(([, { picture }]) => picture ?? []);
    if (!Bun.deepEquals(pictures, this.pictures)) this.pictures = pictures;
    if (this.onChange) this.scheduleAndWatch(requests, now);
  }

  private resolve(request: WallpaperRequest, old: MonitorState, every: number, now: number): MonitorState {
    if (!request.path) return {};
    const isFolder = statIfThere(request.path)?.isDirectory();
    return isFolder ? this.fromFolder(request, old, every, now) : this.tryPicture(request, request.path);
  }

  private fromFolder(request: WallpaperRequest, old: MonitorState, every: number, now: number): MonitorState {
    const { monitor, path: folder } = request;
    const position = this.positions.get(monitor, folder);
    // The system clock has been set back.
    if (position && position.at > now) this.savePosition(request, Object.assign(position, { at: now }));
    const due = (since: number): number | undefined => (every > 0 ? since + every : undefined);
    if (position && !(this.onChange && (due(position.at) ?? Number.POSITIVE_INFINITY) <= now)) {
      const path = join(folder, position.name);
      const kept = this.tryPicture(request, path, folder);
      // If a command chose a picture that cannot be shown, that command chooses the replacement.
      const chosenByCommand = old.picture && old.picture.path !== path && !old.bySlideshow && statIfThere(path);
      if (!kept.problem || chosenByCommand) return { ...kept, due: due(position.at) };
    }

    let problem: Problem | undefined;
    for (const name of rotateToNextPicture(listPictures(folder), position?.name).slice(0, MAX_BROKEN_PICTURES)) {
      const state = this.tryPicture(request, join(folder, name), folder);
      if (state.waiting) return state;
      if (state.picture) {
        const notSaved = this.savePosition(request, { name, at: now });
        return { ...state, bySlideshow: true, due: due(now), problem: notSaved ?? problem };
      }
      problem ??= state.problem && { ...state.problem, hint: "It is skipped." };
    }
    const none = problem ? "None of the next pictures in this folder can be shown." : "This folder has no pictures.";
    return { ...failed("no-pictures", none, folder), due: due(now) };
  }

  private tryPicture({ monitor, colorsOf }: WallpaperRequest, path: string, folder?: string): MonitorState {
    const stat = statIfThere(path);
    if (!stat?.isFile()) return failed("file-not-found", "The wallpaper does not exist.", path);
    const why = this.rejections.get(fileStamp(stat));
    const found = why ? { why } : colorsOf?.(path);
    if (found && "pending" in found) return { waiting: true };
    if (found && "why" in found)
      return failed("unreadable-picture", `The wallpaper cannot be used: ${found.why}.`, path);
    return { picture: { monitor, path, folder, file: followLinks(path), stamp: fileStamp(stat) } };
  }

  private savePosition({ monitor, path }: WallpaperRequest, position: SlideshowPosition): Problem | undefined {
    try {
      if (this.onChange) this.positions.set(monitor, path, position);
      return undefined;
    } catch (thrown) {
      return warning("state-not-saved", `The slideshow's position cannot be saved: ${whyNotWritten(thrown)}.`);
    }
  }

  private changed(): void {
    this.invalidate();
    this.onChange?.();
  }

  private scheduleAndWatch(requests: readonly WallpaperRequest[], now: number): void {
    clearTimeout(this.timer);
    const monitors = [...this.monitors.values()];
    const missing = monitors.some(({ picture, problem }) => problem && !picture);
    const retry = missing ? this.retryDelays[0] : undefined;
    const wait = Math.min(...monitors.flatMap(({ waiting, due }) => (waiting || due === undefined ? [] : due - now)));
    const onTimer = (): void => {
      if (missing) this.retryDelays.shift();
      this.changed();
    };
    if (retry !== undefined || Number.isFinite(wait))
      this.timer = setTimeout(onTimer, Math.min(wait, retry ?? MAX_TIMER_MS));
    this.watch([...new Set([...requests, ...this.pictures].map(({ path }) => path))].filter(Boolean));
  }
}
