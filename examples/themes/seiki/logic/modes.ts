import type { Context } from "hypricer";

export const MODES = ["calm", "focus", "hot", "frugal"] as const;
export type Mode = (typeof MODES)[number];

export function isHot(ctx: Context): boolean {
  const { hot_cpu, cool_margin } = ctx.params;
  // The margin is at most half the threshold. Otherwise, with a low threshold, hot mode would never end.
  const margin = ctx.model.hot ? Math.min(cool_margin, hot_cpu / 2) : 0;
  return ctx.number("cpu_usage", 0) > hot_cpu - margin;
}

function isLow(ctx: Context): boolean {
  return ctx.number("battery_level", 100) < ctx.params.low_battery && ctx.data.battery_status !== "Charging";
}

/** `org.wezfurlong.wezterm` counts as `wezterm`, and a name may end in `*`. */
function isWork(ctx: Context): boolean {
  const window = ctx.data.active_window.toLowerCase();
  return ctx.params.focus_apps.some((app) => {
    const name = app.toLowerCase();
    return name.endsWith("*") ? window.startsWith(name.slice(0, -1)) : window === name || window.endsWith(`.${name}`);
  });
}

export function modeOf(ctx: Context): Mode {
  if (ctx.model.hold !== "auto") return ctx.model.hold;
  if (isLow(ctx)) return "frugal";
  if (isHot(ctx)) return "hot";
  return isWork(ctx) ? "focus" : "calm";
}
