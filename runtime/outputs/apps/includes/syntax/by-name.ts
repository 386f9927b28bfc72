import * as css from "./css.ts";
import { lua } from "./hyprland-lua.ts";
import { hyprlang } from "./hyprlang.ts";
import * as keyValue from "./key-value.ts";
import * as scripts from "./tmux-zathura-fzf-wezterm.ts";
import { alacritty, wayle } from "./toml.ts";
import type { IncludeSyntax } from "./types-and-paths.ts";

/** The keys are the values of `include.syntax` in apps.toml. */
const SYNTAXES = { ...css, ...keyValue, ...scripts, lua, alacritty, wayle } satisfies Record<string, IncludeSyntax>;

export type SyntaxName = keyof typeof SYNTAXES | "hyprlang";

type SyntaxChoice = { syntax?: SyntaxName; at?: "start" | "end" };

export function syntaxOf({ syntax, at = "end" }: SyntaxChoice): IncludeSyntax | undefined {
  return syntax === "hyprlang" ? hyprlang(at) : syntax && SYNTAXES[syntax];
}
