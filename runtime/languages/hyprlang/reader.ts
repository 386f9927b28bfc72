// Reads hyprlang into nodes, line by line as hyprwm/hyprlang does. It knows no options and runs no commands.

import { followLinks, statIfThere } from "../../base/files.ts";
import { home } from "../../base/paths.ts";
import { Failure, truncate } from "../../base/problem.ts";
import { readTextFile } from "../../base/read-text-file.ts";
import { DEPTH_LIMIT_TEXT, FILE_LIMIT_TEXT, MAX_DEPTH, MAX_FILE_SIZE, MAX_VALUE_SIZE } from "../../base/size-limits.ts";
import { tooLongError, Variables } from "./expand-variables.ts";
import {
  decodeOutsideText,
  type Environment,
  expandEnvVars,
  hasOutsideText,
  OUTSIDE_MARKER,
  redact,
  withoutMarkers,
} from "./input-and-env-markers.ts";
import {
  escapeHyprlangLine,
  indentOf,
  type LogicalLine,
  logicalLines,
  removeEscapes,
  splitComment,
  trim,
} from "./lines.ts";
import {
  type BaseNode,
  type IfDirective,
  LineError,
  type Node,
  type Source,
  type SourcedFile,
  UNSAFE_INPUT_CODE,
} from "./nodes.ts";
import { expandOneLineBlock } from "./one-line-blocks.ts";
import { absolutePattern, escapeGlob, expandGlob } from "./source-paths.ts";

export interface ReaderOptions {
  environment: Environment;
  /** Keep environment variables as markers (see input-and-env-markers.ts), and expand one-line blocks to several lines. */
  forTranslation?: boolean;
  /** Leave a condition on an environment variable undecided, if its lines do not affect later lines. */
  deferConditions?: boolean;
  /** Supplies sourced files for a config that must not read the disk. `from` is the file with the `source` line. */
  openSource?(written: string, from: string): { path: string; text: string } | undefined;
  /** Returns true for a sourced file that should count as empty. */
  skipSource?(path: string): boolean;
}

/** The state that carries over from one line to the next, except for variables. It is never changed in place. */
export interface ReaderState {
  categories: readonly string[];
  /** Whether each open `# hyprlang if` is true. */
  conditions: readonly boolean[];
  quiet: boolean;
}

const TOP_LEVEL: ReaderState = { categories: [], conditions: [], quiet: false };

/** Added to the size for each sourced file, so that empty files that source each other also reach the limit. */
const FILE_COST = 1024;
const MAX_DEFERRED_LINES = 1000;
/** The codes of errors that `noerror` does not hide. */
const ALWAYS_REPORTED = new Set(["file-too-large", "nesting-too-deep", "source-cycle", "unreadable-source"]);

export class Reader {
  readonly variables: Variables;
  scope = TOP_LEVEL;
  private readonly open: string[] = [];
  /** The lines after the one that is being read. */
  private linesAhead: () => LogicalLine[] = () => [];
  private deferring = false;
  private size = 0;
  private isOverLimit = false;

  constructor(private readonly options: ReaderOptions) {
    this.variables = new Variables(options.environment, options.forTranslation ?? false);
  }

  /** Prepares to read another config. */
  reset(): void {
    this.variables.defined.clear();
    this.scope = TOP_LEVEL;
    this.renewLimits();
  }

  /** Stops counting what was read so far towards the size limit. */
  renewLimits(): void {
    this.variables.produced = 0;
    this.size = 0;
    this.isOverLimit = false;
  }

  /** Throws a Failure if the file itself cannot be read. */
  readFile(path: string): SourcedFile {
    const file = readTextFile(path);
    return { ...this.readText(file.text, path), oddity: file.oddity };
  }

  /** Reads the text of a whole file. */
  readText(text: string, path: string): SourcedFile {
    const outer = this.scope.categories;
    this.open.push(followLinks(path));
    const nodes = this.read(withoutMarkers(text), path);
    this.open.pop();
    nodes.push(...this.finish(nodes, outer));
    return { path, nodes };
  }

  /** Continues in the scope where the previous text ended. */
  read(text: string, file: string, firstLine = 1): Node[] {
    const nodes: Node[] = [];
    const lines = logicalLines(text);
    for (const [index, { text: raw, offset, dangling }] of lines.entries()) {
      if (this.isOverLimit) break;
      if (this.options.deferConditions) this.linesAhead = () => lines.slice(index + 1, index + MAX_DEFERRED_LINES);
      const line: BaseNode = { file, line: firstLine + offset, raw, quiet: this.scope.quiet };
      this.size += raw.length + 1;
      this.catchErrors(line, nodes, () => {
        if (dangling) throw new LineError("The last line ends with a backslash.", "Remove it.");
        this.readLine(line, nodes);
      });
    }
    return nodes;
  }

