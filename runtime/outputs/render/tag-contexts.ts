// Finds what is around a place in a file: a comment, a string or a shell command.

import { splitComment } from "../../languages/hyprlang/lines.ts";
import { tokenize, unescapeString } from "../../languages/lua/tokens.ts";
import { splitWords } from "../../languages/shell/split-words.ts";
import type { GeneralFormat, Tag } from "../../theme/template-types.ts";

/** Undefined means that the tag is inside a comment. */
type TagContext = Pick<Tag, "quote" | "shell"> | undefined;
/** Must be called with increasing offsets. `line` is the text of the line up to the offset. */
export type Locator = (offset: number, line: string) => TagContext;

export const TAG = /\{\{[ \t]*([A-Za-z_][\w-]*(?:\.[\w-]+)*)[ \t]*\}\}/g;
export const untagged = (text: string): string => text.replace(TAG, "x");

/** Makes a locator for a format whose comments and strings can be found with one pattern. */
function byPattern(pattern: RegExp): (text: string) => Locator {
  return (text) => {
    const spans = text.matchAll(pattern);
    let span = spans.next().value;
    return (offset) => {
      while (span && span.index + span[0].length <= offset) span = spans.next().value;
      const first = span && span.index < offset ? span[0].charAt(0) : "";
      return first === "" ? {} : "\"'".includes(first) ? { quote: first } : undefined;
    };
  };
}

const RUNS_COMMAND = /^(?:exec_cmd|exec_raw|execute|popen)$/;

function lua(text: string): Locator {
  const tokens = tokenize(text);
  let next = 0;
  /** For each open bracket, the text of its shell command so far, or undefined if it is not a command. */
  const commands: Array<string | undefined> = [];
  const inside = (token: { text: string }): string =>
    untagged(unescapeString(token.text.replace(/^(?:["']|\[=*\[)/, "")));
  return (offset) => {
    for (let token = tokens[next]; token && token.end <= offset; token = tokens[++next]) {
      const open = commands.at(-1);
      if (token.text === "(") commands.push(RUNS_COMMAND.test(tokens[next - 1]?.text ?? "") ? "" : open);
      else if (token.text === ")") commands.pop();
      else if (open !== undefined && token.text === ",") commands[commands.length - 1] = undefined;
      else if (open !== undefined && token.kind.endsWith("string"))
        commands[commands.length - 1] = open + inside({ text: token.text.replace(/(?:["']|\]=*\])$/, "") });
    }
    const token = tokens[next];
    const shell = RUNS_COMMAND.test(tokens[next - 1]?.text ?? "") ? "" : commands.at(-1);
    if (!token || token.start >= offset) return { shell };
    if (token.kind === "comment") return undefined;
    return {
      quote: token.text.charAt(0),
      shell: shell === undefined ? undefined : shell + inside({ text: text.slice(token.start, offset) }),
    };
  };
}

/** Matches a comment or a complete here-document. Group 1 is quoted or escaped text, in which neither can start. */
const SHELL_NON_CODE =
  /(\\[\s\S]|'[^']*'?|"(?:\\[\s\S]|[^"\\])*"?)|(?<=^|\s)#.*(?=\n)|(?<!<)<<-?[ \t]*(["']?)(\w+)\2.*\n(?:.*\n)*?\t*\3(?=\n)/g;

function shell(text: string): Locator {
  /** The last line that is known to start a command. */
  let from = 0;
  return (offset, line) => {
    if (/^\s*#/.test(line)) return undefined;
    // A quote may have been opened on an earlier line.
    const script = untagged(text.slice(from, offset)).replace(SHELL_NON_CODE, (whole, kept) => (kept ? whole : ""));
    const earlier = script.slice(0, script.lastIndexOf("\n") + 1);
    if (splitWords(earlier).open || earlier.endsWith("\\\n")) return { shell: script };
    from = text.lastIndexOf("\n", offset - 1) + 1;
    return { shell: untagged(line) };
  };
}

function fish(text: string): Locator {
  const locate = byPattern(/(?<=^|\s)#[^\n]*|"(?:\\[\s\S]|[^"\\])*"|'(?:\\[\s\S]|[^'\\])*'|\\["']/g)(text);
  return (offset, line) => {
    const context = locate(offset, line);
    return context && { ...context, shell: untagged(line) };
  };
}

function xml(text: string): Locator {
  const spans = [...text.matchAll(/<!--[\s\S]*?-->|<!\[CDATA\[[\s\S]*?\]\]>/g)];
  return (offset) => {
    const span = spans.find(({ index, 0: whole }) => index < offset && offset < index + whole.length)?.[0];
    if (span === undefined) return {};
    return span.startsWith("<!--") ? undefined : { quote: "[" };
  };
}

const STRING = String.raw`"(?:\\.|[^"\\\n])*"`;

/** YAML is left out, because its library is too large for the daemon. */
export const LOCATORS: Record<Exclude<GeneralFormat, "yaml">, (text: string) => Locator> = {
  hyprlang: () => (_, line) =>
    line.trimStart().startsWith("#") || splitComment(`${line}{`).comment !== undefined ? undefined : {},
  lua,
  shell,
  xml,
  fish,
  css: byPattern(new RegExp(String.raw`/\*[^]*?(?:\*/|$)|(?<=^|\n)[ \t]*//[^\n]*|${STRING}|'(?:\\.|[^'\\\n])*'`, "g")),
  toml: byPattern(new RegExp(String.raw`#[^\n]*|"""(?:\\[^]|[^\\])*?"""|'''[^]*?'''|${STRING}|'[^'\n]*'`, "g")),
  json: byPattern(new RegExp(String.raw`/\*[^]*?(?:\*/|$)|(?<!:)//[^\n]*|(?<=^|\s)# [^\n]*|${STRING}|'[^'\n]*'`, "g")),
  // `#{{ palette.accent.hex }}` is a colour, so only a whole line is a comment.
  plain: () => (_, line) => (/^\s*(?:;.|#(?![\da-fA-F]*$))/.test(line) ? undefined : {}),
};
