// An output whose template was written for matugen, pywal, wallust or tinted. It is loaded only when needed.

import type { Mode } from "../../../base/palette-roles.ts";
import type { Evaluation } from "../../../theme/logic-evaluator.ts";
import type { Palette } from "../../../theme/palette/make-palette.ts";
import type { AppPaletteOverride } from "../../../theme/palette/palette-updater.ts";
import type { ForeignSyntax, ForeignTemplateSpec, SyntaxName, Tree } from "./foreign-types.ts";
import { pywalSyntax } from "./pywal.ts";
import { renderForeignTemplate } from "./render-foreign.ts";
import { tintedSyntax } from "./tinted-variables.ts";
import { wallustSyntax } from "./wallust.ts";

export const TEMPLATE_SYNTAXES: Readonly<Record<SyntaxName, () => ForeignSyntax>> = {
  // Loaded on demand, because it needs Material's large library.
  matugen: () => (require("./matugen-variables.ts") as typeof import("./matugen-variables.ts")).matugenSyntax,
  pywal: () => pywalSyntax,
  wallust: () => wallustSyntax,
  tinted: () => tintedSyntax,
};

export interface RenderedTemplate {
  text: string;
  prepare?: string;
  reload?: string;
}

export class ForeignOutput {
  /** Palettes are cached by the identity of these objects, so they are created once. */
  private readonly modes: Record<Mode, AppPaletteOverride>;
  private last?: { palette: Palette; wallpaper: string; rendered: RenderedTemplate };

  constructor(
    private readonly spec: ForeignTemplateSpec,
    private readonly file: string,
    private readonly own: AppPaletteOverride = {},
  ) {
    this.modes = { dark: { ...own, mode: "dark" }, light: { ...own, mode: "light" } };
  }

  /** The result is reused until the palette or the wallpaper changes. */
  fill({ look, context }: Evaluation): RenderedTemplate {
    const palette = look?.paletteFor(this.own) ?? { colors: context.palette, origins: {} };
    const wallpaper = look?.picture ?? context.data.current_wallpaper ?? "";
    if (this.last?.palette === palette && this.last.wallpaper === wallpaper) return this.last.rendered;
    const inMode = (mode: Mode): Palette =>
      mode === palette.colors.mode ? palette : (look?.paletteFor(this.modes[mode]) ?? palette);
    const { syntax: name, file, prepare, reload } = this.spec;
    const syntax = TEMPLATE_SYNTAXES[name]();
    const names = syntax.names({ palette, inMode, wallpaper }, this.spec);
    const render = (tree: Tree): string => renderForeignTemplate(tree, syntax, names, this.file);
    const rendered = { text: render(file), prepare: prepare && render(prepare), reload: reload && render(reload) };
    this.last = { palette, wallpaper, rendered };
    return rendered;
  }
}
