import { truncate } from "../../base/problem.ts";
import { MAX_VALUE_SIZE, VALUE_LIMIT_TEXT } from "../../base/size-limits.ts";
import { type Environment, expandEnvVars, markEnvVar, redact } from "./input-and-env-markers.ts";
import { LineError } from "./nodes.ts";
import { parseFloatPrefix, shortestFloat } from "./value-parsers.ts";

const MAX_PASSES = 100;

export function tooLongError(what: string): LineError {
  return new LineError(`${what} ${VALUE_LIMIT_TEXT}.`, "Make it shorter.", "file-too-large");
}

export class Variables {
  /** The variables that the config itself defines. */
  readonly defined = new Map<string, string>();
  /** The number of characters that expansion has produced, so that the reader can limit the total. */
  produced = 0;
  private readonly inherited = new Map<string, string>();
  private lengths: number[] = [];
  private tracking?: { reads: Map<string, string>; replaced: Map<string, string | undefined> };

  /** With `asMarkers`, environment variables expand to markers instead of their values. */
  constructor(
    private readonly environment: Environment,
    asMarkers: boolean,
  ) {
    for (const [name, value] of Object.entries(environment)) {
      // Shells export `_`, which would otherwise match the start of every `$_name`.
      if (value === undefined || !/^\w+$/.test(name) || (asMarkers && name === "_")) continue;
      this.inherited.set(name, asMarkers ? markEnvVar(name) : value);
      this.addNameLength(name);
    }
  }

  set(name: string, value: string): void {
    if (this.tracking && !this.tracking.replaced.has(name)) this.tracking.replaced.set(name, this.defined.get(name));
    this.defined.set(name, value);
    this.addNameLength(name);
  }

  /** Runs `work`, undoes its changes, and returns which variables it read, wrote and added. */
  tentatively<T>(work: () => T) {
    const [reads, replaced] = [new Map<string, string>(), new Map<string, string | undefined>()];
    this.tracking = { reads, replaced };
    const result = work();
    this.tracking = undefined;
    const writes = [...replaced.keys()].map((name): [string, string] => [name, this.defined.get(name) ?? ""]);
    for (const [name, old] of replaced) {
      if (old === undefined) this.defined.delete(name);
      else this.defined.set(name, old);
    }
    return { result, reads, writes, added: [...replaced.keys()].filter((name) => replaced.get(name) === undefined) };
  }

  /** Evaluates `# hyprlang if`. The environment has priority, and any value that is not empty is true. */
  isTruthy(name: string): boolean {
    return Boolean(this.inherited.has(name) ? this.environment[name] : this.get(name));
  }

  /** Expands until nothing is left to expand, as hyprlang does. Adds the variables that `text` names to `uses`. */
  expand(text: string, uses: string[], arithmetic: boolean): string {
    let current = text;
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const replaced = this.replace(current, pass === 0 ? uses : []);
      current = replaced ?? current;
      if (arithmetic && current.includes("{{")) current = this.calculate(current, uses);
      if (replaced === undefined) return current;
    }
    throw new LineError("A variable on this line expands to itself endlessly.", "Define it before it is used.");
  }

  private addNameLength(name: string): void {
    if (!this.lengths.includes(name.length)) this.lengths = [...this.lengths, name.length].sort((a, b) => b - a);
  }

  private get(name: string): string | undefined {
    const value = this.defined.get(name);
    if (value !== undefined && this.tracking && !this.tracking.replaced.has(name)) this.tracking.reads.set(name, value);
    return value ?? this.inherited.get(name);
  }

  /** One pass, in which each `$` matches the longest name after it. Returns undefined if nothing matched. */
  private replace(text: string, uses: string[]): string | undefined {
    let result = "";
    let from = 0;
    for (let at = text.indexOf("$"); at >= 0; at = text.indexOf("$", Math.max(at + 1, from))) {
      for (const length of this.lengths) {
        if (at + 1 + length > text.length) continue;
        const name = text.slice(at + 1, at + 1 + length);
        const value = this.get(name);
        if (value === undefined) continue;
        if (uses.length < 64 && this.defined.has(name)) uses.push(name);
        result += text.slice(from, at) + value;
        from = at + 1 + length;
        this.produced += value.length;
        break;
      }
      if (result.length + text.length - from > MAX_VALUE_SIZE)
        throw tooLongError("After expanding variables, this value");
    }
    return from === 0 ? undefined : result + text.slice(from);
  }

  private calculate(text: string, uses: string[]): string {
    let result = "";
    let from = 0;
    for (let at = text.indexOf("{{"); at >= 0; at = text.indexOf("{{", Math.max(at + 1, from))) {
      let slashes = 0;
      while (text[at - 1 - slashes] === "\\") slashes++;
      if (slashes % 2 === 1) continue;
      const end = text.indexOf("}}", at + 2);
      if (end < 0) break;
      result += text.slice(from, at) + this.evaluate(text.slice(at + 2, end), uses);
      from = end + 2;
    }
    return result + text.slice(from);
  }

  private evaluate(expression: string, uses: string[]): string {
    const [left = "", operator = "", right = ""] = expression.trim().split(/\s+/, 3);
    if (!/^[-+*/]$/.test(operator)) {
      const hint = "Write two operands and one of + - * /, separated by spaces. For literal braces, write \\{{.";
      throw new LineError(`"{{${truncate(redact(expression), 60)}}}" is not valid arithmetic.`, hint);
    }
    const [a = 0, b = 0] = [left, right].map((operand) => {
      if (uses.length < 64 && this.defined.has(operand)) uses.push(operand);
      const number = parseFloatPrefix(expandEnvVars(this.get(operand) ?? operand, this.environment));
      if (number !== undefined) return Math.fround(number);
      throw new LineError(`"${truncate(redact(operand), 60)}" in {{…}} is not a number or a numeric variable.`);
    });
    const value = operator === "+" ? a + b : operator === "-" ? a - b : operator === "*" ? a * b : a / b;
    if (Number.isNaN(value)) return "nan";
    return Number.isFinite(Math.fround(value)) ? String(shortestFloat(value)) : value < 0 ? "-inf" : "inf";
  }
}
