// We learn of the user's reloads only afterwards. By then the files may have changed since Hyprland read them, and a
// patch may have been applied before or after the reload.

import type { ConfigMeaning } from "../../render/rendered-config.ts";
import type { UserConfigInfo } from "../inspect-user-config.ts";
import { planConfigChange } from "../plan-patch-or-reload.ts";
import type { HyprlandState } from "./state.ts";

/** The longest time from Hyprland reading the files until we receive the event. */
export const RELOAD_RACE_WINDOW_MS = 3000;

function recent<T extends { at: number }>(list: readonly T[], now: number): T[] {
  // The clock may have been set back.
  return list.filter(({ at }) => Math.abs(now - at) < RELOAD_RACE_WINDOW_MS);
}

/** An unanswered patch may be applied at any time, so it stays recent. */
function stillRecent({ recentPatches, uncertain }: HyprlandState, now: number): HyprlandState["recentPatches"] {
  const last = recentPatches.at(-1);
  const open = last?.names.some((name) => uncertain.has(name));
  return recent(last && open ? recentPatches.with(-1, { ...last, at: now }) : recentPatches, now);
}

/** The options stay uncertain until Hyprland has answered. */
export function withRecentPatch(hyprland: HyprlandState, names: readonly string[], now: number): HyprlandState {
  return {
    ...hyprland,
    uncertain: new Set([...hyprland.uncertain, ...names]),
    recentPatches: [...stillRecent(hyprland, now), { at: now, names }],
  };
}

export function recordFileWrite(hyprland: HyprlandState, meaning: ConfigMeaning, now: number): HyprlandState {
  return { ...hyprland, recentFiles: [...recent(hyprland.recentFiles, now), { at: now, meaning }] };
}

/** Hyprland now has `written`, except for the options that were changing at the time. */
export function afterUsersReload(hyprland: HyprlandState, written: ConfigMeaning, now: number): HyprlandState {
  const patches = stillRecent(hyprland, now);
  // The user may have just removed a line that shadowed an option.
  const unshadowed = { ...hyprland, user: { ...hyprland.user, after: new Map() } };
  const files = recent(hyprland.recentFiles, now);
  const changes = files.map(({ meaning }) => planConfigChange(meaning, written, unshadowed));
  const patchable = changes.every(({ kind }) => kind !== "reload");
  const names = [...patches, ...changes].flatMap((each) => ("names" in each ? each.names : []));
  let { holds } = hyprland;
  if (typeof holds === "object") holds = patchable ? written : undefined;
  return {
    ...hyprland,
    holds,
    uncertain: new Set([...hyprland.uncertain, ...names]),
    recentPatches: patches,
    mustInspect: true,
    ownReloads: { count: 0, until: 0 },
    reloadedAt: now,
  };
}

/** A patch may have overwritten a value in the user's new config, and only a reload restores that value. */
export function patchOverwroteUserValue({ recentPatches, uncertain }: HyprlandState, user: UserConfigInfo): boolean {
  const theirs = (name: string): boolean => user.included === false || user.after.has(name);
  return recentPatches.some(({ names }) => names.some((name) => uncertain.has(name) && theirs(name)));
}
