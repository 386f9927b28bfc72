// Renders a parsed template. The number of steps is limited, because this runs in the daemon's main loop.

import { suggest } from "../../../base/did-you-mean.ts";
import { getOwn } from "../../../base/object-helpers.ts";
import { fail, truncate } from "../../../base/problem.ts";
import { FILE_LIMIT_TEXT, MAX_FILE_SIZE } from "../../../base/size-limits.ts";
import { escapeHashes } from "../../../languages/hyprlang/lines.ts";
import { syntaxToFullWidth } from "../../../languages/shell/quote.ts";
import { oneLine } from "../../../languages/translate/escape-outside-text.ts";
import type { GeneralFormat } from "../../../theme/template-types.ts";
import { baseFormatOf, isAppFormat } from "../../render/apps/format-rules.ts";
import { escapeAndJoin, type FilePiece, UnsafeValueError } from "../../render/apps/insert-outside-text.ts";
import { escapeFor } from "../../render/escape-by-format.ts";
import { checkTextLength, isTruthy, OPERATORS } from "./operators.ts";
import type { Expression, PrintNode, Quoting, TemplateNode, Tree } from "./syntax-tree.ts";
import {
  expectText,
  failWrongType,
  isTemplateTable,
  type TemplateBuiltins,
  TemplateColor,
  TemplateError,
  type TemplateTable,
  type Value,
} from "./value-types.ts";

/** The largest public template takes fewer than 20,000 steps. */
const MAX_STEPS = 500_000;
const FILTER_STEPS = 20;
const CHARACTERS_PER_STEP = 16;
/** Escaping external text is expensive, because the whole statement around it must be read. */
const ESCAPE_STEPS = 2000;
const HARMLESS = /^[\w./@%+-]*$/;

/** Throws a Failure that names the template's line. */
export function renderForeignTemplate(
  tree: Tree,
  syntax: TemplateBuiltins,
  names: TemplateTable,
  file: string,
): string {
  const interpreter = new Interpreter(tree, syntax, names);
  try {
    interpreter.render(tree.pieces);
    return isAppFormat(tree.format) ? escapeAndJoin(tree.format, interpreter.written) : interpreter.written.join("");
  } catch (thrown) {
    if (thrown instanceof TemplateError)
      fail(thrown.code, thrown.message, thrown.hint, { file, line: interpreter.line });
    if (!(thrown instanceof UnsafeValueError)) throw thrown;
    const hint = "Put it in a setting that only shows text or a picture.";
    return fail("unsafe-value", thrown.message, hint, { file, line: thrown.line });
  }
}

class Interpreter {
  /** Pieces other than strings occur only in an app's format. */
  readonly written: FilePiece[] = [];
  line = 1;
  private length = 0;
  private steps = 0;
  /** The variables of each open loop, innermost last. */
  private readonly locals = [new Map<string, Value>()];

  constructor(
    private readonly tree: Tree,
    private readonly syntax: TemplateBuiltins,
    private readonly names: TemplateTable,
  ) {}

  render(pieces: readonly TemplateNode[]): void {
    for (const piece of pieces) {
      this.countSteps(1);
      if (typeof piece === "string") this.add(piece);
      else this.execute(piece);
    }
  }

  private execute(piece: Exclude<TemplateNode, string>): void {
    this.line = piece.line;
    if (piece.kind === "print") this.print(piece);
    else if (piece.kind === "set") this.locals.at(-1)?.set(piece.name, this.value(piece.value));
    else if (piece.kind === "for") this.loop(piece);
    else {
      const taken = piece.branches.find(({ test, line }) => {
        this.line = line;
        return !test || isTruthy(this.value(test));
      });
      this.render(taken?.body ?? []);
    }
  }

  private print({ value: expression, outside, line }: PrintNode): void {
    const value = this.value(expression);
    const text =
      value instanceof TemplateColor && this.syntax.formatColor ? this.syntax.formatColor(value) : expectText(value);
    const { format } = this.tree;
    if (!outside) this.add(text);
    else if (isAppFormat(format) && (outside === true || outside.shell === undefined)) {
      this.countSteps(ESCAPE_STEPS);
      this.add({ value: text, name: "The name of a wallpaper or a scheme", line, text: true });
    } else this.add(escapeExternalText(text, format && baseFormatOf(format), outside));
  }

