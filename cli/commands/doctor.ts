import { isError } from "../../runtime/base/problem.ts";
import { diagnose } from "../actions/doctor.ts";
import { define, JSON_FLAG, PROFILE } from "../define.ts";
import { describeProblem, exitCode, print, printJson, success } from "../output.ts";
import { located } from "../problem-places.ts";

export const doctor = define({
  args: { ...PROFILE, ...JSON_FLAG },
  examples: ["doctor"],
  usesDaemon: true,
  async run(args, path) {
    const { fine, problems } = await diagnose(path, args.profile);
    process.exitCode = exitCode(problems);
    if (args.json) return printJson({ ok: !problems.some(isError), fine, problems: located(problems) });
    for (const line of fine) success(line);
    for (const problem of problems) print(`\n${describeProblem(problem, process.stdout)}`);
    if (problems.length === 0) print("\nNothing is wrong.");
  },
});
