// The base class of the hyprlang and Lua renderers.

import { error, fail, type Problem } from "../../base/problem.ts";
import { FILE_LIMIT_TEXT, MAX_FILE_SIZE } from "../../base/size-limits.ts";
import { toHyprlangOption } from "../../languages/hyprland/dialect.ts";
import { UNSAFE_INPUT_CODE } from "../../languages/hyprlang/nodes.ts";
import { REDACTED_LABEL } from "../../languages/translate/translate-line.ts";
import type { Evaluation } from "../../theme/logic-evaluator.ts";
import { SCENES_TAG } from "../../theme/scenes/types.ts";
import { logicFileOfTag, MisplacedTagError, type TextWithOrigin } from "./fill-hyprlang.ts";
import type { RenderContext, RenderedConfig, Renderer } from "./rendered-config.ts";
import { type ParsedSegment, SegmentParser } from "./segment-parser.ts";
import { inputText } from "./tag-values.ts";
import { type Segment, segmentsOf } from "./template-segments.ts";

/** The last valid output of each segment, by its index. It is kept when the renderer is replaced. */
export type LastValidOutputs = Map<number, TextWithOrigin[]>;

export abstract class TemplateRenderer implements Renderer {
  protected readonly segments: Segment[];
  protected readonly parser: SegmentParser;

  constructor(
    protected readonly context: RenderContext,
    private readonly lastValidOutputs: LastValidOutputs,
  ) {
    this.segments = segmentsOf(context.theme.template);
    this.parser = new SegmentParser(context);
  }

  abstract render(evaluation: Evaluation, changed?: readonly string[]): RenderedConfig;

  protected checkSize(size: number): void {
    const { file } = this.context.theme.template;
    if (size > MAX_FILE_SIZE)
      fail("file-too-large", `The rendered config ${FILE_LIMIT_TEXT}.`, "Make it smaller.", { file });
  }

  /** Reads a line with tags as hyprlang. If its output is invalid, its last valid output is used instead. */
  protected readTaggedLine(
    segment: Segment,
    evaluation: Evaluation,
    makeTexts: () => TextWithOrigin[],
    problems: Problem[],
  ): ParsedSegment {
    const { parser } = this;
    const logic = segment.tags.map((tag) => logicFileOfTag(this.context, tag)).find(Boolean);
    const place = { file: this.context.theme.template.file, line: segment.line };
    let parsed: ParsedSegment | undefined;
    try {
      const texts = makeTexts();
      parsed = parser.read(segment.index, texts);
      if (segment.tags[0]?.alone && parsed.after.categories.length !== parser.reader.scope.categories.length) {
        parsed = undefined;
        throw new MisplacedTagError("The tag's output has unbalanced braces.");
      }
      if (!parsed.hasError) this.lastValidOutputs.set(segment.index, texts);
      const ofScenes = segment.tags[0]?.name === SCENES_TAG;
      const waiting = parsed.hasError && !logic && this.hasEmptyInput(segment, evaluation);
      for (const found of parsed.problems)
        problems.push(waiting ? asWaitingForInput(found) : this.revealLiteral(found, segment, evaluation));
      // An invalid line in one scene must not block the other scenes.
      const isValid = (text: TextWithOrigin): boolean => !parser.read(segment.index, [text]).hasError;
      if (parsed.hasError && ofScenes) parsed = parser.read(segment.index, texts.filter(isValid));
    } catch (thrown) {
      if (!(thrown instanceof MisplacedTagError)) throw thrown;
      const message = `The output of ${logic ?? "this tag"} is not allowed here.`;
      problems.push(error("misplaced-tag", message, thrown.message, place));
    }
    const lastValid = this.lastValidOutputs.get(segment.index);
    if (!parsed || (parsed.hasError && lastValid)) parsed = parser.read(segment.index, lastValid ?? []);
    parser.commit(parsed);
    return parsed;
  }

  /** Option values from logic are hidden like inputs. This shows one if it is written in the logic's own source. */
  private revealLiteral(found: Problem, { tags }: Segment, { fragments }: Evaluation): Problem {
    const { theme, dialect } = this.context;
    const options = tags
      .flatMap(({ name }) => fragments.get(name) ?? [])
      .flatMap((fragment) => (fragment.kind === "options" ? fragment.options : []));
    const [name, value = ""] =
      options.findLast(([each]) => found.text === `${toHyprlangOption(each, dialect)} = <input>`) ?? [];
    if (name === undefined) return found;
    const words = new Set(theme.words.split(" "));
    const shown = value.length < 200 && (value.match(/[\p{L}\w.-]+/gu) ?? []).every((word) => words.has(word));
    const message = found.message.replace(REDACTED_LABEL, () => (shown ? JSON.stringify(value) : "the logic's value"));
    return { ...found, message, text: found.text?.replace("<input>", () => (shown ? value : "…")) };
  }

  private hasEmptyInput({ tags }: Segment, { context, fragments }: Evaluation): boolean {
    const within = tags.flatMap((tag) => {
      if (tag.name === SCENES_TAG)
        return (fragments.get(tag.name) ?? []).flatMap((each) => ("parts" in each ? each.parts : []));
      const { statics, components } = this.context.theme;
      return tag.kind === "static" ? (components[statics[tag.name] ?? ""]?.template?.parts ?? []) : [];
    });
    return [...tags, ...within].some(
      (tag) => typeof tag !== "string" && tag.kind === "value" && inputText(tag, context) === "",
    );
  }
}

function asWaitingForInput(found: Problem): Problem {
  // An input in an unsafe position is an error whatever its value is.
  if (found.severity !== "error" || found.code === UNSAFE_INPUT_CODE) return found;
  const hint = "The line is left out until its input has a value. Give the input a default.";
  return { ...found, severity: "warning", hint };
}
