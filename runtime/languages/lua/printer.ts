// Represents Lua code as data, and prints it. It uses only syntax that both Lua 5.4 and 5.5 have.

import { ENV_VAR_MARKER, hasEnvVarMarker } from "../hyprlang/input-and-env-markers.ts";

/** Code that is printed unchanged. It must never contain outside text. */
export class Raw {
  constructor(readonly code: string) {}
}

export class Call {
  readonly args: Lua[];
  constructor(
    readonly callee: string,
    ...args: Lua[]
  ) {
    this.args = args;
  }
}

/** Statements between a head and `end`: a function, or an `if`. */
export class Block {
  constructor(
    readonly head: string,
    readonly body: Lua[],
  ) {}
}

/** `yes` if the code `test` is true, otherwise `no`. Undefined means nil, which leaves a field out of a table. */
export class Ternary {
  constructor(
    readonly test: string,
    readonly yes: Lua | undefined,
    readonly no: Lua | undefined,
  ) {}
}

export type LuaTable = { [key: string]: Lua | undefined };
export type Lua = string | number | boolean | Raw | Call | Block | Ternary | Lua[] | LuaTable;

/** Prints a plain value. `convert` uses it to write a variable's name instead of its value. */
export type ValuePrinter = (value: string | number | boolean) => string;

const KEYWORDS = new Set(
  `and break do else elseif end false for function global goto if in local nil not or repeat return then true until
  while`.split(/\s+/),
);
const ESCAPES: Record<string, string> = { "\\": "\\\\", '"': '\\"', "\n": "\\n", "\t": "\\t" };
const WIDTH = 100;
export const INDENT = "    ";

export function isIdentifier(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text) && !KEYWORDS.has(text);
}

/** The result is safe between single or double quotes. */
export function escapeString(text: string, special = /[\\"'\0-\x1f\x7f]/g): string {
  return text.replace(special, (found) => ESCAPES[found] ?? `\\${String(found.charCodeAt(0)).padStart(3, "0")}`);
}

export function quote(text: string): string {
  // Lua does not expand variables in strings, so remove the word joiner that hides a `$` from hyprlang.
  return `"${escapeString(text.replaceAll("$\u2060", "$"), /[\\"\0-\x1f\x7f]/g)}"`;
}

export function literal(value: string | number | boolean): string {
  if (typeof value !== "string") return String(value);
  if (!hasEnvVarMarker(value)) return quote(value);
  return value
    .split(ENV_VAR_MARKER)
    .map((part, index) => (index % 2 === 1 ? `(os.getenv("${part}") or "$${part}")` : part && quote(part)))
    .filter(Boolean)
    .join(" .. ");
}

export function tableKey(key: string): string {
  return isIdentifier(key) ? key : `[${quote(key)}]`;
}

export function comment(text: string): string {
  // `--[` could open a long comment.
  return `--${text.startsWith("[") ? " " : ""}${text.replace(/[\r\n]/g, " ")}`.trimEnd();
}

export function printInline(value: Lua, show: ValuePrinter = literal): string {
  if (typeof value !== "object") return show(value);
  const each = (items: Lua[], separator = ", "): string => items.map((item) => printInline(item, show)).join(separator);
  if (value instanceof Raw) return value.code;
  if (value instanceof Ternary) return printConditional(value, show);
  if (value instanceof Call) return `${value.callee}(${each(value.args)})`;
  if (value instanceof Block) return `${value.head} ${each(value.body, " ")} end`;
  if (Array.isArray(value)) return `{ ${each(value)} }`;
  const fields = entries(value).map(([key, item]) => `${tableKey(key)} = ${printInline(item, show)}`);
  return fields.length === 0 ? "{}" : `{ ${fields.join(", ")} }`;
}

function printConditional({ test, yes, no }: Ternary, show: ValuePrinter): string {
  const operand = (value: Lua): string =>
    value instanceof Ternary || value instanceof Raw ? `(${printInline(value, show)})` : printInline(value, show);
  // `a and b or c` does not work if b is nil or false.
  if (yes === undefined) return `(not (${test}) or nil) and ${operand(no ?? new Raw("nil"))}`;
  if (no === undefined) return `(${test} or nil) and ${operand(yes)}`;
  return yes === false ? `not (${test}) and ${operand(no)}` : `${test} and ${operand(yes)} or ${printInline(no, show)}`;
}

/** Prints on one line if the value fits. Otherwise tables and functions are split over several lines. */
export function print(value: Lua, show: ValuePrinter = literal, indent = ""): string {
  const inline = printInline(value, show);
  if (typeof value !== "object" || value instanceof Raw || value instanceof Ternary || Array.isArray(value))
    return inline;
  const parts = value instanceof Call ? value.args : [value];
  const tall = parts.some((part) => part instanceof Block && part.body.length > 1);
  if (!tall && indent.length + inline.length <= WIDTH) return inline;
  if (value instanceof Call) {
    // A bind reads best on one line, however long.
    const breaks = (arg: Lua): boolean => arg instanceof Block || value.args.length === 1;
    return `${value.callee}(${value.args.map((arg) => (breaks(arg) ? print(arg, show, indent) : printInline(arg, show))).join(", ")})`;
  }
  const inner = indent + INDENT;
  if (value instanceof Block) {
    return `${value.head}\n${value.body.map((line) => `${inner}${print(line, show, inner)}\n`).join("")}${indent}end`;
  }
  const fields = entries(value).map(([key, item]) => `${inner}${tableKey(key)} = ${print(item, show, inner)},\n`);
  return `{\n${fields.join("")}${indent}}`;
}

function entries(table: LuaTable): Array<[string, Lua]> {
  return Object.entries(table).filter((entry): entry is [string, Lua] => entry[1] !== undefined);
}
