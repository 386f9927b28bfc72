// Finds the context of tags in YAML, where an unquoted value cannot contain escapes.

/** Stands where a `{% … %}` was. A template cannot contain it, because it is one of the markers of outside text. */
export const BLOCK_MARKER = "\uFDD2";

interface Value {
  start: number;
  end: number;
  /** As in `Tag`. */
  quote?: string;
}

/** `masked` is the template with its tags replaced by letters. With all its branches in a row, it may not be valid YAML. */
export function findYamlScalars(masked: string): Value[] {
  // Loaded on demand: it adds about 20 ms to a command, and few themes have a YAML output.
  const { CST, Lexer }: typeof import("yaml") = require("yaml");
  const values: Value[] = [];
  let [start, previous, inBlock] = [0, "", false];
  for (const token of new Lexer().lex(masked)) {
    // The lexer adds tokens that are not text. One comes before a plain value, and before the lines of a block.
    const isText = ![CST.SCALAR, CST.DOCUMENT, CST.FLOW_END].includes(token);
    const end = start + (isText ? token.length : 0);
    if (previous === CST.SCALAR) values.push(inBlock ? { start: start - 1, end, quote: "|" } : { start, end });
    else if (/^["']/.test(token)) values.push({ start, end, quote: token.charAt(0) });
    inBlock = previous !== CST.SCALAR && (inBlock || /^[|>]/.test(token));
    [start, previous] = [end, token];
  }
  return values;
}

/** Quotes each unquoted value that has more than one tag or other text, so that the tag's text can be escaped. */
export function quoteValuesWithTags(
  text: string,
  mask: (text: string) => string,
  tag: RegExp,
  isNumeric: (path: string[]) => boolean,
): string {
  const bare = text.replaceAll(BLOCK_MARKER, "");
  const markers = [...text.matchAll(new RegExp(BLOCK_MARKER, "g"))].map(({ index }, earlier) => index - earlier);
  const before = (offset: number): number => offset + markers.filter((at) => at < offset).length;
  const after = (offset: number): number => offset + markers.filter((at) => at <= offset).length;
  const plain = findYamlScalars(mask(bare)).filter(({ quote }) => !quote);
  return plain.reduceRight((whole, { start, end }) => {
    const value = bare.slice(start, end);
    const rest = value.replace(tag, "");
    // `0.{{ params.alpha }}` is a number.
    const numeric = /^[-+\d.]*$/.test(value.replace(tag, (whole, name) => (isNumeric(name.split(".")) ? "" : whole)));
    if (rest === value || numeric || (rest === "" && value.match(tag)?.length === 1)) return whole;
    // If blocks put the value together, the quotes go around those blocks.
    const hasBlocks = markers.some((at) => start < at && at < end);
    const [from, to] = hasBlocks ? [before(start), after(end)] : [after(start), before(end)];
    return `${whole.slice(0, from)}"${whole.slice(from, to).replace(/"|\\(?!\{\{)/g, "\\$&")}"${whole.slice(to)}`;
  }, text);
}
