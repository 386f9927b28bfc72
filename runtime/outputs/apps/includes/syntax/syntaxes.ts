import { gtk, rofi, waybar, wofi } from "./css.ts";
import { hyprlang } from "./hyprlang.ts";
import { btop, foot, ghostty, kitty, mako } from "./lines.ts";
import { lua } from "./lua.ts";
import { fzf, tmux, wezterm, zathura } from "./scripts.ts";
import type { Syntax } from "./syntax.ts";
import { alacritty, wayle } from "./toml.ts";

const SYNTAXES = {
  gtk,
  rofi,
  waybar,
  btop,
  foot,
  ghostty,
  kitty,
  mako,
  lua,
  alacritty,
  wayle,
  wofi,
  tmux,
  zathura,
  fzf,
  wezterm,
};

export type SyntaxName = keyof typeof SYNTAXES | "hyprlang";

export function syntaxOf({ syntax, at = "end" }: { syntax?: SyntaxName; at?: "start" | "end" }): Syntax | undefined {
  return syntax === "hyprlang" ? hyprlang(at) : syntax && SYNTAXES[syntax];
}
