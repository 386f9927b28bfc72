// Resolves the paths in another tool's config.

import { dirname, join, resolve } from "node:path";
import { findIgnoringCase } from "../../../runtime/base/file-names.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import { expandHome } from "../../../runtime/base/paths.ts";

/** A relative path starts from the folder of the config. */
export function resolveConfigPath(config: string, given: unknown): string {
  return resolve(dirname(config), expandHome(String(given).replace(/^\$(?:HOME|\{HOME\})(?=\/)/, "~")));
}

/** Finds the config file in a tool's folder. */
export function findToolConfig(folder: string): string | undefined {
  return ["config.toml", "wallust.toml"].map((name) => findIgnoringCase(join(folder, name))).find(statIfThere);
}
