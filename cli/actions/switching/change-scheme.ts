// `scheme`: changes the colour scheme of a profile.

import { basename } from "node:path";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import { getNested, type Table } from "../../../runtime/base/object-helpers.ts";
import { ROLES } from "../../../runtime/base/palette-roles.ts";
import { shortenHome } from "../../../runtime/base/paths.ts";
import { fail } from "../../../runtime/base/problem.ts";
import { PALETTE_SOURCE_KEYS } from "../../../runtime/settings/layers.ts";
import { diffTables, type SettingChange, withKey, withoutKey } from "../../../runtime/settings/stored-changes.ts";
import type { Scheme, SchemeFamily } from "../../../runtime/theme/palette/schemes/scheme-finder.ts";
import type { PaletteWallpaperStatus } from "../../../runtime/theme/palette-wallpaper-status.ts";
import { hasPictureExtension } from "../../../runtime/theme/wallpaper/slideshow.ts";
import type { ChangeResult } from "../settings/apply-stored.ts";
import { allSchemes, createSchemeFinder, resolvePathArgument, toPortablePath } from "./find-schemes.ts";
import {
  DIRECTIONS,
  type Direction,
  isDirection,
  orderByDirection,
  rotateAfter,
  suggestKeyword,
} from "./next-previous.ts";
import { ProfileToChange } from "./profile-to-change.ts";

export interface SchemeChangeResult extends ChangeResult {
  /** The stored name of the scheme. It is undefined after a reset. */
  scheme?: string;
  /** The palette roles that the user has stored. They override any scheme. */
  kept: string[];
}

export async function currentScheme(
  root: string,
  named?: string,
): Promise<{ profile: string; look: PaletteWallpaperStatus }> {
  const target = await ProfileToChange.find(root, named);
  return { profile: target.profile, look: await target.look() };
}

/** `what` is a name, a file, a step or `reset`. */
export function changeScheme(root: string, named: string | undefined, what: string): Promise<SchemeChangeResult> {
  return ProfileToChange.withLock(root, named, async (target) => {
    await target.requirePalette();
    const chosen = what === "reset" ? undefined : isDirection(what) ? await step(target, what) : choose(target, what);
    const own = target.stored.profile;
    const others = diffTables(own, chosen ? withScheme(own, chosen) : withoutScheme(own));
    // The same scheme is applied again too, because its file may have been repaired.
    const keys = chosen ? [...others, { path: ["palette", "scheme"], value: chosen.name }] : others;
    const changes = keys.map((change): SettingChange => ({ ...change, scope: "profile" }));
    const changed = await target.change({ summary: chosen ? `Scheme ${chosen.name}` : "Reset the scheme", changes });
    return {
      ...changed,
      scheme: chosen?.name,
      kept: Object.keys(Object(own.palette)).filter((key) => ROLES.includes(key)),
    };
  });
}

function choose({ root }: ProfileToChange, what: string): Scheme | SchemeFamily {
  const file = resolvePathArgument(what);
  const isPath = statIfThere(file)?.isFile() || /^\.{1,2}\//.test(what);
  const imageHint = `To use its colours: hypricer config set palette.image ${shortenHome(file)}`;
  if (hasPictureExtension(basename(what))) fail("not-a-scheme", `${what} is a picture, not a scheme.`, imageHint);
  try {
    return createSchemeFinder(root).find(isPath ? toPortablePath(root, file) : what);
  } catch (thrown) {
    if (isPath) throw thrown;
    const isProfile = new Root(root).profiles().includes(what);
    const hint = isProfile ? `For the profile: hypricer use ${what}` : suggestKeyword(what, [...DIRECTIONS, "reset"]);
    if (hint) fail("unknown-scheme", `There is no scheme "${what}".`, hint);
    throw thrown;
  }
}

/** A random scheme has the same mode, dark or light, as the current one. */
async function step(target: ProfileToChange, how: Direction): Promise<Scheme> {
  const { scheme: showing, mode } = await target.look();
  const all = new Map(allSchemes(target.root, []).map((scheme) => [scheme.name, scheme]));
  // If the mode follows an input, the twin of the stored scheme may be showing.
  const stored = getNested(target.stored.profile, ["palette", "scheme"]);
  const current = [stored, showing].map(String).find((name) => all.has(name));
  const schemes = orderByDirection(how, rotateAfter([...all.keys()], current), current).map((name) => all.get(name));
  return (
    schemes.find((scheme) => how !== "random" || scheme?.mode === mode) ?? fail("no-schemes", "There are no schemes.")
  );
}

/** Removes a stored "dark" or "light", which would invert the scheme. A mode that follows an input is kept. */
function withoutFixedMode(stored: Table): Table {
  const fixed = /^(?:dark|light)$/.test(String(getNested(stored, ["palette", "mode"])));
  return fixed ? withoutKey(stored, ["palette", "mode"]) : stored;
}

export function withScheme(stored: Table, chosen: Scheme | SchemeFamily): Table {
  return withKey("colors" in chosen ? withoutFixedMode(stored) : stored, ["palette", "scheme"], chosen.name);
}

export function withoutScheme(stored: Table): Table {
  return PALETTE_SOURCE_KEYS.reduce((rest, key) => withoutKey(rest, ["palette", key]), withoutFixedMode(stored));
}
