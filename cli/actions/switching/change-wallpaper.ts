// `wallpaper`: changes a profile's picture. If the picture cannot be read or shown, nothing changes.

import { basename } from "node:path";
import { suggest } from "../../../runtime/base/did-you-mean.ts";
import { getNested, parseJson } from "../../../runtime/base/object-helpers.ts";
import { makeLiveFolder, shortenHome } from "../../../runtime/base/paths.ts";
import { error, Failure, fail, type Problem, warning } from "../../../runtime/base/problem.ts";
import { SlideshowPositions } from "../../../runtime/settings/slideshow-positions.ts";
import type { SettingChange } from "../../../runtime/settings/stored-changes.ts";
import { listHyprlandInstances, sendHyprlandRequest } from "../../../runtime/system/hyprland/find-and-query.ts";
import { canPlayVideos } from "../../../runtime/system/wallpaper/running-tools.ts";
import { wallpaperTomlKey } from "../../../runtime/theme/palette-wallpaper-layer.ts";
import {
  type ColorsReader,
  PictureColorsCache,
  readColorsInSubprocess,
} from "../../../runtime/theme/pictures/colors-cache.ts";
import { colorsFromDecoder } from "../../../runtime/theme/pictures/read-colors.ts";
import { isVideo } from "../../../runtime/theme/pictures/video-frame.ts";
import { MAX_BROKEN_PICTURES } from "../../../runtime/theme/wallpaper/slideshow.ts";
import type { ChangeResult } from "../settings/apply-stored.ts";
import { type StartedPicture, startDecoding } from "./decode-in-command.ts";
import { toPortablePath } from "./find-schemes.ts";
import { isDirection } from "./next-previous.ts";
import { ProfileToChange } from "./profile-to-change.ts";
import {
  listShownWallpapers,
  planWallpaperCycle,
  planWallpaperFromPath,
  type Wallpaper,
  type WallpaperChange,
} from "./resolve-wallpaper-argument.ts";

/** How many pictures in a row a tool may refuse. */
const MAX_REFUSALS = 10;
const NOT_CHANGED = "The wallpaper was not changed.";

export interface WallpaperOptions {
  profile?: string;
  monitor?: string;
  /** The picture that the argument names, if it is already being decoded. */
  started?: StartedPicture;
}

export interface WallpaperChangeResult extends ChangeResult {
  /** Empty after a reset. */
  chosen: Array<{ monitor: string; path: string }>;
  /** The picture is not shown yet, because there is no wallpaper tool, or a scene has its own. */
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
  { profile, monitor = "", started }: WallpaperOptions,
): Promise<WallpaperChangeResult> {
  return ProfileToChange.withLock(root, profile, async (target) => {
    const look = await target.look();
    if (what === "reset") return reset(target, monitor);
    const wallpapers = await listShownWallpapers(look);
    if (monitor && !wallpapers.some((each) => each.monitor === monitor)) await requireMonitor(monitor);
    const moves = isDirection(what)
      ? planWallpaperCycle(what, wallpapers, monitor)
      : [planWallpaperFromPath(root, what, wallpapers, monitor)];
    if (isDirection(what) && moves.some(({ setting }) => setting)) await failIfSceneSetsWallpaper(target);
    makeLiveFolder(root);
    const changed = await setFirstUsable(target, moves, started);
    const { source, image, scheme } = Object(target.stored.profile.palette);
    return { ...changed, overruled: source !== undefined && (image ?? scheme) === undefined };
  });
}

/** The next picture would come from the folder of the scene's picture, and replace the user's own setting. */
async function failIfSceneSetsWallpaper(target: ProfileToChange): Promise<void> {
  const scene = (await target.runningSettings())?.scenes.findLast(({ settings }) =>
    getNested(settings, ["wallpaper", "image"]),
  );
  if (!scene) return;
  const hint = `Wait until it ends, or run \`hypricer scene ${scene.name} off\`.`;
  fail("overridden-by-scene", `The scene ${scene.name} is on, and sets the wallpaper.`, hint);
}

async function requireMonitor(name: string): Promise<void> {
  const [hyprland] = listHyprlandInstances();
  const monitors = hyprland && parseJson(await sendHyprlandRequest(hyprland, "j/monitors all").catch(() => ""));
  const names = Array.isArray(monitors) ? monitors.map((monitor) => String(monitor?.name)) : [];
  if (names.length > 0 && !names.includes(name) && !name.startsWith("desc:"))
    fail("unknown-monitor", `There is no monitor "${name}".`, suggest(name, names));
}

async function reset(target: ProfileToChange, monitor: string): Promise<WallpaperChangeResult> {
  const monitors = monitor ? [monitor] : ["", ...Object.keys(Object(target.stored.profile.monitor))];
  const changes = monitors.map((each): SettingChange => ({ scope: "profile", path: wallpaperTomlKey(each) }));
  return { ...(await target.change({ summary: "Reset the wallpaper", changes })), chosen: [] };
}

