// Lists every node of a template's tree in source order, including branches that would not run.

import type { Expression, TemplateNode } from "../../../runtime/theme/templates/syntax-tree.ts";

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

/** Returns the expressions that this one is made of, in source order. */
export function operandsOf(expression: Expression): Expression[] {
  if (expression.kind === "field") return [expression.of, expression.key];
  if (expression.kind === "choice")
    return [expression.test, expression.yes, expression.no].flatMap((each) => each ?? []);
  return "given" in expression ? expression.given : [];
}

/** Returns the expression, and all those in it. */
export function within(expression: Expression | undefined, into: Expression[] = []): Expression[] {
  if (!expression) return into;
  into.push(expression);
  for (const each of operandsOf(expression)) within(each, into);
  return into;
}

/** Returns the names of the variables that this piece assigns. */
export function variablesAssignedBy(piece: Exclude<TemplateNode, string>): string[] {
  if (piece.kind === "for") return piece.names;
  return piece.kind === "set" ? [piece.name] : [];
}
