// Names the lines that keep an app from showing our colours.

import { resolveAppPath } from "../../../../runtime/base/paths.ts";
import { type Problem, warning } from "../../../../runtime/base/problem.ts";
import { lineNumberAt } from "../../../../runtime/languages/byte-preserving-edits.ts";
import type { FilesAfterEdits } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import { configGroups, type SetupTarget } from "../setup-target.ts";
import { findOverrides } from "./find-overrides.ts";

const MOST_RANGES = 6;
const CODE = "colors-overridden";

/** Writes sorted numbers as `1-3, 7`. */
function formatRanges(lines: number[]): string {
  const ends = lines.filter((line, at) => lines[at + 1] !== line + 1);
  const ranges = lines
    .filter((line, at) => lines[at - 1] !== line - 1)
    .map((line, at) => (ends[at] === line ? `${line}` : `${line}-${ends[at]}`));
  return ranges.slice(0, MOST_RANGES).join(", ") + (ranges.length > MOST_RANGES ? `, … ${lines.at(-1)}` : "");
}

/** Returns one problem for each file and fix. */
export function colorProblems(
  target: SetupTarget,
  draft: FilesAfterEdits,
  groups = configGroups(target),
  later: string[] = [],
): Problem[] {
  const overrides = (groups.length > 0 ? groups : [[]]).flatMap((mains) => findOverrides(target, mains, draft, later));
  return [...Map.groupBy(overrides, ({ file, fix }) => `${file}\n${fix}`).values()].map((settings) => {
    const { file = "", fix } = settings[0] ?? {};
    const content = draft.read(file) ?? "";
    const lines = [...new Set(settings.map(({ start }) => lineNumberAt(content, start)))].sort((a, b) => a - b);
    const which = lines.length > 1 ? `lines ${formatRanges(lines)}` : "this line";
    const message = `${target.name} uses the colours in this file, not the theme's.`;
    return warning(CODE, message, fix ?? `Remove the colours on ${which}.`, { file, line: lines[0] });
  });
}

/** Reports the app's `hidden` files. */
export function hiddenProblems({ name, app }: SetupTarget, draft: FilesAfterEdits): Problem[] {
  return (app?.hidden ?? []).flatMap(({ files, by = "", fix }) =>
    files.map(resolveAppPath).flatMap((file) => {
      const content = draft.read(file);
      const at = content?.search(new RegExp(by, "m")) ?? -1;
      const place = { file, line: by ? lineNumberAt(content ?? "", at) : undefined };
      return at < 0 ? [] : warning(CODE, `${name} uses its own colours because of this, not the theme's.`, fix, place);
    }),
  );
}
