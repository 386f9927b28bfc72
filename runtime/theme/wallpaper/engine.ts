// Which picture each monitor is to show. One that cannot be had keeps the last, and says why.

import { join } from "node:path";
import { fileStamp, followLinks, statIfThere, whyNotWritten } from "../../base/files.ts";
import { type Problem, warning } from "../../base/problem.ts";
import { movingWatch } from "../../system/watch-path.ts";
import { LONGEST_LIMIT_MS } from "../logic/commands.ts";
import type { Lookup } from "../palette/pictures/images.ts";
import { following, MOST_TRIES, type Position, Positions, picturesIn } from "./folder.ts";

export interface Picture {
  /** `""` for all that have none of their own. */
  monitor: string;
  path: string;
  /** The folder that is stepped through, if the setting is one. */
  folder?: string;
  /** With its symlinks followed. */
  file: string;
  /** Changes with its content. */
  stamp: string;
}

export interface Wish {
  monitor: string;
  /** A file or a folder on this machine. */
  path: string;
  /** The palette comes from it, so it waits for its colour, and the two change together. */
  colorOf?(path: string): Lookup;
}

interface Slot {
  wish?: string;
  picture?: Picture;
  /** The one before, for the case that the tool refuses this one. */
  previous?: Picture;
  /** No command chose it. */
  stepped?: boolean;
  problem?: Problem;
  waiting?: boolean;
  /** When the timer steps it. */
  due?: number;
}

/** No watch sees a drive being mounted, which at a login may come after us. */
const MISSING_WAITS_MS = [3000, 10_000, 30_000];
const REFUSALS_KEPT = 1000;
const STAYS = "The previous wallpaper is still shown.";

export class WallpaperEngine {
  pictures: readonly Picture[] = [];
  private slots = new Map<string, Slot>();
  /** By stamp, why the tool would not show it. */
  private readonly refusals = new Map<string, string>();
  private readonly positions: Positions;
  private readonly missingWaits = [...MISSING_WAITS_MS];
  private timer?: Timer;
  private readonly watch = movingWatch(() => this.changed());

  /** With `onChange` it follows its files and keeps time. Without, it writes nothing. */
  constructor(
    root: string,
    private readonly onChange?: () => void,
  ) {
    this.positions = new Positions(root);
  }

  get problems(): Problem[] {
    return [...this.slots.values()].flatMap(({ problem }) => problem ?? []);
  }

  /** Has the next update look at the files again. */
  doubt(): void {
    for (const slot of this.slots.values()) slot.wish = undefined;
  }

  /** The tool cannot read this file. */
  refuse(file: string, why: string): void {
    if (this.refusals.size >= REFUSALS_KEPT) this.refusals.clear();
    for (const slot of this.slots.values()) {
      if (slot.picture?.file !== file) continue;
      this.refusals.set(slot.picture.stamp, why);
      Object.assign(slot, { picture: slot.previous, previous: undefined, wish: undefined });
    }
  }

  /** Another tool may run by now, or a newer one. */
  forgetRefusals(): void {
    this.refusals.clear();
  }

  isWaiting(monitor: string): boolean {
    return this.slots.get(monitor)?.waiting === true;
  }

  /** A wish with no path keeps its picture. */
  update(wishes: readonly Wish[], every: number, now = Date.now()): void {
    const keyOf = ({ path, colorOf }: Wish): string => `${every} ${colorOf !== undefined} ${path}`;
    const isStale = (wish: Wish): boolean => {
      const slot = this.slots.get(wish.monitor);
      return slot?.wish !== keyOf(wish) || (!slot.waiting && (slot.due ?? Number.POSITIVE_INFINITY) <= now);
    };
    if (wishes.length === this.slots.size && !wishes.some(isStale)) return;
    const slots = wishes.map((wish): [string, Slot] => {
      const old = this.slots.get(wish.monitor) ?? {};
      if (!isStale(wish)) return [wish.monitor, old];
      const next = this.resolve(wish, old, every, now);
      const changes = next.picture !== undefined && next.picture.stamp !== old.picture?.stamp;
      const history = changes ? { previous: old.picture } : { previous: old.previous, stepped: old.stepped };
      return [wish.monitor, { picture: old.picture, ...history, ...next, wish: keyOf(wish) }];
    });
    this.slots = new Map(slots);
    const pictures = slots.flatMap(([, { picture }]) => picture ?? []);
    if (!Bun.deepEquals(pictures, this.pictures)) this.pictures = pictures;
    if (this.onChange) this.follow(wishes, now);
  }

