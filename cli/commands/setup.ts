import { shortenHome } from "../../runtime/base/paths.ts";
import { fail, isError } from "../../runtime/base/problem.ts";
import type { DesignPlan } from "../actions/setup/designs/plan-designs.ts";
import { returnAppsToShells } from "../actions/setup/desktop-shells/follow.ts";
import { shellTitle } from "../actions/setup/desktop-shells/shell-states.ts";
import { hasSystemd } from "../actions/setup/reload-apps.ts";
import { applySetup, planSetup } from "../actions/setup/setup.ts";
import type { SetupStep } from "../actions/setup/step-types.ts";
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
import { printSteps, reportOutcomes, reportShellSteps } from "./report-setup-steps.ts";

/** Returns a sentence for each change to what uses the design, to what is started at login, and to the shells. */
function describeLists(lists: Record<string, string[]>): string[] {
  const { added = [], removed = [], started = [], dropped = [], leads = [], released = [] } = lists;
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
    ...leads.map(
      (name) =>
        `${shellTitle(name)} takes hypricer's colours and wallpaper. To let it lead instead, run \`hypricer follow ${name}\`.`,
    ),
    ...released.map(
      (name) =>
        `${shellTitle(name)} keeps its own colours again. If hypricer has set its wallpaper, \`hypricer wallpaper reset\` brings yours back.`,
    ),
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
  const { design: removed, start: dropped, shells: released } = plan.unlisted;
  const listChanges = describeLists({ removed, dropped, released });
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
  await returnAppsToShells(plan.root, reportShellSteps);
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
    const { steps, problems, lacking, skipped, desktop, leads } = plan;
    const { designs, started, dropped } = desktop;
    printSteps(plan, false);
    const listChanges = describeLists({ added: designs.added, removed: designs.removed, started, dropped, leads });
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
