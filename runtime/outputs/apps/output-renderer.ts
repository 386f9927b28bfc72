// Makes the text of each output. outputs.ts writes it.

import { resolveFromRoot } from "../../base/paths.ts";
import { FILE_LIMIT_TEXT, MAX_FILE_SIZE } from "../../base/size-limits.ts";
import { loadAppCode } from "../../system/app-code.ts";
import type { StringMap } from "../../theme/logic/context.ts";
import type { Evaluation } from "../../theme/logic-evaluator.ts";
import { withVisibleSelection } from "../../theme/palette/visible-selection.ts";
import { withReadableText } from "../../theme/style/readable-palette.ts";
import type { StyleValues } from "../../theme/style/types.ts";
import { Copies } from "./copies.ts";
import { withOwnFontOrSize } from "./font-with-size.ts";
import type { ForeignOutput } from "./foreign-templates/foreign-output.ts";
import { resolveIncludeTarget } from "./includes/include-target.ts";
import { shellUpdater } from "./lead-shell.ts";
import type { OutputSpec } from "./output-spec.ts";
import { DEFAULT_RULES_MARKER, SheetRecolorer } from "./recolor/recolorer.ts";
import { renderAppFile } from "./render-file.ts";
import type { AppUpdater, UpdateContext } from "./updater-types.ts";

export class OutputRenderer {
  protected readonly recolorers = new Map<string, SheetRecolorer>();
  protected readonly copies = new Map<string, Copies>();
  protected readonly foreignOutputs = new Map<string, ForeignOutput>();
  /** By output. The user's config is read again only when the style has changed. */
  private readonly withOwnFonts = new WeakMap<StyleValues, Map<string, StyleValues>>();
  protected root = "";
  protected followsDesktop?: boolean;

  constructor(readonly specs: Readonly<Record<string, OutputSpec>>) {
    for (const [id, { recolor, foreign, template, look, copies }] of Object.entries(specs)) {
      if (copies) this.copies.set(id, new Copies(copies));
      if (recolor) this.recolorers.set(id, new SheetRecolorer(recolor));
      if (!foreign) continue;
      // Loaded lazily, to keep Material's colour library out of a daemon that has no such template.
      const lazy: typeof import("./foreign-templates/foreign-output.ts") = require("./foreign-templates/foreign-output.ts");
      this.foreignOutputs.set(id, new lazy.ForeignOutput(foreign, template.file, look));
    }
  }

  /** Returns the text without the user's recoloured style sheet. Throws if the template or its scheme fails. */
  render(id: string, evaluation: Evaluation): string {
    const foreign = this.foreignOutputs.get(id);
    if (foreign) return foreign.fill(evaluation).text;
    const { template, design, params } = this.specs[id] as OutputSpec;
    const { context } = evaluation;
    const palette = this.paletteOf(id, evaluation);
    const forApp = { ...evaluation, context: { ...context, palette, ...this.styleOf(id, evaluation) } };
    let text = renderAppFile(template, forApp, params);
    if (design && this.usesDesign(id, evaluation))
      text =
        (text.split(DEFAULT_RULES_MARKER)[0] ?? "").replace(/(?<=[^\n])$/, "\n") +
        renderAppFile(design, forApp, params);
    if (text.length > MAX_FILE_SIZE) throw new Error(`Its text ${FILE_LIMIT_TEXT}.`);
    return text;
  }

  /** Returns the text as it is written, or undefined while the user's style sheet is still being analysed. */
  recolored(id: string, evaluation: Evaluation): string | undefined {
    const [text, recolorer] = [this.render(id, evaluation), this.recolorers.get(id)];
    if (!recolorer) return this.updaterOf(id)?.fileText?.(text, this.updateContext(id, evaluation)) ?? text;
    const { style } = this.styleOf(id, evaluation);
    return recolorer.render(text, this.paletteOf(id, evaluation), evaluation.context.palette.mode ?? "", style);
  }

  paletteOf(id: string, evaluation: Evaluation): StringMap {
    const { context, look } = evaluation;
    const { look: own, isBuiltIn, hasPanels } = this.specs[id] ?? {};
    const colors = own && look ? look.paletteFor(own).colors : context.palette;
    const drawn = isBuiltIn ? withVisibleSelection(colors) : colors;
    return hasPanels && this.usesDesign(id, evaluation) ? withReadableText(drawn, context.style?.opacity ?? 1) : drawn;
  }

  usesDesign(id: string, { styles }: Evaluation): boolean {
    const { partOf = id, isAlwaysDesigned = false } = this.specs[id] ?? {};
    return isAlwaysDesigned || styles?.designedApps.includes(partOf) === true;
  }

  /** Returns `style` and `design` as this output's templates see them. */
  styleOf(id: string, evaluation: Evaluation): StyleValues {
    const { styles } = evaluation;
    const values = (this.usesDesign(id, evaluation) ? styles?.designed() : styles?.own) ?? { style: {}, design: {} };
    const { font, path, include } = this.specs[id] as OutputSpec;
    // If a design's main font is missing, the design chooses a generic family that suits it.
    if (!font || (values.design.name && font.style !== "font_mono")) return values;
    return this.withOwnFonts.getOrInsert(values, new Map()).getOrInsertComputed(id, () => {
      const target = resolveIncludeTarget(resolveFromRoot(this.root, path), include);
      return { ...values, style: withOwnFontOrSize(values.style, font, target) };
    });
  }

  protected updaterOf(id: string): AppUpdater | undefined {
    return this.specs[id]?.hasUpdater ? (loadAppCode(`${id}/update`) ?? shellUpdater(id)) : undefined;
  }

  protected updateContext(id: string, evaluation: Evaluation): UpdateContext {
    const { path, desktop } = this.specs[id] as OutputSpec;
    return {
      root: this.root,
      file: resolveFromRoot(this.root, path),
      palette: this.paletteOf(id, evaluation),
      desktop,
      ...this.styleOf(id, evaluation),
      followsDesktop: this.followsDesktop === true,
      copies: () => this.copies.get(id)?.existing() ?? [],
      textOf: (output) => this.render(output, evaluation),
    };
  }
}
