// Finds the command that was typed, runs it, and reports what it throws.

import { runCommand } from "citty";
import { BUN_VERSION, VERSION } from "../codegen/bundled-files.ts";
import { suggest } from "../runtime/base/did-you-mean.ts";
import { getOwn } from "../runtime/base/object-helpers.ts";
import { error, errorCode, errorMessage, errorPath, Failure, fail, type Problem } from "../runtime/base/problem.ts";
import { checkArguments } from "./check-arguments.ts";
import { COMMANDS } from "./command-table.ts";
import { commandHelp, mainHelp } from "./help.ts";
import { withSourceLines } from "./problem-locations.ts";
import { print, printJson, reportProblems } from "./terminal-output.ts";

const HELP_HINT = "`hypricer --help` lists the commands.";

async function dispatch(words: string[]): Promise<void> {
  // hypricer runs itself with this flag to read or draw a picture in a separate process.
  if (words[0] === "--picture-job")
    return (await import("../runtime/theme/pictures/picture-process-main.ts")).answerPictureJobAndExit(words[1] ?? "");
  // A daemon runs this to take back a trial that needs a build.
  if (words[0] === "__end-trial")
    return (await import("./actions/settings/undo-redo.ts")).endAbandonedTrialNow(words[1] ?? "");
  // --root may come before the command.
  const at = words.findIndex((word, index) => !word.startsWith("-") && words[index - 1] !== "--root");
  const rest = words.filter((_, index) => index !== at);
  const flags = rest.includes("--") ? rest.slice(0, rest.indexOf("--")) : rest;
  const wantsHelp = words[at] === "help" || flags.includes("--help") || flags.includes("-h");
  const name = words[at] === "help" ? rest[0] : words[at];
  if (name === undefined) {
    if (words.includes("--version") || words.includes("-v")) return print(VERSION);
    if (!wantsHelp && words.length > 0) fail("missing-command", `No command was given with "${words[0]}".`, HELP_HINT);
    return print(mainHelp());
  }
  if (name === "__complete") return (await import("./tab-completion.ts")).complete(rest);
  const entry =
    getOwn(COMMANDS, name) ??
    fail("unknown-command", `There is no command "${name}".`, suggest(name, Object.keys(COMMANDS), HELP_HINT));
  const command = await entry.load();
  if (wantsHelp) return print(await commandHelp(name, entry.description, command));
  const { rawArgs, repeated } = checkArguments(name, command.args, rest);
  await runCommand(command, { rawArgs, data: repeated });
}

function unexpectedProblem(thrown: unknown): Problem {
  const [code, file] = [errorCode(thrown), errorPath(thrown)];
  if (code === "ENOSPC" || code === "EDQUOT")
    return error("disk-full", "A file cannot be written: the disk is full.", "Make room, and try again.", { file });
  if (code) return error("system-error", errorMessage(thrown));
  return error(
    "internal-error",
    errorMessage(thrown),
    "This is a bug in hypricer. Set HYPRICER_DEBUG=1 to see where it is.",
  );
}

export async function runCommandLine(words: string[]): Promise<void> {
  // `npx bun` and `bunx` start the newest Bun, or the user's own.
  if (Bun.version !== BUN_VERSION) {
    const { installedBun, runUnder } = await import("./installed-bun.js");
    const bun = installedBun();
    if (bun && bun !== process.execPath) await runUnder(bun, `${import.meta.dir}/main.ts`);
  }
  try {
    await dispatch(words);
  } catch (thrown) {
    const problems = thrown instanceof Failure ? thrown.problems : [unexpectedProblem(thrown)];
    if (process.env.HYPRICER_DEBUG) console.error(thrown);
    if (words.includes("--json")) printJson({ ok: false, problems: withSourceLines(problems) });
    process.exitCode = reportProblems(problems) || 1;
  }
}
