// What `init` and `update` may ask for beside their model. Logic only asks, and the daemon does it.

import { DURATION_HINT, parseDuration } from "../../base/duration.ts";
import { MAX_VALUE, OVER_VALUE } from "../../base/limits.ts";
import { isTable, mapValues, type Table } from "../../base/records.ts";
import { BadResult, describe, type Logic } from "./logic-file.ts";

/** A number of milliseconds, or text such as `"30s"`. */
type Time = number | string;

export type Command =
  /** A timer: `send` is the key of a message to come. It takes the place of an earlier one with that key. */
  | { after: Time; send: string; value?: string }
  /** Stops the timer with that key. */
  | { cancel: string }
  /** A shell command. Give it text only through `env`. With `send`, what it prints comes back as that message. */
  | { run: string; env?: Readonly<Record<string, string>>; send?: string; timeout?: Time };

export class WithCommands<Model> {
  /** So that a model with fields of the same names is not taken for one. */
  declare protected readonly mark: never;

  constructor(
    readonly model: Model,
    readonly commands: readonly Command[],
  ) {}
}

/** For `init` or `update` to return in place of the bare model. */
export function withCommands<Model>(model: Model, ...commands: Command[]): WithCommands<Model> {
  return new WithCommands(model, commands);
}

/** A command, checked and copied out of the user's hands. Times are in ms. */
export type Order =
  | { kind: "timer"; key: string; value: string; after: number }
  | { kind: "cancel"; key: string }
  | { kind: "run"; command: string; env: Record<string, string>; key?: string; timeout: number };

export const COMMAND_LIMIT_MS = 10_000;
/** A timer takes at most 2^31 ms. */
export const LONGEST_LIMIT_MS = 2_000_000_000;
const MOST_AT_ONCE = 64;

export function isMessageKey(key: string): boolean {
  return /^[A-Za-z_][\w.-]{0,99}$/.test(key) && key !== "__proto__";
}

/** What a model's `keep` asks for: all of it, some of its fields, or nothing. */
export function fieldsToKeep({ module: { keep } }: Logic): true | readonly string[] | undefined {
  const listed = Array.isArray(keep) && keep.every((field) => typeof field === "string");
  return keep === true || listed ? keep : undefined;
}

/** Takes apart what `init` or `update` returned. */
export function modelAndOrders(result: unknown): { model: unknown; orders: Order[] } {
  if (!(result instanceof WithCommands)) return { model: result, orders: [] };
  if (result.commands.length > MOST_AT_ONCE) throw new BadResult(`returned more than ${MOST_AT_ONCE} commands`);
  return { model: result.model, orders: result.commands.map(orderOf) };
}

function orderOf(command: unknown): Order {
  if (!isTable(command)) throw new BadResult(`returned ${describe(command)} instead of a command`);
  if ("cancel" in command) return { kind: "cancel", key: keyOf(command.cancel) };
  if ("after" in command)
    return {
      kind: "timer",
      key: keyOf(command.send),
      value: textOf(command.value ?? ""),
      after: timeOf(command.after),
    };
  if (typeof command.run !== "string") throw new BadResult("returned a command that has no run, after or cancel");
  return {
    kind: "run",
    command: command.run,
    env: mapValues(Object(command.env) as Table, textOf),
    key: command.send === undefined ? undefined : keyOf(command.send),
    timeout: Math.min(timeOf(command.timeout ?? COMMAND_LIMIT_MS), LONGEST_LIMIT_MS),
  };
}

function keyOf(given: unknown): string {
  if (typeof given === "string" && isMessageKey(given)) return given;
  throw new BadResult("returned a command with an invalid message key; use letters, digits and _");
}

function textOf(given: unknown): string {
  if (String(given).length > MAX_VALUE) throw new BadResult(`returned a command with a value that ${OVER_VALUE}`);
  return String(given);
}

function timeOf(given: unknown): number {
  const time = parseDuration(given);
  if (time === undefined) throw new BadResult(`returned a command with an invalid time. ${DURATION_HINT}`);
  return time;
}
