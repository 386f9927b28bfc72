// Finds statements in files with nested keys: TOML, JSON and rofi's rasi. A statement's text is the key's path, `=`,
// and the string so far, such as `terminal.shell.program=/bin/`. It is empty for a value that is inside a key.

import { markersInComment, textBeforeMarkers, type ValueContext } from "./statement-readers.ts";

type Syntax = "toml" | "json" | "rasi";

const STRING = String.raw`"(?:\\.|[^"\\\n])*"|'[^'\n]*'`;
const LONG_STRING = String.raw`"""(?:\\[\s\S]|[^\\])*?"""|'''[\s\S]*?'''`;
const C_COMMENT = String.raw`/\*[\s\S]*?(?:\*/|$)|(?<!:)//[^\n]*`;
const OTHER = String.raw`@?[\w.\uFDD0-]+|[^ \t\r]`;

const TOML_TOKEN = new RegExp(String.raw`(#[^\n]*)|${LONG_STRING}|${STRING}|${OTHER}`, "g");
const JSON_OR_RASI_TOKEN = new RegExp(`(${C_COMMENT})|${STRING}|${OTHER}`, "g");

/** An open table or list, and the entry in it that is being read. */
interface Level {
  key: string;
  inValue: boolean;
  list?: boolean;
}

export function keyStatements(file: string, syntax: Syntax): ValueContext[] {
  const found: ValueContext[] = [];
  const outer: Level[] = [];
  let level: Level = { key: "", inValue: false };
  let [header, inHeader] = ["", false];
  const nextEntry = (): void => {
    if (!level.list) level = { key: "", inValue: false };
  };
  for (const [token, comment] of file.matchAll(syntax === "toml" ? TOML_TOKEN : JSON_OR_RASI_TOKEN)) {
    if (comment) found.push(...markersInComment(comment));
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
      found.push(
        ...textBeforeMarkers(inside).map((before) => ({ text: level.inValue ? `${path()}=${before}` : "", quote })),
      );
      if (!level.inValue) level.key += inside;
      // In rasi, the file's name follows with no colon.
      level.inValue ||= token === "@import" || token === "@theme";
    }
  }
  return found;
}
