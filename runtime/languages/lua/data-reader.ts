// Reads Lua that is plain data, without running it: local variables with values, and calls with such values.

import { asTable, getOwn, type Table } from "../../base/object-helpers.ts";
import { MAX_DEPTH } from "../../base/size-limits.ts";
import { endOfValue } from "./find-hl-calls.ts";
import { CLOSING_TOKENS, OPENING_TOKENS } from "./find-literal-options.ts";
import { codeTokens, type Token, unescapeString } from "./tokens.ts";

interface DataCall {
  /** Such as `hl.config`. */
  name: string;
  /** The arguments. One table may be shared between calls, and may appear many times within one argument. */
  given: unknown[];
  offset: number;
  /** True if a field of a table literal was left out because it is not plain data. */
  partial: boolean;
}

interface LuaData {
  calls: DataCall[];
  /** The offset of each statement that cannot be read without running it. */
  unread: number[];
}

const MAX_STRING_LENGTH = 4096;
/** If one of these tokens follows a value, the expression continues. */
const CONTINUES = /^(?:[-+*/%^<>:([{.,=]|\.\.|[=~<>]=|and|or)$|^["']/;
const OPERATORS: Record<string, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
};

export function readLuaData(code: string): LuaData {
  return new DataReader(code).read();
}

/** Each method that reads a value returns undefined if the code is not plain data. */
class DataReader {
  private readonly tokens: Token[];
  private readonly locals = new Map<string, unknown>();
  private readonly found: LuaData = { calls: [], unread: [] };
  private at = 0;
  private partial = false;

  constructor(private readonly code: string) {
    this.tokens = codeTokens(code);
  }

  read(): LuaData {
    for (let first = this.tokens[0]; first; first = this.tokens[this.at]) {
      const start = this.at;
      this.partial = false;
      if (this.take(";") || this.statement(first.start)) continue;
      this.found.unread.push(first.start);
      this.skipFrom(start);
    }
    return this.found;
  }

  private peek(ahead = 0): string {
    return this.tokens[this.at + ahead]?.text ?? "";
  }

  private take(text: string): boolean {
    return this.peek() === text && ++this.at > 0;
  }

  private name(): string | undefined {
    return this.tokens[this.at]?.kind === "name" ? this.tokens[this.at++]?.text : undefined;
  }

  private statement(offset: number): boolean {
    this.take("local");
    const path = [this.name()];
    while (this.take(".")) path.push(this.name());
    const [first = ""] = path;
    if (this.take("=")) {
      const value = path.length === 1 ? this.expression(0) : undefined;
      this.locals.delete(first);
      if (value === undefined || this.partial || CONTINUES.test(this.peek())) return false;
      this.locals.set(first, value);
      return true;
    }
    const given = this.arguments();
    if (!given || CONTINUES.test(this.peek())) return false;
    this.found.calls.push({ name: path.join("."), given, offset, partial: this.partial });
    return true;
  }

  private arguments(): unknown[] | undefined {
    if (this.peek() === "{") return [this.operand(0)];
    if (!this.take("(")) return undefined;
    const given = [this.expression(0)];
    while (this.take(",")) given.push(this.expression(0));
    return this.take(")") && !given.includes(undefined) ? given : undefined;
  }

  /** Skips to the first line that starts with no bracket or block open. */
  private skipFrom(start: number): void {
    let depth = 0;
    for (this.at = start; this.at < this.tokens.length; ) {
      const { text, end } = this.tokens[this.at++] as Token;
      depth += Number(OPENING_TOKENS.has(text)) - Number(CLOSING_TOKENS.has(text));
      if (depth <= 0 && this.code.slice(end, this.tokens[this.at]?.start).includes("\n")) return;
    }
  }

  private expression(depth: number): unknown {
    const product = (): unknown => this.arithmetic(["*", "/"], () => this.operand(depth));
    let value = this.arithmetic(["+", "-"], product);
    while (this.take("..")) {
      const parts = [value, this.arithmetic(["+", "-"], product)];
      if (!parts.every((part) => /string|number/.test(typeof part)) || parts.join("").length > MAX_STRING_LENGTH)
        return undefined;
      value = parts.join("");
    }
    return value;
  }

  private arithmetic(signs: string[], operand: () => unknown): unknown {
    let left = operand();
    while (signs.includes(this.peek())) {
      const work = OPERATORS[this.tokens[this.at++]?.text ?? ""];
      const right = operand();
      if (typeof left !== "number" || typeof right !== "number") return undefined;
      left = work?.(left, right);
    }
    return left;
  }

  private operand(depth: number): unknown {
    const token = this.tokens[this.at++];
    if (!token || depth > MAX_DEPTH) return undefined;
    const { kind, text } = token;
    if (kind === "number") return Number(text);
    if (kind === "string") return unescapeString(text.slice(1, -1));
    if (kind === "long string") return text.replace(/^\[=*\[\n?|\]=*\]$/g, "");
    if (text === "true" || text === "false") return text === "true";
    if (text === "{") return this.table(depth + 1);
    if (text === "-" || text === "(") {
      const inner = text === "-" ? this.operand(depth + 1) : this.expression(depth + 1);
      if (text === "(") return this.take(")") ? inner : undefined;
      return typeof inner === "number" ? -inner : undefined;
    }
    let value = this.locals.get(text);
    while (this.take(".")) value = getOwn(asTable(value), this.name() ?? "");
    return value;
  }

  private key(): string | undefined {
    const quoted = this.peek() === "[" && this.peek(2) === "]" && this.peek(3) === "=";
    if (!quoted && this.peek(1) !== "=") return undefined;
    const key = quoted ? unescapeString(this.peek(1).slice(1, -1)) : this.peek();
    this.at += quoted ? 4 : 2;
    return key;
  }

  private table(depth: number): unknown {
    const [list, fields]: [unknown[], Table] = [[], Object.create(null)];
    while (!this.take("}")) {
      const key = this.key();
      const from = this.at;
      const value = this.expression(depth);
      if (value === undefined || !/^[,;}]$/.test(this.peek())) {
        if (key === undefined) return undefined;
        [this.at, this.partial] = [endOfValue(this.tokens, from), true];
      } else if (key === undefined) list.push(value);
      else fields[key] = value;
      if (!this.take(",") && !this.take(";") && this.peek() !== "}") return undefined;
    }
    return list.length > 0 ? list : fields;
  }
}
