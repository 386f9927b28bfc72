// A reload that the user asks for is heard of after the fact. By then the files may have changed since it read them,
// and a patch may have landed on either side of it.

import type { Meaning } from "../../render/document.ts";
import { changeBetween } from "../change.ts";
import type { UserConfig } from "../user-config.ts";
import type { HyprlandState } from "./state.ts";

/** The longest from Hyprland's reading of the files to our hearing of it. */
export const RACE_MS = 3000;

function recent<T extends { at: number }>(list: readonly T[], now: number): T[] {
  // The clock may have been set back.
  return list.filter(({ at }) => Math.abs(now - at) < RACE_MS);
}

/** One that is still unanswered may land at any time, so it stays recent. */
function recentPatches(
  { recentPatches: patches, doubtful }: HyprlandState,
  now: number,
): HyprlandState["recentPatches"] {
  const last = patches.at(-1);
  const open = last?.names.some((name) => doubtful.has(name));
  return recent(last && open ? patches.with(-1, { ...last, at: now }) : patches, now);
}

/** The options stay in doubt until Hyprland has answered. */
export function withPatch(hyprland: HyprlandState, names: readonly string[], now: number): HyprlandState {
  return {
    ...hyprland,
    doubtful: new Set([...hyprland.doubtful, ...names]),
    recentPatches: [...recentPatches(hyprland, now), { at: now, names }],
  };
}

export function withReplacedFile(hyprland: HyprlandState, meaning: Meaning, now: number): HyprlandState {
  return { ...hyprland, recentFiles: [...recent(hyprland.recentFiles, now), { at: now, meaning }] };
}

/** It now holds `written`, but for whatever was in motion. */
export function afterUsersReload(hyprland: HyprlandState, written: Meaning, now: number): HyprlandState {
  const patches = recentPatches(hyprland, now);
  // The user may have just taken away a line that shadowed an option.
  const unshadowed = { ...hyprland, user: { ...hyprland.user, after: new Map() } };
  const changes = recent(hyprland.recentFiles, now).map(({ meaning }) => changeBetween(meaning, written, unshadowed));
  const patchable = changes.every(({ kind }) => kind !== "reload");
  const names = [...patches, ...changes].flatMap((each) => ("names" in each ? each.names : []));
  let { holds } = hyprland;
  if (typeof holds === "object") holds = patchable ? written : undefined;
  return {
    ...hyprland,
    holds,
    doubtful: new Set([...hyprland.doubtful, ...names]),
    recentPatches: patches,
    mustStudy: true,
    ownReloads: { count: 0, until: 0 },
    reloadedAt: now,
  };
}

/** A patch may have overwritten what the user's new config sets, and only a reload knows that value. */
export function patchedOverUser({ recentPatches: patches, doubtful }: HyprlandState, user: UserConfig): boolean {
  const theirs = (name: string): boolean => user.included === false || user.after.has(name);
  return patches.some(({ names }) => names.some((name) => doubtful.has(name) && theirs(name)));
}
