// Builds a tree of `if` and `for` blocks from a template's text and tags, which are added in order.

import { DEPTH_LIMIT_TEXT, MAX_DEPTH } from "../../../runtime/base/size-limits.ts";
import type { Expression, TemplateNode } from "../../../runtime/theme/templates/syntax-tree.ts";
import type { Tokenizer } from "./tokenizer.ts";

type Block = Extract<TemplateNode, { kind: "if" | "for" }>;

export class IfForTreeBuilder {
  private readonly pieces: TemplateNode[] = [];
  private readonly opened: Block[] = [];

  constructor(private readonly cursor: Tokenizer) {}

  add(piece: TemplateNode): void {
    const block = this.opened.at(-1);
    const body = block?.kind === "if" ? block.branches.at(-1)?.body : block?.body;
    if (piece !== "") (body ?? this.pieces).push(piece);
  }

  openIf(line: number, test: Expression): void {
    this.open({ kind: "if", line, branches: [{ line, test, body: [] }] });
  }

  openFor(line: number, names: string[], over: Expression): void {
    this.open({ kind: "for", line, names, over, body: [] });
  }

  /** Starts an `elif` branch, or the final `else` if there is no test. */
  branch(line: number, test?: Expression): void {
    const block = this.opened.at(-1);
    if (block?.kind !== "if" || !block.branches.at(-1)?.test) this.cursor.refuse("This else has no matching if.");
    block.branches.push({ line, test, body: [] });
  }

  close(kind: Block["kind"]): void {
    const block = this.opened.pop();
    if (block?.kind === kind) return;
    const hint = block ? `The ${block.kind} on line ${block.line} is still open.` : "Remove it.";
    this.cursor.refuse(`This end${kind} has no matching ${kind}.`, hint);
  }

  finish(): TemplateNode[] {
    const block = this.opened.at(-1);
    if (!block) return this.pieces;
    const hint = `Add its end${block.kind}${this.cursor.isOwn ? ", outside any comment" : ""}.`;
    return this.cursor.refuse(`This ${block.kind} is never closed.`, hint, block.line);
  }

  private open(block: Block): void {
    if (this.opened.length >= MAX_DEPTH) this.cursor.refuse(`Block nesting ${DEPTH_LIMIT_TEXT}.`);
    this.add(block);
    this.opened.push(block);
  }
}

/** Reads the variable names between `for` and `in`. */
export function parseLoopVariables(cursor: Tokenizer): string[] {
  const names = [cursor.name()];
  if (cursor.take(",")) names.push(cursor.name());
  cursor.expect("in");
  return names;
}
