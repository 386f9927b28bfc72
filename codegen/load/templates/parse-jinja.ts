// Parses Jinja: values, filters, `if`, `for`, `set`, `raw` and comments. wallust's templates are written in it.
// The tags of our own are too, and they may also have Liquid's `| filter: a, b`, `(1..5)` and `elsif`.

import type { Expression, TemplateNode } from "../../../runtime/theme/templates/syntax-tree.ts";
import { IfForTreeBuilder, parseLoopVariables } from "./if-for-tree-builder.ts";
import { constantNode, operatorNode, parseOperatorChain, Tokenizer } from "./tokenizer.ts";

const OPENING = /\{([{%#])(-?)/g;
const END_OF_RAW = /\{%(-?)\s{0,80}endraw\s{0,80}(-?)%\}/g;

function search(pattern: RegExp, { text, at }: Tokenizer): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** A `-` in a delimiter removes the whitespace next to it. */
function trimAfter(cursor: Tokenizer, closer: string | undefined): void {
  if (closer?.startsWith("-")) cursor.skipSpace();
}

export function parseJinja(text: string, file: string): TemplateNode[] {
  const cursor = new Tokenizer(text, file);
  const blocks = new IfForTreeBuilder(cursor);
  for (;;) {
    const found = search(OPENING, cursor);
    const before = text.slice(cursor.at, found?.index);
    blocks.add(found?.[2] ? before.trimEnd() : before);
    if (!found) return blocks.finish();
    const line = cursor.enter(found.index + found[0].length);
    if (found[1] === "#") skipComment(cursor);
    else if (found[1] === "%") statement(cursor, blocks, line);
    else {
      blocks.add({ kind: "print", line, value: parseExpression(cursor) });
      trimAfter(cursor, cursor.expect("}}", "-}}"));
    }
  }
}

function skipComment(cursor: Tokenizer): void {
  const end = cursor.text.indexOf("#}", cursor.at);
  if (end < 0) cursor.refuse("This comment is never closed.", "End it with #}.");
  cursor.at = end + 2;
  trimAfter(cursor, cursor.text[end - 1]);
}

/** What is between `{%` and `%}`. */
export interface Statement {
  word: string;
  /** The variables that it assigns. */
  names: string[];
  value?: Expression;
}

export function parseStatement(cursor: Tokenizer): Statement {
  const words = ["if", "elif", "else", "endif", "for", "endfor", "set", "raw"];
  const word =
    (cursor.isOwn && cursor.take("elsif") ? "elif" : cursor.take(...words)) ??
    cursor.unexpected("if, for, set, raw or an end");
  if (word === "for") return { word, names: parseLoopVariables(cursor), value: orExpression(cursor) };
  const names = word === "set" ? [cursor.name()] : [];
  if (word === "set") cursor.expect("=");
  return { word, names, value: ["if", "elif", "set"].includes(word) ? parseExpression(cursor) : undefined };
}

export function addStatement(blocks: IfForTreeBuilder, { word, names, value }: Statement, line: number): void {
  if (word === "elif" || word === "else") blocks.branch(line, value);
  else if (word === "endif" || word === "endfor") blocks.close(word === "endif" ? "if" : "for");
  else if (word === "if" && value) blocks.openIf(line, value);
  else if (word === "for" && value) blocks.openFor(line, names, value);
  else if (value) blocks.add({ kind: "set", line, name: names[0] ?? "", value });
}

function statement(cursor: Tokenizer, blocks: IfForTreeBuilder, line: number): void {
  const found = parseStatement(cursor);
  addStatement(blocks, found, line);
  trimAfter(cursor, cursor.expect("%}", "-%}"));
  if (found.word !== "raw") return;
  const end = search(END_OF_RAW, cursor) ?? cursor.refuse("This raw block is never closed.", "Add its endraw.");
  const raw = cursor.text.slice(cursor.at, end.index);
  blocks.add(end[1] ? raw.trimEnd() : raw);
  cursor.at = end.index + end[0].length;
  trimAfter(cursor, end[2]);
}

export function parseExpression(cursor: Tokenizer): Expression {
  const yes = orExpression(cursor);
  if (!cursor.take("if")) return yes;
  const test = orExpression(cursor);
  return { kind: "choice", test, yes, no: cursor.take("else") ? parseExpression(cursor) : constantNode("") };
}

function orExpression(cursor: Tokenizer): Expression {
  let test = andExpression(cursor);
  while (cursor.take("or")) test = { kind: "choice", test, no: andExpression(cursor) };
  return test;
}

function andExpression(cursor: Tokenizer): Expression {
  let test = comparison(cursor);
  while (cursor.take("and")) test = { kind: "choice", test, yes: comparison(cursor) };
  return test;
}

function comparison(cursor: Tokenizer): Expression {
  if (cursor.take("not")) return operatorNode("not", comparison(cursor));
  const product = (): Expression => parseOperatorChain(cursor, ["*", "/", "//", "%"], () => filtered(cursor));
  const sum = (): Expression =>
    parseOperatorChain(cursor, ["+", "-"], () => parseOperatorChain(cursor, ["~"], product));
  const left = parseOperatorChain(cursor, ["==", "!=", "<", ">", "<=", ">=", "in"], sum);
  return cursor.take("not") ? operatorNode("not", operatorNode(cursor.expect("in"), left, sum())) : left;
}

/** Reads a comma-separated list, starting after its opening bracket. */
function items(cursor: Tokenizer, closer: string): Expression[] {
  const found: Expression[] = [];
  while (!cursor.take(closer)) {
    found.push(parseExpression(cursor));
    if (cursor.peek() !== closer) cursor.expect(",");
  }
  return found;
}

function filtered(cursor: Tokenizer): Expression {
  let value = signed(cursor);
  while (cursor.take("|")) {
    const name = cursor.name();
    const given = cursor.take("(") ? items(cursor, ")") : [];
    for (let more = cursor.isOwn && cursor.take(":"); more; more = cursor.take(",")) given.push(signed(cursor));
    if (name === "hexa" && !cursor.isOwn) given.push({ kind: "name", name: "alpha" });
    value = { kind: "filter", name, given: [value, ...given] };
  }
  return value;
}

function signed(cursor: Tokenizer): Expression {
  return cursor.take("-") ? operatorNode("-", constantNode(0), indexed(cursor)) : indexed(cursor);
}

function indexed(cursor: Tokenizer): Expression {
  let of = operand(cursor);
  for (let mark = cursor.take(".", "["); mark; mark = cursor.take(".", "[")) {
    if (mark === ".") {
      of = { kind: "field", of, key: cursor.literal() ?? constantNode(cursor.name()) };
      continue;
    }
    const key = cursor.peek() === ":" ? constantNode(0) : parseExpression(cursor);
    if (!cursor.take(":")) of = { kind: "field", of, key };
    else of = operatorNode("slice", of, key, ...(cursor.peek() === "]" ? [] : [parseExpression(cursor)]));
    cursor.expect("]");
  }
  return of;
}

function operand(cursor: Tokenizer): Expression {
  if (cursor.take("[")) return operatorNode("list", constantNode(""), ...items(cursor, "]"));
  if (cursor.take("(")) {
    const inner = parseExpression(cursor);
    const last = cursor.isOwn && cursor.take("..") ? parseExpression(cursor) : undefined;
    cursor.expect(")");
    return last ? operatorNode("range", inner, operatorNode("+", last, constantNode(1))) : inner;
  }
  if (!cursor.take("range")) return cursor.literal() ?? { kind: "name", name: cursor.name() };
  cursor.expect("(");
  const ends = items(cursor, ")");
  if (ends.length > 2) cursor.refuse("A range with a step is not supported.");
  return operatorNode("range", ...[constantNode(0), ...ends].slice(-2));
}
