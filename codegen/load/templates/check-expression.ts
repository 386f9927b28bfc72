// Finds the mistakes in an expression of one of our own templates, even in a branch that does not run yet.

import { catchProblems, Failure, fail, type Problem } from "../../../runtime/base/problem.ts";
import { completePalette } from "../../../runtime/theme/palette/derive-missing-roles.ts";
import { Interpreter } from "../../../runtime/theme/templates/interpreter.ts";
import { ownSyntax, paletteTable } from "../../../runtime/theme/templates/own-syntax.ts";
import type { Expression } from "../../../runtime/theme/templates/syntax-tree.ts";
import { noFilterError } from "../unknown-name-errors.ts";
import { within } from "./list-nodes.ts";

const SAMPLE_NAMES = { palette: paletteTable(completePalette({}, "dark")) };
/** wallust and the helpers for logic take a fraction for these, which would change almost nothing here. */
const TAKES_PERCENT = ["lighten", "darken", "saturate", "desaturate", "mix"];

/** Throws a Failure. */
export function checkExpression(value: Expression, place: { file: string; line: number }): void {
  for (const each of within(value)) {
    if (each.kind !== "filter") continue;
    const { name, given } = each;
    if (!Object.hasOwn(ownSyntax.filters, name)) fail(...noFilterError(name, Object.keys(ownSyntax.filters)), place);
    const last = given.at(-1);
    const amount = last?.kind === "value" && typeof last.value === "number" ? last.value : 0;
    if (name === "set_alpha" && amount > 1)
      fail("invalid-value", "set_alpha takes a number from 0 to 1.", `Did you mean ${amount / 100}?`, place);
    if (TAKES_PERCENT.includes(name) && amount > 0 && amount < 1)
      fail(
        "invalid-value",
        `${name} takes a number from 1 to 100.`,
        `Did you mean ${Math.round(amount * 100)}?`,
        place,
      );
  }
  // Inputs, params and variables have no value here, so only an error of type is certain.
  const found: Problem[] = [];
  const interpreter = new Interpreter(ownSyntax, SAMPLE_NAMES, () => "");
  catchProblems(found, () => interpreter.run([{ kind: "print", line: place.line, value }], place.file));
  if (found[0]?.code === "wrong-value-type") throw new Failure(found);
}

/** Returns the constants of `x == "a"`, `x != "a"` or `x in ["a", "b"]`. */
export function wordsComparedIn(test: Expression): string[] {
  if (test.kind !== "operator" || !["==", "!=", "in"].includes(test.name)) return [];
  const [, list] = test.given;
  const items = test.name !== "in" ? test.given : list?.kind === "operator" && list.name === "list" ? list.given : [];
  return items.flatMap((each) => (each.kind === "value" ? String(each.value) : []));
}
