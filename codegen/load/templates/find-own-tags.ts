// Finds the `{% … %}` and `{{ … | … }}` in an output's template, and tells ours from those that the app itself reads.

import { closestName } from "../../../runtime/base/did-you-mean.ts";
import { catchProblems, type Problem, truncate, warning } from "../../../runtime/base/problem.ts";
import { baseFormatOf, isAppFormat } from "../../../runtime/outputs/render/apps/format-rules.ts";
import type { FileFormat } from "../../../runtime/theme/template-types.ts";
import { ownSyntax } from "../../../runtime/theme/templates/own-syntax.ts";
import { isPlainTag, splitIntoTextAndTags } from "../find-template-tags.ts";
import { within } from "./list-nodes.ts";
import { parseExpression, parseStatement, type Statement } from "./parse-jinja.ts";
import { Tokenizer } from "./tokenizer.ts";

export interface FoundTag extends Statement {
  /** The text to replace. It includes an escaping backslash, and the whitespace that a statement removes. */
  start: number;
  end: number;
  /** The tag itself, and where it starts. */
  text: string;
  at: number;
  line: number;
  escaped: boolean;
  /** True for a statement on a line that has only statements. */
  alone: boolean;
  /** Set if it could not be parsed. */
  problem?: Problem;
}

/** A string that has a tag in it is the app's text. */
const STRING = String.raw`"(?:\\.|(?!\{\{)[^"\\\n])*"|'(?:\\.|(?!\{\{)[^'\\\n])*'`;
const PRINT = String.raw`\{\{(?:${STRING}|[^\n"'{}]){1,2000}\}\}`;
const WORDS = ["if", "elif", "elsif", "else", "endif", "for", "endfor", "set", "raw", "endraw"];
const STATEMENT = String.raw`\{%-?\s{0,80}(\w{1,40})\b(?:(?!\{[{%])[^]){0,4000}?%\}`;
const CANDIDATE = new RegExp(`${PRINT}|${STATEMENT}`, "g");
const STATEMENTS = new RegExp(STATEMENT, "g");
/** The `word` of a `{{ }}`. */
export const PRINT_WORD = "{{";

/** Returns `text` with each of `tags` replaced. */
export function replaceTags(text: string, tags: FoundTag[], by: (tag: FoundTag, index: number) => string): string {
  const pieces = tags.map((tag, index) => text.slice(tags[index - 1]?.end ?? 0, tag.start) + by(tag, index));
  return pieces.join("") + text.slice(tags.at(-1)?.end ?? 0);
}

/** An unknown word may be a mistake of ours if it is close to one of our words, or the palette or a param follows it. */
function mayBeOurs(word: string, statement: string): boolean {
  if (WORDS.includes(word) || word === "end" || /\b(?:palette|params)\./.test(statement)) return true;
  return word.length > 3 && closestName(word, WORDS) !== undefined;
}

/** Returns everything that looks like a tag, except in comments. */
export function findCandidates(text: string, file: string, format: FileFormat): FoundTag[] {
  const cursor = new Tokenizer(text, file, true);
  const found: FoundTag[] = [];
  // The text with a NUL for each character of the lines that have only statements.
  const marked = text
    .replace(STATEMENTS, (whole, word) => (mayBeOurs(word, whole) ? " ".repeat(whole.length) : whole))
    .replace(/^[^\S\n]+$/gm, (line) => "\0".repeat(line.length));
  for (const { 0: whole, 1: word = PRINT_WORD, index: at } of text.matchAll(CANDIDATE)) {
    if (word !== PRINT_WORD && !mayBeOurs(word, whole)) continue;
    const from = found.at(-1)?.end ?? 0;
    let slashes = 0;
    while (text[at - 1 - slashes] === "\\") slashes++;
    const [escaped, end] = [slashes % 2 === 1, at + whole.length];
    const place = { start: at - Number(escaped), end, at, line: cursor.enter(at), escaped, alone: marked[at] === "\0" };
    const tag: FoundTag = { word, names: [], text: whole, ...place };
    if (word !== PRINT_WORD && !escaped) widen(tag, text, from);
    const problems: Problem[] = [];
    found.push({ ...tag, ...catchProblems(problems, () => parse(cursor, tag)), problem: problems[0] });
  }
  const standIn = replaceTags(text, found, ({ alone, start, end, at, text: whole }, index) =>
    alone ? "" : `${text.slice(start, at).replace("\\", "")}{{ t.${index} }}${text.slice(at + whole.length, end)}`,
  );
  const parts = splitIntoTextAndTags(standIn, format, () => true);
  const live = new Set(parts.map((part) => typeof part !== "string" && Number(part.path[1])));
  return found.filter(({ alone }, index) => alone || live.has(index));
}

