// Lists every node of a template's tree in source order, including branches that would not run.

import type { Expression, TemplateNode } from "../../../runtime/outputs/apps/foreign-templates/syntax-tree.ts";

export function flattenTemplateTree(pieces: readonly TemplateNode[], into: TemplateNode[] = []): TemplateNode[] {
  for (const piece of pieces) {
    into.push(piece);
    if (typeof piece === "string") continue;
    if (piece.kind === "for") flattenTemplateTree(piece.body, into);
    if (piece.kind === "if") for (const { body } of piece.branches) flattenTemplateTree(body, into);
  }
  return into;
}

/** Returns the expressions of this piece, without those of the pieces nested in it. */
export function expressionsOf(piece: Exclude<TemplateNode, string>): Expression[] {
  if (piece.kind === "if") return piece.branches.flatMap(({ test }) => within(test));
  return within(piece.kind === "for" ? piece.over : piece.value);
}

function within(expression: Expression | undefined, into: Expression[] = []): Expression[] {
  if (!expression) return into;
  into.push(expression);
  if (expression.kind === "field") for (const each of [expression.of, expression.key]) within(each, into);
  if (expression.kind === "choice")
    for (const each of [expression.test, expression.yes, expression.no]) within(each, into);
  if ("given" in expression) for (const each of expression.given) within(each, into);
  return into;
}

/** Returns the names of the variables that this piece assigns. */
export function variablesAssignedBy(piece: Exclude<TemplateNode, string>): string[] {
  if (piece.kind === "for") return piece.names;
  return piece.kind === "set" ? [piece.name] : [];
}
