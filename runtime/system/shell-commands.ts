// Runs shell commands that cannot outlive their time limit or the process that started them.

import type { Subprocess } from "bun";
import { mapValues } from "../base/object-helpers.ts";
import { errorMessage, truncate } from "../base/problem.ts";
import { MAX_VALUE_SIZE, VALUE_LIMIT_TEXT } from "../base/size-limits.ts";
import { shellQuote } from "../languages/shell/quote.ts";
import { limitProcessTime } from "./process-time-limit.ts";
import { signalIfRunning } from "./processes.ts";
import { readStreamChunks } from "./read-stream.ts";

/**
 * Each command gets a process group, and in it a watchdog that reads a pipe from us. However we end, even by
 * SIGKILL, the pipe closes and the watchdog kills the group. The command itself reads /dev/null.
 */
const WRAPPER = `exec 3<&0 </dev/null
command=$HYPRICER_COMMAND; unset HYPRICER_COMMAND
{ read -r _ <&3; kill -s KILL 0; } >/dev/null 2>&1 &
/bin/sh -c "$command" 3<&-
status=$?; kill -s KILL $! 2>/dev/null; wait 2>/dev/null; exit $status`;

interface CommandOptions {
  cwd?: string;
  env?: Record<string, string | undefined>;
  /** Background processes of the command keep running, such as a bar that it restarts. Its output is not read. */
  leavesChildren?: boolean;
  /** If `runCommand` fails, its result has the output as `printed`. */
  keepsOutput?: boolean;
  /** The time limit also counts time in which the command waits for a busy machine. */
  wallClockLimit?: boolean;
}

export interface CommandFailure {
  /** The end of a sentence whose subject is the command. */
  failure: string;
  /** Set if `failure` may quote the command's error output, which can be private. It is the same text without that. */
  withoutStderr?: string;
  timedOut?: boolean;
  /** Something else stopped or killed the command, as the kernel does when memory runs out. */
  interrupted?: boolean;
}

export interface RunningCommand {
  /** The id of the process group, or 0 if the command could not be started. */
  pid: number;
  /** Resolves once the command has ended and its output is read: to undefined on success, or else to the failure. */
  ended: Promise<CommandFailure | undefined>;
  kill(why: string): void;
  /** Kills the command after this many ms, not counting time in which it waits for a busy machine. */
  limit(milliseconds: number, why: string): void;
}

/** A command may stay stopped by a signal for this many times its limit. */
const STOP_ALLOWANCE = 20;
const LEFT_STOPPED = "was stopped by a signal, and was not continued";

const [NOT_FOUND, KILLED] = [127, 128 + 9];

const running = new Set<number>();

const killGroup = (leader: number): void => signalIfRunning(-leader, "SIGKILL");

export function killAllCommands(): void {
  for (const leader of running) killGroup(leader);
}

export function startCommand(
  command: string,
  onOutput: (bytes: Uint8Array) => void,
  options: CommandOptions = {},
): RunningCommand {
  const output = options.leavesChildren ? "ignore" : "pipe";
  let child: Subprocess<"pipe", typeof output, typeof output>;
  try {
    const env = { ...process.env, BUN_BE_BUN: undefined, ...options.env, HYPRICER_COMMAND: command };
    child = Bun.spawn(["/bin/sh", "-c", WRAPPER], {
      cwd: options.cwd,
      env,
      detached: true,
      stdin: "pipe",
      stdout: output,
      stderr: output,
    });
  } catch (thrown) {
    const failure = `could not be started: ${errorMessage(thrown)}`;
    return { pid: 0, ended: Promise.resolve({ failure }), kill() {}, limit() {} };
  }
  running.add(child.pid);
  const { stdin } = child;
  let killed: CommandFailure | undefined;
  let stderrTail = "";
  const readers = [
    readStreamChunks(child.stdout, onOutput),
    readStreamChunks(child.stderr, (bytes) => {
      stderrTail = (stderrTail + bytes.subarray(-400).toString()).slice(-400);
    }),
  ];
  const ended = child.exited.then(async (status) => {
    if (!options.leavesChildren) killGroup(child.pid);
    running.delete(child.pid);
    // A process that left the group could hold the pipes open for ever.
    const cancelLimit = limitProcessTime(child.pid, killed ? 0 : 1000, () => readers.map((reader) => reader.cancel()));
    await Promise.all(readers.map((reader) => reader.done));
    cancelLimit();
    try {
      await stdin.end();
    } catch {
      // The watchdog has already closed its end of the pipe.
    }
    if (killed || status === 0) return killed;
    const last = stderrTail.trim().split("\n").at(-1);
    const searched = status === NOT_FOUND ? ` (PATH is ${process.env.PATH})` : "";
    const failure = `exited with ${status}${last ? `: ${truncate(last)}` : ""}${searched}`;
    const withoutStderr = `exited with ${status}${searched}`;
    return { failure, withoutStderr, timedOut: false, interrupted: status === KILLED };
  });
  const kill = (failure: string, cause?: Partial<CommandFailure>): void => {
    killed ??= { failure, timedOut: false, ...cause };
    if (running.has(child.pid)) killGroup(child.pid);
  };
  const limit = (milliseconds: number, why: string): void => {
    if (options.wallClockLimit) {
      const [signal, expired] = [AbortSignal.timeout(milliseconds), (): void => kill(why, { timedOut: true })];
      signal.addEventListener("abort", expired);
      void ended.then(() => signal.removeEventListener("abort", expired));
      return;
    }
    const expire = (wasStopped: boolean): void =>
      wasStopped ? kill(LEFT_STOPPED, { interrupted: true }) : kill(why, { timedOut: true });
    void ended.then(limitProcessTime(child.pid, milliseconds, expire, milliseconds * STOP_ALLOWANCE));
  };
  return { pid: child.pid, ended, kill, limit };
}

/** The kernel rejects an environment variable of 128 KiB. A variable also cannot contain a NUL. */
const MAX_VARIABLE_LENGTH = 8192;

export function sanitizeEnvValues(values: Readonly<Record<string, string>>): Record<string, string> {
  return mapValues(values, (value) => value.slice(0, MAX_VARIABLE_LENGTH).replaceAll("\0", ""));
}

export type CommandResult =
  { output: string; failure?: undefined; timedOut?: undefined } | (CommandFailure & { printed?: string });

/** Runs a command and returns its output. After `timeout` ms, its whole process group is killed. */
export async function runCommand(
  command: string,
  timeout: number,
  options: CommandOptions = {},
): Promise<CommandResult> {
  const pieces: Buffer[] = [];
  let size = 0;
  const onOutput = (bytes: Uint8Array): void => {
    size += bytes.length;
    if (size > MAX_VALUE_SIZE) started.kill(`printed a value that ${VALUE_LIMIT_TEXT}`);
    else pieces.push(Buffer.from(bytes));
  };
  const started = startCommand(command, onOutput, options);
  started.limit(timeout, `did not finish within ${timeout} ms`);
  const failed = await started.ended;
  const output = Buffer.concat(pieces).toString().trim();
  return failed ? { ...failed, ...(options.keepsOutput && { printed: output }) } : { output };
}

const PROGRAM_LIMIT_MS = 15_000;

/** Like `runCommand`, for a program and its arguments. */
export function runWithArguments(words: readonly string[]): Promise<CommandResult> {
  return runCommand(words.map(shellQuote).join(" "), PROGRAM_LIMIT_MS, { keepsOutput: true });
}
