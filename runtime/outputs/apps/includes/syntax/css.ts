// The `@import` syntax of GTK's style sheets, and parts for syntaxes that are like it.

import { dirname, resolve } from "node:path";
import { fromByteString, insertLines, offsetAfterBom } from "../../../../languages/byte-preserving-edits.ts";
import {
  type IncludeLocation,
  type IncludeStatement,
  type IncludeSyntax,
  relativeIfInHome,
  type StatementScan,
} from "./types-and-paths.ts";

const STRING = String.raw`"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'`;
export const BLOCK_COMMENT = String.raw`/\*[^]*?(?:\*/|$)`;

/** `statement` is a pattern with a group named `value`. */
export function importScanner(statement: string, comment: string): (content: string) => StatementScan {
  const pattern = new RegExp(`${statement}|${comment}|${STRING}|[{};]`, "dg");
  return (content) => {
    const found: IncludeStatement[] = [];
    /** `begun` is top-level text that has started a rule which has not ended yet. */
    let [begun, from] = ["", offsetAfterBom(content)];
    let [depth, closed] = [0, true];
    for (const match of content.matchAll(pattern)) {
      const [text, value] = [match[0], match.indices?.groups?.value];
      if (depth === 0) begun += content.slice(from, match.index).trim();
      from = match.index + text.length;
      depth += Number(text === "{") - Number(text === "}");
      closed &&= depth >= 0 && !(text.startsWith("/*") && !text.endsWith("*/"));
      if (depth === 0 && (text === "}" || (text === ";" && begun.startsWith("@")))) begun = "";
      else if (depth === 0 && text === ";") begun += text;
      if (!value) continue;
      const path = fromByteString(content.slice(...value)).replace(/^(["'])(.*)\1$/s, "$2");
      const ignored = depth > 0 || begun ? "the rule before it is not closed" : undefined;
      found.push({ span: [match.index, from], value, path, ignored });
    }
    return { found, closed: closed && depth === 0 && (begun + content.slice(from)).trim() === "" };
  };
}

/** The first release wrote paths without escaping their quotes, and users' configs may still contain those. */
const UNESCAPED = String.raw`"/[^\n]*?/live/apps/\w+\.css"`;
const scanGtk = importScanner(
  String.raw`@import\s*(?:url\(\s*)?(?<value>(?:${STRING})(?=\s*[);\n]|$)|${UNESCAPED}|[^\s"'();]+)(?:\s*\))?(?:\s*;)?`,
  BLOCK_COMMENT,
);

function unescaped(text: string): string {
  return text.replace(/\\(?:([\da-f]{1,5})\s?|([\s\S]))/gi, (_, hex, itself) =>
    hex ? String.fromCodePoint(Number.parseInt(hex, 16)) : itself,
  );
}

/** GTK joins paths as text, so a symlinked folder on the way does not change where `..` leads. */
export const gtk: IncludeSyntax = {
  comment: "/*",
  find: (content) =>
    scanGtk(content).found.map((found) => {
      const path = unescaped(found.path);
      if (content[found.span[1] - 1] !== ";") return { ...found, path, ignored: "it does not end with a semicolon" };
      const ignored = /(?<!\\)"/.test(found.path) ? "a quote in its path is not escaped" : found.ignored;
      return { ...found, path, ignored };
    }),
  resolve: (path, { file }) =>
    path.startsWith("file://") ? URL.parse(path)?.pathname.replace(/%20/g, " ") : resolve(dirname(file), path),
  pathTo: (target, { file }) => relativeIfInHome(dirname(file), target),
  formatPath: (path) => `"${path.replace(/["\\]/g, "\\$&")}"`,
  add: (content, value) => insertLines(content, `@import url(${value});`),
  parses: (content) => scanGtk(content).closed,
};

/** For an app that may pass GTK the text of its main sheet. Relative paths in that text do not work. */
export function gtkFromText(isPassedAsText: (content: string) => boolean): IncludeSyntax {
  const hasNoFolder = ({ file, main, content }: IncludeLocation): boolean => file === main && isPassedAsText(content);
  return {
    ...gtk,
    resolve: (path, at) => gtk.resolve(path, hasNoFolder(at) ? { ...at, file: "/nowhere/style.css" } : at),
    pathTo: (target, at) => (hasNoFolder(at) ? target : gtk.pathTo(target, at)),
  };
}
