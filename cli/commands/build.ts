import { daemonBinary, shortenHome } from "../../runtime/base/paths.ts";
import { problemAsLine } from "../../runtime/base/problem.ts";
import { type BuildResult, buildAndRecord } from "../actions/build.ts";
import { defineCommandWithRoot, PROFILE_FLAG } from "../define-command.ts";
import { plural, print, printProgress, printSuccess, reportProblems, styled } from "../terminal-output.ts";

export function printBuildResult(built: BuildResult, root: string): void {
  const { profile, seconds, compiled, replaced, status, luaOnly, appFiles, missingInclude, appsLeftBehind } = built;
  reportProblems(built.warnings);
  printSuccess(
    `${compiled ? "Built" : "Switched to"} ${profile} in ${seconds.toFixed(1)} s: ${shortenHome(daemonBinary(root))}`,
  );
  const written = luaOnly ? "active_session.lua" : "active_session.conf, active_session.lua";
  const wrote = appFiles - built.unwritten.length;
  print(`  Wrote ${written}${wrote > 0 ? ` and ${plural(wrote, "file")} for other apps` : ""}.`);
  if (status) print(`  The daemon is running (pid ${status.pid})${replaced ? ", and has replaced the old one" : ""}.`);
  else
    print(
      `  ${replaced ? "The old daemon was stopped, and the new one" : "The daemon"} was not started. Start it with \`hypricer start\`.`,
    );

  for (const { path, backup } of built.replacedFiles)
    print(
      `  Replaced ${shortenHome(path)}. Your file is backed up as ${shortenHome(backup)}, and \`setup --undo\` restores it.`,
    );

  if (missingInclude) {
    const { config, line, hyprlangLine } = missingInclude;
    print(
      `\nHyprland does not load the theme yet. Run \`hypricer setup\`, or add this line at the end of ${shortenHome(config)}:`,
    );
    print(`\n  ${styled("cyan", line)}`);
    if (hyprlangLine) print(`\nOr add this one, if you use hyprland.conf:\n\n  ${styled("cyan", hyprlangLine)}`);
  }
  for (const problem of built.setupProblems)
    print(`\n${problemAsLine({ ...problem, file: problem.file && shortenHome(problem.file) })}`);
  if (appsLeftBehind.length > 0)
    print(
      `\nThese apps keep the previous theme's colours, because they are not in this theme's \`apps\`: ${appsLeftBehind.join(", ")}.`,
    );
  if (built.filesLeftBehind.length > 0)
    print(
      `\nThese files keep an earlier theme's colours, because this theme has no output for them:\n${built.filesLeftBehind.map((path) => `  ${shortenHome(path)}`).join("\n")}`,
    );
  if (status?.shadowed.length)
    print(`\nYour config overrides ${plural(status.shadowed.length, "option")} of the theme. See \`hypricer status\`.`);
  process.exitCode = reportProblems(built.unwritten);
}

export const build = defineCommandWithRoot({
  args: {
    ...PROFILE_FLAG,
    start: {
      type: "boolean",
      default: true,
      description: "Start the new daemon",
      negativeDescription: "Write the daemon and the configs, and leave no daemon running",
    },
  },
  examples: ["build -p seiki", "build -p mine --no-start"],
  async run({ profile, start }, root) {
    printBuildResult(await buildAndRecord(root, { profile, start, progress: printProgress }), root);
  },
});
