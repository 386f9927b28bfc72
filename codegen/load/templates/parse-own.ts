// Parses the conditions, loops and filters of an output's own template into a tree, whose prints point at its tags.

import { suggest } from "../../../runtime/base/did-you-mean.ts";
import { getOwn } from "../../../runtime/base/object-helpers.ts";
import { catchProblems, error, type Problem, warning } from "../../../runtime/base/problem.ts";
import { splitWords } from "../../../runtime/languages/shell/split-words.ts";
import { STYLE_TABLES } from "../../../runtime/theme/style/types.ts";
import type { Tag, Template } from "../../../runtime/theme/template-types.ts";
import type { Expression } from "../../../runtime/theme/templates/syntax-tree.ts";
import { isPlainTag, splitIntoTextAndTags, type UnresolvedTag } from "../find-template-tags.ts";
import { BLOCK_MARKER } from "../yaml-tag-quoting.ts";
import { checkExpression, wordsComparedIn } from "./check-expression.ts";
import { type FoundTag, findCandidates, type OwnNames, PRINT_WORD, replaceTags, sortTags } from "./find-own-tags.ts";
import { IfForTreeBuilder } from "./if-for-tree-builder.ts";
import { operandsOf, within } from "./list-nodes.ts";
import { addStatement } from "./parse-jinja.ts";
import { constantNode, Tokenizer } from "./tokenizer.ts";
import { type Origin, pathOf, ValueOrigins } from "./value-origins.ts";

export interface TagResolver extends OwnNames {
  template: Template;
  problems: Problem[];
  /** Returns undefined for a wrong name, and adds the problem. */
  resolve(tag: UnresolvedTag): Tag | undefined;
  mayBeNumeric(path: string[]): boolean;
  /** Returns all the values of a name such as `palette.mode`, if it has only a few. */
  choicesOf(name: string): string[] | undefined;
}

/** The name of the plain tag that stands for a computed one while its context is found. */
const STAND_IN = "__computed";
const STAND_INS = new RegExp(String.raw`\{\{ ${STAND_IN}\.(\d+) \}\}`, "g");

/** Fills in the template. Returns its text and the tags that it prints, with all branches one after the other. */
export function parseWithBlocks(text: string, resolver: TagResolver): Template["parts"] {
  return new OwnParser(text, resolver).parse();
}

class OwnParser {
  private readonly cursor: Tokenizer;
  private readonly blocks: IfForTreeBuilder;
  /** The quote that was open at the start of each open block. */
  private readonly quotes: Array<string | undefined> = [];
  private readonly printed: Tag[] = [];
  private readonly reads = new Map<string, Tag[]>();
  private readonly origins = new Map<FoundTag, Origin[]>();

  constructor(
    private readonly text: string,
    private readonly resolver: TagResolver,
  ) {
    this.cursor = new Tokenizer(text, resolver.template.file, true);
    this.blocks = new IfForTreeBuilder(this.cursor);
  }

  parse(): Template["parts"] {
    const { template, problems, resolve, mayBeNumeric } = this.resolver;
    const { file, format } = template;
    const candidates = findCandidates(this.text, file, format);
    const sorted = sortTags(candidates, this.resolver, file, format);
    const ours = [...sorted.ours];
    const invalid = ours.flatMap(({ problem }) => problem ?? []);
    problems.push(...sorted.problems, ...invalid);
    if (invalid.length > 0) return [];
    this.resolveExpressions(ours);

    const changed = candidates.filter((tag) => sorted.ours.has(tag) || sorted.escaped.has(tag));
    const standIn = replaceTags(this.text, changed, (tag, index) => {
      if (sorted.ours.has(tag)) return tag.word === PRINT_WORD ? `{{ ${STAND_IN}.${index} }}` : BLOCK_MARKER;
      // A plain tag loses its backslash later, and hyprlang needs it before any `{{`.
      if (isPlainTag(tag.text) || (format === "hyprlang" && tag.word === PRINT_WORD)) return `\\${tag.text}`;
      return this.text.slice(tag.start + Number(tag.escaped), tag.end);
    });
    const computedAt = ([name, index]: string[]): FoundTag | undefined =>
      name === STAND_IN ? changed[Number(index)] : undefined;
    const isNumeric = (path: string[]): boolean =>
      this.origins.get(computedAt(path) as FoundTag)?.every((origin) => mayBeNumeric(origin.path)) ??
      mayBeNumeric(path);

    const flat: Template["parts"] = [];
    const statements = ours.filter(({ word }) => word !== PRINT_WORD).values();
    let removedLines = 0;
    for (const part of splitIntoTextAndTags(standIn, format, isNumeric)) {
      if (typeof part === "string") {
        // A branch that ends in a comment leaves the tags after it in that comment.
        const restored = part.replace(STAND_INS, (whole, index) => changed[index]?.text ?? whole);
        flat.push(restored);
        this.blocks.add(restored);
      } else if (part.path.length === 0) {
        const statement = statements.next().value as FoundTag;
        removedLines += this.text.slice(statement.start, statement.end).split("\n").length - 1;
        this.addStatement(statement, part);
      } else {
        const computed = computedAt(part.path);
        const tag = computed ? this.tagFor(computed, part) : resolve({ ...part, line: part.line + removedLines });
        if (!tag) continue;
        flat.push(tag);
        const index = this.printed.push(tag) - 1;
        this.blocks.add({ kind: "print", line: tag.line, value: computed?.value ?? constantNode(""), part: index });
      }
    }
    if (ours.length === 0) template.parts = flat;
    else
      [template.tree, template.parts] = [this.blocks.finish(), [...this.printed, ...[...this.reads.values()].flat()]];
    return flat;
  }

