// The warnings about colours that cannot follow the palette.

import { type Problem, type SourceLocation, uniqueProblems, warning } from "../../../base/problem.ts";

export const COLOR_NOT_RECOLORED = "color-not-recolored";

export function notRecolored(why: string, hint: string, place?: SourceLocation): Problem {
  return warning(COLOR_NOT_RECOLORED, `This colour does not follow the palette, because ${why}.`, hint, place);
}

/** Joins the warnings that differ only in their line. */
export function joinLines(problems: Problem[]): Problem[] {
  const groups = Map.groupBy(uniqueProblems(problems), ({ file, message }) => `${file} ${message}`);
  return [...groups.values()].flatMap((group) => {
    const [first, ...others] = group.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
    if (!first || others.length === 0) return group;
    const lines = `${others.length > 1 ? "lines" : "line"} ${others.map(({ line }) => line).join(", ")}`;
    return { ...first, message: `${first.message} The same applies to ${lines}.` };
  });
}
