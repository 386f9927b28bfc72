// A line with tags, read as hyprlang. When what it gives is wrong, it goes on giving what it last gave that was right.

import { error, type Problem } from "../../base/problem.ts";
import { hyprlangName } from "../../languages/hyprland/options.ts";
import type { Evaluation } from "../../theme/evaluator.ts";
import { SCENES_TAG } from "../../theme/scenes/scene.ts";
import type { RenderSetting } from "./document.ts";
import { logicFile, Misplaced, type TextWithOrigin } from "./fill-hyprlang.ts";
import type { ParsedSegment, SegmentParser } from "./segment-parser.ts";
import type { Segment } from "./segments.ts";
import { inputOf } from "./tag-values.ts";

/** By segment's index. It outlives a renderer. */
export type LastGood = Map<number, TextWithOrigin[]>;

export class TaggedLines {
  constructor(
    private readonly parser: SegmentParser,
    private readonly setting: RenderSetting,
    private readonly lastGood: LastGood,
  ) {}

  read(
    segmentIndex: number,
    segment: Segment,
    evaluation: Evaluation,
    makeTexts: () => TextWithOrigin[],
    problems: Problem[],
  ): ParsedSegment {
    const { parser } = this;
    const logic = segment.tags.map((tag) => logicFile(this.setting, tag)).find(Boolean);
    const place = { file: this.setting.theme.template.file, line: segment.line };
    let parsed: ParsedSegment | undefined;
    try {
      const texts = makeTexts();
      parsed = parser.read(segmentIndex, texts);
      if (segment.tags[0]?.alone && parsed.after.categories.length !== parser.reader.scope.categories.length) {
        parsed = undefined;
        throw new Misplaced("Its { and } do not match.");
      }
      if (!parsed.faulty) this.lastGood.set(segmentIndex, texts);
      const ofScenes = segment.tags[0]?.name === SCENES_TAG;
      const waiting = parsed.faulty && !logic && this.lacksValue(segment, evaluation);
      for (const found of parsed.problems)
        problems.push(waiting ? untilRead(found) : this.unsealed(found, segment, evaluation));
      // One scene's wrong line must not hold the others back.
      const isSound = (text: TextWithOrigin): boolean => !parser.read(segmentIndex, [text]).faulty;
      if (parsed.faulty && ofScenes) parsed = parser.read(segmentIndex, texts.filter(isSound));
    } catch (thrown) {
      if (!(thrown instanceof Misplaced)) throw thrown;
      problems.push(error("TODO", `The output of ${logic ?? "this tag"} does not fit here.`, thrown.message, place));
    }
    const good = this.lastGood.get(segmentIndex);
    if (!parsed || (parsed.faulty && good)) parsed = parser.read(segmentIndex, good ?? []);
    parser.commit(parsed);
    return parsed;
  }

  /** An option's value from logic is sealed as an input's is. If the logic's own text has it, it is no secret. */
  private unsealed(found: Problem, { tags }: Segment, { fragments }: Evaluation): Problem {
    const { theme, dialect } = this.setting;
    const options = tags
      .flatMap(({ name }) => fragments.get(name) ?? [])
      .flatMap((fragment) => (fragment.kind === "options" ? fragment.options : []));
    const [name, value = ""] =
      options.findLast(([each]) => found.text === `${hyprlangName(each, dialect)} = <input>`) ?? [];
    if (name === undefined) return found;
    const words = new Set(theme.words.split(" "));
    const shown = value.length < 200 && (value.match(/[\p{L}\w.-]+/gu) ?? []).every((word) => words.has(word));
    const message = found.message.replace("the input's value", () =>
      shown ? JSON.stringify(value) : "what the logic gives",
    );
    return { ...found, message, text: found.text?.replace("<input>", () => (shown ? value : "…")) };
  }

  private lacksValue({ tags }: Segment, { context, fragments }: Evaluation): boolean {
    const within = tags.flatMap((tag) => {
      if (tag.name === SCENES_TAG)
        return (fragments.get(tag.name) ?? []).flatMap((each) => ("parts" in each ? each.parts : []));
      const { statics, components } = this.setting.theme;
      return tag.kind === "static" ? (components[statics[tag.name] ?? ""]?.template?.parts ?? []) : [];
    });
    return [...tags, ...within].some(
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
