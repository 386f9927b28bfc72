// Includes in Hyprland's Lua config. Only running it would show what it loads, so this guesses from its strings.

import { dirname, join, resolve } from "node:path";
import { listIfThere, statIfThere } from "../../../../base/files.ts";
import { home } from "../../../../base/paths.ts";
import {
  fromByteString,
  insertLines,
  lineEndingOf,
  offsetAfterBom,
  removeSpan,
  replaceSpan,
} from "../../../../languages/byte-preserving-edits.ts";
import { quote } from "../../../../languages/lua/printer.ts";
import { type Token, tokenize, unescapeString } from "../../../../languages/lua/tokens.ts";
import { type IncludeStatement, type IncludeSyntax, toTildePath } from "./types-and-paths.ts";

// This avoids `require`, which accepts no absolute path in 0.55, and stops the whole config if the file is missing.
const [BEFORE, AFTER] = ["do local theme = ", "; if io.open(theme) then dofile(theme) end end"];
/** The tokens before and after the path, for each form of statement that only loads a file. */
const FORMS = [
  [BEFORE, AFTER],
  ["dofile(", ")"],
  ["pcall(dofile, ", ")"],
].map((form) => form.map((part) => codeOf(part).map(({ text }) => text)));

function codeOf(content: string): Token[] {
  const spaced = content.slice(offsetAfterBom(content)).replace(/^#.*/, (line) => " ".repeat(line.length));
  return tokenize(spaced.padStart(content.length)).filter(({ kind, text }) => kind !== "comment" && text !== ";");
}

function textOf({ kind, text }: Token): string | undefined {
  if (kind === "long string") return fromByteString(text.replace(/^\[=*\[|\]=*\]$/g, ""));
  return kind === "string" ? fromByteString(unescapeString(text.slice(1, -1))) : undefined;
}

/** Returns the nesting depth before each token, and finally the depth after the last one. */
function depthsOf(code: Token[]): number[] {
  const depths = [0];
  for (const { kind, text } of code) {
    const word = kind === "name" || kind === "symbol" ? text : "";
    const step = Number(/^(?:do|if|function|repeat|[({[])$/.test(word)) - Number(/^(?:end|until|[)}\]])$/.test(word));
    depths.push((depths.at(-1) ?? 0) + step);
  }
  return depths;
}

/** Represents `os.getenv("HOME")` in a path. */
const HOME = "$HOME";

/** Returns undefined if the path is part of a shell command. */
function statementAt(code: Token[], at: number, path: string): IncludeStatement | undefined {
  const reads = (from: number, texts: string[]): boolean => texts.every((text, n) => code[from + n]?.text === text);
  const variable = reads(at - 7, ["os", ".", "getenv", "("]) && reads(at - 2, [")", ".."]) ? code[at - 3] : undefined;
  const first = variable ? at - 7 : at;
  const name = variable && textOf(variable);
  const start = name === "HOME" ? HOME : name && process.env[name];
  const span = (from: number, to: number) => [code[from]?.start ?? 0, code[to]?.end ?? 0] as const;
  if (/^[\w-]+\s/.test(path) || /^exec_|^execute$/.test(code[first - 2]?.text ?? "")) return undefined;
  const known = code[first - 1]?.text !== ".." && (!variable || start) && !/^%s|^\$/.test(path);
  if (!known) return { span: span(first, at), path: `?${path}` };
  const whole = (start ?? "") + path;
  for (const [before = [], after = []] of FORMS) {
    const [from, to] = [first - before.length, at + after.length];
    const inExpression = /^(?:[=(,.:{]|and|or|not|return|if)$/.test(code[from - 1]?.text ?? "");
    const goesOn = /^[.:([]$/.test(code[to + 1]?.text ?? "");
    if (reads(from, before) && reads(at + 1, after) && !inExpression && !goesOn)
      return { span: span(from, to), value: span(first, at), path: whole };
  }
  return { span: span(first, at), path: whole };
}

const LOADER = /require|^(?:dofile|loadfile|source|include|import)$/;

/** A string may name a module, a file, or a folder whose files are all loaded. */
function filesNamed(text: string, folder: string): string[] {
  if (!/^[\w./*~-]{1,200}$/.test(text)) return [];
  if (text.endsWith(".lua") && !text.includes("*"))
    return [resolve(folder, text), join(folder, text), join(home(), text)];
  const module = join(folder, text.replace(/[./]*\*.*/, "").replace(/(?<=\w)\./g, "/"));
  const inside = /\w/.test(text) ? listIfThere(module).filter((name) => name.endsWith(".lua")) : [];
  return [`${module}.lua`, ...inside.map((name) => join(module, name))];
}

export const lua: IncludeSyntax = {
  comment: "--",
  find(content) {
    const code = content.includes("active_session") ? codeOf(content) : [];
    return code.flatMap((token, at): IncludeStatement | IncludeStatement[] => {
      const text = textOf(token) ?? "";
      if (/active_session\.(?:lua|conf)$/.test(text)) return statementAt(code, at, text) ?? [];
      if (!text.endsWith("active_session")) return [];
      return [{ span: [token.start, token.end], path: `${text.replace(/(?<=\w)\./g, "/")}.lua` }];
    });
  },
  resolve(path, { main }) {
    if (path.startsWith("?")) return undefined;
    return path.startsWith(`${HOME}/`) ? join(home(), path.slice(HOME.length)) : resolve(dirname(main), path);
  },
  loads({ main, content }) {
    const code = codeOf(content);
    const loaders = code.flatMap(({ kind, text }, at) =>
      kind === "name" && LOADER.test(text) && code[at + 1]?.text !== "=" && code[at + 2]?.text !== "theme" ? at : [],
    );
    const given = loaders.map((at) => {
      const first = /^[(,]$/.test(code[at + 1]?.text ?? "") ? at + 2 : at + 1;
      return code[first + 1]?.text === ".." ? undefined : code[first] && textOf(code[first]);
    });
    // If a name is computed, any string in the file may be part of it.
    const names = given.includes(undefined) ? code.map(textOf) : given;
    return names.flatMap((name) => filesNamed(name ?? "", dirname(main))).filter((path) => statIfThere(path)?.isFile());
  },
  pathTo: toTildePath,
  formatPath: (path) => (path.startsWith("~/") ? `os.getenv("HOME") .. ${quote(path.slice(1))}` : quote(path)),
  add(content, value) {
    const code = codeOf(content);
    const depths = depthsOf(code);
    // Nothing may follow the file's `return`.
    const last = code.find(({ text }, at) => text === "return" && depths[at] === 0);
    if (!last) return insertLines(content, BEFORE + value + AFTER);
    const indent = /(?<=^|\n)[ \t]*$/.exec(content.slice(0, last.start))?.[0] ?? "";
    return insertLines(content, BEFORE + value + AFTER, last.start - indent.length);
  },
  remove(content, { span }) {
    // A formatter may have split the statement into lines, and the user may have added comments between them.
    const comments = tokenize(content.slice(...span)).filter(({ kind }) => kind === "comment");
    const kept = comments.map(({ text }) => text.trimEnd()).join(lineEndingOf(content));
    if (kept === "") return removeSpan(content, span);
    const endsLine = /^[ \t]*(?:\r?\n|$)/.test(content.slice(span[1]));
    return replaceSpan(content, span, endsLine ? kept : kept + lineEndingOf(content));
  },
  parses(content) {
    const code = codeOf(content);
    const depths = depthsOf(code);
    return code.every(({ kind }) => kind !== "unfinished") && depths.at(-1) === 0 && depths.every((n) => n >= 0);
  },
};
