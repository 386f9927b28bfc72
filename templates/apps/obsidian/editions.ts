import { join } from "node:path";
import { readJsonIfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import type { Edition } from "../../../runtime/outputs/apps/editions.ts";

const CONFIG_FOLDERS = [".", "~/.var/app/md.obsidian.Obsidian/config", "~/snap/obsidian/current/.config"];

/** Returns the settings folder of each vault that Obsidian has opened. */
export function editions(): Edition[] {
  return CONFIG_FOLDERS.flatMap((folder) => {
    const file = resolveAppPath(`${folder}/obsidian/obsidian.json`);
    const vaults = readJsonIfThere<{ vaults?: Record<string, { path?: unknown } | null> }>(file)?.vaults ?? {};
    return Object.values(vaults).flatMap((vault) =>
      typeof vault?.path === "string" ? { config: join(vault.path, ".obsidian") } : [],
    );
  });
}
