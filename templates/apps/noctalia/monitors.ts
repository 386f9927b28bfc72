// Noctalia keeps the wallpaper of each monitor that it has ever seen.

import { listIfThere, readIfThere } from "../../../runtime/base/files.ts";
import { systemPath } from "../../../runtime/base/paths.ts";

function enabledMonitors(): string[] {
  const folder = systemPath("/sys/class/drm");
  return listIfThere(folder)
    .filter((entry) => readIfThere(`${folder}/${entry}/enabled`)?.trim() === "enabled")
    .map((entry) => entry.replace(/^card\d+-/, ""));
}

/**
 * The entry for `""`, or else the first one, is taken as the current wallpaper. So the monitors that are in use come
 * first, and `fallback` is added only if one of them shows it.
 */
export function wallpapersInUse(saved: Array<[monitor: string, path: string]>, fallback?: string): Map<string, string> {
  const enabled = enabledMonitors();
  const shown = new Map([...saved.filter(([monitor]) => enabled.includes(monitor)), ...saved]);
  if (fallback && (shown.size === 0 || enabled.some((monitor) => !shown.has(monitor)))) shown.set("", fallback);
  return shown;
}
