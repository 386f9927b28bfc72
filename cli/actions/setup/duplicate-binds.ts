// Finds the binds and commands that are in both the theme and the user's config. Hyprland would run each one twice.

import { catchProblems, error, type Problem } from "../../../runtime/base/problem.ts";
import { fromByteString } from "../../../runtime/languages/byte-preserving-edits.ts";
import { findBindsAndCommands } from "../../../runtime/languages/lua/find-binds-and-commands.ts";
import { toLua } from "../../../runtime/languages/translate/to-lua.ts";
import { FilesAfterEdits, scanIncludes } from "../../../runtime/outputs/apps/includes/find-includes.ts";
import { extractThemeLua } from "../../../runtime/outputs/render/session-file-headers.ts";
import { readAndCheckConfig } from "../convert/read-hyprlang-config.ts";
import type { SetupTarget } from "./setup-target.ts";

function configAsLua(target: SetupTarget): string {
  const [main = ""] = target.configs;
  if (target.file.endsWith(".lua"))
    return scanIncludes(target, main, new FilesAfterEdits())
      .files.map(({ content }) => fromByteString(content))
      .join("\n");
  const config = catchProblems([], () => readAndCheckConfig(main));
  return config ? toLua(config.nodes, config.translations) : "";
}

export function findDuplicateBinds(lua: string, target: SetupTarget): string[] {
  const themed = findBindsAndCommands(lua);
  const own = themed.size > 0 ? findBindsAndCommands(configAsLua(target)) : themed;
  return [...themed].flatMap(([action, label]) => (own.has(action) ? label : []));
}

/** `session` is the theme's active_session.lua. */
export function duplicateBindsProblem(session: string | undefined, target: SetupTarget): Problem | undefined {
  const both = findDuplicateBinds(extractThemeLua(session ?? ""), target);
  if (both.length === 0) return undefined;
  const listed = both.slice(0, 3).join("; ") + (both.length > 3 ? `; and ${both.length - 3} more` : "");
  return error(
    "duplicate-binds",
    `Both the theme and Hyprland's config have these binds and commands: ${listed}.`,
    "With both loaded, each runs twice. Remove them from one of the two. `hypricer import --look` makes a theme from only a config's appearance.",
    { file: target.configs[0] },
  );
}

/** Adapts the problem for a Hyprland config that does not include the theme yet. */
export function asThemeNotAddedProblem(problem: Problem): Problem {
  return { ...problem, message: `The theme is not added to Hyprland's config. ${problem.message}` };
}
