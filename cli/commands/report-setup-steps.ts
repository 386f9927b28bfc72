// Prints the steps of a setup or an undo, and what came of them.

import { basename } from "node:path";
import { shortenHome } from "../../runtime/base/paths.ts";
import { fromByteString } from "../../runtime/languages/byte-preserving-edits.ts";
import { shellQuote } from "../../runtime/languages/shell/quote.ts";
import { isShell } from "../actions/setup/desktop-shells/plan-shells.ts";
import { type BaseSetupPlan, reloadAfterSetup, type SetupResult } from "../actions/setup/setup.ts";
import { changedLines, type SetupStep, type StepOutcome } from "../actions/setup/step-types.ts";
import { plural, print, printSuccess, replaceControlChars, reportProblems, styled } from "../terminal-output.ts";

const MOST_LINES = 12;

/** With `past`, it is in the past tense. */
function actionOf(step: SetupStep, undoing: boolean, past: boolean): string {
  const path = shortenHome(step.path);
  if (step.kind === "manual")
    return `${step.task} ${path}${step.task === "edit" ? " yourself" : ""}, because ${step.why}`;
  if (step.kind === "link") return `${past ? "linked" : "link"} ${path} to ${step.target}`;
  if (step.kind === "run")
    return `${past ? "ran" : "run"} ${replaceControlChars(step.command.map(shellQuote).join(" "))}`;
  if (step.kind === "move") {
    const [verb, then] = past ? ["renamed", "created"] : ["rename", "create"];
    return `${verb} ${path} to ${basename(step.to)}${step.after === undefined ? "" : `, and ${then} a new one`}`;
  }
  if (step.kind === "delete") return `${past ? "deleted" : "delete"} ${path}, which hypricer created`;
  if (step.kind === "settings")
    return undoing ? `${past ? "restored" : "restore"} your settings` : `keep your settings for the undo, in ${path}`;
  if (step.kind === "create")
    return `${past ? "created" : "create"} ${path}${step.copyOf ? `, as a copy of ${shortenHome(step.copyOf)}` : ""}`;
  if (step.from) return `${past ? "restored" : "restore"} ${path} as it was`;
  return `${past ? "edited" : "edit"} ${path}`;
}

function linesOf(step: SetupStep): string[] {
  if (step.kind === "manual") return step.text?.split("\n") ?? [];
  if (step.kind === "move") return changedLines("", step.after ?? "");
  if (step.about !== undefined || (step.kind !== "edit" && step.kind !== "create")) return [];
  return changedLines(step.kind === "edit" ? step.before : ((step.copyOf && step.base) ?? ""), step.after);
}

function describeStep(step: SetupStep, undoing: boolean, past = false): string {
  const reasons = step.faults?.map(({ message }) => message) ?? [];
  if (step.faults?.length === 0) reasons.push(`As it is, it would not work in ${step.failsIn ?? "another home"}.`);
  if (step.about) reasons.push(...step.about.split("\n").map(replaceControlChars));
  const lines = linesOf(step).map((line) =>
    styled(line.startsWith("-") ? "red" : "green", replaceControlChars(fromByteString(line))),
  );
  const more = step.kind === "edit" && lines.length > MOST_LINES ? lines.splice(MOST_LINES).length : 0;
  const details = [...reasons, ...lines, ...(more > 0 ? [`… and ${plural(more, "more line")}`] : [])];
  return [`${styled("bold", step.name)}: ${actionOf(step, undoing, past)}`, ...details].join("\n  ");
}

export function printSteps({ steps }: BaseSetupPlan, undoing: boolean): void {
  if (steps.length > 0) print(`${steps.map((step) => describeStep(step, undoing)).join("\n\n")}\n`);
}

/** The steps of a setup were already shown before the question, but those of an undo were not.  */
export async function reportOutcomes(
  plan: BaseSetupPlan,
  done: SetupResult,
  isShown: (outcome: StepOutcome) => boolean = () => true,
): Promise<void> {
  const { outcomes, undone } = done;
  for (const { step, failure, backup } of outcomes.filter(isShown)) {
    const path = shortenHome(step.path);
    const kept = backup ? ` (backup: ${shortenHome(backup)})` : "";
    if (failure) print(`${styled("yellow", "Not done:")} ${path}: ${failure}.`);
    else if (undone) printSuccess(describeStep(step, true, true));
    else if (["move", "delete", "run"].includes(step.kind))
      printSuccess(`${step.name}: ${actionOf(step, false, true)}`);
    else printSuccess(`Set up ${path}${kept}`);
    if (failure && undone) for (const line of linesOf(step)) print(`  ${replaceControlChars(fromByteString(line))}`);
  }
  const { reloaded, toRestart, failures, unwritten, advice } = await reloadAfterSetup(plan, done);
  if (reloaded.length > 0) print(`Reloaded: ${reloaded.join(", ")}.`);
  if (toRestart.length > 0) print(`If any of these is running, restart it to see the change: ${toRestart.join(", ")}.`);
  for (const line of [...failures, ...advice]) print(line);
  reportProblems(unwritten);
  if (unwritten.length > 0 || outcomes.some(({ failure }) => failure)) process.exitCode = 1;
}

/** The apps' steps are those of any setup or undo, and there are many. So only the shell's are printed, and any failure. */
export function reportShellSteps(plan: BaseSetupPlan, result: SetupResult): Promise<void> {
  if (!result.undone) printSteps({ ...plan, steps: plan.steps.filter(isShell) }, false);
  return reportOutcomes(plan, result, ({ step, failure }) => isShell(step) || failure !== undefined);
}
