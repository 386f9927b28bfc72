import { alpha, type Context, type Options, type Output } from "hypricer";

/** These colours stay the same all day, so that nobody mistakes them for an accent. */
const HEAT = ["#ff4444", "#ff9933"];

/** A window in a group has a border option of its own. */
function alertBorder(color: string | { colors: string[]; angle: number }): Options {
  return { general: { col: { active_border: color } }, group: { col: { border_active: color } } };
}

export function resolve(ctx: Context): Output {
  const { gaps, border, rounding } = ctx.params;
  const { accent, secondary, green, magenta, warning } = ctx.palette;
  const { mode } = ctx.data;
  const music = ctx.data.music_status === "Playing";

  const calm: Options = {
    general: {
      gaps_in: gaps,
      gaps_out: gaps * 3,
      border_size: border,
      col: { active_border: { colors: music ? [magenta, accent, green] : [accent, secondary], angle: 45 } },
    },
    decoration: {
      rounding,
      dim_inactive: false,
      blur: { enabled: true },
      shadow: {
        enabled: true,
        range: music ? 24 : 16,
        color: music ? alpha(magenta, 0.7) : "#00000040",
        color_inactive: "#00000028",
      },
    },
  };

  // Focus mode changes no sizes. If windows moved under the pointer, the focus would jump back and forth.
  if (mode === "focus") {
    const quiet: Options = music ? {} : { general: { col: { active_border: accent } } };
    return [calm, quiet, { decoration: { dim_inactive: true, dim_strength: 0.25 } }];
  }
  if (mode === "hot") {
    const glow = { range: 24, color: alpha("#ff4444", 0.6) };
    return [calm, alertBorder({ colors: HEAT, angle: 45 }), { decoration: { shadow: glow } }];
  }
  if (mode === "frugal") {
    const bare = { gaps_in: Math.min(gaps, 2), gaps_out: Math.min(gaps, 4) };
    return [calm, alertBorder(warning), { general: bare, decoration: { rounding: 0 } }, "win_minimal"];
  }
  return calm;
}