function colorsReader(started?: StartedPicture): ColorsReader {
  return (path, withMaterial) => {
    const decoder = (started?.path === path ? started : startDecoding(path))?.decoder;
    return decoder ? colorsFromDecoder(decoder, withMaterial) : readColorsInSubprocess(path, withMaterial);
  };
}

/** Resolves to the reason why a file cannot be the wallpaper, or to undefined if it can. */
type WallpaperCheck = (path: string) => Promise<string | undefined>;

function wallpaperCheck(images: PictureColorsCache, withMaterial = false): WallpaperCheck {
  return async (path) =>
    isVideo(path) && !canPlayVideos()
      ? "it is a video, and mpvpaper is not installed, which is needed to play one"
      : images.readError(path, withMaterial);
}

async function setFirstUsable(
  target: ProfileToChange,
  moves: WallpaperChange[],
  started?: StartedPicture,
): Promise<WallpaperChangeResult> {
  // The colours are saved, so the daemon does not have to read the picture again.
  const check = wallpaperCheck(
    new PictureColorsCache(target.root, () => {}, colorsReader(started)),
    target.status?.look.uses_material,
  );
  const rejected: Problem[] = [];
  const chosen: WallpaperChangeResult["chosen"] = [];
  for (const move of moves) chosen.push({ monitor: move.monitor, path: await firstReadable(move, check, rejected) });
  for (let round = 1; ; round++) {
    let refusals: Problem[] = [];
    const verify = (result: ChangeResult): void => {
      refusals = result.warnings.filter(({ file }) => chosen.some(({ path }) => path === file));
      if (refusals.length === 0 && result.tool !== "failed") return;
      rejected.push(...(refusals.length > 0 ? refusals : result.warnings));
      throw wallpaperFailure(rejected);
    };
    try {
      const changed = await target.change(requestFor(target.root, moves, chosen), { verify, isChecked: true });
      const skipped = rejected.map((found) => warning(found.code, found.message, "It is skipped.", found));
      const waiting = changed.tool === "absent" || changed.applies === "overridden";
      return { ...changed, warnings: [...skipped, ...changed.warnings], chosen, waiting };
    } catch (thrown) {
      if (refusals.length === 0 || round >= MAX_REFUSALS) throw thrown;
    }
    for (const [at, each] of chosen.entries())
      if (refusals.some(({ file }) => file === each.path))
        each.path = await firstReadable(moves[at] as WallpaperChange, check, rejected);
  }
}

export async function requireReadablePicture(root: string, path: string, hint = NOT_CHANGED): Promise<void> {
  const why = await wallpaperCheck(new PictureColorsCache(root, undefined, colorsReader()))(path);
  if (why !== undefined) fail("unusable-picture", `This picture cannot be used: ${why}.`, hint, { file: path });
}

export function firstReadablePicture(root: string, paths: string[]): Promise<string> {
  return firstReadable({ paths }, wallpaperCheck(new PictureColorsCache(root, undefined, colorsReader())), []);
}

export function wallpaperFailure(problems: Problem[]): Failure {
  return new Failure(problems.map((found) => error(found.code, found.message, NOT_CHANGED, found)));
}

/** Returns the first readable picture, and removes it and the earlier ones from the move's paths. */
async function firstReadable(
  { paths }: Pick<WallpaperChange, "paths">,
  check: WallpaperCheck,
  rejected: Problem[],
): Promise<string> {
  for (let tries = 0; tries < MAX_BROKEN_PICTURES; tries++) {
    const path = paths.shift();
    if (path === undefined) break;
    const why = await check(path);
    if (why === undefined) return path;
    rejected.push(warning("unusable-picture", `This picture cannot be used: ${why}.`, undefined, { file: path }));
  }
  throw wallpaperFailure(rejected);
}

function requestFor(
  root: string,
  moves: WallpaperChange[],
  chosen: WallpaperChangeResult["chosen"],
): Parameters<ProfileToChange["change"]>[0] {
  const positions = new SlideshowPositions(root);
  return {
    summary: `Wallpaper ${chosen.map(({ path }) => shortenHome(path)).join(", ")}`,
    changes: moves.flatMap(({ monitor, setting }) =>
      setting === undefined
        ? []
        : { scope: "profile", path: wallpaperTomlKey(monitor), value: toPortablePath(root, setting) },
    ),
    slideshow: moves.flatMap(({ monitor, folder }, at) =>
      folder
        ? { monitor, folder, from: positions.get(monitor, folder)?.name, to: basename(chosen[at]?.path ?? "") }
        : [],
    ),
  };
}
