import { listUnder } from "../../../runtime/outputs/apps/includes/syntax/toml.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";
import { resolveIncludePath, toTildePath } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

export const syntax: IncludeSyntax = {
  ...listUnder("import", "general.import"),
  resolve: resolveIncludePath,
  pathTo: toTildePath,
};
