// A Lua template as `active_session.lua`. hyprlang that stands in it is translated in place.

import { MAX_FILE, OVER_FILE } from "../base/limits.ts";
import { error, fail, isError, type Place, type Problem } from "../base/problem.ts";
import { readTextFile } from "../base/text-file.ts";
import type { Evaluation } from "../theme/evaluator.ts";
import type { Fragment } from "../theme/fragments.ts";
import { toLua } from "../translate/to-lua.ts";
import { Chunks } from "./chunks.ts";
import { type Document, lazily, type Renderer, type RenderSetting } from "./document.ts";
import { fill } from "./fill.ts";
import { luaFile } from "./headers.ts";
import { fragmentPiece, fragmentsOf, logicFile, Misplaced } from "./hyprlang-pieces.ts";
import { luaMeaning } from "./lua-meaning.ts";
import { type Segment, segmentsOf } from "./segments.ts";
import { type LastGood, Slots } from "./slots.ts";

/** A plain string may be either language. Lua configures Hyprland only by calls, and hyprlang has none. */
const LOOKS_LIKE_LUA = /\bhl\s*\.|^\s*(?:--|local\s|require\b|dofile\b)/m;

interface Span {
  text: string;
  slot: number;
  file: string;
  /** 0 where its lines are not the file's. */
  line: number;
}

export class LuaRenderer implements Renderer {
  private readonly segments: Segment[];
  private readonly chunks: Chunks;
  private readonly slots: Slots;
  private good?: Span[];
  private last?: { body: string; document: Document };

  constructor(
    private readonly setting: RenderSetting,
    lastGood: LastGood,
  ) {
    this.segments = segmentsOf(setting.program.template);
    this.chunks = new Chunks(setting);
    this.slots = new Slots(this.chunks, setting, lastGood);
  }

  render(evaluation: Evaluation): Document {
    const problems: Problem[] = [];
    const sources: string[] = [];
    this.chunks.begin();
    const spans = this.segments.flatMap((segment, slot) => this.spans(segment, slot, evaluation, problems, sources));
    let document = this.assemble(spans, sources);
    problems.push(...document.problems);
    if (!document.problems.some(isError)) this.good = spans;
    else if (this.good) document = this.assemble(this.good, sources);
    return { ...document, problems };
  }

  private spans(
    segment: Segment,
    slot: number,
    evaluation: Evaluation,
    problems: Problem[],
    sources: string[],
  ): Span[] {
    const { setting } = this;
    const here = { slot, file: setting.program.template.file, line: segment.line };
    const [tag] = segment.tags;
    try {
      if (!tag?.alone || tag.quote || (tag.kind !== "static" && tag.kind !== "dynamic"))
        return [{ ...here, text: fill("lua", segment.parts, evaluation) }];
    } catch (thrown) {
      if (!(thrown instanceof Misplaced)) throw thrown;
      problems.push(error("A tag's output does not fit here.", thrown.message, here));
      return this.good?.filter((span) => span.slot === slot) ?? [];
    }
    const logic = logicFile(setting, tag);
    const from = logic ? { slot, file: logic, line: 0 } : here;
    const fragments = fragmentsOf(tag, setting, evaluation);
    const asLua = fragments.map((fragment) => this.asLua(fragment, from, evaluation, sources));
    const pieces = fragments.filter((_, at) => !asLua[at]);
    const chunk = this.slots.read(
      slot,
      segment,
      evaluation,
      () => pieces.map((piece) => fragmentPiece(piece, from, setting, evaluation)),
      problems,
    );
    sources.push(...chunk.sources);
    return [
      ...asLua.filter((span) => span !== undefined),
      { ...from, line: 0, text: toLua(chunk.nodes, this.chunks.readings) },
    ];
  }

  /** Nothing for a fragment that is hyprlang. */
  private asLua(
    fragment: Fragment,
    from: Omit<Span, "text">,
    evaluation: Evaluation,
    sources: string[],
  ): Span | undefined {
    if (fragment.kind === "text")
      return LOOKS_LIKE_LUA.test(fragment.text) ? { ...from, text: `${fragment.text}\n` } : undefined;
    const component = fragment.kind === "component" ? this.setting.program.components[fragment.id] : undefined;
    if (!component?.path.endsWith(".lua")) return undefined;
    const location = this.setting.locations.of(component.path);
    if (!component.template) sources.push(location);
    const text = component.template
      ? fill("lua", component.template.parts, evaluation, component.params)
      : readTextFile(location).text;
    return { ...from, file: component.path, line: 1, text: `${text}\n` };
  }

  private assemble(spans: Span[], sources: string[]): Document {
    const { locations, dialect, program } = this.setting;
    const body = spans.map((span) => span.text).join("");
    if (body.length > MAX_FILE)
      fail(`The rendered config ${OVER_FILE}.`, "Make it smaller.", { file: program.template.file });
    if (this.last?.body === body) return this.last.document;
    const { meaning, problems } = luaMeaning(body, dialect, placer(spans));
    const text = lazily((language) =>
      language === "lua" ? luaFile(locations.root, body, meaning.options.keys()) : undefined,
    );
    this.last = { body, document: { meaning, problems, sources, text, luaOnly: true } };
    return this.last.document;
  }
}

/** Where each offset of the joined spans came from. Quick when asked in rising order. */
function placer(spans: readonly Span[]): (offset: number) => Place & { slot?: number } {
  let [index, start, at, lines] = [0, 0, 0, 0];
  return (offset) => {
    if (offset < at) [index, start, at, lines] = [0, 0, 0, 0];
    while (index < spans.length - 1 && offset >= start + (spans[index]?.text.length ?? 0)) {
      start += spans[index++]?.text.length ?? 0;
      [at, lines] = [start, 0];
    }
    const span = spans[index];
    for (; at < offset; at++) if (span?.text[at - start] === "\n") lines++;
    return { file: span?.file, slot: span?.slot, line: span?.line ? span.line + lines : undefined };
  };
}
