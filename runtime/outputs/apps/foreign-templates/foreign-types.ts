// A template that was written for another tool, and the interface that each tool's syntax implements.

import type { Table } from "../../../base/object-helpers.ts";
import { MATERIAL_VARIANTS, type Mode } from "../../../base/palette-roles.ts";
import type { Palette } from "../../../theme/palette/make-palette.ts";
import type { FileFormat } from "../../../theme/template-types.ts";
import type { TemplateNode } from "../../../theme/templates/syntax-tree.ts";
import type { TemplateBuiltins, TemplateTable, Value } from "../../../theme/templates/value-types.ts";

export const SYNTAX_NAMES = ["matugen", "pywal", "wallust", "tinted"] as const;
export type SyntaxName = (typeof SYNTAX_NAMES)[number];

/** With `smart`, the picture's colourfulness picks one of the others. */
export const OUTPUT_VARIANTS = [...MATERIAL_VARIANTS, "smart"] as const;

export interface Tree {
  pieces: TemplateNode[];
  /** Undefined if the format could not be detected. */
  format?: FileFormat;
}

export interface CustomColor {
  color: string;
  /** Shifts the colour's hue toward the palette's source colour. */
  blend: boolean;
}

export interface ForeignTemplateSpec {
  syntax: SyntaxName;
  file: Tree;
  /** The output's commands, if the syntax treats them as templates too. */
  prepare?: Tree;
  reload?: Tree;
  variant?: (typeof OUTPUT_VARIANTS)[number];
  colors?: Record<string, CustomColor>;
  values?: Table;
}

export interface TemplateInputs {
  palette: Palette;
  inMode(mode: Mode): Palette;
  /** Empty if no wallpaper is known. */
  wallpaper: string;
}

export interface ForeignSyntax extends TemplateBuiltins {
  names(inputs: TemplateInputs, spec: ForeignTemplateSpec): TemplateTable;
  /** The variables that hold external text. */
  outside: readonly string[];
  /** Returns the text of a value that is printed. */
  format?(value: Value): string;
}
