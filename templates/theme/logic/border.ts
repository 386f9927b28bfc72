import type { Context, Output } from "hypricer";

export function resolve(ctx: Context): Output {
  const hot = ctx.number("cpu_usage", 0) > ctx.params.hot_cpu;
  return {
    general: {
      border_size: 3,
      col: { active_border: hot ? ctx.palette.error : ctx.palette.accent },
    },
  };
}
