// Edits a config's includes. Each edit is parsed again, and returns undefined unless it made exactly that change.

import { asBytes, cutOut, splice } from "../../../languages/byte-text.ts";
import type { Mention } from "./survey.ts";
import type { Statement, Syntax } from "./syntax/syntax.ts";

const pathsIn = (syntax: Syntax, content: string): string[] => syntax.find(content).map(({ path }) => path);

function checked(syntax: Syntax, before: string, after: string, paths: string[]): string | undefined {
  const broken = syntax.parses?.(before) === true && !syntax.parses(after);
  const same = Bun.deepEquals(pathsIn(syntax, after).sort(), paths.sort());
  return !broken && same && !before.includes("\0") ? after : undefined;
}

function othersThan(syntax: Syntax, content: string, { span }: Statement): string[] {
  return syntax.find(content).flatMap((each) => (each.span[0] === span[0] ? [] : each.path));
}

/** Returns how the app would read an include of `path`, or undefined if the syntax cannot express that path. */
function readBack(syntax: Syntax, path: string): Statement | undefined {
  const [statement, more] = syntax.find(syntax.add("", asBytes(syntax.spell(path))));
  return more || statement?.ignored ? undefined : statement;
}

export function canName(syntax: Syntax, path: string): boolean {
  return readBack(syntax, path) !== undefined && !/[\0-\x1f]/.test(path);
}

export function withInclude(syntax: Syntax, content: string, path: string): string | undefined {
  const added = readBack(syntax, path)?.path ?? path;
  const after = syntax.add(content, asBytes(syntax.spell(path)));
  const isEffective = syntax.find(after).some((each) => each.path === added && !each.ignored);
  return isEffective ? checked(syntax, content, after, [...pathsIn(syntax, content), added]) : undefined;
}

export function withoutInclude(syntax: Syntax, content: string, statement: Statement): string | undefined {
  if (!statement.value) return undefined;
  const after = syntax.remove?.(content, statement) ?? cutOut(content, statement.span);
  return checked(syntax, content, after, othersThan(syntax, content, statement));
}

export function withPath(syntax: Syntax, mention: Mention, path: string): string | undefined {
  const { content } = mention.at;
  const after = mention.value && splice(content, mention.value, asBytes(syntax.spell(path)));
  const paths = [...othersThan(syntax, content, mention), readBack(syntax, path)?.path ?? path];
  return after === undefined ? undefined : checked(syntax, content, after, paths);
}
