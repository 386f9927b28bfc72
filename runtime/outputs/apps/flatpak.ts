// A Flatpak keeps its config, data and cache in ~/.var/app/ID, and usually cannot read the root.

import { dirname, join } from "node:path";
import { statIfThere } from "../../base/files.ts";
import { dataHome, expandHome, systemPath } from "../../base/paths.ts";
import type { IncludeSpec } from "./includes/include-target.ts";

const SANDBOXES = "~/.var/app";

export function flatpakInstallFolders(): string[] {
  return [join(dataHome(), "flatpak"), systemPath("/var/lib/flatpak")];
}

/** Its own folder exists only once it has run. */
export function hasFlatpak(id: string): boolean {
  const installed = flatpakInstallFolders().map((folder) => join(folder, "app", id));
  return [expandHome(`${SANDBOXES}/${id}`), ...installed].some(statIfThere);
}

/** Returns the id of the Flatpak whose folder has this path. */
export function flatpakOwning(path: string): string | undefined {
  const [folder, full] = [`${expandHome(SANDBOXES)}/`, expandHome(path)];
  return full.startsWith(folder) ? full.slice(folder.length).split("/")[0] : undefined;
}

/** Moves a path of an app.toml to where the Flatpak has it. */
export function pathInFlatpak(id: string, path: string): string {
  return join(SANDBOXES, id, /^[~$]/.test(path) ? path.slice(1) : join("config", path));
}

/** The line names a copy of our file, `name`, that is next to the Flatpak's config. */
export function includeInFlatpak(id: string, include: IncludeSpec, name: string): IncludeSpec & { copy: string } {
  const config = pathInFlatpak(id, include.config);
  const others = include.others?.map((path) => pathInFlatpak(id, path));
  return { ...include, config, others, copy: join(dirname(config), "hypricer", name) };
}
