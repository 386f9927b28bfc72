// Hyprland has one set of names for the whole config, and a later variable, curve or rule changes an earlier one of the
// same name. So each name that an untrusted theme defines gets a prefix, and cannot be one of the user's.

import { dirname, join } from "node:path";
import { escapeHyprlangLine, indentOf, logicalLines } from "../../../runtime/languages/hyprlang/lines.ts";
import { type Statement, StatementReader } from "./hyprlang-statements.ts";

const PREFIX = "hypricer_theme_";

const OPERAND = /(?<=\{\{\s*)\w+(?=\s+[-+*/]\s)|(?<=\s[-+*/]\s+)\w+(?=\s*\}\})/g;
const CURVE_FIELD = /^((?:[^,]*,){3}\s*)([^,]*?)(\s*(?:,.*)?)$/s;
/** The curves that are built into Hyprland. */
const BUILT_IN_CURVES: Record<string, string> = { default: "0, 0.75, 0.15, 1", linear: "0, 0, 1, 1" };

export interface PrefixedLine {
  text: string;
  file: string;
  line: number;
  /** For a `source` line, the file that it names. The lines of that file follow. */
  sources?: string;
}

export function definesName({ key, name }: Statement): boolean {
  return /^(?:\$\w+|bezier)$/.test(key) || /^(?:window|layer)rule:name$/.test(name);
}

/** Returns the longest variable name that `word` starts with, which is how hyprlang reads a `$`. */
export function longestVariableMatch(word: string, names: { has(name: string): boolean }): string | undefined {
  for (let end = word.length; end > 0; end--) if (names.has(word.slice(0, end))) return word.slice(0, end);
  return undefined;
}

export class NamePrefixer {
  private readonly variables = new Set<string>();
  private readonly curves = new Set<string>();
  private readonly statements = new StatementReader();
  private readonly opened = new Set<string>();

  /** `open` returns the text of a sourced file, or undefined if the file is not the theme's. */
  constructor(private readonly open: (path: string) => string | undefined) {}

  /** Returns the lines in the order that Hyprland reads them. Each sourced file is included once. */
  lines(file: string, text: string): PrefixedLine[] {
    this.opened.add(file);
    const physical = text.split("\n");
    return logicalLines(text).flatMap(({ text: raw, offset }, at, all): PrefixedLine[] => {
      const place = { file, line: offset + 1 };
      const statements = this.statements.read(raw);
      const lines = statements.flatMap((statement): PrefixedLine[] => {
        const line = (code: string): PrefixedLine => ({ ...place, text: indentOf(raw) + escapeHyprlangLine(code) });
        const sourced = statement.key === "source" ? this.sourced(file, statement.value) : undefined;
        return sourced
          ? [{ ...line(statement.code), sources: sourced.path }, ...this.lines(sourced.path, sourced.text)]
          : this.renamed(statement).map(line);
      });
      const isSame = (line: PrefixedLine, index: number): boolean =>
        !line.sources && line.text === indentOf(raw) + escapeHyprlangLine(statements[index]?.code ?? "");
      if (!lines.every(isSame)) return lines;
      const end = all[at + 1]?.offset ?? physical.length - Number(physical.at(-1) === "");
      return physical.slice(offset, end).map((each, more) => ({ file, line: place.line + more, text: each }));
    });
  }

  /** Adds the prefix to each use of a variable that the theme has defined so far. */
  withVariables(text: string): string {
    return text
      .replace(/\$(\w+)/g, (whole, word) => (longestVariableMatch(word, this.variables) ? `$${PREFIX}${word}` : whole))
      .replace(OPERAND, (word) => (this.variables.has(word) ? PREFIX + word : word));
  }

  private sourced(from: string, given: string): { path: string; text: string } | undefined {
    const path = join(dirname(from), given).replace(/\/$/, "");
    const text = /^[/~]/.test(given) ? undefined : this.opened.has(path) ? "" : this.open(path);
    return text === undefined ? undefined : { path, text };
  }

  private renamed(statement: Statement): string[] {
    const { code, key, name } = statement;
    const value = this.withVariables(statement.value);
    if (key === "bezier") this.curves.add(value.split(",")[0]?.trim() ?? "");
    if (definesName(statement) && key.startsWith("$")) {
      this.variables.add(key.slice(1));
      return [`$${PREFIX}${key.slice(1)} = ${value}`];
    }
    if (definesName(statement)) return [`${key} = ${PREFIX}${value}`];
    const [, before, curve = "", after] = key === "animation" ? (CURVE_FIELD.exec(value) ?? []) : [];
    const isChosenLater = curve.includes("{{") && this.curves.size > 0;
    if (/^(?:window|layer)rule:/.test(name) || !(this.curves.has(curve) || isChosenLater))
      return [value === statement.value ? code : `${key} = ${value}`];
    // A param may also name one of Hyprland's own curves.
    const builtIn = Object.entries(BUILT_IN_CURVES).filter(([each]) => isChosenLater && !this.curves.has(each));
    for (const [each] of builtIn) this.curves.add(each);
    return [
      ...builtIn.map(([each, points]) => `bezier = ${PREFIX}${each}, ${points}`),
      `${key} = ${before}${PREFIX}${curve}${after}`,
    ];
  }
}
