// What the terminals show in the manual's pictures.

export const swatches = (
  title: string,
  ...lines: string[]
) => String.raw`printf '\033[?25l\n  \033[1m${title}\033[0m\n  ${lines.join("\\n  ")}\n\n'
i=0; for name in red green yellow blue magenta cyan; do
  i=$((i + 1)); printf '  \033[4%sm        \033[10%sm        \033[0m  \033[3%sm%s\033[0m\n\n' $i $i $i $name
done
touch drawn; sleep 6000`;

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
