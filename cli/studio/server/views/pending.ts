// Describes a draft's pending changes for the bar at the bottom of the page.

import { basename } from "node:path";
import { builtInApps } from "../../../../codegen/load/apps.ts";
import { clip } from "../../../../runtime/base/problem.ts";
import { dig, isTable, type Table } from "../../../../runtime/base/records.ts";
import type { Status } from "../../../../runtime/daemon/protocol.ts";
import { SHOWING } from "../../../../runtime/theme/look.ts";
import type { Change } from "../../../actions/settings/changes.ts";
import type { Pending } from "../../protocol.ts";
import { labelOf } from "../../words.ts";
import { type Draft, groupOf, listsScene } from "../draft.ts";
import { beneath } from "./origins.ts";

/** The key of the pending change that switches to another profile. */
export const SWITCH = "profile";

function formatValue(value: unknown): string | undefined {
  if (value === undefined) return undefined;
  if (typeof value === "boolean") return value ? "on" : "off";
  const items = isTable(value) ? Object.values(value) : [value].flat();
  return clip(items.join(", "), 40) || "none";
}

function describeColours(table: Table): string {
  const { scheme, image, source } = Object(table.palette);
  return formatValue(scheme ?? (image === SHOWING ? "the wallpaper's" : image) ?? source) ?? "the theme's";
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

function describe({ stored, table, plan }: Draft, key: string, { path: whole }: Change): Omit<Pending, "key"> {
  const path = whole.slice(0, 2);
  const [section = "", name = section] = path;
  if (key === "colours") return { label: "Colours", to: describeColours(table) };
  if (section === "scenes") return { label: "Scenes", to: describeListChange(stored.scenes, table.scenes) };
  const inherited = plan && beneath(plan, path).value;
  const [before, after] = [dig(stored, path) ?? inherited, dig(table, path) ?? inherited];
  if (section === "apps") return { label: "Apps", to: describeListChange(before, after) };
  if (section === "scene") {
    const known = before !== undefined || (plan && listsScene(plan, name));
    const change = dig(after, ["enabled"]) === false ? "off" : "changed";
    return { label: `Scene ${name}`, to: known ? (after === undefined ? "removed" : change) : "new" };
  }
  if (key === "wallpaper.image")
    return { label: "Wallpaper", to: formatValue(typeof after === "string" ? basename(after) : after) ?? "reset" };
  const label = labelOf(section === "wallpaper" ? `wallpaper ${name}` : name);
  if (Array.isArray(after)) return { label, to: "changed" };
  return { label, from: section === "palette" ? undefined : formatValue(before), to: formatValue(after) ?? "reset" };
}

/** `running` is the status of the running daemon, if there is one. */
export function pendingOf(draft: Draft, running: Status | undefined): Pending[] {
  const { profile, plan } = draft;
  const changes = [...Map.groupBy(draft.changes, groupOf)].map(([key, [first]]) => ({
    key,
    ...describe(draft, key, first as Change),
  }));
  if (!running) return [{ key: SWITCH, label: "Start", to: profile, fixed: true }, ...changes];
  if (running.profile !== profile)
    return [{ key: SWITCH, label: "Theme", from: running.profile, to: profile }, ...changes];
  const isStale = changes.length === 0 && plan && plan.data.fingerprint !== running.fingerprint;
  return isStale ? [{ key: "files", label: "The theme's files", to: "edited", fixed: true }] : changes;
}
