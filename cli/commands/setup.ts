import { shortenHome } from "../../runtime/base/paths.ts";
import { isError } from "../../runtime/base/problem.ts";
import { asText } from "../../runtime/outputs/apps/includes/syntax/syntax.ts";
import { OUTPUT, writtenFiles } from "../actions/setup/replaced.ts";
import {
  announce,
  applySetup,
  applyUndo,
  type Done,
  planSetup,
  planUndo,
  type SetupPlan,
} from "../actions/setup/setup.ts";
import { changedLines, type Step } from "../actions/setup/steps.ts";
import { hasSystemd } from "../actions/setup/tell-apps.ts";
import { define, PROFILE } from "../define.ts";
import { harmless, paint, plural, print, report, success } from "../output.ts";
import { confirm } from "../questions.ts";

const MOST_LINES = 12;

/** With `past`, as something that has been done. */
function actionOf(step: Step, past = false): string {
  const path = shortenHome(step.path);
  if (step.kind === "manual") return `${step.task} ${path}${step.task === "edit" ? " yourself" : ""}, for ${step.why}`;
  if (step.kind === "link") return `${past ? "linked" : "link"} ${path} to ${step.target}`;
  if (step.kind === "delete") return `${past ? "deleted" : "delete"} ${path}, which setup made`;
  if (step.kind === "create")
    return `${past ? "made" : "make"} ${path}${step.copyOf ? `, as a copy of ${shortenHome(step.copyOf)}` : ""}`;
  if (step.from) return `${past ? "restored" : "restore"} ${path} as it was`;
  return `${past ? "edited" : "edit"} ${path}`;
}

function linesOf(step: Step): string[] {
  if (step.kind === "manual") return step.text?.split("\n") ?? [];
  if (step.name === OUTPUT || step.about !== undefined || (step.kind !== "edit" && step.kind !== "create")) return [];
  return changedLines(step.kind === "edit" ? step.before : ((step.copyOf && step.base) ?? ""), step.after);
}

function describeStep(step: Step, past = false): string {
  const reasons = step.faults?.map(({ message }) => message) ?? [];
  if (step.faults?.length === 0)
    reasons.push(`As it is, it would not work in ${step.name === "gtk4" ? "a Flatpak" : "another home"}.`);
  if (step.about) reasons.push(...step.about.split("\n").map(harmless));
  const lines = linesOf(step).map((line) => paint(line.startsWith("-") ? "red" : "green", harmless(asText(line))));
  const more = step.kind === "edit" && lines.length > MOST_LINES ? lines.splice(MOST_LINES).length : 0;
  const details = [...reasons, ...lines, ...(more > 0 ? [`… and ${plural(more, "more line")}`] : [])];
  return [`${paint("bold", step.name)}: ${actionOf(step, past)}`, ...details.map((line) => `  ${line}`)].join("\n");
}

function show({ steps }: SetupPlan): void {
  if (steps.length > 0) print(`${steps.map((step) => describeStep(step)).join("\n\n")}\n`);
}

/** The steps of a set-up have been shown already, and those of an undo have not. */
async function tell(plan: SetupPlan, done: Done): Promise<void> {
  const { outcomes, undone } = done;
  for (const { step, failure, backup } of outcomes) {
    const path = shortenHome(step.path);
    const kept = backup ? ` (backup: ${shortenHome(backup)})` : "";
    if (failure) print(`${paint("yellow", "Not done:")} ${path}: ${failure}.`);
    else if (!undone) success(`Set up ${path}${kept}`);
    else success(describeStep(step, true).replace(/$/m, () => kept));
    if (failure && undone) for (const line of linesOf(step)) print(`  ${harmless(asText(line))}`);
  }
  const { reloaded, toRestart, failures, advice } = await announce(plan, done);
  if (reloaded.length > 0) print(`Reloaded: ${reloaded.join(", ")}.`);
  if (toRestart.length > 0)
    print(`What is running of these keeps its look until it starts again: ${toRestart.join(", ")}.`);
  for (const line of [...failures, ...advice]) print(line);
  if (outcomes.some(({ failure }) => failure)) process.exitCode = 1;
}

const DRY_RUN = "This was a dry run: nothing was changed.";

async function undo(plan: SetupPlan, dryRun: boolean, whole: boolean): Promise<void> {
  if (plan.steps.length === 0) return print("There is nothing to undo.");
  if (dryRun) {
    show(plan);
    return print(DRY_RUN);
  }
  const done = await applyUndo(plan);
  await tell(plan, done);
  if (done.outcomes.some(({ failure }) => failure) && !done.stopped) return;
  if (done.stopped) print("The daemon has stopped, or it would replace those files again.");
  else if (whole) print("If the daemon is running, `hypricer stop` ends it.");
  else print("The next `hypricer setup` adds it again, unless you give it --skip.");
}

/** A config may include one, and would break without it. */
function nameWhatStays(root: string): void {
  const paths = writtenFiles(root).map((path) => `  ${harmless(shortenHome(path))}`);
  if (paths.length > 0)
    print(
      `The theme's outputs made these, where you had no file. They stay until you delete them:\n${paths.join("\n")}`,
    );
}

export const setup = define({
  args: {
    yes: { type: "boolean", alias: "y", description: "Do not ask" },
    only: { type: "list", valueHint: "APP,...", description: "These alone. Hyprland counts as an app" },
    skip: { type: "list", valueHint: "APP,...", description: "Leave these out, now and until --only names them" },
    "dry-run": { type: "boolean", description: "Show what would be done, and change nothing" },
    systemd: { type: "boolean", description: "Also add a user unit, which starts the daemon again if it crashes" },
    undo: {
      type: "boolean",
      description: "Take out all that setup added, and restore the files that outputs replaced",
    },
    ...PROFILE,
  },
  examples: ["setup", "setup --yes --systemd", "setup --skip waybar,gtk3", "setup --undo --only kitty --dry-run"],
  async run(args, root) {
    if (args.undo) {
      const whole = args.only.length === 0;
      await undo(await planUndo(root, args), args["dry-run"], whole);
      return whole && !args["dry-run"] ? nameWhatStays(root) : undefined;
    }
    const plan = await planSetup(root, args);
    const { steps, problems, lacking, skipped } = plan;
    show(plan);
    if (lacking.length > 0)
      print(
        `Until the next build, empty files stand in for those that these include: ${lacking.map(({ name }) => name).join(", ")}.`,
      );
    if (skipped.length > 0) print(`Skipped, until --only names them: ${skipped.join(", ")}.`);
    process.exitCode = report(problems);
    if (steps.length + lacking.length + problems.length === 0) success("Everything is set up already.");
    if (args["dry-run"]) return print(DRY_RUN);
    const changes = steps.filter(({ kind }) => kind !== "manual").length;
    const question = `Make ${plural(changes, "change")}? A file is backed up before its first.`;
    if (changes > 0 && !args.yes && !(await confirm(question))) return print("Nothing was changed.");
    await tell(plan, await applySetup(plan));
    if (steps.length + lacking.length === 0 || problems.some(isError)) return;
    if (!plan.built) print(`\nNext: ${paint("cyan", "hypricer build -p seiki")}`);
    if (!args.systemd && args.only.length === 0 && hasSystemd())
      print("Hyprland starts the daemon at login. To have systemd look after it: hypricer setup --systemd");
  },
});
