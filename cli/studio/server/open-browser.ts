// Opens the user's browser. Any user can read a process's arguments, so the address is passed in a private file.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Problem, warning } from "../../../runtime/base/problem.ts";
import { waitAtMost } from "../../../runtime/base/waiting.ts";
import { findProgram } from "../../../runtime/system/find-program.ts";

/** A command that fails does so quickly. One that has started a browser may run for as long as the browser does. */
const FAILS_WITHIN_MS = 3000;

/** `$BROWSER` may list several commands, separated by colons, and each may have arguments. */
function findOpenCommand(): string[] | undefined {
  const commands = [...(process.env.BROWSER?.split(":") ?? []), "xdg-open", "gio open"];
  return commands
    .map((command) => command.split(" ").filter((word) => word !== "" && word !== "%s"))
    .find(([program]) => program && findProgram(program));
}

/** `folder` must be private to the user. Returns a warning if the browser could not be opened. */
export async function openBrowser(address: string, folder: string): Promise<Problem | undefined> {
  const hint = "Open the address yourself, or name a browser in $BROWSER.";
  const command = findOpenCommand();
  if (!command) return warning("no-browser", "No browser was found.", hint);
  const file = join(folder, "open.html");
  const page = `<!doctype html><title>hypricer studio</title><meta http-equiv="refresh" content="0;url=${address}">`;
  writeFileSync(file, page, { mode: 0o600 });
  const child = Bun.spawn([...command, pathToFileURL(file).href], {
    env: { ...process.env, BUN_BE_BUN: undefined },
    detached: true,
    stdio: ["ignore", "ignore", "ignore"],
  });
  child.unref();
  await waitAtMost(FAILS_WITHIN_MS, child.exited);
  if (!child.exitCode) return undefined;
  return warning("no-browser", `${command[0]} did not open a browser: it exited with ${child.exitCode}.`, hint);
}
