// Reads a template's segments one after another, and remembers each by its text and by the variables that it used.
// So a change costs what it touches, however long the config is.

import { isError, type Problem } from "../../base/problem.ts";
import { hyprlandReader } from "../../languages/hyprland/reader.ts";
import { flatten, type Node } from "../../languages/hyprlang/nodes.ts";
import type { Reader, Scope } from "../../languages/hyprlang/reader.ts";
import { printInline } from "../../languages/lua/syntax.ts";
import { rejected, toHyprlang } from "../../languages/translate/to-hyprlang.ts";
import { problemsOf, Translations } from "../../languages/translate/translations.ts";
import type { OptionValue, RenderSetting } from "./document.ts";
import type { TextWithOrigin } from "./fill-hyprlang.ts";

export interface LinesMeaning {
  options: Array<[string, OptionValue]>;
  structure: string;
}

export interface ParsedSegment extends LinesMeaning {
  nodes: Node[];
  sources: string[];
  problems: Problem[];
  /** Its own text has an error, and not just a file that it sources. */
  faulty: boolean;
  size: number;
  hyprlang?: string;
  before: string;
  after: Scope;
  reads: Map<string, string>;
  writes: Array<[name: string, value: string]>;
  /** Stands for the names that are defined after it, which decide what a `$` matches. */
  names: string;
}

const REMEMBERED = 6;

/** `nodes` are flat. */
export function meaningOfLines(
  nodes: readonly Node[],
  translations: Translations,
  name: (file: string) => string,
  segmentIndex?: number,
): LinesMeaning {
  const found: LinesMeaning = { options: [], structure: "" };
  for (const node of nodes) {
    if (node.kind !== "assignment" || rejected(node, translations)) continue;
    const translation = translations.of(node);
    const [effect] = translation.effects;
    if (effect?.kind === "option") {
      const gradient = translations.setting.dialect.options.get(effect.name)?.type === "gradient";
      // A line with a # colour is written out with its angle.
      const angleless = gradient ? !/deg|#/.test(translation.respelled ?? translation.value) : undefined;
      const value = { hyprlang: effect.text, lua: printInline(effect.value), angleless };
      found.options.push([
        effect.name,
        { ...value, file: name(node.file), line: node.line, segmentIndex, uses: node.uses },
      ]);
    } else
      for (const line of translation.modern ?? [[translation.name, translation.value]])
        found.structure += `${line.join("=")}\n`;
  }
  return found;
}

/** What follows reads alike after either. */
export function leaveTheSame(a: ParsedSegment, b: ParsedSegment): boolean {
  return a === b || (a.names === b.names && Bun.deepEquals([a.writes, a.after], [b.writes, b.after]));
}

export class SegmentParser {
  readonly translations: Translations;
  readonly reader: Reader;
  private readonly remembered = new Map<number, ParsedSegment[]>();
  private names = "";

  constructor(private readonly setting: RenderSetting) {
    this.reader = hyprlandReader(setting);
    this.translations = new Translations(setting);
  }

  begin(): void {
    this.reader.reset();
    this.names = "";
  }

  /** What `texts` would mean here. Nothing changes until `commit`. `identity` stands for their text. */
  read(
    segmentIndex: number,
    texts: readonly TextWithOrigin[],
    identity = texts.map(({ file, text }) => `${file}\0${text}`).join("\0"),
  ): ParsedSegment {
    const { scope, variables } = this.reader;
    const before = `${this.names} ${scope.categories.join()} ${scope.conditions.join()} ${scope.quiet} ${identity}`;
    const earlier = this.remembered.get(segmentIndex) ?? [];
    const holds = (parsed: ParsedSegment): boolean => {
      if (parsed.before !== before) return false;
      for (const [name, value] of parsed.reads) if (variables.defined.get(name) !== value) return false;
      return true;
    };
    const known = earlier.find(holds);
    if (known) return known;
    const parsed = this.parse(segmentIndex, texts, before);
    this.remembered.set(segmentIndex, [parsed, ...earlier.slice(0, REMEMBERED - 1)]);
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
    const { locations } = this.setting;
    const scope = reader.scope;
    const {
      result: nodes,
      reads,
      writes,
      added,
    } = reader.variables.tentatively(() =>
      texts.flatMap(({ text, file, line }) => {
        const read = reader.read(text, locations.of(file), line);
        return line === 0 ? read.map((node) => ({ ...node, line: 0 })) : read;
      }),
    );
    const after = reader.scope;
    reader.scope = scope;

    const flat = flatten(nodes);
    const files = flat.flatMap((node) => (node.kind === "source" ? node.files : []));
    const named = (found: Problem): Problem => ({ ...found, file: found.file && locations.name(found.file) });
    return {
      ...meaningOfLines(flat, translations, (file) => locations.name(file), segmentIndex),
      nodes,
      sources: [
        ...files.map((file) => file.path),
        ...flat.flatMap((node) => (node.kind === "source" && /[*?]/.test(node.pattern) ? [node.pattern] : [])),
      ],
      problems: [...reader.warnings.splice(0), ...problemsOf(flat, translations, "theme")].map(named),
      faulty: problemsOf(nodes, translations, "theme").some(isError),
      size: flat.reduce((sum, node) => sum + node.raw.length + 1, 0),
      before,
      after,
      reads,
      writes,
      names: added.length > 0 ? Bun.hash(`${this.names} ${added.join(" ")}`).toString(36) : this.names,
    };
  }
}