  private resolve(wish: Wish, old: Slot, every: number, now: number): Slot {
    if (!wish.path) return {};
    return statIfThere(wish.path)?.isDirectory() ? this.fromFolder(wish, old, every, now) : this.take(wish, wish.path);
  }

  private fromFolder(wish: Wish, old: Slot, every: number, now: number): Slot {
    const { monitor, path: folder } = wish;
    const position = this.positions.get(monitor, folder);
    // The clock has been set back since.
    if (position && position.at > now) this.remember(wish, Object.assign(position, { at: now }));
    const due = (since: number): number | undefined => (every > 0 ? since + every : undefined);
    if (position && !(this.onChange && (due(position.at) ?? Number.POSITIVE_INFINITY) <= now)) {
      const path = join(folder, position.name);
      const kept = this.take(wish, path, folder);
      // The command that chose it says which comes in its place.
      const commanded = old.picture && old.picture.path !== path && !old.stepped && statIfThere(path);
      if (!kept.problem || commanded) return { ...kept, due: due(position.at) };
    }

    let problem: Problem | undefined;
    for (const name of following(picturesIn(folder), position?.name).slice(0, MOST_TRIES)) {
      const slot = this.take(wish, join(folder, name), folder);
      if (slot.waiting) return slot;
      if (slot.picture)
        return { ...slot, stepped: true, due: due(now), problem: this.remember(wish, { name, at: now }) ?? problem };
      problem ??= slot.problem && { ...slot.problem, hint: "It is skipped." };
    }
    const none = problem ? "None of the next pictures in this folder can be shown." : "This folder has no pictures.";
    return { problem: warning("no-pictures", none, STAYS, { file: folder }), due: due(now) };
  }

  private take({ monitor, colorOf }: Wish, path: string, folder?: string): Slot {
    const stat = statIfThere(path);
    if (!stat?.isFile())
      return { problem: warning("missing-file", "The wallpaper does not exist.", STAYS, { file: path }) };
    const why = this.refusals.get(fileStamp(stat));
    const found = why ? { why } : colorOf?.(path);
    if (found && "pending" in found) return { waiting: true };
    if (found && "why" in found)
      return {
        problem: warning("unreadable-picture", `The wallpaper cannot be used: ${found.why}.`, STAYS, { file: path }),
      };
    return { picture: { monitor, path, folder, file: followLinks(path), stamp: fileStamp(stat) } };
  }

  private remember({ monitor, path }: Wish, position: Position): Problem | undefined {
    try {
      if (this.onChange) this.positions.set(monitor, path, position);
      return undefined;
    } catch (thrown) {
      return warning(
        "state-not-saved",
        `The position in the wallpaper folder cannot be saved: ${whyNotWritten(thrown)}.`,
      );
    }
  }

  private changed(): void {
    this.doubt();
    this.onChange?.();
  }

  private follow(wishes: readonly Wish[], now: number): void {
    clearTimeout(this.timer);
    const slots = [...this.slots.values()];
    const lacking = slots.some(({ picture, problem }) => problem && !picture);
    const retry = lacking ? this.missingWaits[0] : undefined;
    const wait = Math.min(...slots.flatMap(({ waiting, due }) => (waiting || due === undefined ? [] : due - now)));
    const ring = (): void => {
      if (lacking) this.missingWaits.shift();
      this.changed();
    };
    if (retry !== undefined || Number.isFinite(wait))
      this.timer = setTimeout(ring, Math.min(wait, retry ?? LONGEST_LIMIT_MS));
    this.watch([...new Set([...wishes, ...this.pictures].map(({ path }) => path))].filter(Boolean));
  }
}
