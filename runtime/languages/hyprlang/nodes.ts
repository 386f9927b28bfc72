// What the reader makes of a file: one node for each logical line, in order, comments included.

interface Line {
  file: string;
  line: number;
  /** As written, with continued lines joined. */
  raw: string;
  /** The comment that ends the line, without its `#`. */
  comment?: string;
  /** Under `# hyprlang noerror true`. */
  quiet?: boolean;
  /** Set on the first of the lines that a one-line block was spread over. */
  spread?: boolean;
}

export interface Assignment extends Line {
  kind: "assignment";
  categories: readonly string[];
  key: string;
  /** With variables, arithmetic and escapes resolved. */
  value: string;
  /** The variables that the line names. */
  uses: readonly string[];
}

export interface Variable extends Line {
  kind: "variable";
  name: string;
  /** With variables and arithmetic resolved. Escapes stay until the variable is used. */
  value: string;
  uses: readonly string[];
}

export interface Source extends Line {
  kind: "source";
  /** Absolute. */
  pattern: string;
  /** The line gives the path from its own folder. */
  relative: boolean;
  /** It stands inside a category, which hyprlang reports as unclosed. */
  nested: boolean;
  files: SourcedFile[];
  uses: readonly string[];
}

export interface SourcedFile {
  path: string;
  nodes: Node[];
  /** See `TextFile`. */
  oddity?: string;
}

export interface Invalid extends Line {
  kind: "invalid";
  message: string;
  hint?: string;
  /** One of hypricer's limits was passed, which `noerror` does not excuse. */
  limit?: boolean;
}

/** A `# hyprlang if` on a variable that the config does not itself define, or the end of a deferred one. */
export interface Directive {
  /** `deferred`: its lines were read as if it held, and it is for whoever loads them to decide. */
  condition?: { name: string; negated: boolean; deferred: boolean };
  endsDeferred?: boolean;
}

export type Node =
  | Assignment
  | Variable
  | Source
  | Invalid
  | (Line & { kind: "open"; name: string; depth: number })
  | (Line & { kind: "close"; depth: number })
  | (Line & { kind: "comment" } & Directive)
  /** `skipped`: in a `# hyprlang if` that does not hold. */
  | (Line & { kind: "blank" | "skipped" });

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

/** A line that hyprlang rejects. */
export class LineError extends Error {
  constructor(
    message: string,
    readonly hint?: string,
    readonly limit = false,
  ) {
    super(message);
  }
}
