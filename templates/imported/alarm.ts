import type { Context, Output } from "hypricer";

export function resolve(ctx: Context): Output {
  // With no battery it is 100. Returning nothing leaves the template's own look.
  if (ctx.number("battery_level", 100) >= ctx.params.low_battery) return [];
  return { general: { col: { active_border: "#ff4444" } } };
}
