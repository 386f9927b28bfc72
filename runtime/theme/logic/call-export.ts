/** A module that a theme's author wrote. The runtime checks its results, whatever its types say. */
export interface LogicFile {
  file: string;
  module: Readonly<Record<string, unknown>>;
}

export class InvalidLogicResult extends Error {}

export function describeValue(value: unknown): string {
  if (value === null || value === undefined || typeof value === "number" || typeof value === "boolean")
    return String(value);
  if (typeof value !== "object") return `a ${typeof value}`;
  return Array.isArray(value) ? "a list" : "an unsupported object";
}

/** Call this inside `runWithTimeLimit`. */
export function callExport(logic: LogicFile, name: string, ...args: unknown[]): unknown {
  const exported = logic.module[name];
  if (typeof exported !== "function") throw new InvalidLogicResult(`exports no function ${name}`);
  const result: unknown = exported(...args);
  if (!(result instanceof Promise)) return result;
  result.catch(() => {});
  throw new InvalidLogicResult(
    "returned a promise, but logic cannot wait: fetch the value with a watcher or a provider",
  );
}
