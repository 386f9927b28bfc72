import { join, resolve } from "node:path";
import { followLinks, statIfThere } from "../../base/files.ts";
import { configHome, type Language } from "../../base/paths.ts";
import { commandLine, environmentOf } from "../processes.ts";

/** Returns the user's config file that the running Hyprland was started with, or else the one that it would use. */
export function findHyprlandConfig(running?: { pid?: number; language: Language }): {
  path: string;
  language: Language;
} {
  const args = running?.pid ? commandLine(running.pid) : [];
  const flag = args.findIndex((arg) => arg === "-c" || arg === "--config");
  const environment = (running?.pid && environmentOf(running.pid)) || process.env;
  const given = (flag > 0 && /hyprland/i.test(args[0] ?? "") && args[flag + 1]) || environment.HYPRLAND_CONFIG;
  if (given) {
    const path = resolve(running?.pid ? followLinks(`/proc/${running.pid}/cwd`) : "", given);
    return { path, language: running?.language ?? (path.endsWith(".lua") ? "lua" : "hyprlang") };
  }
  const [lua, conf] = [join(configHome(), "hypr/hyprland.lua"), join(configHome(), "hypr/hyprland.conf")];
  const language = running?.language ?? (statIfThere(lua) || !statIfThere(conf) ? "lua" : "hyprlang");
  return { path: language === "lua" ? lua : conf, language };
}
