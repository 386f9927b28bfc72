// What `check` says of the profile that is being looked at, and what `doctor` says of the desktop.

import { relative } from "node:path";
import { BUILT_IN } from "../../../codegen/assets.ts";
import { shortenHome } from "../../../runtime/base/paths.ts";
import { distinct, error, Failure, isError, type Problem, reason } from "../../../runtime/base/problem.ts";
import { oneAtATime } from "../../../runtime/base/waiting.ts";
import { checkOnly } from "../../actions/check.ts";
import { type Diagnosis, diagnose } from "../../actions/doctor.ts";
import { located } from "../../problem-places.ts";
import type { Board } from "./board.ts";

const MOST_SHOWN = 100;

export function problemsOf(thrown: unknown): Problem[] {
  return thrown instanceof Failure ? thrown.problems : [error("TODO", reason(thrown))];
}

/** From the root, where it is in that. */
export function fileName(root: string, file: string): string {
  if (file.startsWith(`${BUILT_IN}/`)) return `${relative(BUILT_IN, file)} (built in)`;
  return file.startsWith(`${root}/`) ? relative(root, file) : shortenHome(file);
}

/** Errors first, each with the text of its line. */
export function shown(root: string, problems: readonly Problem[]): Problem[] {
  const sorted = problems.toSorted((a, b) => Number(isError(b)) - Number(isError(a))).slice(0, MOST_SHOWN);
  return distinct(located(sorted)).map((found) => ({ ...found, file: found.file && fileName(root, found.file) }));
}

/** What the studio itself can do is no error, and needs no terminal. */
function withoutDetour(found: Problem): Problem {
  return /^The daemon is (?:not running|out of date)/.test(found.message)
    ? { ...found, severity: "warning", hint: "Press Apply." }
    : found;
}

export class Findings {
  /** Those that are known at once: of loading the files, and of the last rendering. */
  private immediate: Problem[] = [];
  private checked: Problem[] = [];
  private diagnosis: Diagnosis = { fine: [], problems: [] };
  private wanted?: string;
  private busy = false;

  constructor(
    private readonly root: string,
    private readonly board: Board,
  ) {}

  set(immediate: Problem[]): void {
    if (Bun.deepEquals(immediate, this.immediate)) return;
    this.immediate = immediate;
    this.post();
  }

  /** The slow ones. What was found before may have been mended, and goes at once. */
  look(profile: string): Promise<void> {
    [this.wanted, this.checked, this.busy] = [profile, [], true];
    this.post();
    return this.run();
  }

  private readonly run = oneAtATime(async () => {
    const profile = this.wanted;
    if (profile === undefined) return;
    this.wanted = undefined;
    this.diagnosis = await diagnose(this.root).catch((thrown) => ({ fine: [], problems: problemsOf(thrown) }));
    this.post();
    const checked = await checkOnly(this.root, profile).catch(problemsOf);
    if (this.wanted !== undefined) return;
    [this.checked, this.busy] = [checked, false];
    this.post();
  });

  private post(): void {
    const { root, immediate, checked, diagnosis } = this;
    const known = shown(root, immediate);
    const places = new Set(known.map(({ file, line }) => file && `${file}:${line}`));
    const news = shown(root, checked).filter(({ file, line }) => !places.has(`${file}:${line}`));
    const theme = distinct([...known, ...news]);
    const desktop = shown(root, diagnosis.problems.map(withoutDetour)).filter(
      (found) => distinct([...theme, found]).length > theme.length,
    );
    this.board.post("problems", { theme, desktop, fine: diagnosis.fine, checking: this.busy });
  }
}
