// Renders a hyprlang template as both the hyprlang and the Lua session file.

import type { Problem } from "../../base/problem.ts";
import { flatten } from "../../languages/hyprlang/nodes.ts";
import { toHyprlang } from "../../languages/translate/to-hyprlang.ts";
import { toLua } from "../../languages/translate/to-lua.ts";
import { findingToProblem, problemsOf, UNKNOWN_CURVE_CODE } from "../../languages/translate/translation-cache.ts";
import type { Evaluation } from "../../theme/logic-evaluator.ts";
import { TemplateRenderer } from "./base-renderer.ts";
import { fillHyprlang, fragmentAsHyprlang, logicFileOfTag, type TextWithOrigin, tagOutput } from "./fill-hyprlang.ts";
import { type PaletteVariables, paletteAsHyprlang, paletteVariables } from "./palette-names.ts";
import {
  LUA_BY_STRUCTURE,
  mergeOptions,
  type OptionValue,
  oncePerLanguage,
  type RenderedConfig,
} from "./rendered-config.ts";
import { haveSameEndState, type ParsedSegment } from "./segment-parser.ts";
import { hyprlangHeader, luaSessionText } from "./session-file-headers.ts";
import type { Segment } from "./template-segments.ts";

interface Read {
  parsed: ParsedSegment;
  problems: Problem[];
}

export class HyprlangRenderer extends TemplateRenderer {
  private last?: { read: Read[]; palette: PaletteVariables; document: RenderedConfig };

  render(evaluation: Evaluation, changed?: readonly string[]): RenderedConfig {
    const { parser, last } = this;
    parser.begin();
    // While each segment leaves the reader in the same state as last time, segments with unchanged tags are reused.
    let inStep = changed !== undefined;
    const read = this.segments.map((segment): Read => {
      const before = last?.read[segment.index];
      if (inStep && before && !segment.tags.some(({ name }) => changed?.includes(name))) {
        parser.commit(before.parsed);
        return before;
      }
      const now = this.read(segment, evaluation);
      inStep &&= before !== undefined && haveSameEndState(now.parsed, before.parsed);
      return now;
    });
    const same = last?.read.every(({ parsed }, at) => parsed === read[at]?.parsed);
    const palette = paletteVariables(evaluation.context.palette);
    const reusable = same && Bun.deepEquals(palette, last?.palette) ? last?.document : undefined;
    const document =
      reusable ??
      this.assemble(
        read.map(({ parsed }) => parsed),
        palette,
      );
    this.last = { read, palette, document };
    return { ...document, problems: [...read.flatMap(({ problems }) => problems), ...document.problems] };
  }

  private read(segment: Segment, evaluation: Evaluation): Read {
    const texts = (): TextWithOrigin[] => this.texts(segment, evaluation);
    const problems: Problem[] = [];
    if (segment.tags.length > 0) return { parsed: this.readTaggedLine(segment, evaluation, texts, problems), problems };
    const parsed = this.parser.read(segment.index, texts(), "");
    this.parser.commit(parsed);
    return { parsed, problems: parsed.problems };
  }

  private texts(segment: Segment, evaluation: Evaluation): TextWithOrigin[] {
    const { context } = this;
    const here = { file: context.theme.template.file, line: segment.line };
    const [tag] = segment.tags;
    if (!tag?.alone || (tag.kind !== "static" && tag.kind !== "dynamic"))
      return [{ ...here, text: fillHyprlang(segment.parts, evaluation) }];
    const logic = logicFileOfTag(context, tag);
    const from = logic ? { file: logic, line: 0 } : here;
    return tagOutput(tag, context, evaluation).map((each) => fragmentAsHyprlang(each, from, context, evaluation));
  }

  private assemble(read: ParsedSegment[], palette: PaletteVariables): RenderedConfig {
    const { reader, translations } = this.parser;
    const { locations, thorough } = this.context;
    this.checkSize(read.reduce((sum, parsed) => sum + parsed.size, 0));
    const nodes = (): ParsedSegment["nodes"] => read.flatMap((parsed) => parsed.nodes);
    const closers = reader.scope.categories.length > 0 ? reader.finish(nodes()) : [];
    const problems = problemsOf(closers, translations, "theme");
    if (thorough) {
      for (const [node, finding] of translations.checkAcrossLines(flatten(nodes()))) {
        // The user's own config may define the curve.
        if (!node.quiet)
          problems.push(findingToProblem(node, finding, finding.code === UNKNOWN_CURVE_CODE ? "warning" : "error"));
      }
    }
    const options = new Map<string, OptionValue>();
    for (const parsed of read) mergeOptions(options, parsed.options);
    const lua = oncePerLanguage(() => toLua(nodes(), translations));
    const structure = read.map((parsed) => parsed.structure);
    LUA_BY_STRUCTURE.set(structure, () => lua("lua"));
    return {
      meaning: { options, structure, variables: new Map([...palette, ...reader.variables.defined]) },
      definer: (variable) => read.findLastIndex((parsed) => parsed.writes.some(([name]) => name === variable)),
      sources: read.flatMap((parsed) => parsed.sources),
      problems: problems.map((found) => ({ ...found, file: found.file && locations.displayPath(found.file) })),
      text: oncePerLanguage((language) =>
        language === "lua"
          ? luaSessionText(locations.root, lua(language), options.keys(), palette)
          : hyprlangHeader(locations.root) +
            paletteAsHyprlang(palette) +
            read.map((parsed) => this.parser.hyprlang(parsed)).join("") +
            toHyprlang(closers, translations),
      ),
    };
  }
}
