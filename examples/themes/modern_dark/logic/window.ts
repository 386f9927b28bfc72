import type { Context, Output } from "hypricer";

export function resolve(ctx: Context): Output {
  // A machine with no battery gets the fallback value, 100.
  const effects = ctx.number("battery_level", 100) < 20 ? "win_minimal" : "win_soft";
  if (ctx.number("cpu_usage", 0) <= ctx.params.hot_cpu) return [effects];
  const { error } = ctx.palette;
  return [effects, { general: { col: { active_border: error } }, group: { col: { border_active: error } } }];
}
