// An output whose template was written for matugen, pywal, wallust or tinted. It is loaded only when needed.

import type { Evaluation } from "../../../theme/evaluator.ts";
import type { OwnLook } from "../../../theme/palette/engine.ts";
import type { Palette } from "../../../theme/palette/make.ts";
import type { Mode } from "../../../theme/palette/roles.ts";
import { pywal } from "./pywal.ts";
import { run } from "./run.ts";
import { tinted } from "./tinted.ts";
import type { ForeignSpec, SyntaxName } from "./tree.ts";
import type { Syntax } from "./values.ts";
import { wallust } from "./wallust.ts";

export const SYNTAXES: Readonly<Record<SyntaxName, () => Syntax>> = {
  // Loaded on demand, because it needs Material's large library.
  matugen: () => (require("./matugen.ts") as typeof import("./matugen.ts")).matugen,
  pywal: () => pywal,
  wallust: () => wallust,
  tinted: () => tinted,
};

export interface Filled {
  text: string;
  prepare?: string;
  reload?: string;
}

export class ForeignOutput {
  /** Palettes are cached by the identity of these objects, so they are created once. */
  private readonly modes: Record<Mode, OwnLook>;
  private last?: { palette: Palette; wallpaper: string; filled: Filled };

  constructor(
    private readonly spec: ForeignSpec,
    private readonly file: string,
    private readonly own: OwnLook = {},
  ) {
    this.modes = { dark: { ...own, mode: "dark" }, light: { ...own, mode: "light" } };
  }

  /** The result is reused until the palette or the wallpaper changes. */
  fill({ look, context }: Evaluation): Filled {
    const palette = look?.paletteFor(this.own) ?? { colors: context.palette, origins: {} };
    const wallpaper = look?.picture ?? context.data.current_wallpaper ?? "";
    if (this.last?.palette === palette && this.last.wallpaper === wallpaper) return this.last.filled;
    const inMode = (mode: Mode): Palette =>
      mode === palette.colors.mode ? palette : (look?.paletteFor(this.modes[mode]) ?? palette);
    const { syntax: name, file, prepare, reload } = this.spec;
    const syntax = SYNTAXES[name]();
    const names = syntax.names({ palette, inMode, wallpaper }, this.spec);
    const rendered = {
      text: run(file, syntax, names, this.file),
      prepare: prepare && run(prepare, syntax, names, this.file),
      reload: reload && run(reload, syntax, names, this.file),
    };
    this.last = { palette, wallpaper, filled: rendered };
    return rendered;
  }
}
