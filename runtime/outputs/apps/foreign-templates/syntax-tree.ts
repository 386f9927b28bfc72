// The parsed form of a template that was written for another tool. All four syntaxes use the same tree.

import type { Table } from "../../../base/object-helpers.ts";
import type { MaterialVariantName } from "../../../base/palette-roles.ts";
import type { FileFormat, Tag } from "../../../theme/template-types.ts";

export const SYNTAX_NAMES = ["matugen", "pywal", "wallust", "tinted"] as const;
export type SyntaxName = (typeof SYNTAX_NAMES)[number];

export type Expression =
  | { kind: "value"; value: string | number | boolean }
  | { kind: "name"; name: string }
  | { kind: "field"; of: Expression; key: Expression }
  /** The value that is filtered is the first item of `given`. */
  | { kind: "filter"; name: string; given: Expression[] }
  | { kind: "operator"; name: string; given: Expression[] }
  /** If `yes` or `no` is missing, the value of `test` is used in its place. */
  | { kind: "choice"; test: Expression; yes?: Expression; no?: Expression };

/** The quotes or shell command around a value, or `true` if they are unknown. */
export type Quoting = true | Pick<Tag, "quote" | "shell">;

export interface PrintNode {
  kind: "print";
  line: number;
  value: Expression;
  /** Set if the value may contain external text. */
  outside?: Quoting;
}

export interface IfBranch {
  line: number;
  /** Undefined for `else`. */
  test?: Expression;
  body: TemplateNode[];
}

export type TemplateNode =
  | string
  | PrintNode
  | { kind: "if"; line: number; branches: IfBranch[] }
  | { kind: "for"; line: number; names: string[]; over: Expression; body: TemplateNode[] }
  | { kind: "set"; line: number; name: string; value: Expression };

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
  variant?: MaterialVariantName;
  colors?: Record<string, CustomColor>;
  values?: Table;
}
