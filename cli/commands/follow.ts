import { fail } from "../../runtime/base/problem.ts";
import { setupCodeOf } from "../actions/setup/app-setup-code.ts";
import { type FollowResult, startFollowing, stopFollowing } from "../actions/setup/desktop-shells/follow.ts";
import { isShell } from "../actions/setup/desktop-shells/plan-shells.ts";
import { describeShell, shellStates } from "../actions/setup/desktop-shells/shell-states.ts";
import type { BaseSetupPlan, SetupResult } from "../actions/setup/setup.ts";
import { defineCommandWithRoot, JSON_FLAG } from "../define-command.ts";
import { print, printJson, printSuccess, reportProblems } from "../terminal-output.ts";
import { printSteps, reportOutcomes } from "./report-setup-steps.ts";

/** The apps' steps are those of any setup or undo, and there are many. So only the shell's are printed, and any failure. */
function reportSteps(plan: BaseSetupPlan, result: SetupResult): Promise<void> {
  if (!result.undone) printSteps({ ...plan, steps: plan.steps.filter(isShell) }, false);
  return reportOutcomes(plan, result, ({ step, failure }) => isShell(step) || failure !== undefined);
}

function reportDaemon({ applied }: FollowResult): void {
  if (applied) reportProblems([...applied.obstacles.palette, ...applied.obstacles.wallpaper]);
  else print("The daemon is not running. This applies when it starts.");
  if (applied?.look.mode === null) print(`The profile ${applied.profile} does not use any palette colours.`);
}

async function stop(root: string): Promise<void> {
  const result = await stopFollowing(root, reportSteps);
  if (!result) return print("hypricer does not follow a shell.");
  const { name, title, apps } = result;
  printSuccess(`hypricer no longer follows ${title}.`);
  if (apps.length > 0) print(`These are set up again: ${apps.join(", ")}.`);
  if (!apps.includes(name) && !setupCodeOf(name).whyOnlyFollowed?.())
    print(`To give ${title} hypricer's colours, run \`hypricer setup\`.`);
  reportDaemon(result);
}

export const follow = defineCommandWithRoot({
  args: {
    shell: {
      type: "positional",
      required: false,
      valueHint: "SHELL|off",
      description: "The shell whose colours and wallpaper to take. Without one, it prints who leads",
    },
    ...JSON_FLAG,
  },
  examples: ["follow noctalia", "follow off"],
  usesDaemon: true,
  async run({ shell, json }, root) {
    if (shell === undefined) {
      const states = shellStates(root);
      if (json) return printJson(states);
      return print(states.map(describeShell).join("\n") || "No shell that hypricer knows is running or set up.");
    }
    if (json) fail("conflicting-options", "--json works only without a shell's name.");
    const name = shell.toLowerCase();
    if (name === "off") return stop(root);
    const result = await startFollowing(root, name, reportSteps);
    const { title } = result;
    printSuccess(`hypricer follows ${title}'s colours and wallpaper.`);
    if (result.apps.length > 0)
      print(`These are left to ${title} until \`hypricer follow off\`: ${result.apps.join(", ")}.`);
    reportDaemon(result);
  },
});
