// Collects the problems that the page shows: those of `check` for the previewed profile, and those of `doctor`.

import { relative } from "node:path";
import { BUILT_IN_ROOT } from "../../../codegen/bundled-files.ts";
import { shortenHome } from "../../../runtime/base/paths.ts";
import { error, errorMessage, Failure, isError, type Problem, uniqueProblems } from "../../../runtime/base/problem.ts";
import { oneAtATime } from "../../../runtime/base/waiting.ts";
import { findProfileProblems } from "../../actions/check.ts";
import { type Diagnosis, diagnose } from "../../actions/doctor.ts";
import { withSourceLines } from "../../problem-locations.ts";
import type { PageStatePublisher } from "./page-state-publisher.ts";

const MAX_SHOWN = 100;
const FIXED_BY_APPLY = ["daemon-not-running", "daemon-out-of-date"];

export function problemsFromError(thrown: unknown): Problem[] {
  return thrown instanceof Failure ? thrown.problems : [error("internal-error", errorMessage(thrown))];
}

/** Returns a short path for display: relative to the root if the file is inside it. */
export function pathForDisplay(root: string, file: string): string {
  if (file.startsWith(`${BUILT_IN_ROOT}/`)) return `${relative(BUILT_IN_ROOT, file)} (built in)`;
  return file.startsWith(`${root}/`) ? relative(root, file) : shortenHome(file);
}

/** Sorts errors first, shortens the paths, and adds the text of each problem's line. */
export function problemsForDisplay(root: string, problems: readonly Problem[]): Problem[] {
  const sorted = problems.toSorted((a, b) => Number(isError(b)) - Number(isError(a))).slice(0, MAX_SHOWN);
  return uniqueProblems(withSourceLines(sorted)).map((problem) => ({
    ...problem,
    file: problem.file && pathForDisplay(root, problem.file),
  }));
}

/** A problem that the Apply button fixes is only a warning here, and its hint needs no terminal. */
function suggestApply(problem: Problem): Problem {
  return FIXED_BY_APPLY.includes(problem.code) ? { ...problem, severity: "warning", hint: "Press Apply." } : problem;
}

export class ProblemTracker {
  /** The problems that are known at once, from loading the files and from the last rendering. */
  private immediate: Problem[] = [];
  private checked: Problem[] = [];
  private diagnosis: Diagnosis = { fine: [], problems: [] };
  private queuedProfile?: string;
  private busy = false;

  constructor(
    private readonly root: string,
    private readonly publisher: PageStatePublisher,
  ) {}

  set(immediate: Problem[]): void {
    if (Bun.deepEquals(immediate, this.immediate)) return;
    this.immediate = immediate;
    this.publish();
  }

  /** Runs the slow checks. Their earlier results are cleared at once, because those may have been fixed. */
  runChecks(profile: string): Promise<void> {
    [this.queuedProfile, this.checked, this.busy] = [profile, [], true];
    this.publish();
    return this.run();
  }

  private readonly run = oneAtATime(async () => {
    const profile = this.queuedProfile;
    if (profile === undefined) return;
    this.queuedProfile = undefined;
    this.diagnosis = await diagnose(this.root).catch((thrown) => ({ fine: [], problems: problemsFromError(thrown) }));
    this.publish();
    const checked = await findProfileProblems(this.root, profile).catch(problemsFromError);
    if (this.queuedProfile !== undefined) return;
    [this.checked, this.busy] = [checked, false];
    this.publish();
  });

  private publish(): void {
    const { root, immediate, checked, diagnosis } = this;
    const known = problemsForDisplay(root, immediate);
    const places = new Set(known.map(({ file, line }) => file && `${file}:${line}`));
    const additional = problemsForDisplay(root, checked).filter(({ file, line }) => !places.has(`${file}:${line}`));
    const theme = uniqueProblems([...known, ...additional]);
    const desktop = problemsForDisplay(root, diagnosis.problems.map(suggestApply)).filter(
      (problem) => uniqueProblems([...theme, problem]).length > theme.length,
    );
    this.publisher.publish("problems", { theme, desktop, fine: diagnosis.fine, checking: this.busy });
  }
}
