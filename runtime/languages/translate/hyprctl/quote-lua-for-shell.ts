import { shellQuote } from "../../shell/quote.ts";
import type { WordPart } from "../../shell/script-parser.ts";
import type { LuaWithExpansions } from "./request-to-lua.ts";

const ESCAPE = `sed 's/[\\\\"]/\\\\&/g'`;
/** The name of a shell function. A script that calls it must include its definition, which follows. */
export const SHELL_QUOTER_NAME = "lua_string";
export const SHELL_QUOTER_SOURCE = `# Its arguments as one Lua string, whatever they hold.
${SHELL_QUOTER_NAME}() { printf '"%s"' "$(printf %s "$*" | ${ESCAPE})"; }
`;

function inDoubleQuotes(text: string): string {
  return text.replace(/["$`\\]/g, "\\$&");
}

/** Returns one shell word. The value of each shell expansion is escaped, so it stays inside its Lua string. */
export function luaAsShellWord(code: LuaWithExpansions, hasFunction: boolean): string {
  if (code.every((piece) => typeof piece === "string")) return shellQuote(code.join(""));
  const filled = (parts: WordPart[]): string => {
    const sources = parts.map((part, at) => {
      if ("text" in part) return inDoubleQuotes(part.text);
      const next = parts[at + 1];
      const joins = /^\$\w+$/.test(part.expansion) && next && "text" in next && /^[\w[]/.test(next.text);
      return joins ? `\${${part.expansion.slice(1)}}` : part.expansion.replace(/^\$@$/, "$$*");
    });
    const word = `"${sources.join("")}"`;
    return hasFunction ? `$(${SHELL_QUOTER_NAME} ${word})` : `\\"$(printf %s ${word} | ${ESCAPE})\\"`;
  };
  return `"${code.map((piece) => (typeof piece === "string" ? inDoubleQuotes(piece) : filled(piece))).join("")}"`;
}
