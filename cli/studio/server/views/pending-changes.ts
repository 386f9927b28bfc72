// Describes a draft's pending changes for the bar at the bottom of the page.

import { basename } from "node:path";
import { builtInApps } from "../../../../codegen/load/built-in-apps.ts";
import { getNested, isTable, type Table } from "../../../../runtime/base/object-helpers.ts";
import { truncate } from "../../../../runtime/base/problem.ts";
import type { Status } from "../../../../runtime/daemon/control-protocol.ts";
import type { SettingChange } from "../../../../runtime/settings/stored-changes.ts";
import { CURRENT_WALLPAPER_INPUT } from "../../../../runtime/theme/palette-and-wallpaper.ts";
import type { PendingChange } from "../../protocol.ts";
import { labelFromName } from "../../text-helpers.ts";
import { discardGroupKey, enablesBuiltInScene, type ProfileDraft } from "../profile-draft.ts";
import { inheritedValue } from "./setting-origins.ts";

/** The key of the pending change that switches to another profile. */
export const PROFILE_SWITCH_KEY = "profile";

function formatValue(value: unknown): string | undefined {
  if (value === undefined) return undefined;
  if (typeof value === "boolean") return value ? "on" : "off";
  const items = isTable(value) ? Object.values(value) : [value].flat();
  return truncate(items.join(", "), 40) || "none";
}

function describeColours(table: Table): string {
  const { scheme, image, source } = Object(table.palette);
  return (
    formatValue(scheme ?? (image === CURRENT_WALLPAPER_INPUT ? "the wallpaper's" : image) ?? source) ?? "the theme's"
  );
}

function describeListChange(before: unknown, after: unknown): string {
  const [old, now] = [before, after].map((list) => {
    const names = [list ?? []].flat().map(String);
    return new Set(names.includes("*") ? Object.keys(builtInApps()) : names);
  }) as [Set<string>, Set<string>];
  const words = [
    [...now.difference(old)].map((name) => `${name} on`),
    [...old.difference(now)].map((name) => `${name} off`),
  ];
  return formatValue(words.flat()) ?? "";
}

function describe(
  { stored, table, plan }: ProfileDraft,
  key: string,
  { path: whole }: SettingChange,
): Omit<PendingChange, "key"> {
  const path = whole.slice(0, 2);
  const [section = "", name = section] = path;
  if (key === "colours") return { label: "Colours", to: describeColours(table) };
  if (section === "scenes") return { label: "Scenes", to: describeListChange(stored.scenes, table.scenes) };
  const inherited = plan && inheritedValue(plan, path).value;
  const [before, after] = [getNested(stored, path) ?? inherited, getNested(table, path) ?? inherited];
  if (section === "apps") return { label: "Apps", to: describeListChange(before, after) };
  if (section === "scene") {
    const known = before !== undefined || (plan && enablesBuiltInScene(plan, name));
    const change = getNested(after, ["enabled"]) === false ? "off" : "changed";
    return { label: `Scene ${name}`, to: known ? (after === undefined ? "removed" : change) : "new" };
  }
  if (key === "wallpaper.image")
    return { label: "Wallpaper", to: formatValue(typeof after === "string" ? basename(after) : after) ?? "reset" };
  const label = labelFromName(section === "wallpaper" ? `wallpaper ${name}` : name);
  if (Array.isArray(after)) return { label, to: "changed" };
  return { label, from: section === "palette" ? undefined : formatValue(before), to: formatValue(after) ?? "reset" };
}

/** `running` is the status of the running daemon, if there is one. */
export function describePendingChanges(draft: ProfileDraft, running: Status | undefined): PendingChange[] {
  const { profile, plan } = draft;
  const changes = [...Map.groupBy(draft.changes, discardGroupKey)].map(([key, [first]]) => ({
    key,
    ...describe(draft, key, first as SettingChange),
  }));
  if (!running) return [{ key: PROFILE_SWITCH_KEY, label: "Start", to: profile, fixed: true }, ...changes];
  if (running.profile !== profile)
    return [{ key: PROFILE_SWITCH_KEY, label: "Theme", from: running.profile, to: profile }, ...changes];
  const isStale = changes.length === 0 && plan && plan.data.fingerprint !== running.fingerprint;
  return isStale ? [{ key: "files", label: "The theme's files", to: "edited", fixed: true }] : changes;
}
