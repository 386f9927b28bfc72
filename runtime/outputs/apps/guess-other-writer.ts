// Guesses which other program writes an output's file. The kernel does not report that, so this looks for clues.

import { basename, dirname, join } from "node:path";
import { readIfThere } from "../../base/files.ts";
import { resolveAppPath } from "../../base/paths.ts";
import { type Problem, warning } from "../../base/problem.ts";
import { commandLine, processNames } from "../../system/processes.ts";

/** Other theming tools, and the config in which each lists the files that it writes. */
export const THEMING_TOOL_CONFIGS: Readonly<Record<string, string>> = {
  matugen: "matugen/config.toml",
  wallust: "wallust/wallust.toml",
};
const TOOL_FOLDERS: Readonly<Record<string, string>> = { pywal: "$cache/wal", hellwal: "$cache/hellwal" };

function likelyWriter(path: string): string | undefined {
  const end = join(basename(dirname(path)), basename(path));
  const start = readIfThere(path)?.slice(0, 500) ?? "";
  const signature = /\b(?:generated|written) (?:by|with) (?!hypricer)([\w-]{2,30})/i.exec(start);
  const mentionsFile = ([pid]: [string, string]): boolean =>
    commandLine(Number(pid)).some((word) => word.includes(end));
  return (
    Object.entries(THEMING_TOOL_CONFIGS).find(([, config]) =>
      readIfThere(resolveAppPath(config))?.includes(end),
    )?.[0] ??
    Object.entries(TOOL_FOLDERS).find(([, folder]) => path.startsWith(`${resolveAppPath(folder)}/`))?.[0] ??
    signature?.[1] ??
    processNames().find(mentionsFile)?.[1]
  );
}

/** Call this while the file still has the other program's text. */
export function otherWriterProblem(output: string, path: string): Problem {
  const program = likelyWriter(path);
  const message = program
    ? `Another program, probably ${program}, also writes the file of the output ${output}.`
    : `Another program, or a manual edit, has changed the file of the output ${output}.`;
  const fix = program ? `stop running ${program}` : "edit the output's template instead";
  const hint = `hypricer overwrites the file at each change, so ${fix}, or remove the output.`;
  return warning("output-overwritten", message, hint, { file: path });
}
