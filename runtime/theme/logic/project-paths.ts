// Converts between a logic file's path in the root and its path in the generated project.

import { join, relative } from "node:path";

/** Returns the path of a logic file in the generated project, chosen so that its relative imports still work. */
export function logicPathInProject(path: string): string {
  if (/^[/~]/.test(path)) return join("outside", path);
  const contained = path.replace(/^(?:\.\.\/){2,}/, (up) => `../${"up/".repeat(up.length / 3 - 1)}`);
  return join("logic/root", contained);
}

/** The inverse of `logicPathInProject`. Returns undefined for a file of the project that is not logic. */
export function logicPathInRoot(path: string): string | undefined {
  if (path.startsWith("outside/")) return path.replace(/^outside(?:\/(?=~))?/, "");
  if (!path.startsWith("logic/")) return undefined;
  return relative("/logic/root", `/${path}`).replace(/^\.\.\/(?:up\/)+/, (up) => "../".repeat(up.length / 3));
}