  /** Closes the categories that `nodes` left open, and reports the innermost. */
  finish(nodes: readonly Node[], outer: readonly string[] = []): Node[] {
    const depth = this.scope.categories.length;
    this.scope = { ...this.scope, categories: outer };
    const opener = nodes.findLast((node) => node.kind === "open" && node.depth === depth - 1);
    if (depth <= outer.length || !opener || this.isOverLimit) return [];
    const { file, line, raw } = opener;
    const error = new LineError("This category is never closed.", "Add a closing }.");
    const ending = [invalidNode({ file, line, raw }, error)];
    for (let at = depth - 1; at >= outer.length; at--) ending.push({ kind: "close", file, line, raw: "}", depth: at });
    return ending;
  }

  private catchErrors(line: BaseNode, nodes: Node[], work: () => void): void {
    try {
      if (this.size + this.variables.produced / 4 > MAX_FILE_SIZE) {
        this.isOverLimit = true;
        const message = `With its sourced files and variables, the config ${FILE_LIMIT_TEXT}.`;
        throw new LineError(message, "Make it smaller.", "file-too-large");
      }
      work();
    } catch (thrown) {
      nodes.push(invalidNode(line, thrown));
    }
  }

  private readLine(line: BaseNode, nodes: Node[]): void {
    if (line.raw.length > MAX_VALUE_SIZE) throw tooLongError("This line");
    const text = trim(line.raw);
    if (text === "") nodes.push({ ...line, kind: "blank" });
    else if (text.startsWith("#")) nodes.push({ ...line, kind: "comment", ...this.directive(text.slice(1)) });
    else if (this.scope.conditions.at(-1) === false) nodes.push({ ...line, kind: "skipped" });
    else {
      const { code, comment } = splitComment(text);
      const spread = this.options.forTranslation ? expandOneLineBlock(code) : undefined;
      if (!spread) nodes.push(this.statement(code, { ...line, comment }));
      for (const [index, part] of (spread ?? []).entries()) {
        const first = index === 0 ? { spread: true, comment } : {};
        const piece = { ...line, ...first, raw: indentOf(line.raw) + escapeHyprlangLine(part) };
        if (!this.isOverLimit) this.catchErrors(piece, nodes, () => nodes.push(this.statement(trim(part), piece)));
      }
    }
  }

  private directive(comment: string): IfDirective | undefined {
    const { verb, argument } = splitDirective(comment) ?? {};
    const { conditions } = this.scope;
    if (verb === "noerror") {
      this.scope = { ...this.scope, quiet: /^(?:true|yes|enabled?|set|)$/.test(argument ?? "") };
    } else if (verb === "endif") {
      if (conditions.length === 0) throw new LineError("This endif has no matching if.", "Remove it.");
      this.scope = { ...this.scope, conditions: conditions.slice(0, -1) };
      const endsDeferred = this.deferring;
      this.deferring = false;
      return { endsDeferred };
    } else if (verb === "if" && argument) {
      if (conditions.length >= MAX_DEPTH) throw nestedTooDeep("This nesting");
      const name = argument.replace(/^!/, "");
      const negated = name !== argument;
      const outside = !this.variables.defined.has(name) && !name.startsWith("HYPRLAND_V_");
      this.deferring = outside && this.scope.categories.length === 0 && isSelfContained(this.linesAhead());
      const isTrue = this.deferring || this.variables.isTruthy(name) !== negated;
      this.scope = { ...this.scope, conditions: [...conditions, isTrue] };
      if (outside) return { condition: { name, negated, deferred: this.deferring } };
    }
    return undefined;
  }

  private statement(code: string, line: BaseNode): Node {
    const equals = code.indexOf("=");
    if (equals < 0) return this.category(code, line);
    const left = trim(code.slice(0, equals));
    if (left === "") throw new LineError("There is no name before the =.");
    const uses: string[] = [];
    const expanded = this.variables.expand(trim(code.slice(equals + 1)), uses, true);
    if (left.startsWith("$")) {
      rejectOutsideText(left);
      this.variables.set(left.slice(1), expanded);
      return { ...line, kind: "variable", name: left.slice(1), value: expanded, uses };
    }
    const key = expandEnvVars(this.variables.expand(left, uses, false), this.options.environment);
    rejectOutsideText(key);
    const value = removeEscapes(expanded);
    if (key === "source") return { ...this.source(value, line), uses };
    return { ...line, kind: "assignment", categories: this.scope.categories, key, value, uses };
  }

