import { errorMessage, fail } from "../../runtime/base/problem.ts";
import { defineCommandWithRoot, PROFILE_FLAG } from "../define-command.ts";
import { serveStudio } from "../studio/server/http-server.ts";
import { print, printNote, reportProblems } from "../terminal-output.ts";

function portOf(given = "0"): number {
  if (!/^\d{1,5}$/.test(given) || Number(given) > 65_535)
    fail("invalid-argument", `--port takes a number up to 65535, not "${given}".`);
  return Number(given);
}

export const studio = defineCommandWithRoot({
  args: {
    open: {
      type: "boolean",
      default: true,
      description: "Open the browser",
      negativeDescription: "Only print the address",
    },
    port: { type: "string", valueHint: "N", description: "The port on 127.0.0.1. By default any free one" },
    ...PROFILE_FLAG,
  },
  examples: ["studio", "studio --no-open --port 7070"],
  usesDaemon: true,
  async run({ open, port, profile }, root) {
    let ending = false;
    async function end(): Promise<void> {
      // A second Ctrl+C does not wait.
      if (ending) process.exit(1);
      ending = true;
      await serving.close().catch((thrown) => {
        printNote(`The changes that you were trying could not be undone: ${errorMessage(thrown)}`);
        process.exitCode = 1;
      });
      process.exit();
    }
    // When a key bind starts it, there is no terminal to stop it from.
    const unattended = open && !process.stderr.isTTY;
    const serving = await serveStudio(root, { profile, port: portOf(port), onDeserted: unattended ? end : undefined });
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, end);
    print(serving.address);
    if (process.stderr.isTTY) printNote("The studio runs until Ctrl+C. Whoever has this address can act as you.");
    const unopened = open && (await serving.open());
    if (unopened) reportProblems([unopened]);
  },
});
