// Renders a parsed template. The number of steps is limited, because this runs in the daemon's main loop.

import { suggest } from "../../base/did-you-mean.ts";
import { getOwn } from "../../base/object-helpers.ts";
import { fail, truncate } from "../../base/problem.ts";
import { FILE_LIMIT_TEXT, MAX_FILE_SIZE } from "../../base/size-limits.ts";
import { checkTextLength, isTruthy, OPERATORS } from "./operators.ts";
import type { Expression, PrintNode, TemplateNode } from "./syntax-tree.ts";
import {
  expectText,
  type Filter,
  failWrongType,
  isTemplateTable,
  type TemplateBuiltins,
  TemplateColor,
  TemplateError,
  type TemplateTable,
  type Value,
  WrongTypeError,
} from "./value-types.ts";

/** The largest public template takes fewer than 20,000 steps. */
const MAX_STEPS = 500_000;
const FILTER_STEPS = 20;
const CHARACTERS_PER_STEP = 16;

/** What a print writes. Anything but a string is escaped later, when the text around it is known. */
export type Printer<Piece> = (value: Value, node: PrintNode) => string | Piece;

interface Variable {
  value: Value;
  /** True if the value was computed from a volatile one. */
  isVolatile?: boolean;
}

export class Interpreter<Piece extends { value?: string }> {
  private readonly written: Array<string | Piece> = [];
  private line = 1;
  private length = 0;
  private steps = 0;
  /** The variables of each open loop, innermost last. */
  private locals = [new Map<string, Variable>()];
  /** Set when the current statement has read a volatile value. */
  private isVolatile = false;
  /** The prints and assignments that have read one, in order. Undefined if a condition or a loop has. */
  private repeats?: Array<() => void> = [];

  constructor(
    private readonly syntax: TemplateBuiltins,
    private readonly names: TemplateTable,
    private readonly print: Printer<Piece>,
  ) {}

  /** Throws a Failure that names the template's line. */
  run(pieces: readonly TemplateNode[], file: string): Array<string | Piece> {
    return this.attempt(() => this.render(pieces), file);
  }

  /** A name calls this when it gives a value that may be different at a `repeat`. */
  readVolatile(): void {
    this.isVolatile = true;
  }

  /** After `run`, computes only what is volatile again. Returns undefined if the template must run as a whole. */
  repeat(file: string): Array<string | Piece> | undefined {
    const { repeats } = this;
    this.steps = 0;
    return (
      repeats &&
      this.attempt(() => {
        for (const work of repeats) work();
      }, file)
    );
  }

  private attempt(work: () => void, file: string): Array<string | Piece> {
    try {
      work();
      return this.written;
    } catch (thrown) {
      if (!(thrown instanceof TemplateError)) throw thrown;
      const place = { file, line: this.line };
      if (thrown instanceof WrongTypeError && this.syntax.readsInputs)
        fail(thrown.code, `Expected ${thrown.wanted} here, but got another kind of value.`, undefined, place);
      return fail(thrown.code, thrown.message, thrown.hint, place);
    }
  }

  private render(pieces: readonly TemplateNode[]): void {
    for (const piece of pieces) {
      this.countSteps(1);
      if (typeof piece === "string") this.add(piece);
      else this.execute(piece);
    }
  }

  private execute(piece: Exclude<TemplateNode, string>): void {
    this.line = piece.line;
    if (piece.kind === "print") {
      const at = this.written.length;
      const print = (): string | Piece => this.print(this.value(piece.value), piece);
      this.add(
        this.compute(print, (result) => {
          this.written[at] = result;
        }),
      );
    } else if (piece.kind === "set") {
      const variable: Variable = { value: "" };
      variable.value = this.compute(
        () => this.value(piece.value),
        (value) => {
          variable.value = value;
        },
      );
      variable.isVolatile = this.isVolatile;
      this.locals.at(-1)?.set(piece.name, variable);
    } else if (piece.kind === "for") this.loop(piece);
    else {
      const taken = piece.branches.find(({ test, line }) => {
        this.line = line;
        return !test || isTruthy(this.decide(() => this.value(test)));
      });
      this.render(taken?.body ?? []);
    }
  }

  /** If `work` reads a volatile value, each `repeat` gives its new result to `update`. */
  private compute<Result>(work: () => Result, update: (result: Result) => void): Result {
    this.isVolatile = false;
    const result = work();
    if (!this.isVolatile || !this.repeats) return result;
    const [line, locals] = [this.line, [new Map(this.locals.flatMap((scope) => [...scope]))]];
    this.countSteps(locals[0]?.size ?? 0);
    this.repeats.push(() => {
      [this.line, this.locals] = [line, locals];
      update(work());
    });
    return result;
  }

  /** For a value that decides what runs. */
  private decide(work: () => Value): Value {
    this.isVolatile = false;
    const result = work();
    if (this.isVolatile) this.repeats = undefined;
    return result;
  }

