// Finds a template's tags, and the context of each: a comment, a string or a shell command.

import { splitComment } from "../../runtime/languages/hyprlang/lines.ts";
import { tokenize, unescapeString } from "../../runtime/languages/lua/tokens.ts";
import { splitWords } from "../../runtime/languages/shell/split-words.ts";
import { baseFormatOf } from "../../runtime/outputs/render/apps/format-rules.ts";
import type { FileFormat, GeneralFormat, Tag } from "../../runtime/theme/template-types.ts";
import { BLOCK_MARKER, findYamlScalars, quoteValuesWithTags, YAML_QUOTES } from "./yaml-tag-quoting.ts";

export interface UnresolvedTag extends Pick<Tag, "line" | "alone" | "quote" | "shell"> {
  /** Empty for a `BLOCK_MARKER`. */
  path: string[];
  column: number;
}

/** Undefined means that the tag is inside a comment. */
type TagContext = Pick<Tag, "quote" | "shell"> | undefined;
/** Must be called with increasing offsets. `line` is the text of the line up to the offset. */
type Locator = (offset: number, line: string) => TagContext;

const TAG = /\{\{[ \t]*([A-Za-z_][\w-]*(?:\.[\w-]+)*)[ \t]*\}\}/g;
const TAG_OR_MARKER = new RegExp(`${TAG.source}|${BLOCK_MARKER}`, "g");
const untagged = (text: string): string => text.replace(TAG, "x");
const masked = (text: string): string => text.replace(TAG, (tag) => "x".repeat(tag.length));

export function isPlainTag(text: string): boolean {
  return text.match(TAG)?.[0] === text;
}

/** Returns false if the text has only plain tags. */
export function mayHaveBlocksOrFilters(text: string): boolean {
  return /\{[{%]/.test(untagged(text));
}

export function splitIntoTextAndTags(
  given: string,
  format: FileFormat,
  isNumeric: (path: string[]) => boolean,
): Array<string | UnresolvedTag> {
  const text = format === "yaml" ? quoteValuesWithTags(given, masked, TAG, isNumeric) : given;
  const syntax = baseFormatOf(format);
  // A command's name in one branch must stay apart from that in the next.
  const gap = ["shell", "fish", "lua"].includes(syntax) ? " " : "";
  const locate = LOCATORS[syntax](text.replaceAll(BLOCK_MARKER, gap));
  let markers = 0;
  const parts: Array<string | UnresolvedTag> = [];
  let [from, line, lineStart, literal] = [0, 1, 0, ""];
  let lineEnd = text.indexOf("\n");
  for (const match of text.matchAll(TAG_OR_MARKER)) {
    const [start, end] = [match.index, match.index + match[0].length];
    for (; lineEnd >= 0 && lineEnd < start; lineEnd = text.indexOf("\n", lineStart))
      [line, lineStart] = [line + 1, lineEnd + 1];
    const before = text.slice(Math.max(lineStart, start - 4096), start).replaceAll(BLOCK_MARKER, gap);
    const context = locate(gap ? start : start - markers, before);
    if (match[0] === BLOCK_MARKER) {
      parts.push(literal + text.slice(from, start), { path: [], line, column: 1, ...context });
      [literal, from, markers] = ["", end, markers + 1];
      continue;
    }
    if (!context) continue;
    let slashes = 0;
    while (text[start - 1 - slashes] === "\\") slashes++;
    if (slashes % 2 === 1) {
      // hyprlang uses the same escape, so its backslash must stay.
      if (format !== "hyprlang") [literal, from] = [literal + text.slice(from, start - 1), start];
      continue;
    }
    const after = text.slice(end, lineEnd < 0 ? end + 200 : Math.min(lineEnd, end + 200));
    const alone =
      before.trim() === "" &&
      /^\s*(?:$|#(?!#)|--)/.test(after) &&
      !(format === "hyprlang" && text[lineStart - 2] === "\\");
    parts.push(literal + text.slice(from, start), {
      path: (match[1] ?? "").split("."),
      line,
      column: start - lineStart + 1,
      alone: alone || undefined,
      ...context,
    });
    [literal, from] = ["", end];
  }
  return [...parts, literal + text.slice(from)].filter((part) => part !== "");
}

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
  return (offset, line) => {
    if (/^\s*#/.test(line)) return undefined;
    // A quote may have been opened on an earlier line.
    const script = untagged(text.slice(0, offset)).replace(SHELL_NON_CODE, (whole, kept) => (kept ? whole : ""));
    const earlier = script.slice(0, script.lastIndexOf("\n") + 1);
    return { shell: splitWords(earlier).open || earlier.endsWith("\\\n") ? script : untagged(line) };
  };
}

function fish(text: string): Locator {
  const locate = byPattern(/(?<=^|\s)#[^\n]*|"(?:\\[\s\S]|[^"\\])*"|'(?:\\[\s\S]|[^'\\])*'|\\["']/g)(text);
  return (offset, line) => {
    const context = locate(offset, line);
    return context && { ...context, shell: untagged(line) };
  };
}

function yaml(text: string): Locator {
  const values = findYamlScalars(masked(text));
  return (offset) => {
    const value = values.find(({ start, end }) => start <= offset && offset < end);
    return value && { quote: value.type && value.start < offset ? YAML_QUOTES[value.type] : undefined };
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

const LOCATORS: Record<GeneralFormat, (text: string) => Locator> = {
  hyprlang: () => (_, line) =>
    line.trimStart().startsWith("#") || splitComment(`${line}{`).comment !== undefined ? undefined : {},
  lua,
  shell,
  yaml,
  xml,
  fish,
  css: byPattern(new RegExp(String.raw`/\*[^]*?(?:\*/|$)|(?<=^|\n)[ \t]*//[^\n]*|${STRING}|'(?:\\.|[^'\\\n])*'`, "g")),
  toml: byPattern(new RegExp(String.raw`#[^\n]*|"""(?:\\[^]|[^\\])*?"""|'''[^]*?'''|${STRING}|'[^'\n]*'`, "g")),
  json: byPattern(new RegExp(String.raw`/\*[^]*?(?:\*/|$)|(?<!:)//[^\n]*|(?<=^|\s)# [^\n]*|${STRING}|'[^'\n]*'`, "g")),
  // `#{{ palette.accent.hex }}` is a colour, so only a whole line is a comment.
  plain: () => (_, line) => (/^\s*(?:;.|#(?![\da-fA-F]*$))/.test(line) ? undefined : {}),
};
