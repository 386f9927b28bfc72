import { shortenHome } from "../../runtime/base/paths.ts";
import { fail } from "../../runtime/base/problem.ts";
import { asText } from "../actions/setup/edits.ts";
import type { Outcome } from "../actions/setup/journal.ts";
import { applySetup, planSetup, undoSetup } from "../actions/setup/setup.ts";
import type { Step } from "../actions/setup/steps.ts";
import { define, PROFILE } from "../define.ts";
import { paint, plural, print, success } from "../output.ts";

function actionOf(step: Step, path: string): string {
  if (step.kind === "manual") return `add this yourself to ${path}, for ${step.why}`;
  if (step.kind !== "create") return `add to ${path}`;
  return `make ${path}${step.copyOf ? `, as a copy of ${step.copyOf}` : ""}`;
}

function describeStep(step: Step): string {
  const path = shortenHome(step.path);
  if (step.kind === "link") return `${paint("bold", step.name)}: link ${path} to ${shortenHome(step.target)}`;
  const copy = step.kind === "create" && step.copyOf ? step : undefined;
  const lines = asText(copy?.ours ?? step.text)
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => paint("green", `  + ${line}`));
  return [`${paint("bold", step.name)}: ${actionOf(step, path)}`, ...lines].join("\n");
}

async function confirm(question: string): Promise<boolean> {
  if (process.stdin.isTTY && process.stdout.isTTY) {
    const { consola } = await import("consola");
    return (await consola.prompt(question, { type: "confirm", initial: false, cancel: "null" })) === true;
  }
  print(`${question} [y/N]`);
  const answer = await Promise.race([console[Symbol.asyncIterator]().next(), Bun.sleep(1000)]);
  if (!answer?.value) fail("Nothing was changed, for there is nobody to ask.", "Add --yes to go ahead.");
  return /^y/i.test(answer.value);
}

function tell(outcomes: Outcome[], done: string): void {
  for (const { step, failure, backup } of outcomes) {
    const path = shortenHome(step.path);
    if (failure) print(`${paint("yellow", "Not done:")} ${path}: ${failure}.`);
    else success(`${done} ${path}${backup ? ` (backup: ${shortenHome(backup)})` : ""}`);
  }
  if (outcomes.some(({ failure }) => failure)) process.exitCode = 1;
}

export const setup = define({
  args: {
    yes: { type: "boolean", alias: "y", description: "Do not ask" },
    systemd: { type: "boolean", description: "Also add a user unit, which starts the daemon again if it crashes" },
    undo: { type: "boolean", description: "Take out all that setup added" },
    ...PROFILE,
  },
  examples: ["setup", "setup --yes --systemd", "setup --undo"],
  async run(args, root) {
    if (args.undo) {
      const outcomes = await undoSetup(root);
      tell(outcomes, "Took hypricer out of");
      return print(
        outcomes.length > 0 ? "If the daemon is running, `hypricer stop` ends it." : "There is nothing to undo.",
      );
    }
    const plan = await planSetup(root, args);
    if (plan.steps.length === 0) return success("Everything is set up already.");
    print(`${plan.steps.map(describeStep).join("\n\n")}\n`);
    const changes = plan.steps.filter(({ kind }) => kind !== "manual").length;
    const question = `Make ${plural(changes, "change")}? Each file is backed up first.`;
    if (changes > 0 && !args.yes && !(await confirm(question))) return print("Nothing was changed.");
    tell(await applySetup(plan), "Set up");
    if (!plan.built) print(`\nNext: ${paint("cyan", "hypricer build -p seiki")}`);
    if (!args.systemd && plan.hasSystemd)
      print("Hyprland starts the daemon at login. To have systemd look after it: hypricer setup --systemd");
  },
});
