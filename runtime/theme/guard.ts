// Runs a theme's code so that it cannot take the daemon with it.

import { Script } from "node:vm";
import { clip, errorCode, reason } from "../base/problem.ts";
import type { Logic } from "./program.ts";

export const LOGIC_LIMIT_MS = 100;

export type Outcome<T> = { value: T; why?: undefined } | { why: string; late: boolean };

const SLOT = Symbol.for("hypricer.guarded");
const slots = globalThis as { [SLOT]?: () => unknown };
// The timeout of `node:vm` also stops bundled code that the script calls.
const script = new Script('globalThis[Symbol.for("hypricer.guarded")]()');

export function guarded<T>(work: () => T, limit = LOGIC_LIMIT_MS): Outcome<T> {
  slots[SLOT] = (): Outcome<T> => {
    try {
      return { value: work() };
    } catch (thrown) {
      return { why: thrown instanceof Rubbish ? thrown.message : `threw: ${clip(reason(thrown), 300)}`, late: false };
    }
  };
  try {
    return script.runInThisContext({ timeout: limit });
  } catch (thrown) {
    const late = errorCode(thrown) === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    return { why: late ? `ran past ${LOGIC_LIMIT_MS} ms and was stopped` : `threw: ${clip(reason(thrown))}`, late };
  } finally {
    slots[SLOT] = undefined;
  }
}

/** Logic returned something that is not what it must. */
export class Rubbish extends Error {}

export function describe(value: unknown): string {
  if (value === null || value === undefined || typeof value === "number" || typeof value === "boolean")
    return String(value);
  return Array.isArray(value)
    ? "a list"
    : typeof value === "object"
      ? "an object of another kind"
      : `a ${typeof value}`;
}

/** Call it inside `guarded`. */
export function callExport(logic: Logic, name: string, ...args: unknown[]): unknown {
  const exported = logic.module[name];
  if (typeof exported !== "function") throw new Rubbish(`exports no function ${name}`);
  const result: unknown = exported(...args);
  if (!(result instanceof Promise)) return result;
  result.catch(() => {});
  throw new Rubbish("returned a promise, but logic cannot wait: fetch the value with a watcher or a provider");
}
