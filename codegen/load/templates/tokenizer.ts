// The tokenizer for templates. It tracks the position, and reads the words inside a tag.

import { fail, truncate } from "../../../runtime/base/problem.ts";
import type { Expression } from "../../../runtime/theme/templates/syntax-tree.ts";

const WORD =
  /\s*("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\d+(?:\.\d+)?|[A-Za-z_]\w*|\{\{|-?\}\}|-?%\}|\*>|\.\.|[=!<>]=|\/\/|\S)/y;
/** In our own templates, the name of an input, a param or a role may have a `-` in it. */
const OWN_WORD = new RegExp(WORD.source.replace(String.raw`[A-Za-z_]\w*`, String.raw`$&(?:-\w+)*`), "y");
/** This also limits the depth of a tag's expression tree. */
const MAX_WORDS = 500;
const ESCAPES: Record<string, string> = { n: "\n", t: "\t" };

export class Tokenizer {
  at = 0;
  private words = 0;
  private counted = { offset: 0, line: 1 };

  constructor(
    readonly text: string,
    private readonly file: string,
    /** True for one of our own templates. */
    readonly isOwn = false,
  ) {}

  private get pattern(): RegExp {
    return this.isOwn ? OWN_WORD : WORD;
  }

  /** Returns the line number. It is fastest when offsets are given in increasing order. */
  lineAt(offset: number): number {
    if (offset < this.counted.offset) this.counted = { offset: 0, line: 1 };
    for (; this.counted.offset < offset; this.counted.offset++)
      if (this.text.charCodeAt(this.counted.offset) === 10) this.counted.line++;
    return this.counted.line;
  }

  refuse(message: string, hint?: string, line = this.lineAt(this.at)): never {
    fail("invalid-template", message, hint, { file: this.file, line });
  }

  /** Moves to the inside of a tag, and returns its line number. */
  enter(offset: number): number {
    [this.at, this.words] = [offset, 0];
    return this.lineAt(offset);
  }

  /** Returns the next word without consuming it, or `""` at the end of the text. */
  peek(): string {
    this.pattern.lastIndex = this.at;
    return this.pattern.exec(this.text)?.[1] ?? "";
  }

  next(): string {
    const word = this.peek();
    if (word) this.at = this.pattern.lastIndex;
    if (++this.words > MAX_WORDS) this.refuse(`This tag is over the limit of ${MAX_WORDS} words.`);
    return word;
  }

  skipSpace(): void {
    while (/\s/.test(this.text.charAt(this.at))) this.at++;
  }

  /** Consumes and returns the next word if it is one of `words`. */
  take(...words: string[]): string | undefined {
    return words.includes(this.peek()) ? this.next() : undefined;
  }

  expect(...words: string[]): string {
    return this.take(...words) ?? this.unexpected(words[0] ?? "");
  }

  name(): string {
    return /^[A-Za-z_]/.test(this.peek()) ? this.next() : this.unexpected("a name");
  }

  /** Reads a string, a number, true or false. Returns undefined if the next word is none of those. */
  literal(): Expression | undefined {
    const word = this.peek();
    if (/^\d/.test(word)) return constantNode(Number(this.next()));
    if (/^(?:true|false)$/i.test(word)) return constantNode(this.next().toLowerCase() === "true");
    if (!/^["']./s.test(word)) return undefined;
    const inside = this.next().slice(1, -1);
    return constantNode(inside.replace(/\\([nt"'\\])/g, (_, letter) => ESCAPES[letter] ?? letter));
  }

  unexpected(wanted: string): never {
    const word = this.peek();
    this.refuse(
      word ? `Expected ${wanted} here, but found ${truncate(word, 40)}.` : "This tag is never closed.",
      this.isOwn
        ? "If the tag is meant for the app itself, write a backslash before it."
        : "hypricer may not support this part of the syntax. See the manual on other tools' templates.",
    );
  }
}

export function constantNode(value: string | number | boolean): Expression {
  return { kind: "value", value };
}

export function operatorNode(name: string, ...given: Expression[]): Expression {
  return { kind: "operator", name, given };
}

/** Parses left-associative operators, as in `a + b + c`. */
export function parseOperatorChain(cursor: Tokenizer, names: string[], operand: () => Expression): Expression {
  let left = operand();
  for (let name = cursor.take(...names); name; name = cursor.take(...names)) left = operatorNode(name, left, operand());
  return left;
}
