import type { Context, PaletteChoice } from "hypricer";

const NIGHT = { background: "#151827", text: "#d2d8f0", accent: "#8fa8ff", secondary: "#c49cf0" };

const PARTS: Record<string, PaletteChoice> = {
  Dawn: { background: "#fbf0ea", text: "#4d3f52", accent: "#b3506f", secondary: "#d98e48" },
  Day: { background: "#f6f4ec", text: "#2f3d3a", accent: "#22756b", secondary: "#5b9bd0" },
  Sunset: { background: "#241a20", text: "#f0dcd0", accent: "#f2a65e", secondary: "#d987b5" },
  Night: NIGHT,
};

const DARK_PARTS: Record<string, PaletteChoice> = {
  Dawn: { background: "#211b27", text: "#eadfe8", accent: "#eaa0b8", secondary: "#f0c08a" },
  Day: { background: "#161f20", text: "#d8e4df", accent: "#74c9b6", secondary: "#86b8e8" },
};

export function resolve(ctx: Context): PaletteChoice {
  const part = ctx.data.time_part;
  return (ctx.params.light_by_day ? undefined : DARK_PARTS[part]) ?? PARTS[part] ?? NIGHT;
}
