// Loads a staged theme, so that a theme that cannot be built is not installed. None of its code runs.

import { join } from "node:path";
import { loadPlan } from "../../../codegen/load/build-plan.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { themeSettings } from "../../../codegen/load/settings-layers.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import { catchProblems, error, isError, type Problem, uniqueProblems } from "../../../runtime/base/problem.ts";

class StagedRoot extends Root {
  constructor(
    path: string,
    private readonly start: string,
    private readonly staged: string,
  ) {
    super(path);
  }

  override isOwn(path: string): boolean {
    return path.startsWith(this.start) ? this.find(path) !== undefined : super.isOwn(path);
  }

  override find(path: string): string | undefined {
    if (!path.startsWith(this.start)) return super.find(path);
    const file = join(this.staged, path.slice(this.start.length));
    return statIfThere(file) ? file : undefined;
  }
}

/** Moves the file and line into the message, because the theme's files are not installed for the user to open. */
export function withLocationInMessage({ code, message, hint, file, line }: Problem): Problem {
  return error(code, file ? `In the theme's ${file}${line ? `, line ${line}` : ""}: ${message}` : message, hint);
}

export function checkStagedTheme(path: string, name: string, staged: string): Problem[] {
  const starts = [`themes/${name}/`, `${staged}/`];
  const root = new StagedRoot(path, `themes/${name}/`, staged);
  catchProblems(root.problems, () => loadPlan(root, themeSettings(root, name), name));
  // Problems in the user's own registry are not the theme's fault.
  return uniqueProblems(root.problems).flatMap((problem) => {
    const start = starts.find((each) => problem.file?.startsWith(each));
    if (!start || !isError(problem)) return [];
    return withLocationInMessage({ ...problem, file: problem.file?.slice(start.length) });
  });
}