  private loop({ names, over, body, line }: Extract<TemplateNode, { kind: "for" }>): void {
    const collection = this.decide(() => this.value(over));
    if (collection === "" && this.syntax.readsInputs) return;
    if (!Array.isArray(collection) && !isTemplateTable(collection)) failWrongType(collection, "a list or a table");
    const keys = Array.isArray(collection) ? collection : Object.keys(collection);
    const [first = "", second] = names;
    if (second && Array.isArray(collection)) failWrongType(collection, "a table, because the loop has two variables");
    for (const [at, key] of keys.entries()) {
      this.line = line;
      this.countSteps(4);
      const { length } = keys;
      const index = at + (this.syntax.countsFrom ?? 0);
      const locals = new Map<string, Variable>([
        ["loop", { value: { index, index0: at, length, first: at === 0, last: at === length - 1 } }],
        [first, { value: key }],
      ]);
      if (second) locals.set(second, { value: this.decide(() => this.field(collection, key)) });
      this.locals.push(locals);
      this.render(body);
      this.locals.pop();
    }
  }

  private value(expression: Expression): Value {
    this.countSteps(1);
    switch (expression.kind) {
      case "value":
        return expression.value;
      case "name": {
        const { name } = expression;
        const variable = this.locals.findLast((locals) => locals.has(name))?.get(name);
        if (variable?.isVolatile) this.readVolatile();
        return variable?.value ?? this.field(this.names, name);
      }
      case "field":
        return this.field(this.value(expression.of), this.value(expression.key), expression.required);
      case "choice": {
        const test = this.value(expression.test);
        const side = isTruthy(test) ? expression.yes : expression.no;
        return side ? this.value(side) : test;
      }
      default:
        return this.call(expression);
    }
  }

  private call({ kind, name, given }: Expression & { kind: "filter" | "operator" }): Value {
    const { filters, operators } = this.syntax;
    const found =
      kind === "filter" ? getOwn(filters, name) : (getOwn(operators, name) ?? getOwn<Filter>(OPERATORS, name));
    const work = found ?? failUnknownName(name, filters);
    const values = given.map((each) => this.value(each));
    if (kind === "filter") this.countSteps(FILTER_STEPS);
    for (const value of values) this.countSteps(stepsFor(value));
    const result = this.apply(work, values);
    if (typeof result === "string") checkTextLength(result.length);
    this.countSteps(stepsFor(result));
    return result;
  }

  /** An input may have no value yet. A calculation that needs it then has none either. */
  private apply(work: Filter, values: Value[]): Value {
    try {
      return work(values[0] ?? "", ...values.slice(1));
    } catch (thrown) {
      if (thrown instanceof WrongTypeError && this.syntax.readsInputs && values.includes("")) return "";
      throw thrown;
    }
  }

  private field(of: Value, key: Value, required = false): Value {
    const isIndex = typeof key === "number" && (Array.isArray(of) || typeof of === "string");
    const missing = this.syntax.readsInputs && (isIndex || !required) ? "" : undefined;
    if (isIndex) return of.at(key) ?? missing ?? failWrongType(key, `an index below ${of.length}`);
    const name = expectText(key);
    const { colorFields = {} } = this.syntax;
    if (of instanceof TemplateColor) return (getOwn(colorFields, name) ?? failUnknownName(name, colorFields))(of);
    if (!isTemplateTable(of)) return missing ?? failWrongType(of, `a table with the field "${truncate(name, 40)}"`);
    const found = getOwn(of, name) ?? missing ?? failUnknownName(name, of);
    return typeof found === "function" ? found() : found;
  }

  private add(piece: string | Piece): void {
    this.length += (typeof piece === "string" ? piece : (piece.value ?? "")).length;
    if (this.length > MAX_FILE_SIZE)
      throw new TemplateError("file-too-large", `This template's output ${FILE_LIMIT_TEXT}.`);
    this.written.push(piece);
  }

  countSteps(steps: number): void {
    this.steps += steps;
    if (this.steps <= MAX_STEPS) return;
    const message = `Rendering this template takes more than ${MAX_STEPS} steps.`;
    throw new TemplateError("too-many-steps", message, "Make its loops smaller.");
  }
}

function stepsFor(value: Value): number {
  if (typeof value === "string") return value.length / CHARACTERS_PER_STEP;
  return Array.isArray(value) ? value.reduce((sum: number, item) => sum + 1 + stepsForItem(item), 0) : 0;
}

/** A list can hold the same large value many times, and each is read when the list becomes text. */
function stepsForItem(item: Value): number {
  return stepsFor(isTemplateTable(item) ? (Object.entries(item).flat() as Value[]) : item);
}

function failUnknownName(name: string, known: object): never {
  const hint = suggest(name, Object.keys(known));
  throw new TemplateError("unknown-name", `The variable "${truncate(name, 40)}" is not defined.`, hint);
}
