// `@import`, in GTK's style sheets and in rofi's.

import { dirname, resolve } from "node:path";
import { home } from "../../../../runtime/base/paths.ts";
import {
  asText,
  fromHome,
  fromHomeOrFile,
  insertLines,
  relativeWithin,
  type Statement,
  type Syntax,
  type Whereabouts,
} from "./syntax.ts";

const STRING = String.raw`"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'`;
const BLOCK_COMMENT = String.raw`/\*[^]*?(?:\*/|$)`;

/** `statement` has a group `value`. */
function scanner(statement: string, comment: string): (content: string) => { found: Statement[]; closed: boolean } {
  const pattern = new RegExp(`${statement}|${comment}|${STRING}|[{}]`, "dg");
  return (content) => {
    const found: Statement[] = [];
    let [depth, closed] = [0, true];
    for (const match of content.matchAll(pattern)) {
      const [text, value] = [match[0], match.indices?.groups?.value];
      depth += Number(text === "{") - Number(text === "}");
      closed &&= depth >= 0 && !(text.startsWith("/*") && !text.endsWith("*/"));
      if (!value) continue;
      const path = asText(content.slice(...value)).replace(/^(["'])(.*)\1$/s, "$2");
      const ignored = depth > 0 ? "it stands inside a rule" : undefined;
      found.push({ span: [match.index, match.index + text.length], value, path, ignored });
    }
    return { found, closed: closed && depth === 0 };
  };
}

/** 03b76a9 did not escape the quotes in a path. */
const UNESCAPED = String.raw`"/[^\n]*?/live/apps/\w+\.css"`;
const scanGtk = scanner(
  String.raw`@import\s*(?:url\(\s*)?(?<value>${STRING}|${UNESCAPED}|[^\s"'();]+)\s*\)?\s*;`,
  BLOCK_COMMENT,
);

function unescaped(text: string): string {
  return text.replace(/\\(?:([\da-f]{1,5})\s?|([\s\S]))/gi, (_, hex, itself) =>
    hex ? String.fromCodePoint(Number.parseInt(hex, 16)) : itself,
  );
}

/** GTK joins paths as text, so a symlinked folder on the way does not change where `..` leads. */
export const gtk: Syntax = {
  comment: "/*",
  find: (content) =>
    scanGtk(content).found.map((found) => ({
      ...found,
      path: unescaped(found.path),
      ignored: /(?<!\\)"/.test(found.path) ? "a quote in its path is not escaped" : found.ignored,
    })),
  resolve: (path, { file }) =>
    path.startsWith("file://") ? URL.parse(path)?.pathname.replace(/%20/g, " ") : resolve(dirname(file), path),
  pathTo: (target, { file }) => relativeWithin(home(), dirname(file), target),
  spell: (path) => `"${path.replace(/["\\]/g, "\\$&")}"`,
  add: (content, value) => insertLines(content, `@import url(${value});`),
  parses: (content) => scanGtk(content).closed,
};

/** Newer versions rewrite a sheet that has a `#rrggbbaa`, and give GTK the text, which then has no folder. */
const isRewritten = ({ file, main, content }: Whereabouts): boolean => file === main && /#[\da-f]{8}/i.test(content);

export const waybar: Syntax = {
  ...gtk,
  resolve: (path, at) => gtk.resolve(path, isRewritten(at) ? { ...at, file: "/nowhere/style.css" } : at),
  pathTo: (target, at) => (isRewritten(at) ? target : gtk.pathTo(target, at)),
};

// A path has no escapes: it runs to the last quote of its line.
const scanRofi = scanner(String.raw`[@?](?:import|theme)[ \t]+(?<value>"[^\n]*")`, `${BLOCK_COMMENT}|//[^\n]*`);

export const rofi: Syntax = {
  comment: "//",
  find(content) {
    const { found } = scanRofi(content);
    const theme = found.findLastIndex(({ span }) => content.startsWith("@theme", span[0]));
    return found.map((each, index) => {
      const [, path] = /^(.*?\.rasi)"\s*\/[/*]/.exec(each.path) ?? [];
      if (path === undefined || !each.value)
        return index < theme ? { ...each, ignored: "a later @theme discards it" } : each;
      const end = each.value[0] + Buffer.byteLength(path) + 2;
      const ignored = "the quote in the comment after it is read as its end";
      return { span: [each.span[0], end], value: [each.value[0], end], path, ignored };
    });
  },
  resolve: (path, at) =>
    fromHomeOrFile(
      path.replace(/(\.rasi(?:nc)?)?$/, (end) => end || ".rasi"),
      at,
    ),
  pathTo: fromHome,
  spell: (path) => `"${path}"`,
  add: (content, value) => insertLines(content, `@import ${value}`),
  parses: (content) => scanRofi(content).closed,
};
