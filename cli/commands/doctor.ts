import { isError } from "../../runtime/base/problem.ts";
import { diagnose } from "../actions/doctor.ts";
import { defineCommandWithRoot, JSON_FLAG, PROFILE_FLAG } from "../define-command.ts";
import { withSourceLines } from "../problem-locations.ts";
import { describeProblem, exitCode, print, printJson, printSuccess } from "../terminal-output.ts";

export const doctor = defineCommandWithRoot({
  args: { ...PROFILE_FLAG, ...JSON_FLAG },
  examples: ["doctor"],
  usesDaemon: true,
  async run(args, path) {
    const { fine, problems } = await diagnose(path, args.profile);
    process.exitCode = exitCode(problems);
    if (args.json) return printJson({ ok: !problems.some(isError), fine, problems: withSourceLines(problems) });
    for (const line of fine) printSuccess(line);
    for (const problem of problems) print(`\n${describeProblem(problem, process.stdout)}`);
    if (problems.length === 0) print("\nNothing is wrong.");
  },
});