  private resolveExpressions(tags: FoundTag[]): void {
    const { values, tables, template, problems } = this.resolver;
    const origins = new ValueOrigins((name) => values.has(name) || Object.hasOwn(tables, name));
    for (const tag of tags) {
      const { value, line, word } = tag;
      if (value) {
        for (const path of origins.reads(value)) this.read(path, line);
        catchProblems(problems, () => checkExpression(value, { file: template.file, line }));
        for (const each of within(value)) this.checkPart(each, origins, line);
        if (word === PRINT_WORD) this.origins.set(tag, origins.of(value));
      }
      origins.follow(tag);
    }
  }

  /** Catches a misspelt word, which would otherwise be empty or never equal. */
  private checkPart(part: Expression, origins: ValueOrigins, line: number): void {
    const { tables, template, problems, choicesOf } = this.resolver;
    const nameOf = (each: Expression): string | undefined => pathOf(each) && origins.reads(each)[0]?.join(".");
    if (part.kind === "field" && !nameOf(part))
      part.required = [...origins.of(part.of), ...origins.of(part.key)].every(({ path }) =>
        getOwn(tables, path[0] ?? ""),
      );
    const name = operandsOf(part).map(nameOf).find(Boolean);
    const choices = name && choicesOf(name);
    if (!choices) return;
    for (const word of wordsComparedIn(part).filter((each) => each !== "" && !choices.includes(each))) {
      const hint = suggest(word, choices.filter(Boolean));
      problems.push(warning("impossible-value", `${name} is never "${word}".`, hint, { file: template.file, line }));
    }
  }

  /** Returns a tag for each value that `path` reads. */
  private read(path: string[], line: number): Tag[] {
    return this.reads.getOrInsertComputed(path.join("."), () => this.resolvePath(path, line));
  }

  private resolvePath(path: string[], line: number): Tag[] {
    const { tables, values, resolve, template, problems } = this.resolver;
    const [first = ""] = path;
    // Alone, `style` may be the theme's own input.
    const isOwnValue = values.has(first) && STYLE_TABLES.some((name) => name === first);
    const all = path.length === 1 && !isOwnValue && getOwn(tables, first);
    const paths = all ? [...all].map((name) => [first, name]) : [path];
    const tags = paths.flatMap((each) => resolve({ path: each, line, column: 1 }) ?? []);
    if (!tags.some(({ kind }) => kind === "dynamic")) return tags.map((tag) => ({ ...tag, unprinted: true }));
    const message = `The dynamic tag ${first} cannot be used in a condition, a loop or a filter.`;
    problems.push(error("misplaced-tag", message, "Use a derived value.", { file: template.file, line }));
    return [];
  }

  /** A computed value is written as the least trusted of its origins would be. */
  private tagFor(computed: FoundTag, { quote, shell }: UnresolvedTag): Tag {
    const origins = (this.origins.get(computed) ?? []).flatMap(({ path, asText }) =>
      this.read(path, computed.line).map((tag) => ({ ...tag, text: tag.text && asText })),
    );
    const outside = origins.filter(({ kind }) => kind === "value");
    const {
      kind = "param",
      name = "",
      text,
    } = outside.find((tag) => tag.text && !tag.fixed) ?? outside[0] ?? origins[0] ?? {};
    const fixed = (outside.length > 0 && outside.every((tag) => tag.fixed)) || undefined;
    return { kind, name, line: computed.line, quote, shell, text, fixed, computed: true };
  }

  /** The context of each tag is found only once, so it must be the same whichever branches run before it. */
  private addStatement(statement: FoundTag, { quote, shell }: UnresolvedTag): void {
    const { word, at, line } = statement;
    this.cursor.enter(at);
    addStatement(this.blocks, statement, line);
    const open = quote ?? splitWords(shell ?? "").open;
    if (word === "if" || word === "for") this.quotes.push(open);
    if (!/^e(?!ndraw)/.test(word)) return;
    const atStart = word.startsWith("end") ? this.quotes.pop() : this.quotes.at(-1);
    // A YAML block has no closing quote, so it may end with a branch.
    if (open !== atStart && !(atStart === "|" && !open))
      this.cursor.refuse(
        "A quote starts or ends in this block, but not both.",
        "Put the whole quoted text inside the block, or the whole block inside the quotes.",
      );
  }
}
