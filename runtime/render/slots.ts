// A line with tags, read as hyprlang. When what it gives is wrong, it goes on giving what it last gave that was right.

import { error, type Problem } from "../base/problem.ts";
import type { Evaluation } from "../theme/evaluator.ts";
import type { Chunk, Chunks } from "./chunks.ts";
import type { RenderSetting } from "./document.ts";
import { logicFile, Misplaced, type Piece } from "./hyprlang-pieces.ts";
import type { Segment } from "./segments.ts";
import { inputOf } from "./tag-values.ts";

/** By slot. It outlives a renderer. */
export type LastGood = Map<number, Piece[]>;

export class Slots {
  constructor(
    private readonly chunks: Chunks,
    private readonly setting: RenderSetting,
    private readonly lastGood: LastGood,
  ) {}

  read(slot: number, segment: Segment, evaluation: Evaluation, makePieces: () => Piece[], problems: Problem[]): Chunk {
    const { chunks } = this;
    const logic = segment.tags.map((tag) => logicFile(this.setting, tag)).find(Boolean);
    const place = { file: this.setting.program.template.file, line: segment.line };
    let chunk: Chunk | undefined;
    try {
      const pieces = makePieces();
      chunk = chunks.read(slot, pieces);
      if (segment.tags[0]?.alone && chunk.after.categories.length !== chunks.reader.scope.categories.length) {
        chunk = undefined;
        throw new Misplaced("Its { and } do not match.");
      }
      if (!chunk.faulty) this.lastGood.set(slot, pieces);
      const waiting = chunk.faulty && !logic && this.lacksValue(segment, evaluation);
      for (const found of chunk.problems) problems.push(waiting ? untilRead(found) : found);
    } catch (thrown) {
      if (!(thrown instanceof Misplaced)) throw thrown;
      problems.push(error(`The output of ${logic ?? "this tag"} does not fit here.`, thrown.message, place));
    }
    const good = this.lastGood.get(slot);
    if (!chunk || (chunk.faulty && good)) chunk = chunks.read(slot, good ?? []);
    chunks.commit(chunk);
    return chunk;
  }

  private lacksValue({ tags }: Segment, { context }: Evaluation): boolean {
    const inTunable = tags.flatMap((tag) => {
      const { statics, components } = this.setting.program;
      return tag.kind === "static" ? (components[statics[tag.name] ?? ""]?.template?.parts ?? []) : [];
    });
    return [...tags, ...inTunable].some(
      (tag) => typeof tag !== "string" && tag.kind === "value" && inputOf(tag, context) === "",
    );
  }
}

function untilRead(found: Problem): Problem {
  // An input that stands for a whole line is wrong whatever its value.
  if (found.severity !== "error" || found.message.startsWith("An input's value cannot")) return found;
  return {
    ...found,
    severity: "warning",
    hint: "The line is left out until its input has a value. Give the input a default.",
  };
}
