/** A module that a theme's author wrote. The runtime checks its results, whatever its types say. */
export interface Logic {
  file: string;
  module: Readonly<Record<string, unknown>>;
}

export class BadResult extends Error {}

export function describe(value: unknown): string {
  if (value === null || value === undefined || typeof value === "number" || typeof value === "boolean")
    return String(value);
  if (typeof value !== "object") return `a ${typeof value}`;
  return Array.isArray(value) ? "a list" : "an unsupported object";
}

/** Call this inside `runWithTimeLimit`. */
export function callExport(logic: Logic, name: string, ...args: unknown[]): unknown {
  const exported = logic.module[name];
  if (typeof exported !== "function") throw new BadResult(`exports no function ${name}`);
  const result: unknown = exported(...args);
  if (!(result instanceof Promise)) return result;
  result.catch(() => {});
  throw new BadResult("returned a promise, but logic cannot wait: fetch the value with a watcher or a provider");
}
