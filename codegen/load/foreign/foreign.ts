// Parses a template in another tool's syntax, and test-renders it in both modes so that errors have a line number.

import { MAX_VALUE, OVER_VALUE } from "../../../runtime/base/limits.ts";
import { clip, Failure, fail, type Place } from "../../../runtime/base/problem.ts";
import { suggest } from "../../../runtime/base/suggest.ts";
import { SYNTAXES } from "../../../runtime/outputs/apps/foreign/foreign-output.ts";
import { run } from "../../../runtime/outputs/apps/foreign/run.ts";
import type { ForeignSpec, Piece, SyntaxName, Tree } from "../../../runtime/outputs/apps/foreign/tree.ts";
import { type Fields, type Syntax, Unfillable } from "../../../runtime/outputs/apps/foreign/values.ts";
import { completePalette } from "../../../runtime/theme/palette/derive.ts";
import type { Palette } from "../../../runtime/theme/palette/make.ts";
import type { Mode } from "../../../runtime/theme/palette/roles.ts";
import type { Format, Tag } from "../../../runtime/theme/template.ts";
import { parseJinja } from "./jinja.ts";
import { parseMatugen } from "./matugen.ts";
import { parseMustache } from "./mustache.ts";
import { markOutside } from "./outside.ts";
import { parsePywal } from "./pywal.ts";
import { allPieces, boundBy, expressionsOf } from "./walk.ts";

const PARSERS: Record<SyntaxName, (text: string, file: string) => Piece[]> = {
  matugen: parseMatugen,
  pywal: parsePywal,
  wallust: parseJinja,
  tinted: parseMustache,
};

const SAMPLES: Record<Mode, Palette> = {
  dark: { colors: completePalette({}, "dark"), origins: {} },
  light: { colors: completePalette({}, "light"), origins: {} },
};

interface ForeignSource extends Pick<ForeignSpec, "syntax" | "variant" | "colors" | "values"> {
  text: string;
  file: string;
  format?: Format;
  prepare?: string;
  reload?: string;
  /** Returns where the user wrote that command. */
  place?(key: "prepare" | "reload"): Place;
}

/** `reads` lists the palette and inputs that the template needs, as hypricer tags. */
export function readForeign(source: ForeignSource): { spec: ForeignSpec; reads: Tag[] } {
  const { syntax: name, text, file, format, variant, colors, values } = source;
  const syntax = SYNTAXES[name]();
  const spec: ForeignSpec = { syntax: name, file: { pieces: [] }, variant, colors, values };
  const samples = samplesFor(syntax, spec, file);
  let readsOutside = false;
  const read = (template: string, given: Format | undefined): Tree => {
    if (template.length > MAX_VALUE)
      fail("file-too-large", `This template ${OVER_VALUE}.`, "Make it smaller.", { file });
    const pieces = PARSERS[name](template, file);
    const alone = pieces.filter((piece) => typeof piece !== "string" || piece.trim() !== "").length === 1;
    const tree: Tree = { pieces, format: given ?? (alone ? "plain" : undefined) };
    rejectUnknownNames(pieces, syntax, samples[0] ?? {}, file);
    readsOutside = markOutside(pieces, syntax.outside, tree.format) || readsOutside;
    for (const names of samples) run(tree, syntax, names, file);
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

function samplesFor(syntax: Syntax, spec: ForeignSpec, file: string): Fields[] {
  try {
    const inMode = (mode: Mode): Palette => SAMPLES[mode];
    return Object.values(SAMPLES).map((palette) => syntax.names({ palette, inMode, wallpaper: "/a/b.png" }, spec));
  } catch (thrown) {
    if (!(thrown instanceof Unfillable)) throw thrown;
    return fail("invalid-value", `[custom_values] does not work with this template. ${thrown.message}`, undefined, {
      file,
    });
  }
}

function withErrorsAt<T>(place: Place | undefined, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw thrown instanceof Failure ? new Failure(thrown.problems.map((each) => ({ ...each, ...place }))) : thrown;
  }
}

/** Throws for an unknown name or filter, even in a branch that the test renderings do not take. */
function rejectUnknownNames(pieces: Piece[], { filters }: Syntax, names: Fields, file: string): void {
  const known = new Set([...Object.keys(names), "loop"]);
  for (const piece of allPieces(pieces)) {
    if (typeof piece === "string") continue;
    const place = { file, line: piece.line };
    for (const each of expressionsOf(piece)) {
      if (each.kind === "name" && !known.has(each.name))
        fail(
          "unknown-variable",
          `There is no template variable "${clip(each.name, 40)}".`,
          suggest(each.name, known),
          place,
        );
      if (each.kind === "filter" && !Object.hasOwn(filters, each.name))
        fail(
          "unknown-filter",
          `The filter "${clip(each.name, 40)}" is not supported.`,
          suggest(each.name, Object.keys(filters)),
          place,
        );
    }
    for (const name of boundBy(piece)) known.add(name);
  }
}
