// Which of an app's config files it reads, and what they say of ours.

import { dirname, join, resolve } from "node:path";
import { parse } from "smol-toml";
import type { App, Include } from "../../../codegen/load/apps.ts";
import { followLinks, readIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { configHome, expandHome } from "../../../runtime/base/paths.ts";
import { dig } from "../../../runtime/base/records.ts";

export function configPath(name: string): string {
  return resolve(configHome(), expandHome(name));
}

/** The user's own that exist. */
export function ownConfigs({ config, others = [] }: Include): string[] {
  return [config ?? [], others]
    .flat()
    .map(configPath)
    .filter((path) => statIfThere(path));
}

export function programOf({ program }: App): string | undefined {
  return (program && Bun.which(program, { PATH: process.env.PATH })) || undefined;
}

/** The one that the app reads for as long as the user has none. */
export function systemConfig(app: App, config: string): string | undefined {
  const program = programOf(app);
  const folders = [
    ...(process.env.XDG_CONFIG_DIRS || "/etc/xdg").split(":"),
    ...(program ? [join(dirname(followLinks(program)), "../etc/xdg")] : []),
    "/etc",
  ];
  return folders.map((folder) => join(folder, config)).find((path) => statIfThere(path)?.isFile());
}

export function includesOurs(path: string, app: App, { line = "", at }: Include): boolean {
  const live = (readIfThere(path) ?? "").replace(/^\s*(?:#|\/\/).*/gm, "");
  return live.includes(line.includes("%file%") || at === "list" ? `live/apps/${app.file}` : line);
}

/** Whether this step leads the app to our file. */
export function isInPlace(app: App, include: Include): boolean {
  if (include.link) return statIfThere(configPath(include.link)) !== undefined;
  return Boolean(include.line ?? include.key) && ownConfigs(include).some((path) => includesOurs(path, app, include));
}

/** The files whose own colours beat those that they import. */
export function overriders({ include, overridden }: App): string[] {
  if (!overridden) return [];
  const has = (path: string): boolean => {
    try {
      return dig(parse(readIfThere(path) ?? ""), overridden.key.split(".")) !== undefined;
    } catch {
      return false;
    }
  };
  return [...include.flatMap(ownConfigs), ...(overridden.also ?? []).map(configPath)].filter(has);
}
