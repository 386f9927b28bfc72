import { basename } from "node:path";
import { shortenHome } from "../../runtime/base/paths.ts";
import { fail, isError } from "../../runtime/base/problem.ts";
import { fromByteString } from "../../runtime/languages/byte-preserving-edits.ts";
import type { DesignPlan } from "../actions/setup/designs/plan-designs.ts";
import { hasSystemd } from "../actions/setup/reload-apps.ts";
import {
  applySetup,
  type BaseSetupPlan,
  planSetup,
  reloadAfterSetup,
  type SetupResult,
} from "../actions/setup/setup.ts";
import { changedLines, type SetupStep } from "../actions/setup/step-types.ts";
import { applyUndo, planUndo, type UndoPlan, type UndoResult } from "../actions/setup/undo/undo.ts";
import { confirm } from "../confirm-prompt.ts";
import { defineCommandWithRoot, PROFILE_FLAG } from "../define-command.ts";
import {
  formatColumns,
  plural,
  print,
  printSuccess,
  replaceControlChars,
  reportProblems,
  styled,
} from "../terminal-output.ts";

const MOST_LINES = 12;

/** With `past`, it is in the past tense. */
function actionOf(step: SetupStep, undoing: boolean, past: boolean): string {
  const path = shortenHome(step.path);
  if (step.kind === "manual")
    return `${step.task} ${path}${step.task === "edit" ? " yourself" : ""}, because ${step.why}`;
  if (step.kind === "link") return `${past ? "linked" : "link"} ${path} to ${step.target}`;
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

function printSteps({ steps }: BaseSetupPlan, undoing: boolean): void {
  if (steps.length > 0) print(`${steps.map((step) => describeStep(step, undoing)).join("\n\n")}\n`);
}

/** The steps of a setup were already shown before the question, but those of an undo were not.  */
async function reportOutcomes(plan: BaseSetupPlan, done: SetupResult): Promise<void> {
  const { outcomes, undone } = done;
  for (const { step, failure, backup } of outcomes) {
    const path = shortenHome(step.path);
    const kept = backup ? ` (backup: ${shortenHome(backup)})` : "";
    if (failure) print(`${styled("yellow", "Not done:")} ${path}: ${failure}.`);
    else if (undone) printSuccess(describeStep(step, true, true));
    else if (step.kind === "move" || step.kind === "delete")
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

/** Returns a sentence for each change to what uses the design, and to what is started at login. */
function describeLists({ added = [], removed = [], started = [], dropped = [] }: Record<string, string[]>): string[] {
  const sentence = (names: string[], text: string): string[] =>
    names.length > 0 ? [text.replace("%", names.join(", "))] : [];
  return [
    ...sentence(added, "These get the theme's design: %."),
    ...sentence(removed, "These stop using the theme's design: %."),
    ...sentence(
      started,
      "Nothing else starts these, so hypricer starts them with the theme and at each login: %. To decline, add --skip autostart.",
    ),
    ...sentence(dropped, "These are no longer started at login: %."),
  ];
}

function printOwnConfigs({ keepingOwn }: DesignPlan, steps: SetupStep[]): void {
  const recolored = keepingOwn.filter((app) => steps.some(({ name }) => name === app));
  if (recolored.length === 0) return;
  print(`These keep your own config, in the theme's colours: ${recolored.join(", ")}.`);
  print(`To try the theme's design instead, run: hypricer setup --design ${recolored.join(",")}`);
}

const NOTHING_TO_UNDO = "There is nothing to undo.";
const DRY_RUN = "This was a dry run: nothing was changed.";

async function undo(plan: UndoPlan, dryRun: boolean, whole: boolean): Promise<void> {
  process.exitCode = reportProblems(plan.problems);
  const listChanges = describeLists({ removed: plan.unlisted.design, dropped: plan.unlisted.start });
  if (dryRun) {
    printSteps(plan, true);
    for (const line of listChanges) print(line);
    printKeptFiles({ stillNeeded: plan.stillNeeded, keptBackups: [] });
    if (plan.stopsDaemon) print("The daemon would be stopped, so that it does not write its outputs again.");
    return print(plan.steps.length + listChanges.length === 0 ? NOTHING_TO_UNDO : DRY_RUN);
  }
  const done = await applyUndo(plan);
  for (const line of listChanges) print(line);
  await reportOutcomes(plan, done);
  printKeptFiles(done);
  if (done.stopped) print("Stopped the daemon, so that it does not write its outputs again.");
  if (done.outcomes.length + listChanges.length === 0) print(NOTHING_TO_UNDO);
  else if (done.outcomes.some(({ failure }) => failure))
    print("Run this again once you have fixed the problems above.");
  else if (!whole) print("The next `hypricer setup` adds it again, unless you give it --skip.");
  else if (done.isRunning) print("The daemon is still running. `hypricer stop` ends it.");
}

function printKeptFiles({ stillNeeded, keptBackups }: Pick<UndoResult, "stillNeeded" | "keptBackups">): void {
  const list = (title: string, rows: string[][]): void => {
    if (rows.length > 0)
      print(`${title}\n${formatColumns(rows.map((row) => row.map((path) => replaceControlChars(shortenHome(path)))))}`);
  };
  list(
    "The theme's outputs created these files. They are kept, because your config on the right seems to include them:",
    stillNeeded.map(({ path, by }) => [path, by]),
  );
  list(
    "Earlier versions of these files of yours are kept in the backups on the right:",
    keptBackups.map(({ of, file }) => [of, file]),
  );
}

export const setup = defineCommandWithRoot({
  args: {
    yes: { type: "boolean", alias: "y", description: "Do not ask" },
    only: {
      type: "string",
      repeatable: true,
      valueHint: "APP,...",
      description: "Only these apps. Hyprland, autostart and wallpaper count as apps",
    },
    skip: {
      type: "string",
      repeatable: true,
      valueHint: "APP,...",
      description: "Skip these apps, now and until you name them with --only",
    },
    design: {
      type: "string",
      repeatable: true,
      valueHint: "APP,...",
      description: "Give these apps the theme's design. Configs that would conflict with it are renamed and kept",
    },
    "no-design": {
      type: "string",
      repeatable: true,
      valueHint: "APP,...",
      description: "Go back to these apps' own configs, now and until you name them with --design",
    },
    "dry-run": { type: "boolean", description: "Show what would be done, and change nothing" },
    systemd: { type: "boolean", description: "Also add a user unit, which starts the daemon again if it crashes" },
    undo: {
      type: "boolean",
      description: "Remove everything that setup added, and restore the files that outputs replaced",
    },
    ...PROFILE_FLAG,
  },
  examples: [
    "setup",
    "setup --yes --systemd",
    "setup --skip waybar,gtk3",
    "setup --design waybar,hyprlock",
    "setup --undo --only kitty --dry-run",
  ],
  usesDaemon: (args) => !args.undo && !args["dry-run"],
  async run(args, root) {
    if (args.undo && args.design.length + args["no-design"].length > 0)
      fail("conflicting-options", "--undo cannot be combined with --design or --no-design.", "Use one of them.");
    if (args.undo) return undo(await planUndo(root, args), args["dry-run"], args.only.length === 0);
    const plan = await planSetup(root, args);
    const { steps, problems, lacking, skipped, desktop } = plan;
    const { designs, started, dropped } = desktop;
    printSteps(plan, false);
    const listChanges = describeLists({ added: designs.added, removed: designs.removed, started, dropped });
    for (const line of listChanges) print(line);
    printOwnConfigs(designs, steps);
    for (const line of plan.leftAlone) print(replaceControlChars(line));
    if (lacking.length > 0)
      print(
        `These apps include an empty theme file until the next build: ${lacking.map(({ name }) => name).join(", ")}.`,
      );
    if (skipped.length > 0) print(`Skipped until you name them with --only: ${skipped.join(", ")}.`);
    process.exitCode = reportProblems(problems);
    const isDone = steps.length + lacking.length + listChanges.length === 0;
    const conflicts = isDone || args["dry-run"] ? plan.findConflicts(true) : [];
    reportProblems(conflicts);
    if (isDone && problems.length + conflicts.length === 0) printSuccess("Everything is set up already.");
    if (args["dry-run"]) return print(DRY_RUN);
    const changes = steps.filter(({ kind }) => kind !== "manual").length || listChanges.length;
    const question = `Make ${plural(changes, "change")}? Each file is backed up first.`;
    if (changes > 0 && !args.yes && !(await confirm(question))) return print("Nothing was changed.");
    await reportOutcomes(plan, await applySetup(plan));
    if (!isDone) reportProblems(plan.findConflicts(false));
    const missing = !isDone && args.only.length + args["no-design"].length === 0 ? desktop.findMissing() : [];
    if (missing.length > 0) print(`To complete the desktop, install these and run setup again: ${missing.join(", ")}.`);
    if (isDone || problems.some(isError)) return;
    if (!plan.built) print(`\nNext, start a theme, for example: ${styled("cyan", "hypricer use seiki")}`);
    if (!args.systemd && args.only.length === 0 && hasSystemd())
      print(
        "Hyprland starts the daemon at login. To have systemd restart it after a crash, run: hypricer setup --systemd",
      );
  },
});
