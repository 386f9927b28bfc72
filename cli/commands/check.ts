import { fail, isError } from "../../runtime/base/problem.ts";
import { checkHyprlangConfig, checkProfile } from "../actions/check.ts";
import { defineCommandWithRoot, JSON_FLAG, PROFILE_FLAG } from "../define-command.ts";
import { withSourceLines } from "../problem-locations.ts";
import { exitCode, plural, print, printJson, printSuccess, reportProblems } from "../terminal-output.ts";

export const check = defineCommandWithRoot({
  args: {
    file: {
      type: "positional",
      required: false,
      description: "A hyprlang file to check, instead of a profile. None of its commands are run",
    },
    ...PROFILE_FLAG,
    strict: { type: "boolean", description: "Fail on warnings too" },
    ...JSON_FLAG,
  },
  examples: ["check -p mine --strict", "check ~/.config/hypr/hyprland.conf"],
  async run(args, root) {
    if (args.file && args.profile) fail("conflicting-arguments", "check takes a file or a profile, not both.");
    const {
      subject,
      problems,
      formats = {},
      faint = [],
    } = await (args.file ? checkHyprlangConfig(root, args.file) : checkProfile(root, args.profile));
    const code = exitCode(problems) || Number(args.strict && problems.length > 0);
    process.exitCode = code;
    if (args.json) return printJson({ ok: code === 0, problems: withSourceLines(problems), formats, faint });
    reportProblems(problems);
    for (const [id, format] of Object.entries(formats)) print(`The output ${id} is written as ${format}.`);
    for (const { text, ground, contrast } of faint.filter(({ dim }) => dim))
      print(`Dim text in a terminal (${text}) has a contrast of ${contrast.toFixed(1)}:1 on ${ground}.`);
    const errors = problems.filter(isError).length;
    (code === 0 ? printSuccess : print)(
      `${subject}: ${plural(errors, "error")}, ${plural(problems.length - errors, "warning")}.`,
    );
  },
});
