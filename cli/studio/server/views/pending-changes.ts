// Describes a draft's pending changes for the bar at the bottom of the page.

import { basename } from "node:path";
import { allApps } from "../../../../codegen/load/apps.ts";
import type { Root } from "../../../../codegen/load/root-file-reader.ts";
import { statIfThere } from "../../../../runtime/base/files.ts";
import { getNested, isTable } from "../../../../runtime/base/object-helpers.ts";
import { ROLES } from "../../../../runtime/base/palette-roles.ts";
import { resolveFromRoot } from "../../../../runtime/base/paths.ts";
import { truncate } from "../../../../runtime/base/problem.ts";
import type { Status } from "../../../../runtime/daemon/control-protocol.ts";
import { lastBuiltProfile } from "../../../../runtime/daemon/saved-build-info.ts";
import { isStored, PALETTE_SOURCE_KEYS } from "../../../../runtime/settings/layers.ts";
import { diffStored, type SettingChange } from "../../../../runtime/settings/stored-changes.ts";
import { CURRENT_WALLPAPER_INPUT } from "../../../../runtime/theme/palette-and-wallpaper.ts";
import type { PendingChange } from "../../protocol.ts";
import { labelFromName } from "../../text-helpers.ts";
import { listedScenes, namesScene } from "../choose-scope.ts";
import { discardGroupKey, type ProfileDraft } from "../profile-draft.ts";
import { resolvedValue } from "./setting-origins.ts";

/** The key of the pending change that switches to another profile. */
export const PROFILE_SWITCH_KEY = "profile";

function formatValue(value: unknown): string | undefined {
  if (value === undefined) return undefined;
  if (typeof value === "boolean") return value ? "on" : "off";
  const items = isTable(value) ? Object.values(value) : [value].flat();
  return truncate(items.join(", "), 40) || "none";
}

/** It also names the colours of the user's files that the new source replaces. */
function describeColours(draft: ProfileDraft): string {
  const [before, after] = [draft.resolved("saved"), draft.resolved()];
  const { scheme, image, source } = Object(after.values.palette);
  const isThemes = PALETTE_SOURCE_KEYS.every((key) => (after.originOf(["palette", key])?.kind ?? "theme") === "theme");
  const name = isThemes
    ? "the theme's"
    : formatValue(scheme ?? (image === CURRENT_WALLPAPER_INPUT ? "the wallpaper's" : image) ?? source);
  const replaced = ROLES.filter((role) => {
    const was = before.originOf(["palette", role]);
    return was && was.kind !== "theme" && !isStored(was) && !after.originOf(["palette", role]);
  });
  return `${name}${replaced.length > 0 ? `, instead of your ${formatValue(replaced)}` : ""}`;
}

function describeListChange(root: Root, before: unknown, after: unknown): string {
  const [old, now] = [before, after].map((list) => {
    const names = [list ?? []].flat().map(String);
    return new Set(names.includes("*") ? Object.keys(allApps(root)) : names);
  }) as [Set<string>, Set<string>];
  const words = [
    [...now.difference(old)].map((name) => `${name} on`),
    [...old.difference(now)].map((name) => `${name} off`),
  ];
  return formatValue(words.flat()) ?? "";
}

function describeScene(draft: ProfileDraft, name: string): string {
  const [before, after] = [draft.resolved("saved").values, draft.resolved().values];
  // A built-in scene that was switched on just now is not a new one.
  if (!namesScene(before, name) && !listedScenes(after).includes(name)) return "new";
  if (!namesScene(after, name)) return "removed";
  if (getNested(after, ["scene", name, "enabled"]) === false) return "off";
  if (getNested(before, ["scene", name, "enabled"]) === false) return "on";
  return getNested(draft.table, ["scene", name]) === undefined ? "reset" : "changed";
}

function describe(draft: ProfileDraft, key: string, change: SettingChange): Omit<PendingChange, "key"> {
  const path = change.path.slice(0, 2);
  const [section = "", name = section] = path;
  if (change.scope === "holds") return { label: `Hold on ${section}`, to: "released" };
  if (!draft.plan) return { label: key, to: "changed" };
  if (key === "colours") return { label: "Colours", to: describeColours(draft) };
  if (section === "accents")
    return {
      label: "The picture's accent",
      to: typeof change.value === "number" ? `number ${change.value}` : (formatValue(change.value) ?? "reset"),
    };
  if (section === "scene") return { label: `Scene ${name}`, to: describeScene(draft, name) };
  const [before, after] = (["saved", "edited"] as const).map((top) => resolvedValue(draft, path, top).value);
  if (section === "apps" || section === "scenes")
    return { label: labelFromName(section), to: describeListChange(draft.validPlan.root, before, after) };
  if (key === "wallpaper.image") {
    const isFolder = (given: unknown): boolean =>
      typeof given === "string" && statIfThere(resolveFromRoot(draft.root, given))?.isDirectory() === true;
    const shown = formatValue(typeof after === "string" ? basename(after) : after) ?? "reset";
    return {
      label: "Wallpaper",
      to: isFolder(before) && !isFolder(after) ? `${shown}, which ends the slideshow` : shown,
    };
  }
  const label = labelFromName(["wallpaper", "design"].includes(section) ? `${section} ${name}` : name);
  if (Array.isArray(after)) return { label, to: "changed" };
  return { label, from: section === "palette" ? undefined : formatValue(before), to: formatValue(after) ?? "reset" };
}

function describeChanges(draft: ProfileDraft): PendingChange[] {
  return [...Map.groupBy(draft.changes, discardGroupKey)].map(([key, group]) => ({
    key,
    ...describe(draft, key, group[0] as SettingChange),
    forAllThemes: group.some(({ scope }) => scope === "all") || undefined,
  }));
}

/** Names what an edit changed, for the Undo button. */
export function summarizeEdit(before: ProfileDraft, after: ProfileDraft): string {
  if (before.profile !== after.profile) return `Theme ${after.profile}`;
  const groups = Map.groupBy(diffStored(before.edited, after.edited), discardGroupKey);
  return [...groups].map(([key, group]) => describe(after, key, group[0] as SettingChange).label).join(", ");
}

/** For the history. */
export function summarizeChanges(draft: ProfileDraft): string {
  const switches = lastBuiltProfile(draft.root) !== draft.profile || draft.changes.length === 0;
  const changes = describeChanges(draft).map(({ label, to }) => `${label} ${to}`);
  return truncate([...(switches ? [`Theme ${draft.profile}`] : []), ...changes].join("; "), 200);
}

/** `running` is the status of the running daemon, if there is one. */
export function describePendingChanges(draft: ProfileDraft, running: Status | undefined): PendingChange[] {
  const { profile, plan } = draft;
  const changes = describeChanges(draft);
  if (!running) return [{ key: PROFILE_SWITCH_KEY, label: "Start", to: profile, fixed: true }, ...changes];
  if (running.profile !== profile)
    return [{ key: PROFILE_SWITCH_KEY, label: "Theme", from: running.profile, to: profile }, ...changes];
  const isStale = changes.length === 0 && plan && plan.data.fingerprint !== running.fingerprint;
  return isStale ? [{ key: "files", label: "The theme's files", to: "edited", fixed: true }] : changes;
}
