// The one place where a user's text file becomes a string, however it was saved.

import { readFileSync, statSync } from "node:fs";
import { MAX_FILE, OVER_FILE } from "./limits.ts";
import { errorCode, Failure, fail, type Problem, reason, warning } from "./problem.ts";

export interface TextFile {
  /** With `\n` line ends and no byte-order mark. */
  text: string;
  /** Why Hyprland would misread the file as it is on disk, if it would. */
  oddity?: string;
  warning?: Problem;
}

export function readTextFile(file: string): TextFile {
  let bytes: Buffer;
  try {
    const stat = statSync(file);
    // Reading a pipe or a device could block for ever.
    if (!stat.isFile()) fail("TODO", "This is not a regular file.", "Name a text file.", { file });
    if (stat.size > MAX_FILE) fail("TODO", `This file ${OVER_FILE}.`, "Make it smaller.", { file });
    bytes = readFileSync(file);
  } catch (thrown) {
    if (thrown instanceof Failure) throw thrown;
    if (errorCode(thrown) === "ENOENT") fail("TODO", "There is no such file.", "Check the path.", { file });
    fail("TODO", `This file cannot be read: ${reason(thrown)}.`, "Check its permissions.", { file });
  }
  return decode(bytes, file);
}

function decode(bytes: Buffer, file: string): TextFile {
  const found = characters(bytes, file);
  if (found.text.includes("\0")) {
    fail("TODO", "This file holds NUL bytes, so it is not text in UTF-8 or UTF-16.", "Save it as UTF-8.", { file });
  }
  if (!found.text.includes("\r")) return found;
  const misread = /\\\r|\r(?!\n)/.test(found.text) ? "has carriage returns where hyprlang trips over them" : undefined;
  return { ...found, text: found.text.replace(/\r\n?/g, "\n"), oddity: found.oddity ?? misread };
}

function characters(bytes: Buffer, file: string): TextFile {
  const [first, second] = bytes;
  const little = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const big = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  if ((little || big) && bytes.length % 2 === 0) {
    const text = (big ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
    return { text: text.replace(/^\uFEFF/, ""), oddity: "is saved as UTF-16" };
  }
  const text = bytes.toString("utf8");
  if (text.includes("\uFFFD") && !Buffer.from(text).equals(bytes)) {
    const line = text.slice(0, text.indexOf("\uFFFD")).split("\n").length;
    return {
      text: mixed(bytes).replace(/^\uFEFF/, ""),
      oddity: "is not UTF-8",
      warning: warning(
        "TODO",
        "This file is not all UTF-8, and what is not was read as Latin-1.",
        "If it is in another encoding, its accents come out wrong: save it as UTF-8.",
        { file, line },
      ),
    };
  }
  return text.startsWith("\uFEFF") ? { text: text.slice(1), oddity: "starts with a byte-order mark" } : { text };
}

/** UTF-8's well-formed sequences, in a text of one character a byte, or else one byte. */
const NOT_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}|[\x80-\xff]/g;

function mixed(bytes: Buffer): string {
  const single = new TextDecoder("windows-1252");
  return bytes.toString("latin1").replace(NOT_ASCII, (found) => {
    const part = Buffer.from(found, "latin1");
    return part.length > 1 ? part.toString() : single.decode(part);
  });
}
