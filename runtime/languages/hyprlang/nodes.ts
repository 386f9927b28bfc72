// The reader's output: one node for each logical line of a file, in order, including comments.

export interface BaseNode {
  file: string;
  line: number;
  /** As written, with continued lines joined. */
  raw: string;
  /** The comment that ends the line, without its `#`. */
  comment?: string;
  /** True under `# hyprlang noerror true`. */
  quiet?: boolean;
  /** True on the first of the lines that a one-line block was expanded to. */
  spread?: boolean;
}

export interface Assignment extends BaseNode {
  kind: "assignment";
  categories: readonly string[];
  key: string;
  /** With variables, arithmetic and escapes resolved. */
  value: string;
  /** The variables that the line refers to. */
  uses: readonly string[];
}

export interface Variable extends BaseNode {
  kind: "variable";
  name: string;
  /** With variables and arithmetic resolved. Escapes stay until the variable is used. */
  value: string;
  uses: readonly string[];
}

export interface Source extends BaseNode {
  kind: "source";
  /** An absolute path, which may contain wildcards. */
  pattern: string;
  /** True if the path was written relative to the file's own folder. */
  relative: boolean;
  /** True if the line is inside a category, which hyprlang then reports as unclosed. */
  nested: boolean;
  files: SourcedFile[];
  uses: readonly string[];
}

export interface SourcedFile {
  path: string;
  nodes: Node[];
  /** Why Hyprland would misread the file as it is on disk, if it would. */
  oddity?: string;
}

export interface InvalidLine extends BaseNode {
  kind: "invalid";
  code: string;
  message: string;
  hint?: string;
  /** True if hypricer cannot read on here, such as at a size limit. `noerror` does not hide this error. */
  limit?: boolean;
}

/** A `# hyprlang if` on a variable that the config does not itself define, or the end of a deferred one. */
export interface IfDirective {
  /** With `deferred`, the lines were read as if the condition were true, and it is tested when they load. */
  condition?: { name: string; negated: boolean; deferred: boolean };
  endsDeferred?: boolean;
}

export type Node =
  | Assignment
  | Variable
  | Source
  | InvalidLine
  | (BaseNode & { kind: "open"; name: string; depth: number })
  | (BaseNode & { kind: "close"; depth: number })
  | (BaseNode & { kind: "comment" } & IfDirective)
  /** A `skipped` line is inside a `# hyprlang if` whose condition is false. */
  | (BaseNode & { kind: "blank" | "skipped" });

/** `general:border_size`, however it was nested. */
export function fullName(node: Assignment): string {
  return node.categories.length === 0 ? node.key : `${node.categories.join(":")}:${node.key}`;
}

/** Every node in reading order, with each sourced file after its `source` line. */
export function flatten(nodes: readonly Node[], into: Node[] = []): Node[] {
  for (const node of nodes) {
    into.push(node);
    if (node.kind === "source") for (const file of node.files) flatten(file.nodes, into);
  }
  return into;
}

/** The problem code for an input's value in a place where it could run a command. */
export const UNSAFE_INPUT_CODE = "unsafe-input";

/** Thrown for a line that hyprlang rejects. */
export class LineError extends Error {
  constructor(
    message: string,
    readonly hint?: string,
    readonly code = "invalid-syntax",
  ) {
    super(message);
  }
}
