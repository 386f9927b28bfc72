import type { Context, Inputs } from "hypricer";

export function calculate(data: Inputs, ctx: Context): { heat: string; knocks: number } {
  return { heat: data.mood === "stormy" ? "high" : "low", knocks: ctx.model.knocks };
}
