import { alpha, type Context, conf, contrast, darken, lighten, mix, type Options, type Output, readable } from "hypricer";
import { isWarm } from "./shared.ts";

export function resolve(ctx: Context): Output {
  if (ctx.data.mood === "plain") return "general:border_size = 1";
  const { accent, error, background, rope } = ctx.palette;
  const colors = [mix(accent, error, 0.5), lighten(rope, 0.1), darken(rope, 0.1), alpha(readable(background, accent), 0.5)];
  const options: Options = {
    general: { border_size: contrast(accent, background) > 4.5 ? 3 : 2, col: { active_border: { colors, angle: 45 } } },
    decoration: { shadow: { offset: [1, ctx.model.knocks] } },
  };
  const bind = conf`bind = SUPER, F1, exec, echo ${ctx.data.mood} ${ctx.params.terminals.length}`;
  return isWarm(ctx) ? [options, bind, "quay_warm"] : [options, bind];
}
