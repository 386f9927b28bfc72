// Finds the file that a problem is about, and the line to quote from it.

import { join } from "node:path";
import { BUILT_IN_ROOT } from "../codegen/bundled-files.ts";
import { findOptionInLogic } from "../codegen/load/locate-hyprland-option-in-logic.ts";
import { readIfThere, statIfThere } from "../runtime/base/files.ts";
import { resolveFromRoot } from "../runtime/base/paths.ts";
import { catchProblems, type Problem } from "../runtime/base/problem.ts";
import { readTextFile } from "../runtime/base/read-text-file.ts";

let root = process.cwd();
const files = new Map<string, { stamp: unknown; lines: string[] | undefined }>();

/** Sets the root that relative paths in problems start from. */
export function setProblemRoot(path: string): void {
  root = path;
}

export function resolveProblemPath(problem: Problem): Problem {
  if (!problem.file) return problem;
  const own = resolveFromRoot(root, problem.file);
  const builtIn = join(BUILT_IN_ROOT, problem.file);
  const file = !statIfThere(own) && statIfThere(builtIn) ? builtIn : own;
  // The daemon does not know which line of the logic returned an option, so it is searched for here.
  const [, option, value = ""] =
    (!problem.line && /\.[cm]?[jt]s$/.test(file) && /^\s*(\S+) = (.*)/.exec(problem.text ?? "")) || [];
  return { ...problem, file, ...(option && findOptionInLogic(readIfThere(file) ?? "", option, value)) };
}

export function sourceLineOf({ file, line, text }: Problem): string | undefined {
  if (!file || !line) return text;
  const stamp = statIfThere(file)?.mtimeMs;
  if (!files.has(file) || files.get(file)?.stamp !== stamp)
    files.set(file, { stamp, lines: catchProblems([], () => readTextFile(file).text.split("\n")) });
  return files.get(file)?.lines?.[line - 1] ?? text;
}

/** The problems with full paths and their source lines, for `--json`. */
export function withSourceLines(problems: readonly Problem[]): Problem[] {
  return problems.map(resolveProblemPath).map((problem) => ({ ...problem, text: sourceLineOf(problem) }));
}
