// Finds the lines of a theme's hyprlang that count as code. A line is allowed only if it is on the allow list, and no
// variable, tag or condition could turn it into another kind of line.

import { type Statement, StatementReader } from "../../../../codegen/load/untrusted/hyprlang-statements.ts";
import { definesName, longestVariableMatch } from "../../../../codegen/load/untrusted/prefix-names.ts";
import { BUILT_IN_OPTIONS } from "../../../../runtime/languages/hyprland/dialect.ts";
import { logicalLines, trim } from "../../../../runtime/languages/hyprlang/lines.ts";
import { REMOVED_OPTIONS } from "../../../../runtime/languages/translate/removed-options.ts";
import {
  isAllowedUntrusted,
  RULE_KEYWORD_REGEX,
  toCurrentHyprlang,
  translateAssignment,
} from "./allowed-hyprlang-lines.ts";

export interface CodeLine {
  line: number;
  text: string;
}

export interface LineCheckContext {
  /** Whether the param of this name is a number, or true or false. */
  isNumber(param: string): boolean;
  /** Whether a `source` line names one of the theme's own files. That file is then checked too. */
  follows(path: string): boolean;
  /** The variables that the theme has defined so far, in any of its files, each with an example of its value. */
  variables: Map<string, string>;
  /** Called for each allowed line that defines a variable, a curve or a named rule. */
  onName?(line: CodeLine): void;
}

/** Hyprland and hypricer may read a file with these characters differently. */
export const UNSAFE_CHARACTERS = /[\0-\x08\x0b-\x1f\x7f-\x9f\ufdd0-\ufdef\ufeff\ufffd]/;

