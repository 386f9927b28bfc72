// `wallpaper`: changes a profile's picture. If the picture cannot be read or shown, nothing changes.

import { basename } from "node:path";
import { suggest } from "../../../runtime/base/did-you-mean.ts";
import { getNested, parseJson, type Table } from "../../../runtime/base/object-helpers.ts";
import { makeLiveFolder } from "../../../runtime/base/paths.ts";
import { error, Failure, fail, type Problem, warning } from "../../../runtime/base/problem.ts";
import { editStoredSettings, readStoredSettings, withKey, withoutKey } from "../../../runtime/settings/runtime-toml.ts";
import { listHyprlandInstances, sendHyprlandRequest } from "../../../runtime/system/hyprland/find-and-query.ts";
import { isDecodedByBun } from "../../../runtime/theme/palette/pictures/decode-to-sample.ts";
import { sourceColorOf } from "../../../runtime/theme/palette/pictures/source-color.ts";
import {
  SourceColorCache,
  sourceColorInSubprocess,
} from "../../../runtime/theme/palette/pictures/source-color-cache.ts";
import { wallpaperTomlKey } from "../../../runtime/theme/palette-wallpaper-layer.ts";
import { MAX_BROKEN_PICTURES, SlideshowPositions } from "../../../runtime/theme/wallpaper/slideshow.ts";
import { toPortablePath } from "./find-schemes.ts";
import { isDirection } from "./next-previous.ts";
import { type ChangeResult, ProfileToChange } from "./profile-to-change.ts";
import {
  listShownWallpapers,
  planWallpaperCycle,
  planWallpaperFromPath,
  type Wallpaper,
  type WallpaperChange,
} from "./resolve-wallpaper-argument.ts";

/** How many pictures in a row a tool may refuse. */
const MAX_REFUSALS = 10;

export interface WallpaperOptions {
  profile?: string;
  monitor?: string;
}

export interface WallpaperChangeResult extends ChangeResult {
  /** Empty after a reset. */
  chosen: Array<{ monitor: string; path: string }>;
  /** No wallpaper tool is available to show the picture. */
  waiting?: boolean;
  /** A stored `palette.source` decides the colours, so the picture does not. */
  overruled?: boolean;
}

export async function currentWallpapers(root: string, profile?: string): Promise<Wallpaper[]> {
  return listShownWallpapers(await (await ProfileToChange.find(root, profile)).look());
}

/** `what` is a picture, a folder, a step or `reset`. */
export function changeWallpaper(
  root: string,
  what: string,
  { profile, monitor = "" }: WallpaperOptions,
): Promise<WallpaperChangeResult> {
  return ProfileToChange.withLock(root, profile, async (target) => {
    const look = await target.look();
    if (what === "reset") return reset(target, monitor);
    const wallpapers = await listShownWallpapers(look);
    if (monitor && !wallpapers.some((each) => each.monitor === monitor)) await requireMonitor(monitor);
    const moves = isDirection(what)
      ? planWallpaperCycle(what, wallpapers, monitor)
      : [planWallpaperFromPath(root, what, wallpapers, monitor)];
    makeLiveFolder(root);
    const changed = await setFirstUsable(target, moves);
    const { source, image, scheme } = Object(readStoredSettings(root, target.profile).palette);
    return { ...changed, overruled: source !== undefined && (image ?? scheme) === undefined };
  });
}

async function requireMonitor(name: string): Promise<void> {
  const [hyprland] = listHyprlandInstances();
  const monitors = hyprland && parseJson(await sendHyprlandRequest(hyprland, "j/monitors all").catch(() => ""));
  const names = Array.isArray(monitors) ? monitors.map((monitor) => String(monitor?.name)) : [];
  if (names.length > 0 && !names.includes(name) && !name.startsWith("desc:"))
    fail("unknown-monitor", `There is no monitor "${name}".`, suggest(name, names));
}

