// Edits a config's includes. Each edit is parsed again, and returns undefined unless it made exactly that change.

import { removeSpan, replaceSpan, toByteString } from "../../../languages/byte-preserving-edits.ts";
import type { FoundInclude } from "./find-includes.ts";
import type { IncludeStatement, IncludeSyntax } from "./syntax/types-and-paths.ts";

const pathsIn = (syntax: IncludeSyntax, content: string): string[] => syntax.find(content).map(({ path }) => path);

function checked(syntax: IncludeSyntax, before: string, after: string, paths: string[]): string | undefined {
  const broken = syntax.parses?.(before) === true && !syntax.parses(after);
  const same = Bun.deepEquals(pathsIn(syntax, after).sort(), paths.sort());
  return !broken && same && !before.includes("\0") ? after : undefined;
}

function othersThan(syntax: IncludeSyntax, content: string, { span }: IncludeStatement): string[] {
  return syntax.find(content).flatMap((each) => (each.span[0] === span[0] ? [] : each.path));
}

/** Returns how the app would read an include of `path`, or undefined if the syntax cannot express that path. */
function readBack(syntax: IncludeSyntax, path: string): IncludeStatement | undefined {
  const [statement, more] = syntax.find(syntax.add("", toByteString(syntax.formatPath(path))));
  return more || statement?.ignored ? undefined : statement;
}

export function canIncludePath(syntax: IncludeSyntax, path: string): boolean {
  return readBack(syntax, path) !== undefined && !/[\0-\x1f]/.test(path);
}

export function withInclude(syntax: IncludeSyntax, content: string, path: string): string | undefined {
  const added = readBack(syntax, path)?.path ?? path;
  const after = syntax.add(content, toByteString(syntax.formatPath(path)));
  const isEffective = syntax.find(after).some((each) => each.path === added && !each.ignored);
  return isEffective ? checked(syntax, content, after, [...pathsIn(syntax, content), added]) : undefined;
}

export function withoutInclude(
  syntax: IncludeSyntax,
  content: string,
  statement: IncludeStatement,
): string | undefined {
  if (!statement.value) return undefined;
  const after = syntax.remove?.(content, statement) ?? removeSpan(content, statement.span);
  return checked(syntax, content, after, othersThan(syntax, content, statement));
}

export function withIncludePath(syntax: IncludeSyntax, mention: FoundInclude, path: string): string | undefined {
  const { content } = mention.at;
  const after = mention.value && replaceSpan(content, mention.value, toByteString(syntax.formatPath(path)));
  const paths = [...othersThan(syntax, content, mention), readBack(syntax, path)?.path ?? path];
  return after === undefined ? undefined : checked(syntax, content, after, paths);
}
