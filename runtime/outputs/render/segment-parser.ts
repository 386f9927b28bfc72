// Parses a template's segments in order, and caches each by its text and by the variables that it used. So the cost of
// a change depends on what it affects, not on the length of the config.

import { isError, type Problem } from "../../base/problem.ts";
import { createConfigReader } from "../../languages/hyprland/create-hyprlang-reader.ts";
import { flatten, type Node } from "../../languages/hyprlang/nodes.ts";
import type { Reader, ReaderState } from "../../languages/hyprlang/reader.ts";
import { printInline } from "../../languages/lua/printer.ts";
import { isLineRejected, toHyprlang } from "../../languages/translate/to-hyprlang.ts";
import { problemsOf, TranslationCache } from "../../languages/translate/translation-cache.ts";
import type { TextWithOrigin } from "./fill-hyprlang.ts";
import type { OptionValue, RenderContext } from "./rendered-config.ts";

interface LinesMeaning {
  options: Array<[string, OptionValue]>;
  structure: string;
}

export interface ParsedSegment extends LinesMeaning {
  nodes: Node[];
  sources: string[];
  problems: Problem[];
  /** True if the segment's own text has an error. Errors in sourced files do not count. */
  hasError: boolean;
  size: number;
  hyprlang?: string;
  before: string;
  after: ReaderState;
  reads: Map<string, string>;
  writes: Array<[name: string, value: string]>;
  /** A hash of the variable names that are defined after this segment, which decide what a `$` matches. */
  names: string;
}

const CACHE_SIZE = 6;

/** `nodes` must be flattened. */
export function analyzeLines(
  nodes: readonly Node[],
  translations: TranslationCache,
  name: (file: string) => string,
  segmentIndex?: number,
): LinesMeaning {
  const found: LinesMeaning = { options: [], structure: "" };
  for (const node of nodes) {
    if (node.kind !== "assignment" || isLineRejected(node, translations)) continue;
    const translation = translations.of(node);
    const [effect] = translation.effects;
    if (effect?.kind === "option") {
      const gradient = translations.context.dialect.options.get(effect.name)?.type === "gradient";
      // A line with a # colour is written out with its angle.
      const angleless = gradient ? !/deg|#/.test(translation.newValue ?? translation.value) : undefined;
      const value = { hyprlang: effect.text, lua: printInline(effect.value), angleless, uses: node.uses };
      found.options.push([effect.name, { ...value, file: name(node.file), line: node.line, segmentIndex }]);
    } else
      for (const line of translation.modern ?? [[translation.name, translation.value]])
        found.structure += `${line.join("=")}\n`;
  }
  return found;
}

/** Returns true if the following segments parse the same after `a` as after `b`. */
export function haveSameEndState(a: ParsedSegment, b: ParsedSegment): boolean {
  return a === b || (a.names === b.names && Bun.deepEquals([a.writes, a.after], [b.writes, b.after]));
}

export class SegmentParser {
  readonly translations: TranslationCache;
  readonly reader: Reader;
  private readonly cache = new Map<number, ParsedSegment[]>();
  private names = "";

  constructor(private readonly context: RenderContext) {
    this.reader = createConfigReader(context);
    this.translations = new TranslationCache(context);
  }

  begin(): void {
    this.reader.reset();
    this.names = "";
  }

  /** Parses `texts` at the current position, without changing state until `commit`. `identity` is their cache key. */
  read(
    segmentIndex: number,
    texts: readonly TextWithOrigin[],
    identity = texts.map(({ file, text }) => `${file}\0${text}`).join("\0"),
  ): ParsedSegment {
    const { scope, variables } = this.reader;
    const before = `${this.names} ${scope.categories.join()} ${scope.conditions.join()} ${scope.quiet} ${identity}`;
    const earlier = this.cache.get(segmentIndex) ?? [];
    const isCurrent = (parsed: ParsedSegment): boolean =>
      parsed.before === before &&
      parsed.reads.entries().every(([name, value]) => variables.defined.get(name) === value);
    const known = earlier.find(isCurrent);
    if (known) return known;
    const parsed = this.parse(segmentIndex, texts, before);
    this.cache.set(segmentIndex, [parsed, ...earlier.slice(0, CACHE_SIZE - 1)]);
    return parsed;
  }

  commit(parsed: ParsedSegment): void {
    for (const [name, value] of parsed.writes) this.reader.variables.set(name, value);
    this.reader.scope = parsed.after;
    this.names = parsed.names;
  }

  hyprlang(parsed: ParsedSegment): string {
    parsed.hyprlang ??= toHyprlang(parsed.nodes, this.translations);
    return parsed.hyprlang;
  }

  private parse(segmentIndex: number, texts: readonly TextWithOrigin[], before: string): ParsedSegment {
    const { reader, translations } = this;
    const { locations } = this.context;
    const scope = reader.scope;
    const readTexts = (): Node[] =>
      texts.flatMap(({ text, file, line }) => {
        const read = reader.read(text, locations.locate(file), line);
        return line === 0 ? read.map((node) => ({ ...node, line: 0 })) : read;
      });
    const { result: nodes, reads, writes, added } = reader.variables.tentatively(readTexts);
    const after = reader.scope;
    reader.scope = scope;

    const flat = flatten(nodes);
    const sourceLines = flat.filter((node) => node.kind === "source");
    const paths = sourceLines.flatMap(({ files }) => files.map(({ path }) => path));
    const patterns = sourceLines.map(({ pattern }) => pattern).filter((pattern) => /[*?]/.test(pattern));
    const named = (found: Problem): Problem => ({ ...found, file: found.file && locations.displayPath(found.file) });
    return {
      ...analyzeLines(flat, translations, (file) => locations.displayPath(file), segmentIndex),
      nodes,
      sources: [...paths, ...patterns],
      problems: problemsOf(flat, translations, "theme").map(named),
      hasError: problemsOf(nodes, translations, "theme").some(isError),
      size: flat.reduce((sum, node) => sum + node.raw.length + 1, 0),
      before,
      after,
      reads,
      writes,
      names: added.length > 0 ? Bun.hash(`${this.names} ${added.join(" ")}`).toString(36) : this.names,
    };
  }
}