async function reset(target: ProfileToChange, monitor: string): Promise<WallpaperChangeResult> {
  const { root, profile } = target;
  const edit = (stored: Table): Table => {
    const monitors = monitor ? [monitor] : ["", ...Object.keys(Object(stored.monitor))];
    return monitors.reduce((rest, each) => withoutKey(rest, wallpaperTomlKey(each)), stored);
  };
  await editStoredSettings(root, profile, edit);
  return { ...(await target.apply("wallpaper", true)), chosen: [] };
}

/** A command exits soon, so it can decode a small picture in its own process. */
async function colorOf(path: string): Promise<string> {
  return (await isDecodedByBun(path)) ? sourceColorOf(path) : sourceColorInSubprocess(path);
}

async function setFirstUsable(target: ProfileToChange, moves: WallpaperChange[]): Promise<WallpaperChangeResult> {
  const images = new SourceColorCache(target.root, () => {}, colorOf);
  const rejected: Problem[] = [];
  const chosen: WallpaperChangeResult["chosen"] = [];
  for (const move of moves) chosen.push({ monitor: move.monitor, path: await firstReadable(move, images, rejected) });
  for (let round = 1; ; round++) {
    const undo = await store(target, moves, chosen);
    const { tool, ...changed } = await target.apply("wallpaper", true);
    const refusals = changed.warnings.filter(({ file }) => chosen.some(({ path }) => path === file));
    if (refusals.length === 0 && tool !== "failed") {
      const skipped = rejected.map((found) => warning(found.code, found.message, "It is skipped.", found));
      return { ...changed, warnings: [...skipped, ...changed.warnings], chosen, waiting: tool === "absent" };
    }
    await undo();
    rejected.push(...(refusals.length > 0 ? refusals : changed.warnings));
    try {
      if (refusals.length === 0 || round >= MAX_REFUSALS) throw wallpaperFailure(rejected);
      for (const [at, each] of chosen.entries())
        if (refusals.some(({ file }) => file === each.path))
          each.path = await firstReadable(moves[at] as WallpaperChange, images, rejected);
    } catch (thrown) {
      await target.apply("wallpaper");
      throw thrown;
    }
  }
}

function wallpaperFailure(problems: Problem[]): Failure {
  return new Failure(
    problems.map((found) => error(found.code, found.message, "The wallpaper was not changed.", found)),
  );
}

/** Returns the first readable picture, and removes it and the earlier ones from the move's paths. */
async function firstReadable(
  { paths }: WallpaperChange,
  images: SourceColorCache,
  rejected: Problem[],
): Promise<string> {
  for (let tries = 0; tries < MAX_BROKEN_PICTURES; tries++) {
    const path = paths.shift();
    if (path === undefined) break;
    const why = await images.readError(path);
    if (why === undefined) return path;
    rejected.push(warning("unusable-picture", `This picture cannot be used: ${why}.`, undefined, { file: path }));
  }
  throw wallpaperFailure(rejected);
}

/** Stores the chosen pictures, and returns a function that undoes that. */
async function store(
  { root, profile }: ProfileToChange,
  moves: WallpaperChange[],
  chosen: WallpaperChangeResult["chosen"],
): Promise<() => Promise<void>> {
  const positions = new SlideshowPositions(root);
  const before = readStoredSettings(root, profile);
  const earlier = moves.map(({ monitor, folder }) => (folder ? positions.get(monitor, folder) : undefined));
  const write = async (
    position: (at: number) => (typeof earlier)[number],
    value: (move: WallpaperChange) => unknown,
  ) => {
    for (const [at, { monitor, folder }] of moves.entries()) if (folder) positions.set(monitor, folder, position(at));
    const stored = moves.filter(({ setting }) => setting !== undefined);
    if (stored.length === 0) return;
    await editStoredSettings(root, profile, (table) =>
      stored.reduce((rest, move) => withKey(rest, wallpaperTomlKey(move.monitor), value(move)), table),
    );
  };
  await write(
    (at) => ({ name: basename(chosen[at]?.path ?? ""), at: Date.now() }),
    ({ setting = "" }) => toPortablePath(root, setting),
  );
  return () =>
    write(
      (at) => earlier[at],
      ({ monitor }) => getNested(before, wallpaperTomlKey(monitor)),
    );
}
