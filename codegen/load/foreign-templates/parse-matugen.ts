// Parses matugen's syntax: `{{ value | filter: a, b }}`, and blocks between `<*` and `*>`.

import type { Expression, TemplateNode } from "../../../runtime/theme/templates/syntax-tree.ts";
import { IfForTreeBuilder, parseLoopVariables } from "../templates/if-for-tree-builder.ts";
import { constantNode, operatorNode, parseOperatorChain, Tokenizer } from "../templates/tokenizer.ts";

const DELIMITER = /\\(\{\{|\}\}|<\*|\*>|\\)|\{\{(?!\{)|<\*/g;
const BARE_WORD = /\s*[A-Za-z_]\w*\s*(?:[,|]|\}\})/y;
/** In matugen 2, `set_lightness` adds to the lightness. Only a template for that version has a negative amount. */
const VERSION_2_SIGN = /\|\s{0,8}set_lightness\s{0,8}:\s{0,8}-/;

export function parseMatugen(text: string, file: string): TemplateNode[] {
  const cursor = new Tokenizer(text, file);
  const [blocks, reader] = [new IfForTreeBuilder(cursor), new Reader(cursor, VERSION_2_SIGN.test(text))];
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

function block(cursor: Tokenizer, blocks: IfForTreeBuilder, reader: Reader, line: number): void {
  const word = cursor.take("if", "else", "endif", "for", "endfor") ?? cursor.unexpected("if, else, for or an end");
  if (word === "if") blocks.openIf(line, reader.condition());
  else if (word === "else") blocks.branch(line);
  else if (word === "for") {
    const [names, first] = [parseLoopVariables(cursor), reader.operand()];
    blocks.openFor(line, names, cursor.take("..") ? operatorNode("range", first, reader.operand()) : first);
  } else blocks.close(word === "endif" ? "if" : "for");
  cursor.expect("*>");
  if (word === "if" || word === "else") cursor.skipSpace();
}

class Reader {
  constructor(
    private readonly cursor: Tokenizer,
    private readonly isVersion2: boolean,
  ) {}

  /** Reads a tag, starting after its `{{`. */
  tag(): Expression {
    const { cursor } = this;
    let value = this.sum();
    while (cursor.take("|")) {
      const name = cursor.name();
      const given = [value];
      for (let more = cursor.take(":"); more; more = cursor.take(",")) given.push(this.argument());
      value = { kind: "filter", name: this.isVersion2 && name === "set_lightness" ? "lighten" : name, given };
    }
    cursor.expect("}}");
    return value;
  }

  operand(): Expression {
    const { cursor } = this;
    if (cursor.take("{{")) return this.tag();
    if (cursor.take("+")) return this.operand();
    if (cursor.take("-")) return operatorNode("-", constantNode(0), this.operand());
    const literal = cursor.literal();
    if (literal) return literal;
    let value: Expression = { kind: "name", name: cursor.name() };
    // A name cannot start with a digit, so tone 40 is written `_40`.
    while (cursor.take("."))
      value = { kind: "field", of: value, key: constantNode(cursor.name().replace(/^_(?=\d)/, "")) };
    return value;
  }

  condition(): Expression {
    return this.cursor.take("not") ? operatorNode("not", this.operand()) : this.operand();
  }

  /** In a filter's arguments, a word with no quotes is text, and an `if` chooses between two values. */
  private argument(): Expression {
    const { cursor } = this;
    BARE_WORD.lastIndex = cursor.at;
    if (BARE_WORD.test(cursor.text)) return constantNode(cursor.name());
    if (cursor.peek() !== "<") return this.sum();
    const after = (...words: string[]): void => {
      for (const word of words) cursor.expect(word);
    };
    after("<", "*", "if");
    const test = this.condition();
    after("*>");
    const yes = this.operand();
    after("<", "*", "else", "*>");
    const no = this.operand();
    after("<", "*", "endif", "*>");
    return { kind: "choice", test, yes, no };
  }

  private sum(): Expression {
    return parseOperatorChain(this.cursor, ["+", "-"], () =>
      parseOperatorChain(this.cursor, ["*", "/"], () => this.operand()),
    );
  }
}