  private category(code: string, line: BaseNode): Node {
    rejectOutsideText(code);
    const { categories } = this.scope;
    if (code === "}") {
      if (categories.length === 0) throw new LineError("This } has no matching {.", "Remove it.");
      this.scope = { ...this.scope, categories: categories.slice(0, -1) };
      return { ...line, kind: "close", depth: categories.length - 1 };
    }
    if (!code.endsWith("{") || code.includes("}")) {
      throw new LineError("This line is not valid hyprlang.", "A line must be `name = value`, `name {` or `}`.");
    }
    if (categories.length >= MAX_DEPTH) {
      this.isOverLimit = true;
      throw nestedTooDeep("This nesting", "Close a category.");
    }
    const name = trim(code.slice(0, -1));
    this.scope = { ...this.scope, categories: [...categories, name] };
    return { ...line, kind: "open", name, depth: categories.length };
  }

  private source(value: string, line: BaseNode): Omit<Source, "uses"> {
    const { environment, openSource } = this.options;
    const written = expandEnvVars(value, environment).replace(OUTSIDE_MARKER, (_, encoded) =>
      escapeGlob(decodeOutsideText(encoded).replace(/[\0-\x1f/$]|^\.+/g, "_")),
    );
    if (written.length < 2) throw new LineError("This source line has no file name.");
    const pattern = absolutePattern(written, line.file, environment.HOME ?? home());
    const given = openSource?.(written, line.file);
    const paths = openSource || pattern.length > 4096 ? [] : expandGlob(pattern);
    if (paths.length === 0 && !given) {
      const message = `No file matches source "${truncate(redact(value))}".`;
      throw new LineError(message, "Create the file, or remove this line.", "missing-source");
    }
    const nested = this.scope.categories.length > 0;
    const files = given ? [this.readSourced(given.path, given.text)] : [];
    for (const path of paths.filter((each) => statIfThere(each)?.isFile())) {
      try {
        files.push(this.readSourced(path));
      } catch (thrown) {
        // If one matching file fails, the others are still read.
        if (paths.length === 1) throw thrown;
        files.push({ path, nodes: [invalidNode(line, thrown)] });
      }
    }
    return { ...line, kind: "source", pattern, relative: !/^[/~]/.test(written), nested, files };
  }

  private readSourced(path: string, text?: string): SourcedFile {
    if (this.open.includes(followLinks(path))) {
      throw new LineError(`${path} sources itself, which is a cycle.`, "Remove this line.", "source-cycle");
    }
    if (this.open.length > MAX_DEPTH) throw nestedTooDeep("This chain of sourced files");
    if (this.options.skipSource?.(path)) return { path, nodes: [] };
    this.size += FILE_COST;
    try {
      return text === undefined ? this.readFile(path) : this.readText(text, path);
    } catch (thrown) {
      if (thrown instanceof Failure) throw new LineError(thrown.message, undefined, "unreadable-source");
      throw thrown;
    }
  }
}

function splitDirective(comment: string): { verb?: string; argument?: string } | undefined {
  if (!trim(comment).startsWith("hyprlang")) return undefined;
  const words = trim(comment).split(/\s+/);
  const at = words.findIndex((word) => word === "noerror" || word === "endif" || word === "if");
  return at < 0 ? undefined : { verb: words[at], argument: words[words[at] === "if" ? at + 1 : 2] };
}

function invalidNode(line: BaseNode, thrown: unknown): Node {
  if (!(thrown instanceof LineError)) throw thrown;
  const { code, message, hint } = thrown;
  return { ...line, kind: "invalid", code, message, hint, limit: ALWAYS_REPORTED.has(code) };
}

function nestedTooDeep(what: string, hint?: string): LineError {
  return new LineError(`${what} ${DEPTH_LIMIT_TEXT}.`, hint, "nesting-too-deep");
}

/** Whether the lines up to the next `endif` define no variable, source nothing, and close what they open. */
function isSelfContained(lines: readonly LogicalLine[]): boolean {
  let depth = 0;
  for (const { text, dangling } of lines) {
    const line = trim(text);
    const { code, comment = "" } = line.startsWith("#") ? { code: "", comment: line.slice(1) } : splitComment(text);
    const directive = code === "" ? splitDirective(comment) : undefined;
    if (directive) return depth === 0 && directive.verb === "endif" && !dangling;
    if (!code.includes("=")) depth += Number(code.endsWith("{")) - Number(code === "}");
    if (depth < 0 || /^(?:\$|source\b|submap\b)/.test(code)) return false;
  }
  return false;
}

function rejectOutsideText(name: string): void {
  if (!hasOutsideText(name)) return;
  const message = "An input's value cannot be a whole line or a name in the config, because it could add any command.";
  throw new LineError(message, "Put it after the =, or choose the line in logic.", UNSAFE_INPUT_CODE);
}
