// Joins the pieces of an app's file. Each outside value is escaped for the statement that it is in, or rejected.

import { withoutMarkers } from "../../../languages/hyprlang/input-and-env-markers.ts";
import { syntaxToFullWidth } from "../../../languages/shell/quote.ts";
import { oneLine } from "../../../languages/translate/escape-outside-text.ts";
import type { AppFormat } from "../../../theme/template-types.ts";
import { escapeFor } from "../escape-by-format.ts";
import { formatRulesOf, type OutsideTextPolicy } from "./format-rules.ts";
import { VALUE_MARKER, type ValueContext } from "./statement-readers.ts";

interface OutsideValue {
  value: string;
  /** The name to use in a message, because the value itself may be private. */
  name: string;
  line: number;
  /** These three mean the same as in `Tag`. */
  quote?: string;
  text?: boolean;
  fixed?: boolean;
}

export type FilePiece = string | OutsideValue;

/** No app can read one of these values as a command. */
const CONSTANT = /^(?:-?\d+(?:\.\d+)?|#?[\da-f]{6}(?:[\da-f]{2})?|true|false|on|off)$/i;
export const SINGLE_WORD = /^(?:\w[\w-]*(?:\.[\w-]+)*)?$/;
const FIXED_CHOICE = /^[\w -]*$/;

/** Thrown for a value that cannot be made safe at its position. */
export class UnsafeValueError extends Error {
  readonly line: number;
  readonly hint: string;

  constructor(format: AppFormat, { name, line }: Pick<OutsideValue, "name" | "line">, place: "name" | "code") {
    super(
      place === "code"
        ? `${name} can contain any text, and ${format} could run it as a command here.`
        : `${name} must be a single word, because ${format} uses it here to load a file.`,
    );
    this.line = line;
    this.hint =
      place === "code"
        ? "Put it in a setting that only shows text, or have a dynamic tag choose between lines that you wrote."
        : "Use only letters, digits, dots, - and _, and write the folder in the template.";
  }
}

/** Returns the statement and the treatment of each outside value in `pieces`, in order. */
export function classifyPositions(
  format: AppFormat,
  pieces: ReadonlyArray<string | object>,
): Array<{ statement: ValueContext; treatment: OutsideTextPolicy }> {
  const { read, places } = formatRulesOf(format);
  const treatmentOf = (text: string): OutsideTextPolicy =>
    places.find(([pattern]) => pattern.test(text))?.[1] ?? "code";
  const file = pieces.map((piece) => (typeof piece === "string" ? withoutMarkers(piece) : VALUE_MARKER)).join("");
  return read(file).map((statement) => {
    if (statement.comment) return { statement, treatment: syntaxToFullWidth };
    // A backslash would undo the escape of the value's first character.
    const afterBackslash = /(?<!\\)(?:\\\\)*\\$/.test(statement.text);
    const direct = afterBackslash ? "code" : treatmentOf(statement.text);
    const all = [direct, ...(statement.uses ?? []).map(treatmentOf)];
    return { statement, treatment: all.includes("code") ? "code" : all.includes("name") ? "name" : direct };
  });
}

export function escapeAndJoin(format: AppFormat, pieces: readonly FilePiece[]): string {
  if (pieces.every((piece) => typeof piece === "string")) return pieces.join("");
  const { syntax, quote } = formatRulesOf(format);
  const places = classifyPositions(format, pieces).values();
  const write = (piece: OutsideValue): string => {
    const { statement = { text: "" }, treatment = "code" } = places.next().value ?? {};
    // TOML, JSON and Lua have escapes for a line break.
    const multiline = syntax !== "plain" && syntax !== "css" && !statement.comment;
    let text = multiline ? piece.value : oneLine(piece.value);
    if (!CONSTANT.test(text)) {
      if (typeof treatment === "function") text = treatment(text, statement);
      else if (!(piece.fixed ? FIXED_CHOICE.test(text) : treatment === "name" && SINGLE_WORD.test(text)))
        throw new UnsafeValueError(format, piece, treatment);
    }
    if (statement.comment) return text;
    // Only the build can find YAML's quotes.
    const open = syntax === "yaml" ? piece.quote : statement.quote;
    return quote ? quote(text, statement) : escapeFor(syntax, text, { quote: open, text: piece.text });
  };
  return pieces.map((piece) => (typeof piece === "string" ? piece : write(piece))).join("");
}
