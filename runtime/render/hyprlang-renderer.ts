// A hyprlang template as both session files.

import { MAX_FILE, OVER_FILE } from "../base/limits.ts";
import { fail, type Problem } from "../base/problem.ts";
import { flatten } from "../hyprlang/nodes.ts";
import type { Evaluation } from "../theme/evaluator.ts";
import { problemAt, problemsOf } from "../translate/readings.ts";
import { toHyprlang } from "../translate/to-hyprlang.ts";
import { toLua } from "../translate/to-lua.ts";
import { type Chunk, Chunks, leaveTheSame } from "./chunks.ts";
import { type Document, lazily, type OptionValue, overlay, type Renderer, type RenderSetting } from "./document.ts";
import { hyprlangHeader, luaFile } from "./headers.ts";
import { fillHyprlang, fragmentPiece, fragmentsOf, logicFile, type Piece } from "./hyprlang-pieces.ts";
import { type Segment, segmentsOf } from "./segments.ts";
import { type LastGood, Slots } from "./slots.ts";

interface Read {
  chunk: Chunk;
  problems: Problem[];
}

export class HyprlangRenderer implements Renderer {
  private readonly segments: Segment[];
  private readonly chunks: Chunks;
  private readonly slots: Slots;
  private last?: { read: Read[]; document: Document };

  constructor(
    private readonly setting: RenderSetting,
    lastGood: LastGood,
  ) {
    this.segments = segmentsOf(setting.program.template);
    this.chunks = new Chunks(setting);
    this.slots = new Slots(this.chunks, setting, lastGood);
  }

  render(evaluation: Evaluation, changed?: readonly string[]): Document {
    const { chunks, last } = this;
    chunks.begin();
    // For as long as each segment leaves the reader as it did last time, one whose tags are the same is the same.
    let inStep = changed !== undefined;
    const read = this.segments.map((segment, slot): Read => {
      const before = last?.read[slot];
      if (inStep && before && !segment.tags.some(({ name }) => changed?.includes(name))) {
        chunks.commit(before.chunk);
        return before;
      }
      const now = this.read(segment, slot, evaluation);
      inStep &&= before !== undefined && leaveTheSame(now.chunk, before.chunk);
      return now;
    });
    const same = last?.read.every(({ chunk }, at) => chunk === read[at]?.chunk);
    const document = same && last ? last.document : this.assemble(read.map(({ chunk }) => chunk));
    this.last = { read, document };
    return { ...document, problems: [...read.flatMap(({ problems }) => problems), ...document.problems] };
  }

  private read(segment: Segment, slot: number, evaluation: Evaluation): Read {
    const pieces = (): Piece[] => this.pieces(segment, evaluation);
    const problems: Problem[] = [];
    if (segment.tags.length > 0)
      return { chunk: this.slots.read(slot, segment, evaluation, pieces, problems), problems };
    const chunk = this.chunks.read(slot, pieces(), "");
    this.chunks.commit(chunk);
    return { chunk, problems: chunk.problems };
  }

  private pieces(segment: Segment, evaluation: Evaluation): Piece[] {
    const { setting } = this;
    const here = { file: setting.program.template.file, line: segment.line };
    const [tag] = segment.tags;
    if (!tag?.alone || (tag.kind !== "static" && tag.kind !== "dynamic"))
      return [{ ...here, text: fillHyprlang(segment.parts, evaluation) }];
    const logic = logicFile(setting, tag);
    return fragmentsOf(tag, setting, evaluation).map((fragment) =>
      fragmentPiece(fragment, logic ? { file: logic, line: 0 } : here, setting, evaluation),
    );
  }

  private assemble(read: Chunk[]): Document {
    const { reader, readings } = this.chunks;
    const { locations, program, thorough } = this.setting;
    if (read.reduce((sum, chunk) => sum + chunk.size, 0) > MAX_FILE) {
      fail(`The rendered config ${OVER_FILE}.`, "Make it smaller.", { file: program.template.file });
    }
    const nodes = (): Chunk["nodes"] => read.flatMap((chunk) => chunk.nodes);
    const closers = reader.scope.categories.length > 0 ? reader.finish(nodes()) : [];
    const problems = problemsOf(closers, readings, "theme");
    if (thorough) {
      for (const [node, finding] of readings.crossCheck(flatten(nodes()))) {
        // The user's own config may define the curve.
        if (!node.quiet)
          problems.push(problemAt(node, finding, finding.message.startsWith("No curve") ? "warning" : "error"));
      }
    }
    const options = new Map<string, OptionValue>();
    for (const chunk of read) overlay(options, chunk.options);
    return {
      meaning: {
        options,
        structure: read.map((chunk) => chunk.structure),
        variables: new Map(reader.variables.defined),
      },
      definer: (variable) => read.findLastIndex((chunk) => chunk.writes.some(([name]) => name === variable)),
      sources: read.flatMap((chunk) => chunk.sources),
      problems: problems.map((found) => ({ ...found, file: found.file && locations.name(found.file) })),
      text: lazily((language) =>
        language === "lua"
          ? luaFile(locations.root, toLua(nodes(), readings), options.keys())
          : hyprlangHeader(locations.root) +
            read.map((chunk) => this.chunks.hyprlang(chunk)).join("") +
            toHyprlang(closers, readings),
      ),
    };
  }
}
