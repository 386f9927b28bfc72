// Reads a user's text file into a string. The file is UTF-8, unless a byte-order mark says that it is UTF-16.

import { readFileSync, statSync } from "node:fs";
import { errorCode, errorMessage, Failure, fail, tryOrUndefined } from "./problem.ts";
import { FILE_LIMIT_TEXT, MAX_FILE_SIZE } from "./size-limits.ts";

export interface TextFile {
  /** The content, with `\n` line ends and no byte-order mark. */
  text: string;
  /** Why Hyprland would misread the file as it is on disk. It completes the sentence "This file …". */
  oddity?: string;
}

export function readTextFile(file: string): TextFile {
  const bytes = readBytes(file);
  const decoded = new TextDecoder(encodingFromBom(bytes)).decode(bytes);
  const text = decoded.replace(/\r\n?/g, "\n");
  if (text.includes("\0"))
    fail("invalid-encoding", "This file contains NUL bytes, so it is not text.", "Save it as UTF-8.", { file });
  if (text.includes("\uFFFD") && !isWellEncoded(bytes)) rejectBadBytesInValues(text, file);
  return { text, oddity: whyHyprlandMisreads(bytes, decoded) };
}

export function encodingFromBom([first, second]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

function readBytes(file: string): Buffer {
  try {
    const stat = statSync(file);
    // Reading a pipe or a device could block forever.
    if (!stat.isFile()) fail("not-a-file", "This is not a regular file.", "Name a text file.", { file });
    if (stat.size > MAX_FILE_SIZE)
      fail("file-too-large", `This file ${FILE_LIMIT_TEXT}.`, "Make it smaller.", { file });
    return readFileSync(file);
  } catch (thrown) {
    if (thrown instanceof Failure) throw thrown;
    if (errorCode(thrown) === "ENOENT") fail("file-not-found", "There is no such file.", "Check the path.", { file });
    fail("file-unreadable", `This file cannot be read: ${errorMessage(thrown)}.`, "Check its permissions.", { file });
  }
}

function whyHyprlandMisreads(bytes: Buffer, decoded: string): string | undefined {
  if (encodingFromBom(bytes) !== "utf-8") return "is saved as UTF-16";
  if (bytes.toString("utf8", 0, 3) === "\uFEFF") return "starts with a byte-order mark";
  return /\\\r|\r(?!\n)/.test(decoded) ? "has carriage returns that hyprlang does not treat as line ends" : undefined;
}

/** The decoder puts U+FFFD in place of a bad byte, but a valid file may also contain that character. */
function isWellEncoded(bytes: Buffer): boolean {
  return tryOrUndefined(() => new TextDecoder(encodingFromBom(bytes), { fatal: true }).decode(bytes)) !== undefined;
}

/** Comment syntax by file extension. Group 1 is a comment. The other alternatives skip strings and escapes. */
const COMMENTS: Array<[extension: RegExp, pattern: RegExp]> = [
  [/\.conf$/i, /((?<=^|\n)[ \t]*#.*|#(?!#).*)|##/g],
  [/\.toml$/i, /(#.*)|"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:\\.|[^"\\\n])*"|'.*?'/g],
  [/\.lua$/i, /(--\[(=*)\[[\s\S]*?(?:\]\2\]|$)|--.*)|\[(=*)\[[\s\S]*?(?:\]\3\]|$)|(["'])(?:\\.|[^\\\n])*?\4/g],
  [/\.(?:[cm]?[jt]s|s?css|jsonc?|rasi)$/i, /((?<!:)\/\/.*|\/\*[\s\S]*?(?:\*\/|$))|`[^`]*`|(["'])(?:\\.|[^\\\n])*?\2/g],
];
const COMMON_COMMENTS =
  /((?<=^|\n)[ \t]*(?:[#;]|\/\/|--).*|\s#\s.*|\/\*[\s\S]*?(?:\*\/|$)|<!--[\s\S]*?(?:-->|$))|".*?"/g;

function rejectBadBytesInValues(text: string, file: string): void {
  const pattern = COMMENTS.find(([extension]) => extension.test(file))?.[1] ?? COMMON_COMMENTS;
  const code = text.replace(pattern, (match, comment) => (comment ? match.replaceAll("\uFFFD", " ") : match));
  const index = code.split("\n").findIndex((line) => line.includes("\uFFFD"));
  if (index < 0) return;
  const place = { file, line: index + 1, text: text.split("\n")[index] };
  fail("invalid-encoding", "This line contains bytes that are not valid Unicode.", "Save the file as UTF-8.", place);
}
