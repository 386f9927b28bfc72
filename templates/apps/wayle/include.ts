import { dirname, resolve } from "node:path";
import { followLinks } from "../../../runtime/base/files.ts";
import { listUnder } from "../../../runtime/outputs/apps/includes/syntax/toml.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";
import { relativeIfInHome } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

/** wayle resolves every symlink first, and does not expand `~`. */
export const syntax: IncludeSyntax = {
  ...listUnder("imports"),
  resolve: (path, { file }) => resolve(dirname(followLinks(file)), /\.\w+$/.test(path) ? path : `${path}.toml`),
  pathTo: (target, { file }) => relativeIfInHome(dirname(followLinks(file)), followLinks(target)),
};
