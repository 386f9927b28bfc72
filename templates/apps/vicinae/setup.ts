import { resolveAppPath } from "../../../runtime/base/paths.ts";
import type { Problem } from "../../../runtime/base/problem.ts";
import { warnAtLine } from "../desktop/setup/warn-at-line.ts";

/** The files in VICINAE_OVERRIDES win over settings.json. */
export function problems(): Problem[] {
  const files = (process.env.VICINAE_OVERRIDES ?? "").split(":").filter(Boolean);
  return files.flatMap((path) =>
    warnAtLine(
      resolveAppPath(/^[/~]/.test(path) ? path : `vicinae/${path}`),
      /^(?![ \t]*\/\/).*"(?:dark|light)"\s*:\s*\{[^{}]*"name"\s*:\s*"(?!hypricer")/m,
      "vicinae uses the theme that this file names, because it is in VICINAE_OVERRIDES.",
      'Set its "name" to "hypricer".',
    ),
  );
}