  private loop({ names, over, body, line }: Extract<TemplateNode, { kind: "for" }>): void {
    const collection = this.value(over);
    if (!Array.isArray(collection) && !isTemplateTable(collection)) failWrongType(collection, "a list or a table");
    const keys = Array.isArray(collection) ? collection : Object.keys(collection);
    const [first = "", second] = names;
    if (second && Array.isArray(collection)) failWrongType(collection, "a table, because the loop has two variables");
    for (const [at, key] of keys.entries()) {
      this.line = line;
      this.countSteps(4);
      const { length } = keys;
      const index = at + (this.syntax.countsFrom ?? 0);
      const locals = new Map<string, Value>([
        ["loop", { index, index0: at, length, first: at === 0, last: at === length - 1 }],
        [first, key],
      ]);
      if (second) locals.set(second, this.field(collection, key));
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
        return this.locals.findLast((locals) => locals.has(name))?.get(name) ?? this.field(this.names, name);
      }
      case "field":
        return this.field(this.value(expression.of), this.value(expression.key));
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
    const { filters } = this.syntax;
    const work = getOwn(kind === "filter" ? filters : OPERATORS, name) ?? failUnknownName(name, filters);
    const values = given.map((each) => this.value(each));
    if (kind === "filter") this.countSteps(FILTER_STEPS);
    for (const value of values) this.countSteps(stepsFor(value));
    const result = work(values[0] ?? "", ...values.slice(1));
    if (typeof result === "string") checkTextLength(result.length);
    this.countSteps(stepsFor(result));
    return result;
  }

  private field(of: Value, key: Value): Value {
    if (typeof key === "number" && (Array.isArray(of) || typeof of === "string"))
      return of.at(key) ?? failWrongType(key, `an index below ${of.length}`);
    const name = expectText(key);
    const { colorFields = {} } = this.syntax;
    if (of instanceof TemplateColor) return (getOwn(colorFields, name) ?? failUnknownName(name, colorFields))(of);
    if (!isTemplateTable(of)) return failWrongType(of, `a table with the field "${truncate(name, 40)}"`);
    const found = getOwn(of, name) ?? failUnknownName(name, of);
    return typeof found === "function" ? found() : found;
  }

  private add(piece: FilePiece): void {
    this.length += (typeof piece === "string" ? piece : piece.value).length;
    if (this.length > MAX_FILE_SIZE)
      throw new TemplateError("file-too-large", `This template's output ${FILE_LIMIT_TEXT}.`);
    this.written.push(piece);
  }

  private countSteps(steps: number): void {
    this.steps += steps;
    if (this.steps <= MAX_STEPS) return;
    const message = `Rendering this template takes more than ${MAX_STEPS} steps.`;
    throw new TemplateError("too-many-steps", message, "Make its loops smaller.");
  }
}

/** Escapes external text, such as a wallpaper's name, so that it cannot become code. */
function escapeExternalText(text: string, format: GeneralFormat | undefined, quoting: Quoting): string {
  if (HARMLESS.test(text)) return text;
  if (format && format !== "hyprlang" && quoting !== true) return escapeFor(format, text, { ...quoting, text: true });
  // A hyprlang template may put the text into a variable, which any of the user's commands may use.
  const safe = syntaxToFullWidth(oneLine(text));
  return format === "hyprlang" ? escapeHashes(safe) : safe;
}

function stepsFor(value: Value): number {
  return typeof value === "string" || Array.isArray(value) ? value.length / CHARACTERS_PER_STEP : 0;
}

function failUnknownName(name: string, known: object): never {
  const hint = suggest(name, Object.keys(known));
  throw new TemplateError("unknown-name", `The variable "${truncate(name, 40)}" is not defined.`, hint);
}
