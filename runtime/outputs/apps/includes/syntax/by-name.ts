import { getOwn } from "../../../../base/object-helpers.ts";
import { loadAppCode } from "../../../../system/app-code.ts";
import { gtk } from "./css.ts";
import { lua } from "./hyprland-lua.ts";
import { hyprlang } from "./hyprlang.ts";
import type { LineSyntaxSpec } from "./one-line.ts";
import { oneLineSyntax } from "./one-line.ts";
import type { IncludeSyntax } from "./types-and-paths.ts";

/** The keys of an app's `include` table that decide its syntax. */
export interface SyntaxChoice extends Partial<LineSyntaxSpec> {
  syntax?: string;
}

export const GENERAL_SYNTAXES = { gtk: () => gtk, lua: () => lua, hyprlang };

/** Any other name is that of an app with an include.ts. */
export function syntaxOf({ syntax, line, ...rest }: SyntaxChoice): IncludeSyntax | undefined {
  if (line) return oneLineSyntax({ ...rest, line });
  if (!syntax) return undefined;
  const general = getOwn(GENERAL_SYNTAXES, syntax);
  return general ? general(rest.at ?? "end") : loadAppCode<{ syntax: IncludeSyntax }>(`${syntax}/include`)?.syntax;
}
