import type { ParamValue } from "../../settings/params.ts";
import type { StyleValues } from "../style/types.ts";

export type StringMap = Readonly<Record<string, string>>;

/** `Context` as the runtime sees it, for any theme. */
export interface UntypedContext extends Partial<StyleValues> {
  readonly data: StringMap;
  readonly json: Readonly<Record<string, unknown>>;
  readonly params: Readonly<Record<string, ParamValue>>;
  readonly model: unknown;
  readonly palette: StringMap;
  readonly scenes: readonly string[];
  number(name: string, fallback?: number): number;
}

export type ContextParts = Omit<UntypedContext, "number">;

/** Returns the first number in text such as `84,3`, `45 %`, `+52.0°C` or `1,024.5`, in any locale. */
export function parseFirstNumber(text: string | undefined): number | undefined {
  const found = /[-+−]?(?:\d[\d.,]{0,40}|[.,]\d{1,40})(?:e[-+]?\d+)?/.exec(text ?? "")?.[0];
  if (found === undefined) return undefined;
  const digits = found.replace("−", "-").replace(/[.,]+$/, "");
  const separators = digits.match(/[.,]/g) ?? [];
  // The last separator is the decimal one, unless it is repeated. Then all of them group thousands.
  const isRepeated = separators.length > 1 && separators.at(-1) === separators.at(-2);
  const decimal = isRepeated ? -1 : Math.max(digits.lastIndexOf("."), digits.lastIndexOf(","));
  const number = Number(digits.replace(/[.,]/g, (_, at: number) => (at === decimal ? "." : "")));
  return Number.isFinite(number) ? number : undefined;
}

export function makeContext(parts: ContextParts): UntypedContext {
  return Object.freeze({
    ...parts,
    number: (name: string, fallback = 0): number => {
      const text: unknown = parts.data[name];
      return (typeof text === "string" ? parseFirstNumber(text) : undefined) ?? (Number.isNaN(fallback) ? 0 : fallback);
    },
  });
}