/** A statement that is alone takes its line with it, and a `-` in a delimiter takes the whitespace next to it. */
function widen(tag: FoundTag, text: string, from: number): void {
  const skip = (offset: number, step: 1 | -1, space: RegExp): number => {
    let at = offset;
    while (step > 0 ? space.test(text.charAt(at)) : at > from && space.test(text.charAt(at - 1))) at += step;
    return at;
  };
  if (tag.alone) [tag.start, tag.end] = [skip(tag.start, -1, /[ \t]/), skip(tag.end, 1, /[ \t\r]/)];
  if (tag.alone && text[tag.end] === "\n") tag.end++;
  if (tag.text.startsWith("{%-")) tag.start = skip(tag.start, -1, /\s/);
  if (tag.text.endsWith("-%}")) tag.end = skip(tag.end, 1, /\s/);
}

function parse(cursor: Tokenizer, { word, at, text }: FoundTag): Partial<Statement> {
  if (word === "endraw") return {};
  cursor.enter(at + (text.startsWith("{%-") ? 3 : 2));
  const parsed = word === PRINT_WORD ? { value: parseExpression(cursor) } : parseStatement(cursor);
  cursor.expect(...(word === PRINT_WORD ? ["}}"] : ["%}", "-%}"]));
  return parsed;
}

/**
 * - `ours`: it names the palette, a param or one of the template's own variables.
 * - `either`: it names only inputs, or nothing, and the app may have variables of the same names.
 * - `app`: it has a name or a filter that we do not know.
 * - `text`: these braces are something else, such as a Lua table.
 */
type Owner = "ours" | "either" | "app" | "text";

export interface OwnNames {
  /** The inputs and the derived values. */
  values: ReadonlySet<string>;
  /** The keys of `palette`, `params`, `style` and `design`. */
  tables: Record<string, ReadonlySet<string>>;
}

export interface SortedTags {
  ours: Set<FoundTag>;
  /** These are written as they are, without their backslash. */
  escaped: Set<FoundTag>;
  problems: Problem[];
}

export function sortTags(tags: FoundTag[], names: OwnNames, file: string, format: FileFormat): SortedTags {
  const first = new TagSorter(names, file, format, []).sort(tags);
  return first.apps.length > 0 ? new TagSorter(names, file, format, first.apps).sort(tags) : first;
}

class TagSorter implements SortedTags {
  readonly ours = new Set<FoundTag>();
  readonly escaped = new Set<FoundTag>();
  readonly problems: Problem[] = [];
  readonly apps: FoundTag[] = [];
  /** The whole template, and then each open block. */
  private readonly blocks = [{ word: "", isOurs: true, variables: new Set<string>() }];
  private readonly linesOfApp: Set<number>;
  private readonly isWrittenForApp: boolean;

  /** `apps` are tags that are known to be the app's. A tag that could be either's goes with those around it. */
  constructor(
    private readonly names: OwnNames,
    private readonly file: string,
    private readonly format: FileFormat,
    apps: FoundTag[],
  ) {
    this.linesOfApp = new Set(apps.map(({ line }) => line));
    this.isWrittenForApp = apps.some(({ alone }) => alone);
  }

  sort(tags: FoundTag[]): this {
    for (const tag of tags) {
      const { word, names } = tag;
      const block = this.blocks.at(-1);
      const isRaw = block?.word === "raw" && block.isOurs && word !== "endraw";
      if (isRaw || (tag.escaped && (word !== PRINT_WORD || tag.value))) this.escaped.add(tag);
      if (isRaw) continue;
      const continues = /^e/.test(word);
      // An end with no start is a mistake only in a template that has blocks of ours.
      const goesOn = block?.word ? block.isOurs : [...this.ours].some((each) => each.word !== PRINT_WORD);
      const isOurs = continues ? goesOn && !tag.escaped : this.isOurs(tag);
      if (isOurs) this.ours.add(tag);
      if (word.startsWith("end") && block?.word && !(tag.escaped && block.isOurs)) this.blocks.pop();
      if (word === "set" && isOurs)
        this.blocks.findLast((each) => /^(?:for|)$/.test(each.word))?.variables.add(names[0] ?? "");
      if (["if", "for", "raw"].includes(word))
        this.blocks.push({ word, isOurs, variables: new Set(isOurs && word === "for" ? [...names, "loop"] : []) });
    }
    return this;
  }

