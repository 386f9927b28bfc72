// The commands that `init` and `update` can return with their model. The daemon runs them.

import { DURATION_HINT, parseDuration } from "../../base/duration.ts";
import { isTable, mapValues, type Table } from "../../base/object-helpers.ts";
import { MAX_VALUE_SIZE, VALUE_LIMIT_TEXT } from "../../base/size-limits.ts";
import { describeValue, InvalidLogicResult, type LogicFile } from "./call-export.ts";

/** A number of milliseconds, or text such as `"30s"`. */
type Time = number | string;

export type Command =
  /** Starts a timer that sends the message `send`. It replaces an earlier timer with the same key. */
  | { after: Time; send: string; value?: string }
  /** Stops the timer with that key. */
  | { cancel: string }
  /** Runs a shell command. Pass text to it only through `env`. With `send`, its output arrives as that message. */
  | { run: string; env?: Readonly<Record<string, string>>; send?: string; timeout?: Time };

export class WithCommands<Model> {
  /** Keeps a model that has fields with the same names from matching this type. */
  declare protected readonly mark: never;

  constructor(
    readonly model: Model,
    readonly commands: readonly Command[],
  ) {}
}

/** Return this from `init` or `update` instead of the plain model. */
export function withCommands<Model>(model: Model, ...commands: Command[]): WithCommands<Model> {
  return new WithCommands(model, commands);
}

/** A validated copy of a command. Times are in milliseconds. */
export type CheckedCommand =
  | { kind: "timer"; key: string; value: string; after: number }
  | { kind: "cancel"; key: string }
  | { kind: "run"; command: string; env: Record<string, string>; key?: string; timeout: number };

export const DEFAULT_COMMAND_TIMEOUT_MS = 10_000;
/** `setTimeout` accepts at most 2^31 ms. */
export const MAX_TIMER_MS = 2_000_000_000;
const MAX_COMMANDS = 64;

export function isMessageKey(key: string): boolean {
  return /^[A-Za-z_][\w.-]{0,99}$/.test(key) && key !== "__proto__";
}

/** Returns which of the model's fields its `keep` export wants saved: all (`true`), a list, or none. */
export function persistentModelFields({ module: { keep } }: LogicFile): true | readonly string[] | undefined {
  const listed = Array.isArray(keep) && keep.every((field) => typeof field === "string");
  return keep === true || listed ? keep : undefined;
}

export function splitModelAndCommands(result: unknown): { model: unknown; commands: CheckedCommand[] } {
  if (!(result instanceof WithCommands)) return { model: result, commands: [] };
  if (result.commands.length > MAX_COMMANDS)
    throw new InvalidLogicResult(`returned more than ${MAX_COMMANDS} commands`);
  return { model: result.model, commands: result.commands.map(checkCommand) };
}

function checkCommand(command: unknown): CheckedCommand {
  if (!isTable(command)) throw new InvalidLogicResult(`returned ${describeValue(command)} instead of a command`);
  if ("cancel" in command) return { kind: "cancel", key: checkKey(command.cancel) };
  const { send, value, after } = command;
  if ("after" in command)
    return { kind: "timer", key: checkKey(send), value: checkText(value ?? ""), after: checkDuration(after) };
  if (typeof command.run !== "string")
    throw new InvalidLogicResult("returned a command that has no run, after or cancel");
  return {
    kind: "run",
    command: command.run,
    env: mapValues(Object(command.env) as Table, checkText),
    key: send === undefined ? undefined : checkKey(send),
    timeout: Math.min(checkDuration(command.timeout ?? DEFAULT_COMMAND_TIMEOUT_MS), MAX_TIMER_MS),
  };
}

function checkKey(given: unknown): string {
  if (typeof given === "string" && isMessageKey(given)) return given;
  throw new InvalidLogicResult("returned a command with an invalid message key; use letters, digits and _");
}

function checkText(given: unknown): string {
  if (String(given).length > MAX_VALUE_SIZE)
    throw new InvalidLogicResult(`returned a command with a value that ${VALUE_LIMIT_TEXT}`);
  return String(given);
}

function checkDuration(given: unknown): number {
  const time = parseDuration(given);
  if (time === undefined) throw new InvalidLogicResult(`returned a command with an invalid time. ${DURATION_HINT}`);
  return time;
}