const TAG = /\{\{[ \t]*([A-Za-z_][\w-]*)((?:\.[\w-]+)*)[ \t]*\}\}/g;
const SUM = /\{\{[\w .+*/$-]*\}\}/g;
const MAX_LINE_LENGTH = 2000;
/** The placeholder for a tag that can give any text. */
const ANY_TEXT = "\ufffd";
/** A variable may hold only numbers, colours and booleans. */
const PLAIN_WORD = /^(?:-?[\d.]+(?:deg|%)?|(?:rgba?\(|0x|#)[\da-f.]*\)?|[\da-f]{6,8}|[\d.]+\)|true|false|)$/i;
/**
 * The allowed categories: only those that have, or once had, appearance options. hyprlang reads a one-line block as one
 * key, and takes any key that starts with `bind` or `env` for that keyword.
 */
const CATEGORIES = new Set([
  ...[...BUILT_IN_OPTIONS.keys(), ...REMOVED_OPTIONS]
    .filter((name) => toCurrentHyprlang(translateAssignment(name, "1")).every(isAllowedUntrusted))
    .flatMap((name) => [...name.matchAll(/:/g)].map(({ index }) => name.slice(0, index))),
  ...["windowrule", "layerrule"].flatMap((rule) => [rule, `${rule}:match`]),
]);

class LineChecker {
  /** Whether the last line defined a name. */
  definedName = false;
  private readonly reader = new StatementReader();

  constructor(private readonly context: LineCheckContext) {}

  /** `continued`: the line was joined from several. */
  allows(line: string, continued: boolean): boolean {
    this.definedName = false;
    if (line.length > MAX_LINE_LENGTH) return false;
    // If a joined line comes to end with a backslash, Hyprland joins the next one to it as well.
    if (continued && /\\\s*(?:$|\{\{)/.test(line)) return false;
    // A tag on a comment's second line is filled in, and could make a directive of the comment.
    if (continued && line.startsWith("#") && line.includes("{{")) return false;
    // Tags are filled in first. Text may be empty or have a #, and so could move the comment or the line's end.
    if (/[#\\]\ufffd|\ufffd[#\\]/.test(this.masked(line))) return false;
    if (line.startsWith("#")) return !/^#\s*hyprlang/.test(line);
    const statements = this.reader.read(line);
    const allowed = statements.map((each) => this.statement(each)).every(Boolean);
    // In a one-line block, a tag could start a statement.
    return allowed && !(statements.length > 1 && line.includes("{{"));
  }

  private statement(statement: Statement): boolean {
    const { code, key, value: given, categories } = statement;
    if (code === "}") return categories.length > 0;
    // This tag is a component. Components are checked where theme.toml names them.
    if (/^(?:\{\{ *[A-Za-z_][\w-]* *\}\})?$/.test(code)) return code === "" || categories.length === 0;
    if (key === "" && code.endsWith("{")) return CATEGORIES.has([...categories, trim(code.slice(0, -1))].join(":"));
    if (!/^(?:\$\w+|[\w.:-]+)$/.test(key) || /[\u2028\u2029]/.test(given)) return false;
    if (key === "source") return categories.length === 0 && /^[\w./ -]+$/.test(given) && this.context.follows(given);
    this.definedName ||= definesName(statement);
    // A variable's commas separate a rule's fields, so a line is checked with its variables filled in.
    const value = this.masked(this.expanded(given));
    if (key.startsWith("$")) return this.variable(key.slice(1), value, given.includes("{{"));
    // A Hyprland that does not know `match:workspace` takes this key for the keyword.
    if (key === "workspace" && /rule\b/.test(categories.join())) return false;
    const lines = toCurrentHyprlang(translateAssignment(key, value, [...categories]));
    if (/\ufffd|\{\{/.test(value) && lines.some(([name]) => RULE_KEYWORD_REGEX.test(name))) return false;
    return lines.length > 0 && lines.every(isAllowedUntrusted);
  }

  /**
   * Fills in variables. One of the user's may hold any text, and so may one whose name is completed by what follows it.
   */
  private expanded(text: string): string {
    const { variables } = this.context;
    return text.replace(/\$(\w*)(?=([${]?))/g, (whole, word: string, next: string) => {
      if (word === "" && next === "") return whole;
      const mayGrow = next !== "" && [...variables.keys()].some((other) => other !== word && other.startsWith(word));
      const name = mayGrow ? undefined : longestVariableMatch(word, variables);
      return name === undefined ? ANY_TEXT : variables.get(name) + word.slice(name.length);
    });
  }

  /**
   * `mayFail` is true if the value is computed. If computing fails, the name matches an earlier variable, with its
   * commas.
   */
  private variable(name: string, value: string, mayFail: boolean): boolean {
    const { variables } = this.context;
    const hidesCommas = [...name].some((_, at) => /[,\ufffd]/.test(variables.get(name.slice(0, at + 1)) ?? ""));
    const isPlain = value.length <= MAX_LINE_LENGTH && value.split(/[\s,]+/).every((word) => PLAIN_WORD.test(word));
    variables.set(name, isPlain && !(mayFail && hidesCommas) ? value : ANY_TEXT);
    return isPlain && /\w/.test(value);
  }

  private masked(value: string): string {
    const filled = value.replace(TAG, (_, name: string, rest: string) => {
      const [, role, spelling] = rest.split(".");
      if (name === "palette" && role !== "mode")
        return spelling === "rgb" ? "0, 0, 0" : spelling ? "000000" : "rgb(000000)";
      return name === "params" && this.context.isNumber(rest.slice(1)) ? "1" : ANY_TEXT;
    });
    return filled.replace(SUM, "1").replace(SUM, "1");
  }
}

export function findCodeLines(text: string, context: LineCheckContext): CodeLine[] {
  const [checker, physical] = [new LineChecker(context), text.split("\n")];
  return logicalLines(text).flatMap(({ text: raw, offset, dangling }) => {
    const line = { line: offset + 1, text: trim(raw) };
    if (!checker.allows(line.text, raw !== physical[offset]) || dangling) return line;
    if (checker.definedName) context.onName?.(line);
    return [];
  });
}
