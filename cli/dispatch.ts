// From the words that were typed to a command. Only this and the commands print, and only they set the exit code.

import { BUN_VERSION, VERSION } from "../codegen/assets.ts";
import { findRoot } from "../runtime/base/paths.ts";
import { error, errorCode, errorPath, Failure, fail, type Problem, reason } from "../runtime/base/problem.ts";
import { own } from "../runtime/base/records.ts";
import { suggest } from "../runtime/base/suggest.ts";
import type { Answer } from "./actions/daemon/quick-send.ts";
import { parseArguments } from "./arguments.ts";
import { COMMANDS } from "./command-table.ts";
import { commandHelp, overview } from "./help.ts";
import { print, printJson, report } from "./output.ts";
import { located } from "./problem-places.ts";

async function dispatch(words: string[]): Promise<void> {
  // --root may stand before the command.
  const at = words.findIndex((word, index) => !word.startsWith("-") && words[index - 1] !== "--root");
  const rest = words.filter((_, index) => index !== at);
  const asksHelp = rest
    .slice(0, rest.includes("--") ? rest.indexOf("--") : undefined)
    .some((word) => word === "--help" || word === "-h");
  const name = words[at] === "help" ? rest[0] : words[at];
  if (name === undefined) {
    if (words.includes("--version") || words.includes("-v")) return print(VERSION);
    if (at < 0 && !asksHelp && words.length > 0)
      fail("TODO", `"${words[0]}" needs a command.`, "`hypricer --help` lists them.");
    return print(overview());
  }
  if (name === "__complete") return (await import("./complete.ts")).complete(rest);
  const entry =
    own(COMMANDS, name) ??
    fail(
      "TODO",
      `There is no command "${name}".`,
      suggest(name, Object.keys(COMMANDS), "`hypricer --help` lists them."),
    );
  const command = await entry.load();
  if (asksHelp || words[at] === "help") return print(commandHelp(name, command));
  await command.run(parseArguments(name, command.args, rest));
}

function unexpected(thrown: unknown): Problem {
  const [code, file] = [errorCode(thrown), errorPath(thrown)];
  if (code === "ENOSPC" || code === "EDQUOT")
    return error("TODO", "A file cannot be written: the disk is full.", "Make room, and run this again.", { file });
  return error(
    "TODO",
    reason(thrown),
    code ? undefined : "This is a fault in hypricer. With HYPRICER_DEBUG=1 it shows where.",
  );
}

async function reporting(words: string[], work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (thrown) {
    const problems = thrown instanceof Failure ? thrown.problems : [unexpected(thrown)];
    if (process.env.HYPRICER_DEBUG) console.error(thrown);
    if (words.includes("--json")) printJson({ ok: false, problems: located(problems) });
    process.exitCode = report(problems) || 1;
  }
}

export async function runCommandLine(words: string[]): Promise<void> {
  // `npx bun` and `bunx` start whichever Bun is newest, or the user's own.
  if (Bun.version !== BUN_VERSION) {
    const { installedBun, runUnder } = await import("./installed-bun.js");
    const bun = installedBun();
    if (bun && bun !== process.execPath) await runUnder(bun, `${import.meta.dir}/main.ts`);
  }
  await reporting(words, () => dispatch(words));
}

/** For a message that has been sent already. */
export function reportAnswer(answer: Answer, key: string, value: string): Promise<void> {
  return reporting([], async () => {
    const { judgeAnswer } = await import("./actions/daemon/messages.ts");
    const unheard = await judgeAnswer(findRoot(), answer, key, value);
    if (unheard) report([unheard]);
  });
}
