// Finds the line of a theme's logic at which an error was thrown.

import { dirname, isAbsolute, relative } from "node:path";
import { type SourceLocation, tryOrUndefined } from "../../base/problem.ts";
import { logicPathInRoot } from "./project-paths.ts";

const STACK_FRAME = /^ +at (?:[^(/\n]* \()?(.+):(\d+):\d+\)?$/gm;

/** Returns the innermost call that is in the theme's own files, so an error in a helper is reported at its caller. */
export function locateThrownError(thrown: unknown): SourceLocation | undefined {
  // The message is removed, because it may contain text that looks like a frame.
  const stack = tryOrUndefined(() => (thrown instanceof Error ? thrown.stack?.replace(thrown.message, "") : undefined));
  for (const [, path = "", line] of stack?.matchAll(STACK_FRAME) ?? []) {
    // The source map of a compiled daemon has paths that are already relative to the project.
    const file = logicPathInRoot(isAbsolute(path) ? relative(dirname(Bun.main), path) : path);
    if (file) return { file, line: Number(line) };
  }
  return undefined;
}
