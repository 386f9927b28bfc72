import { fail } from "../../runtime/base/problem.ts";
import { setupCodeOf } from "../actions/setup/app-setup-code.ts";
import { type FollowResult, startFollowing, stopFollowing } from "../actions/setup/desktop-shells/follow.ts";
import { describeShell, shellStates } from "../actions/setup/desktop-shells/shell-states.ts";
import { defineCommandWithRoot, JSON_FLAG } from "../define-command.ts";
import { print, printJson, printSuccess, reportProblems } from "../terminal-output.ts";
import { reportShellSteps } from "./report-setup-steps.ts";

function reportResult({ name, title, left, resumed, problems, applied }: FollowResult): void {
  if (left.length > 0) print(`These are left to ${title} until \`hypricer follow off\`: ${left.join(", ")}.`);
  if (resumed.length > 0) print(`These are set up again: ${resumed.join(", ")}.`);
  if (name && !applied) print("The daemon is not running. This applies when it starts.");
  if (applied?.look.mode === null) print(`The profile ${applied.profile} does not use any palette colours.`);
  const { palette = [], wallpaper = [] } = applied?.obstacles ?? {};
  process.exitCode ||= reportProblems([...problems, ...palette, ...wallpaper]);
}

async function stop(root: string): Promise<void> {
  const result = await stopFollowing(root, reportShellSteps);
  const { name, title, resumed, problems } = result;
  if (name) printSuccess(`hypricer no longer follows ${title}.`);
  else print("hypricer does not follow a shell.");
  if (name && !resumed.includes(name) && problems.length === 0 && !setupCodeOf(name).whyOnlyFollowed?.())
    print(`To give ${title} hypricer's colours, run \`hypricer setup\`.`);
  reportResult(result);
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
    const result = await startFollowing(root, name, reportShellSteps);
    printSuccess(`hypricer follows ${result.title}'s colours and wallpaper.`);
    reportResult(result);
  },
});
