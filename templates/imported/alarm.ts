import type { Context, Output } from "hypricer";

export function resolve(ctx: Context): Output {
  // With no battery, the level is 100. An empty list keeps the template's own settings.
  if (ctx.number("battery_level", 100) >= ctx.params.low_battery) return [];
  return { general: { col: { active_border: "#ff4444" } } };
}
