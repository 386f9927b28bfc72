// Binds and commands that both the theme and the user's config have. Hyprland would act on each twice.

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
    "TODO",
    `Both the theme and Hyprland's config have these binds and commands, so each runs twice: ${listed}.`,
    "Take them out of one of the two. `hypricer import --look` makes a theme of a config's appearance alone.",
    { file: target.configs[0] },
  );
}

/** The same, while Hyprland's config does not include the theme. */
export function wouldBeDoubled(problem: Problem): Problem {
  return {
    ...problem,
    message: `The theme stays out of Hyprland's config. ${problem.message.replace("each runs", "each would run")}`,
  };
}
