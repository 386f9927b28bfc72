// Follows the palette, the params and the inputs through the expressions and variables of one of our own templates.

import { NON_TEXT_FILTERS } from "../../../runtime/theme/templates/own-syntax.ts";
import type { Expression } from "../../../runtime/theme/templates/syntax-tree.ts";
import { operandsOf } from "./list-nodes.ts";
import type { Statement } from "./parse-jinja.ts";

export interface Origin {
  /** As in a plain tag, but it may stop at `palette` or `params`. */
  path: string[];
  /** False if only a number, a colour or a boolean is made of it. */
  asText: boolean;
}

const TEXT_OPERATORS = ["+", "~", "slice", "list"];

/** Returns the names of `a.b.c`, or undefined for any other expression. */
export function pathOf(expression: Expression): string[] | undefined {
  if (expression.kind === "name") return [expression.name];
  if (expression.kind !== "field" || expression.key.kind !== "value") return undefined;
  const start = typeof expression.key.value === "string" && pathOf(expression.of);
  return start ? [...start, String(expression.key.value)] : undefined;
}

/** Without this, a chain of `set` could double the list at each step. */
function unique(origins: Origin[]): Origin[] {
  return [...new Map(origins.map((each) => [`${each.path} ${each.asText}`, each])).values()];
}

export class ValueOrigins {
  /** The variables of each open loop, innermost last. */
  private readonly scopes = [new Map<string, Origin[]>()];

  private openIfs = 0;

  /** `isName` is true for a name that has a value before any variable hides it, such as an input. */
  constructor(private readonly isName: (name: string) => boolean) {}

  /** Must be called for each statement, in order. */
  follow({ word, names, value }: Statement): void {
    const origins = value ? this.of(value) : [];
    const [first = "", second = first] = names;
    if (word === "endfor" && this.scopes.length > 1) this.scopes.pop();
    if (word === "if" || word === "endif") this.openIfs += word === "if" ? 1 : -1;
    if (word === "set") {
      // If the branch does not run, the name keeps the value that it had.
      const mayKeep = this.openIfs > 0 && (this.variable(first) || this.isName(first));
      this.scopes.at(-1)?.set(first, unique([...(mayKeep ? this.of({ kind: "name", name: first }) : []), ...origins]));
    }
    if (word !== "for") return;
    const hasOwnKeys = value?.kind === "name" && value.name === "palette" && !this.variable("palette");
    this.scopes.push(
      new Map([
        ["loop", []],
        [second, origins],
        [first, hasOwnKeys ? [] : origins],
      ]),
    );
  }

  /** Returns all that the expression reads, apart from variables. */
  reads(expression: Expression): string[][] {
    const path = pathOf(expression);
    if (!path) return operandsOf(expression).flatMap((each) => this.reads(each));
    return this.variable(path[0] ?? "") ? [] : [path];
  }

  /** Returns what the expression's value may be made of. A condition or an index only chooses, and is left out. */
  of(expression: Expression): Origin[] {
    const path = pathOf(expression);
    if (path) return this.variable(path[0] ?? "") ?? [{ path, asText: true }];
    if (expression.kind === "field") return this.of(expression.of);
    const isChoice = expression.kind === "choice" && expression.yes && expression.no;
    const all = operandsOf(expression)
      .slice(isChoice ? 1 : 0)
      .flatMap((each) => this.of(each));
    const losesText =
      (expression.kind === "filter" && Object.hasOwn(NON_TEXT_FILTERS, expression.name)) ||
      (expression.kind === "operator" && !TEXT_OPERATORS.includes(expression.name));
    return unique(all.map(({ path, asText }) => ({ path, asText: asText && !losesText })));
  }

  private variable(name: string): Origin[] | undefined {
    return this.scopes.findLast((scope) => scope.has(name))?.get(name);
  }
}
