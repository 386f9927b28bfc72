// Parses matugen's syntax: `{{ value | filter: a, b }}`, and blocks between `<*` and `*>`.

import type { Expression, Piece } from "../../../runtime/outputs/apps/foreign/tree.ts";
import { Blocks, loopNames } from "./blocks.ts";
import { Cursor, chain, constant, operator } from "./cursor.ts";

const DELIMITER = /\\(\{\{|\}\}|<\*|\*>)|\{\{(?!\{)|<\*/g;
/** In matugen 2, `set_lightness` adds to the lightness. Only a template for that version has a negative amount. */
const VERSION_2_SIGN = /\|\s{0,8}set_lightness\s{0,8}:\s{0,8}-/;

export function parseMatugen(text: string, file: string): Piece[] {
  const cursor = new Cursor(text, file);
  const [blocks, reader] = [new Blocks(cursor), new Reader(cursor, VERSION_2_SIGN.test(text))];
  for (;;) {
    DELIMITER.lastIndex = cursor.at;
    const found = DELIMITER.exec(text);
    blocks.add(text.slice(cursor.at, found?.index));
    if (!found) return blocks.finish();
    const line = cursor.enter(found.index + found[0].length);
    if (found[1]) blocks.add(found[1]);
    else if (found[0] === "{{") blocks.add({ kind: "print", line, value: reader.tag() });
    else block(cursor, blocks, reader, line);
  }
}

function block(cursor: Cursor, blocks: Blocks, reader: Reader, line: number): void {
  const word = cursor.take("if", "else", "endif", "for", "endfor") ?? cursor.unexpected("if, else, for or an end");
  if (word === "if") blocks.openIf(line, cursor.take("not") ? operator("not", reader.operand()) : reader.operand());
  else if (word === "else") blocks.branch(line);
  else if (word === "for") {
    const [names, first] = [loopNames(cursor), reader.operand()];
    blocks.openFor(line, names, cursor.take("..") ? operator("range", first, reader.operand()) : first);
  } else blocks.close(word === "endif" ? "if" : "for");
  cursor.expect("*>");
}

class Reader {
  constructor(
    private readonly cursor: Cursor,
    private readonly isVersion2: boolean,
  ) {}

  /** Reads a tag, starting after its `{{`. */
  tag(): Expression {
    const { cursor } = this;
    let value = this.sum();
    while (cursor.take("|")) {
      const name = cursor.name();
      const given = [value];
      for (let more = cursor.take(":"); more; more = cursor.take(",")) {
        const space = cursor.take("hsl", "hsv");
        given.push(space ? constant(space) : this.sum());
      }
      value = { kind: "filter", name: this.isVersion2 && name === "set_lightness" ? "lighten" : name, given };
    }
    cursor.expect("}}");
    return value;
  }

  operand(): Expression {
    const { cursor } = this;
    if (cursor.take("{{")) return this.tag();
    if (cursor.take("-")) return operator("-", constant(0), this.operand());
    const literal = cursor.literal();
    if (literal) return literal;
    let value: Expression = { kind: "name", name: cursor.name() };
    // A name cannot start with a digit, so tone 40 is written `_40`.
    while (cursor.take(".")) value = { kind: "field", of: value, key: constant(cursor.name().replace(/^_(?=\d)/, "")) };
    return value;
  }

  private sum(): Expression {
    return chain(this.cursor, ["+", "-"], () => chain(this.cursor, ["*", "/"], () => this.operand()));
  }
}
