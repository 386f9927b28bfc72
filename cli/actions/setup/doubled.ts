// Finds the binds and commands that are in both the theme and the user's config. Hyprland would run each one twice.

import { collect, error, type Problem } from "../../../runtime/base/problem.ts";
import { asText } from "../../../runtime/languages/byte-text.ts";
import { actionsIn } from "../../../runtime/languages/lua/actions.ts";
import { toLua } from "../../../runtime/languages/translate/to-lua.ts";
import { Draft, survey } from "../../../runtime/outputs/apps/includes/survey.ts";
import { luaBody } from "../../../runtime/outputs/render/headers.ts";
import { readConfig } from "../convert/read.ts";
import type { Target } from "./targets.ts";

function configAsLua(target: Target): string {
  const [main = ""] = target.configs;
  if (target.file.endsWith(".lua"))
    return survey(target, main, new Draft())
      .files.map(({ content }) => asText(content))
      .join("\n");
  const config = collect([], () => readConfig(main));
  return config ? toLua(config.nodes, config.translations) : "";
}

export function doubledActions(lua: string, target: Target): string[] {
  const themed = actionsIn(lua);
  const own = themed.size > 0 ? actionsIn(configAsLua(target)) : themed;
  return [...themed].flatMap(([action, label]) => (own.has(action) ? label : []));
}

/** `session` is the theme's active_session.lua. */
export function doubledProblem(session: string | undefined, target: Target): Problem | undefined {
  const both = doubledActions(luaBody(session ?? ""), target);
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
export function wouldBeDoubled(problem: Problem): Problem {
  return { ...problem, message: `The theme is not added to Hyprland's config. ${problem.message}` };
}
