// A hyprlang template as both session files.

import { MAX_FILE, OVER_FILE } from "../../base/limits.ts";
import { fail, type Problem } from "../../base/problem.ts";
import { flatten } from "../../languages/hyprlang/nodes.ts";
import { toHyprlang } from "../../languages/translate/to-hyprlang.ts";
import { toLua } from "../../languages/translate/to-lua.ts";
import { problemAt, problemsOf } from "../../languages/translate/translations.ts";
import type { Evaluation } from "../../theme/evaluator.ts";
import {
  type Document,
  LUA_OF,
  lazily,
  type OptionValue,
  overlay,
  type Renderer,
  type RenderSetting,
} from "./document.ts";
import { fillHyprlang, fragmentAsHyprlang, fragmentsOf, logicFile, type TextWithOrigin } from "./fill-hyprlang.ts";
import { hyprlangHeader, luaFile } from "./headers.ts";
import { leaveTheSame, type ParsedSegment, SegmentParser } from "./segment-parser.ts";
import { type Segment, segmentsOf } from "./segments.ts";
import { type LastGood, TaggedLines } from "./tagged-lines.ts";

interface Read {
  parsed: ParsedSegment;
  problems: Problem[];
}

export class HyprlangRenderer implements Renderer {
  private readonly segments: Segment[];
  private readonly parser: SegmentParser;
  private readonly taggedLines: TaggedLines;
  private last?: { read: Read[]; document: Document };

  constructor(
    private readonly setting: RenderSetting,
    lastGood: LastGood,
  ) {
    this.segments = segmentsOf(setting.theme.template);
    this.parser = new SegmentParser(setting);
    this.taggedLines = new TaggedLines(this.parser, setting, lastGood);
  }

  render(evaluation: Evaluation, changed?: readonly string[]): Document {
    const { parser, last } = this;
    parser.begin();
    // For as long as each segment leaves the reader as it did last time, one whose tags are the same is the same.
    let inStep = changed !== undefined;
    const read = this.segments.map((segment, segmentIndex): Read => {
      const before = last?.read[segmentIndex];
      if (inStep && before && !segment.tags.some(({ name }) => changed?.includes(name))) {
        parser.commit(before.parsed);
        return before;
      }
      const now = this.read(segment, segmentIndex, evaluation);
      inStep &&= before !== undefined && leaveTheSame(now.parsed, before.parsed);
      return now;
    });
    const same = last?.read.every(({ parsed }, at) => parsed === read[at]?.parsed);
    const document = same && last ? last.document : this.assemble(read.map(({ parsed }) => parsed));
    this.last = { read, document };
    return { ...document, problems: [...read.flatMap(({ problems }) => problems), ...document.problems] };
  }

  private read(segment: Segment, segmentIndex: number, evaluation: Evaluation): Read {
    const texts = (): TextWithOrigin[] => this.texts(segment, evaluation);
    const problems: Problem[] = [];
    if (segment.tags.length > 0)
      return { parsed: this.taggedLines.read(segmentIndex, segment, evaluation, texts, problems), problems };
    const parsed = this.parser.read(segmentIndex, texts(), "");
    this.parser.commit(parsed);
    return { parsed, problems: parsed.problems };
  }

  private texts(segment: Segment, evaluation: Evaluation): TextWithOrigin[] {
    const { setting } = this;
    const here = { file: setting.theme.template.file, line: segment.line };
    const [tag] = segment.tags;
    if (!tag?.alone || (tag.kind !== "static" && tag.kind !== "dynamic"))
      return [{ ...here, text: fillHyprlang(segment.parts, evaluation) }];
    const logic = logicFile(setting, tag);
    return fragmentsOf(tag, setting, evaluation).map((fragment) =>
      fragmentAsHyprlang(fragment, logic ? { file: logic, line: 0 } : here, setting, evaluation),
    );
  }

  private assemble(read: ParsedSegment[]): Document {
    const { reader, translations } = this.parser;
    const { locations, theme, thorough } = this.setting;
    if (read.reduce((sum, parsed) => sum + parsed.size, 0) > MAX_FILE) {
      fail("TODO", `The rendered config ${OVER_FILE}.`, "Make it smaller.", { file: theme.template.file });
    }
    const nodes = (): ParsedSegment["nodes"] => read.flatMap((parsed) => parsed.nodes);
    const closers = reader.scope.categories.length > 0 ? reader.finish(nodes()) : [];
    const problems = problemsOf(closers, translations, "theme");
    if (thorough) {
      for (const [node, finding] of translations.crossCheck(flatten(nodes()))) {
        // The user's own config may define the curve.
        if (!node.quiet)
          problems.push(problemAt(node, finding, finding.message.startsWith("No curve") ? "warning" : "error"));
      }
    }
    const options = new Map<string, OptionValue>();
    for (const parsed of read) overlay(options, parsed.options);
    const lua = lazily(() => toLua(nodes(), translations));
    const structure = read.map((parsed) => parsed.structure);
    LUA_OF.set(structure, () => lua("lua"));
    return {
      meaning: {
        options,
        structure,
        variables: new Map(reader.variables.defined),
      },
      definer: (variable) => read.findLastIndex((parsed) => parsed.writes.some(([name]) => name === variable)),
      sources: read.flatMap((parsed) => parsed.sources),
      problems: problems.map((found) => ({ ...found, file: found.file && locations.name(found.file) })),
      text: lazily((language) =>
        language === "lua"
          ? luaFile(locations.root, lua(language), options.keys())
          : hyprlangHeader(locations.root) +
            read.map((parsed) => this.parser.hyprlang(parsed)).join("") +
            toHyprlang(closers, translations),
      ),
    };
  }
}
