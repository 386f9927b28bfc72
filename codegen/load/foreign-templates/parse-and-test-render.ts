// Parses a template in another tool's syntax, and test-renders it in both modes so that errors have a line number.

import { suggest } from "../../../runtime/base/did-you-mean.ts";
import type { Mode } from "../../../runtime/base/palette-roles.ts";
import { Failure, fail, type SourceLocation, truncate } from "../../../runtime/base/problem.ts";
import { MAX_VALUE_SIZE, VALUE_LIMIT_TEXT } from "../../../runtime/base/size-limits.ts";
import { TEMPLATE_SYNTAXES } from "../../../runtime/outputs/apps/foreign-templates/foreign-output.ts";
import type {
  ForeignSyntax,
  ForeignTemplateSpec,
  SyntaxName,
  Tree,
} from "../../../runtime/outputs/apps/foreign-templates/foreign-types.ts";
import { renderForeignTemplate } from "../../../runtime/outputs/apps/foreign-templates/render-foreign.ts";
import { completePalette } from "../../../runtime/theme/palette/derive-missing-roles.ts";
import type { Palette } from "../../../runtime/theme/palette/make-palette.ts";
import type { FileFormat, Tag } from "../../../runtime/theme/template-types.ts";
import type { TemplateNode } from "../../../runtime/theme/templates/syntax-tree.ts";
import { TemplateError, type TemplateTable } from "../../../runtime/theme/templates/value-types.ts";
import { expressionsOf, flattenTemplateTree, variablesAssignedBy } from "../templates/list-nodes.ts";
import { parseJinja } from "../templates/parse-jinja.ts";
import { noFilterError } from "../unknown-name-errors.ts";
import { markValuesToEscape } from "./mark-values-to-escape.ts";
import { parseMatugen } from "./parse-matugen.ts";
import { parseMustache } from "./parse-mustache.ts";
import { parsePywal } from "./parse-pywal.ts";

const PARSERS: Record<SyntaxName, (text: string, file: string) => TemplateNode[]> = {
  matugen: parseMatugen,
  pywal: parsePywal,
  wallust: parseJinja,
  tinted: parseMustache,
};

const SAMPLES: Record<Mode, Palette> = {
  dark: { colors: completePalette({}, "dark"), origins: {} },
  light: { colors: completePalette({}, "light"), origins: {} },
};

interface ForeignSource extends Pick<ForeignTemplateSpec, "syntax" | "variant" | "colors" | "values"> {
  text: string;
  file: string;
  format?: FileFormat;
  prepare?: string;
  reload?: string;
  /** Returns where the user wrote that command. */
  place?(key: "prepare" | "reload"): SourceLocation;
}

/** `reads` lists the palette and inputs that the template needs, as hypricer tags. */
export function parseForeignTemplate(source: ForeignSource): { spec: ForeignTemplateSpec; reads: Tag[] } {
  const { syntax: name, text, file, format, variant, colors, values } = source;
  const syntax = TEMPLATE_SYNTAXES[name]();
  const spec: ForeignTemplateSpec = { syntax: name, file: { pieces: [] }, variant, colors, values };
  const samples = samplesFor(syntax, spec, file);
  let readsOutside = false;
  const read = (template: string, given: FileFormat | undefined): Tree => {
    if (template.length > MAX_VALUE_SIZE)
      fail("file-too-large", `This template ${VALUE_LIMIT_TEXT}.`, "Make it smaller.", { file });
    const pieces = PARSERS[name](template, file);
    const alone = pieces.filter((piece) => typeof piece !== "string" || piece.trim() !== "").length === 1;
    const tree: Tree = { pieces, format: given ?? (alone ? "plain" : undefined) };
    rejectUnknownNames(pieces, syntax, samples[0] ?? {}, file);
    readsOutside = markValuesToEscape(pieces, syntax.outside, tree.format) || readsOutside;
    for (const names of samples) renderForeignTemplate(tree, syntax, names, file);
    return tree;
  };
  spec.file = read(text, format);
  for (const key of name === "matugen" ? (["prepare", "reload"] as const) : []) {
    const command = source[key];
    if (command) spec[key] = withErrorsAt(source.place?.(key), () => read(command, "shell"));
  }
  const wallpaper: Tag[] =
    readsOutside && name !== "tinted" ? [{ kind: "value", name: "current_wallpaper", line: 1 }] : [];
  return { spec, reads: [{ kind: "palette", name: "background", line: 1 }, ...wallpaper] };
}

function samplesFor(syntax: ForeignSyntax, spec: ForeignTemplateSpec, file: string): TemplateTable[] {
  try {
    const inMode = (mode: Mode): Palette => SAMPLES[mode];
    return Object.values(SAMPLES).map((palette) => syntax.names({ palette, inMode, wallpaper: "/a/b.png" }, spec));
  } catch (thrown) {
    if (!(thrown instanceof TemplateError)) throw thrown;
    return fail("invalid-value", `[custom_values] does not work with this template. ${thrown.message}`, undefined, {
      file,
    });
  }
}

function withErrorsAt<T>(place: SourceLocation | undefined, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw thrown instanceof Failure ? new Failure(thrown.problems.map((each) => ({ ...each, ...place }))) : thrown;
  }
}

/** Throws for an unknown name or filter, even in a branch that the test renderings do not take. */
function rejectUnknownNames(
  pieces: TemplateNode[],
  { filters }: ForeignSyntax,
  names: TemplateTable,
  file: string,
): void {
  const known = new Set([...Object.keys(names), "loop"]);
  for (const piece of flattenTemplateTree(pieces)) {
    if (typeof piece === "string") continue;
    const place = { file, line: piece.line };
    for (const each of expressionsOf(piece)) {
      if (each.kind !== "name" && each.kind !== "filter") continue;
      const shown = truncate(each.name, 40);
      if (each.kind === "name" && !known.has(each.name))
        fail("unknown-variable", `There is no template variable "${shown}".`, suggest(each.name, known), place);
      if (each.kind === "filter" && !Object.hasOwn(filters, each.name))
        fail(...noFilterError(each.name, Object.keys(filters)), place);
    }
    for (const name of variablesAssignedBy(piece)) known.add(name);
  }
}
