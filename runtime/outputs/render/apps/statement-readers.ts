// Finds the statement that each inserted value of a config file is in. Each reader takes the file with a marker in
// place of each value, and returns one statement for each marker.

export const VALUE_MARKER = "\uFDD0";

export interface ValueContext {
  /** The statement up to the value, in the form that its reader describes. */
  text: string;
  /** The quote that is open at the value. */
  quote?: string;
  comment?: boolean;
  /** Other statements that use the variable which this one sets. */
  uses?: string[];
}

export type StatementReader = (file: string) => ValueContext[];

/** Returns the text before each marker. */
export function textBeforeMarkers(text: string): string[] {
  return [...text.matchAll(new RegExp(VALUE_MARKER, "g"))].map(({ index }) => text.slice(0, index));
}

export function markersInComment(text: string): ValueContext[] {
  return textBeforeMarkers(text).map(() => ({ text: "", comment: true }));
}

/** Reads one statement per line, without its indent. With `sections`, its INI section comes first: `main/key=`. */
export function lineStatements(file: string, comment: RegExp, sections = false): ValueContext[] {
  let section = "main";
  return file.split("\n").flatMap((whole) => {
    const line = whole.trimStart();
    if (comment.test(line)) return markersInComment(line);
    section = /^\[([^\]]*)\]/.exec(line)?.[1] ?? section;
    return textBeforeMarkers(line).map((before) => ({
      text: sections ? `${section}/${before}` : before,
      quote: before.replace(/\\./g, "").split('"').length % 2 === 0 ? '"' : undefined,
    }));
  });
}

const WORD_PART = /(?<=^|(?<!\\)[\s;])#[^\n]*|"(?:\\[\s\S]|[^"\\])*"?|'[^']*'?|\\[\s\S]|[\s\S]/g;

/**
 * Reads words that are quoted as in a shell. The text has no quotes, a space between words, and `_` for a space in one.
 * Each of the characters in `ends` ends a statement, unless it is within braces.
 */
export function wordStatements(file: string, ends: string): ValueContext[] {
  const found: ValueContext[] = [];
  const unspaced = (part: string): string => part.replace(/\s/g, "_");
  let [text, depth] = ["", 0];
  for (const [part] of file.matchAll(WORD_PART)) {
    const quote = /^["']/.exec(part)?.[0];
    if (part.startsWith("#") && part.length > 1) found.push(...markersInComment(part));
    else if (quote) {
      const inside = part.slice(1, part.endsWith(quote) ? -1 : undefined);
      found.push(...textBeforeMarkers(inside).map((before) => ({ text: text + unspaced(before), quote })));
      // An empty word still counts as a word.
      text += unspaced(inside) || "_";
    } else if (depth === 0 && ends.includes(part)) text = "";
    else if (/^\s$/.test(part)) text = text.replace(/[^ ]$/, "$& ");
    else if (part !== "\\\n") {
      found.push(...textBeforeMarkers(part).map((before) => ({ text: text + before })));
      depth = Math.max(0, depth + Number(part === "{") - Number(part === "}"));
      text += unspaced(part);
    }
  }
  return found;
}