  private isOurs(tag: FoundTag): boolean {
    const owner = tag.escaped ? "app" : this.ownerOf(tag);
    if (owner === "app") this.apps.push(tag);
    if (owner !== "either") return owner === "ours";
    return !this.isWrittenForApp && !this.linesOfApp.has(tag.line) && this.blocks.every(({ isOurs }) => isOurs);
  }

  private ownerOf(tag: FoundTag): Owner {
    const { word, value, text, problem } = tag;
    const { values, tables } = this.names;
    const isVariable = (name: string): boolean => this.blocks.some(({ variables }) => variables.has(name));
    const isOnlyOurs = (name: string): boolean => Object.hasOwn(tables, name) || isVariable(name);
    if (isPlainTag(text)) return isVariable(/[\w-]+/.exec(text)?.[0] ?? "") ? "ours" : "text";
    if (problem) {
      const mentioned = text.replace(new RegExp(STRING, "g"), "").match(/(?<![\w.$-])[\w-]+/g) ?? [];
      if (word === PRINT_WORD)
        return this.ownerOfInvalidPrint(tag, mentioned.find((name) => name !== "-") ?? "", isOnlyOurs);
      if (mentioned.some(isOnlyOurs)) return "ours";
      return this.leaveToApp(tag, mentioned.some((name) => values.has(name)) ? problem.message : undefined);
    }
    const all = within(value);
    const [names = [], filters = []] = ["name", "filter"].map((kind) =>
      all.flatMap((each) => (each.kind === kind && "name" in each ? each.name : [])),
    );
    if (names.some(isOnlyOurs)) return "ours";
    // Jinja has no colon after a filter.
    const hasColon = /\|\s*\w+\s*:/.test(text);
    const unknown = names.find((name) => !values.has(name));
    if (unknown) {
      const [table] = Object.entries(tables).find(([, keys]) => keys.has(unknown)) ?? [];
      const isMeant = table && (hasColon || word !== PRINT_WORD);
      const near = isMeant ? `${table}.${unknown}` : closestName(unknown, [...Object.keys(tables), ...values]);
      return this.leaveToApp(tag, near && `Did you mean "${near}"?`);
    }
    // hyprlang's own arithmetic is `{{ volume / 2 }}`, and Go's templates have `{{ "a" | upper }}`.
    const isArithmetic = filters.length === 0 && (names.length === 0 || ["hyprlang", "lua"].includes(this.format));
    if (word === PRINT_WORD && (isArithmetic || (names.length === 0 && !/^\W*#/.test(text)))) return "text";
    const known = Object.keys(ownSyntax.filters);
    const strange = filters.find((name) => !known.includes(name) && !closestName(name, known));
    return !strange || hasColon ? "either" : this.leaveToApp(tag, `hypricer has no filter "${strange}".`);
  }

  /** `first` is the first name in the tag. In Lua, `{{ palette.red, "bold" }}` is a table. */
  private ownerOfInvalidPrint(tag: FoundTag, first: string, isOnlyOurs: (name: string) => boolean): Owner {
    const hasFilter = /(?<!\|)\|(?!\|)/.test(tag.text);
    if (hasFilter && isOnlyOurs(first)) return "ours";
    const isLikely = hasFilter
      ? this.names.values.has(first)
      : isOnlyOurs(first) && baseFormatOf(this.format) !== "lua";
    return isLikely ? this.leaveToApp(tag, tag.problem?.message) : "text";
  }

  /** `doubt` says why the tag may be one of ours with a mistake in it. */
  private leaveToApp({ alone, line, text }: FoundTag, doubt: string | undefined): Owner {
    if (!doubt && !(alone && isAppFormat(this.format))) return "app";
    const message = `${truncate(text, 60)} is not one of hypricer's tags, so it is left for the app to read.`;
    const hint = `${doubt ?? "Check its names."} If it is meant for the app, write a backslash before it.`;
    this.problems.push(warning("tag-left-as-text", message, hint, { file: this.file, line }));
    return "app";
  }
}
