import * as css from "./css.ts";
import { hyprlang } from "./hyprlang.ts";
import * as keyValue from "./key-value.ts";
import { lua } from "./lua.ts";
import * as scripts from "./scripts.ts";
import type { IncludeSyntax } from "./syntax.ts";
import { alacritty, wayle } from "./toml.ts";

/** The keys are the values of `include.syntax` in apps.toml. */
const SYNTAXES = { ...css, ...keyValue, ...scripts, lua, alacritty, wayle } satisfies Record<string, IncludeSyntax>;

export type SyntaxName = keyof typeof SYNTAXES | "hyprlang";

type SyntaxChoice = { syntax?: SyntaxName; at?: "start" | "end" };

export function syntaxOf({ syntax, at = "end" }: SyntaxChoice): IncludeSyntax | undefined {
  return syntax === "hyprlang" ? hyprlang(at) : syntax && SYNTAXES[syntax];
}
