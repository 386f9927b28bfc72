import { dirname, join, resolve } from "node:path";
import { listIfThere, statIfThere } from "../../base/files.ts";

export function absolutePattern(pattern: string, from: string, home: string): string {
  if (pattern.startsWith("/")) return resolve(pattern);
  if (pattern.startsWith("~")) return resolve(escapeGlob(home) + pattern.slice(1));
  return resolve(escapeGlob(dirname(from)), pattern);
}

export function escapeGlob(path: string): string {
  return path.replace(/[*?[]/g, "[$&]");
}

/** Returns what glob(3) finds, in the same order. This includes folders, which Hyprland ignores. */
export function expandGlob(pattern: string): string[] {
  let found = ["/"];
  for (const segment of pattern.split("/").filter(Boolean))
    found = found.flatMap((folder) => namesMatching(segment, folder).map((name) => join(folder, name)));
  return found.filter((path) => statIfThere(path));
}

function namesMatching(segment: string, folder: string): string[] {
  if (!/[*?[]/.test(segment)) return [segment];
  // Bun adds braces and `**` to the glob syntax, so turn them off.
  const glob = new Bun.Glob(segment.replace(/[{}]|^!/g, "\\$&").replace(/\*+/g, "*"));
  return listIfThere(folder).filter((name) => (segment.startsWith(".") || !name.startsWith(".")) && glob.match(name));
}
