import type { Context, Palette, PaletteChoice } from "hypricer";

const stormy: Partial<Palette> = { accent: "#d8a053" };

export function resolve(ctx: Context): PaletteChoice {
  return ctx.data.mood === "stormy" ? { ...stormy, mode: "dark" } : { mode: "dark" };
}
