// What the terminals show in the manual's pictures.

export const swatches = (
  theme: string,
) => String.raw`printf '\033[?25l\033[32m~\033[0m hypricer use \033[1m${theme}\033[0m\n'
for row in 4 4 10; do
  echo; for hue in 1 3 2 6 4 5; do printf '\033[%s%sm     \033[0m ' $row $hue; done
done
sleep 6000`;

export const CODE = `// logic/border.ts
import { type Context, mix } from "hypricer";

export function resolve(ctx: Context) {
  const { accent, error } = ctx.palette;
  const load = ctx.number("cpu_usage", 0);

  // Every watt counts.
  if (ctx.number("battery_level", 100) < 20) {
    return ["win_minimal"];
  }

  // The border warms with the load.
  const border = mix(accent, error, load / 100);
  return {
    general: {
      border_size: 2,
      col: { active_border: border },
    },
  };
}`;
