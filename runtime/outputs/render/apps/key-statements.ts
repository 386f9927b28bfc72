// Statements of the files that nest keys: TOML, JSON and rofi's rasi. The text is the path of the key, then `=`, then
// the string so far: `terminal.shell.program=/bin/`. It is empty for a value that stands in a key.

import { beforeMarks, inComment, type Statement } from "./statements.ts";

type Syntax = "toml" | "json" | "rasi";

const STRING = String.raw`"(?:\\.|[^"\\\n])*"|'[^'\n]*'`;
const LONG_STRING = String.raw`"""(?:\\[\s\S]|[^\\])*?"""|'''[\s\S]*?'''`;
const C_COMMENT = String.raw`/\*[\s\S]*?(?:\*/|$)|(?<!:)//[^\n]*`;
const OTHER = String.raw`@?[\w.\uFDD0-]+|[^ \t\r]`;

const TOKENS: Record<Syntax, RegExp> = {
  toml: new RegExp(String.raw`(#[^\n]*)|${LONG_STRING}|${STRING}|${OTHER}`, "g"),
  json: new RegExp(`(${C_COMMENT})|${STRING}|${OTHER}`, "g"),
  rasi: new RegExp(`(${C_COMMENT})|${STRING}|${OTHER}`, "g"),
};

/** An open table or list, and the entry of it that is being read. */
interface Level {
  key: string;
  inValue: boolean;
  list?: boolean;
}

export function readKeys(file: string, syntax: Syntax): Statement[] {
  const found: Statement[] = [];
  const outer: Level[] = [];
  let level: Level = { key: "", inValue: false };
  let [header, inHeader] = ["", false];
  const nextEntry = (): void => {
    if (!level.list) level = { key: "", inValue: false };
  };
  for (const [token, comment] of file.matchAll(TOKENS[syntax])) {
    if (comment) found.push(...inComment(comment));
    else if (token === "\n") {
      if (inHeader) [header, inHeader] = [level.key, false];
      if (outer.length === 0 && (syntax === "toml" || level.inValue)) nextEntry();
    } else if (syntax === "toml" && outer.length === 0 && !level.inValue && "[]".includes(token)) inHeader = true;
    else if (token === "{" || token === "[") {
      outer.push(level);
      level = { key: "", inValue: token === "[", list: token === "[" };
    } else if (token === "}" || token === "]") {
      level = outer.pop() ?? level;
      if (syntax === "rasi" && token === "}") nextEntry();
    } else if (token === (syntax === "rasi" ? ";" : ",")) nextEntry();
    else if (token === "=" || token === ":") level.inValue = true;
    else {
      const quote = /^["']/.exec(token)?.[0];
      const inside = quote ? token.slice(1, -1) : token;
      const path = (): string => [header, ...[...outer, level].map(({ key }) => key)].filter(Boolean).join(".");
      found.push(...beforeMarks(inside).map((before) => ({ text: level.inValue ? `${path()}=${before}` : "", quote })));
      if (!level.inValue) level.key += inside;
      // In rasi, the file's name follows with no colon.
      level.inValue ||= token === "@import" || token === "@theme";
    }
  }
  return found;
}
