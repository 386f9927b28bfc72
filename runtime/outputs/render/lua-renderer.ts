// Renders a Lua template as `active_session.lua`. Any hyprlang that its tags produce is translated in place.

import { hasExtension } from "../../base/file-names.ts";
import { error, isError, type Problem, warning } from "../../base/problem.ts";
import { readTextFile } from "../../base/read-text-file.ts";
import { adaptLuaToVersions } from "../../languages/translate/adapt-lua-to-versions.ts";
import { toLua } from "../../languages/translate/to-lua.ts";
import type { ConfigFragment } from "../../theme/logic/validate-tag-result.ts";
import type { Evaluation } from "../../theme/logic-evaluator.ts";
import { analyzeLuaConfig } from "./analyze-lua-config.ts";
import { TemplateRenderer } from "./base-renderer.ts";
import { fragmentAsHyprlang, logicFileOfTag, MisplacedTagError, tagOutput } from "./fill-hyprlang.ts";
import { fillTemplate } from "./fill-non-hyprlang.ts";
import { type PaletteVariables, paletteVariables } from "./palette-names.ts";
import { LUA_BY_STRUCTURE, oncePerLanguage, type RenderedConfig } from "./rendered-config.ts";
import { luaSessionText } from "./session-file-headers.ts";
import type { Segment } from "./template-segments.ts";

/** A plain string may be in either language. Lua configures Hyprland only with calls, which hyprlang does not have. */
const LOOKS_LIKE_LUA = /\bhl\s*\.|^\s*(?:--|local\s|require\b|dofile\b)/m;

interface Span {
  text: string;
  segmentIndex: number;
  file: string;
  /** 0 if the text's lines do not match the lines of the file. */
  line: number;
  /** True if the text was translated from hyprlang, and so has already been checked. */
  translated?: boolean;
  /** The files that the text was read from or sources. */
  sources?: string[];
}

export class LuaRenderer extends TemplateRenderer {
  private lastValid?: Span[];
  private last?: { body: string; document: RenderedConfig };

  render(evaluation: Evaluation): RenderedConfig {
    const problems: Problem[] = [];
    this.parser.begin();
    const spans = this.segments.flatMap((segment) => this.spans(segment, evaluation, problems));
    const sources = spans.flatMap((span) => span.sources ?? []);
    const palette = paletteVariables(evaluation.context.palette);
    let document = this.assemble(spans, sources, palette);
    problems.push(...document.problems);
    if (!document.problems.some(isError)) this.lastValid = spans;
    else if (this.lastValid) document = this.assemble(this.lastValid, sources, palette);
    return { ...document, problems };
  }

  private spans(segment: Segment, evaluation: Evaluation, problems: Problem[]): Span[] {
    const { context } = this;
    const segmentIndex = segment.index;
    const here = { segmentIndex, file: context.theme.template.file, line: segment.line };
    const [tag] = segment.tags;
    try {
      if (!tag?.alone || tag.quote || (tag.kind !== "static" && tag.kind !== "dynamic"))
        return [{ ...here, text: fillTemplate("lua", segment.parts, evaluation) }];
    } catch (thrown) {
      if (!(thrown instanceof MisplacedTagError)) throw thrown;
      problems.push(error("misplaced-tag", "A tag's output is not allowed here.", thrown.message, here));
      return this.lastValid?.filter((span) => span.segmentIndex === segmentIndex) ?? [];
    }
    const logic = logicFileOfTag(context, tag);
    const from = logic ? { segmentIndex, file: logic, line: 0 } : here;
    const fragments = tagOutput(tag, context, evaluation);
    const asLua = fragments.map((fragment) => this.asLua(fragment, from, evaluation));
    const inHyprlang = fragments.filter((_, at) => !asLua[at]);
    const texts = () => inHyprlang.map((fragment) => fragmentAsHyprlang(fragment, from, context, evaluation));
    const { nodes, sources } = this.readTaggedLine(segment, evaluation, texts, problems);
    const text = toLua(nodes, this.parser.translations, { plain: true });
    return [...asLua.filter((span) => span !== undefined), { ...from, line: 0, translated: true, text, sources }];
  }

  /** Returns undefined for a fragment that is hyprlang. */
  private asLua(fragment: ConfigFragment, from: Omit<Span, "text">, evaluation: Evaluation): Span | undefined {
    if (fragment.kind === "text")
      return LOOKS_LIKE_LUA.test(fragment.text) ? { ...from, text: `${fragment.text}\n` } : undefined;
    const component = fragment.kind === "component" ? this.context.theme.components[fragment.id] : undefined;
    if (!component || !hasExtension(component.path, ".lua")) return undefined;
    const location = this.context.locations.locate(component.path);
    const text = component.template
      ? fillTemplate("lua", component.template.parts, evaluation, component.params)
      : readTextFile(location).text;
    return { ...from, file: component.path, line: 1, text: `${text}\n`, sources: component.template ? [] : [location] };
  }

  private assemble(spans: Span[], sources: string[], palette: PaletteVariables): RenderedConfig {
    const { locations, dialect } = this.context;
    const body = spans.map((span) => span.text).join("");
    this.checkSize(body.length);
    if (this.last?.body === body && Bun.deepEquals(palette, this.last.document.meaning.variables))
      return this.last.document;
    const placeAt = originFinder(spans);
    const { meaning, problems, maySet } = analyzeLuaConfig(body, dialect, placeAt);
    const fitted = adaptLuaToVersions(body, dialect);
    for (const { offset, finding } of fitted.findings) {
      const { translated, ...place } = placeAt(offset);
      if (!translated) problems.push(warning(finding.code, finding.message, finding.hint, place));
    }
    const text = oncePerLanguage((language) =>
      language === "lua" ? luaSessionText(locations.root, fitted.text(), meaning.options.keys(), palette) : undefined,
    );
    LUA_BY_STRUCTURE.set(meaning.structure, () => fitted.text());
    this.last = {
      body,
      document: { meaning: { ...meaning, variables: palette }, problems, sources, text, maySet, luaOnly: true },
    };
    return this.last.document;
  }
}

/** Returns a function that maps an offset in the joined spans to its origin. It is fastest with rising offsets. */
function originFinder(spans: readonly Span[]): (offset: number) => Partial<Omit<Span, "text">> {
  let [index, start, at, lines] = [0, 0, 0, 0];
  return (offset) => {
    if (offset < at) [index, start, at, lines] = [0, 0, 0, 0];
    while (index < spans.length - 1 && offset >= start + (spans[index]?.text.length ?? 0)) {
      start += spans[index++]?.text.length ?? 0;
      [at, lines] = [start, 0];
    }
    const span = spans[index];
    for (; at < offset; at++) if (span?.text[at - start] === "\n") lines++;
    const { file, segmentIndex, translated, line } = span ?? {};
    return { file, segmentIndex, line: line ? line + lines : undefined, ...(translated && { translated }) };
  };
}
