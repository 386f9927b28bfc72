// The entry point of every `live/daemon`.

import { readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { followLinks, whyNotWritten } from "../base/files.ts";
import { findRoot, logFile, makeLiveFolder } from "../base/paths.ts";
import { errorMessage, fail, isWriteError, problemAsLine, WRITE_FAILED } from "../base/problem.ts";
import { killAllCommands } from "../system/shell-commands.ts";
import { isRunBySystemd, restartService } from "../system/systemd-service.ts";
import { isOfAnotherLogin } from "./acquire-lock.ts";
import type { Program } from "./compiled-theme.ts";
import { controlSocketPath } from "./control-protocol.ts";
import { ControlServer } from "./control-server.ts";
import { Daemon } from "./daemon.ts";
import { findRunningDaemon } from "./find-running-daemon.ts";
import { DaemonLock } from "./hold-lock.ts";
import { Log } from "./log.ts";
import { type PreviewRequest, renderOnce } from "./render-once.ts";
import { addSavedPathEnv } from "./saved-build-info.ts";

const USAGE = `Usage: daemon [--root DIR] [--verbose] [--once]

Restyles Hyprland as things change, in the foreground.
  --root DIR   where live/ is; by default the folder above this file's live/
  --verbose    log every cycle with its inputs, window titles included
  --once       write the files for the inputs' defaults, and exit
  --json       with --once, print the files that could not be written as JSON`;

export async function main(program: Program): Promise<void> {
  const args = process.argv
    .slice(2)
    .flatMap((arg) => (arg.startsWith("--root=") ? ["--root", arg.slice("--root=".length)] : [arg]));
  try {
    // hypricer uses this to try a new daemon.
    if (args[0] === "--preview") return await writePreview(program, args[1] ?? "");
    if (args.includes("--help") || args.includes("-h")) return console.log(USAGE);
    const at = args.indexOf("--root");
    const given = at < 0 ? undefined : (args.splice(at, 2)[1] ?? fail("missing-flag-value", "--root needs a folder."));
    const unknown = args.find((arg) => !["--verbose", "--once", "--json"].includes(arg));
    if (unknown) fail("unknown-flag", `The daemon has no flag ${unknown}.\n\n${USAGE}`);
    if (process.argv.length <= 2 && (await startThroughSystemd(rootOf(undefined)))) process.exit(0);
    await run(program, rootOf(given), args);
  } catch (thrown) {
    process.stderr.write(`${errorMessage(thrown)}\n`);
    process.exit(1);
  }
}

async function writePreview(program: Program, requestFile: string): Promise<never> {
  const request: PreviewRequest = JSON.parse(readFileSync(requestFile, "utf8"));
  // It goes to a file, because the theme's logic may print to stdout.
  writeFileSync(join(request.scratch, "preview.json"), JSON.stringify(await renderOnce(program, request)));
  process.exit(0);
}

function rootOf(given: string | undefined): string {
  // Try the path that it was started by first, because `live` or the daemon may be a symlink.
  const folders = [process.argv0, process.execPath]
    .filter((path) => path.includes("/"))
    .map((path) => dirname(resolve(path)));
  const live = folders.find((folder) => basename(folder) === "live");
  return given === undefined && live ? dirname(live) : findRoot(given);
}

/** The session file starts the daemon with no arguments. If there is a systemd unit, the unit is started instead. */
async function startThroughSystemd(root: string): Promise<boolean> {
  // Somebody who runs it in a terminal wants to watch it there.
  const onTerminal = followLinks("/proc/self/fd/2").startsWith("/dev/pts/");
  if (onTerminal || isRunBySystemd(process.pid) || !process.env.HYPRLAND_INSTANCE_SIGNATURE) return false;
  const holder = findRunningDaemon(root);
  if (holder && isRunBySystemd(holder.pid) && !(await isOfAnotherLogin(holder))) return true;
  return restartService(root);
}

async function run(program: Program, root: string, flags: readonly string[]): Promise<void> {
  const [verbose, once] = [flags.includes("--verbose"), flags.includes("--once")];
  try {
    makeLiveFolder(root);
  } catch (thrown) {
    fail("root-not-writable", `${root}/live cannot be created: ${whyNotWritten(thrown)}.`);
  }
  const lock = new DaemonLock(root);
  await lock.claim(!once);
  addSavedPathEnv(root);
  const log = new Log(logFile(root), verbose || process.env.HYPRICER_LOG === "verbose");
  // Logic may leave a timer or a promise behind that throws.
  for (const event of ["uncaughtException", "unhandledRejection"])
    process.on(event, (thrown) => log.write(`error: ${errorMessage(thrown)}`));
  for (const level of ["log", "info", "warn", "error", "debug"] as const) {
    console[level] = (...values) =>
      log.write(`logic: ${values.map((value) => (typeof value === "string" ? value : Bun.inspect(value))).join(" ")}`);
  }
  process.chdir("/");

  const daemon = new Daemon(program, root, log);
  if (once) {
    await daemon.start(false);
    await daemon.finish(30_000);
    const unwritten = daemon.problems.filter(isWriteError);
    const report = flags.includes("--json") ? JSON.stringify(unwritten) : unwritten.map(problemAsLine).join("\n");
    if (unwritten.length > 0) fail(WRITE_FAILED, report);
    process.exit(0);
  }

  const control = new ControlServer(controlSocketPath(root), (request) => daemon.answer(request));
  daemon.onData = (data) => control.publish(data);
  // A move of a folder far above the root triggers no watch, and a write would create the root again.
  daemon.beforeCycle = () => lock.endIfGone();
  lock.hold(control, program.profile, {
    restore: () => daemon.restore(),
    lost: (why) => void stop(why),
    warn: (line) => log.write(`warning: ${line}`),
  });

  let stopping = false;
  async function stop(why: string): Promise<void> {
    if (stopping) return;
    stopping = true;
    try {
      lock.stopRestoring();
      log.write(`stopping: ${why}`);
      if (!lock.rootIsGone) await daemon.finish(1000);
      control.close();
      lock.release();
    } finally {
      killAllCommands();
      process.exit(0);
    }
  }
  for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) process.on(signal, () => void stop(signal));
  log.write(`started: profile ${program.profile}, pid ${process.pid}`);
  await daemon.start(true);
}
