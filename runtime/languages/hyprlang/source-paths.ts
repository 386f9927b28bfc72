import { dirname, join, resolve } from "node:path";
import { listIfThere, statIfThere } from "../../base/files.ts";

const WILDCARD = /[*?[]/;

export function absolutePattern(pattern: string, from: string, home: string): string {
  if (pattern.startsWith("/")) return resolve(pattern);
  if (pattern.startsWith("~")) return resolve(escapeGlob(home) + pattern.slice(1));
  return resolve(escapeGlob(dirname(from)), pattern);
}

export function escapeGlob(path: string): string {
  return path.replace(/[*?[]/g, "[$&]");
}

/** Returns what glob(3) finds, in the same order. This includes folders, which Hyprland ignores. */
export function matchPattern(pattern: string): string[] {
  let found = ["/"];
  for (const segment of pattern.split("/").filter(Boolean)) {
    if (!WILDCARD.test(segment)) {
      found = found.map((folder) => join(folder, segment));
      continue;
    }
    // Bun adds braces and `**` to the glob syntax, so turn them off.
    const glob = new Bun.Glob(segment.replace(/[{}]|^!/g, "\\$&").replace(/\*+/g, "*"));
    const matches = (name: string): boolean => (segment.startsWith(".") || !name.startsWith(".")) && glob.match(name);
    found = found.flatMap((folder) =>
      listIfThere(folder)
        .filter(matches)
        .map((name) => join(folder, name)),
    );
  }
  return found.filter((path) => statIfThere(path));
}
