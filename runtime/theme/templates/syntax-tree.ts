// The parsed form of a template. Our own syntax and those of other tools all use this tree.

export type Expression =
  | { kind: "value"; value: string | number | boolean }
  | { kind: "name"; name: string }
  /** `required` is set if no input is involved, so that a missing field is a mistake in the template. */
  | { kind: "field"; of: Expression; key: Expression; required?: boolean }
  /** The value that is filtered is the first item of `given`. */
  | { kind: "filter"; name: string; given: Expression[] }
  | { kind: "operator"; name: string; given: Expression[] }
  /** If `yes` or `no` is missing, the value of `test` is used in its place. */
  | { kind: "choice"; test: Expression; yes?: Expression; no?: Expression };

/** The quotes or shell command around a value, or `true` if they are unknown. */
export type Quoting = true | { quote?: string; shell?: string };

export interface PrintNode {
  kind: "print";
  line: number;
  value: Expression;
  /** In another tool's template: set if the value may contain external text. */
  outside?: Quoting;
  /** In one of our own: the index of the tag in `Template.parts` that says how the value is written. */
  part?: number;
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
