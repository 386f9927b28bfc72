// Typed access to any hyprlang file. This is the part of `hypricer/hyprlang` that is not specific to Hyprland.

import { resolve } from "node:path";
import { errorMessage, Failure } from "../../base/problem.ts";
import { type Assignment, flatten, fullName, type Node } from "./nodes.ts";
import { Reader } from "./reader.ts";
import { Values } from "./value-parsers.ts";

export interface ConfigOptions {
  /** The folder for relative `source` paths in text given to `parse`. The default is the working folder. */
  baseDir?: string;
  /** `process.env` by default. */
  env?: Readonly<Record<string, string | undefined>>;
  /** With `false`, `parse` and `parseFile` throw nothing and leave mistakes in `errors`. */
  throwErrors?: boolean;
}

export interface ConfigError {
  file: string;
  /** Counts from 1. It is 0 if the file itself cannot be read. */
  line: number;
  message: string;
}

export class ParseError extends Error {
  constructor(readonly errors: readonly ConfigError[]) {
    super(errors.map(({ file, line, message }) => `${file}:${line}: ${message}`).join("\n"));
  }
}

export interface HandlerCall {
  /** The keyword as written, including its flags: `bindel`. */
  keyword: string;
  /** What follows the handler's name: `el`. */
  flags: string;
  value: string;
  file: string;
  line: number;
}

/** Throw to reject the line. */
export type Handler = (call: HandlerCall) => void;

export type SpecialCategory =
  /** Instances are identified by one of their values, or by `name[key]`. */
  | { kind: "keyed"; key: string }
  /** Every block is a new instance, numbered from 1. */
  | { kind: "anonymous" }
  /** There is only one instance. */
  | { kind: "static" };

interface RegisteredHandler {
  name: string;
  /** Undefined for a handler that applies in every category. */
  category?: string;
  flags: boolean;
  handler?: Handler;
}

export class Config extends Values {
  readonly errors: ConfigError[] = [];
  private readonly reader: Reader;
  private readonly handlers: RegisteredHandler[] = [];
  private readonly calls: Array<{ names: string[]; value: string }> = [];
  private readonly special = new Map<string, SpecialCategory & { instances: Map<string, Values> }>();
  /** The special category instance that the open block sets values in. */
  private openInstance?: { name: string; values: Values };
  private anonymous = 0;

  constructor(private readonly options: ConfigOptions = {}) {
    super();
    this.reader = new Reader({ environment: options.env ?? process.env });
  }

  /** Parses text, and adds its values to those that were read before. */
  parse(text: string): this {
    const file = resolve(this.options.baseDir ?? "", "<text>");
    this.reader.renewLimits();
    const nodes = this.reader.read(text, file);
    return this.applyNodes([...nodes, ...this.reader.finish(nodes)]);
  }

  parseFile(path: string): this {
    const file = resolve(path);
    this.reader.renewLimits();
    try {
      return this.applyNodes(this.reader.readFile(file).nodes);
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      const line = { file, line: 0, raw: "" };
      return this.applyNodes(thrown.problems.map(({ code, message }) => ({ ...line, kind: "invalid", code, message })));
    }
  }

  /** Returns the variables that the config defines, by name without the `$`. */
  variables(): Record<string, string> {
    return Object.fromEntries(this.reader.variables.defined);
  }

  getVariable(name: string): string | undefined {
    return this.reader.variables.defined.get(name);
  }

  /** Makes `name` a keyword in every category. With `flags`, any word that starts with `name` matches too. */
  registerHandler(name: string, handler?: Handler, options: { flags?: boolean } = {}): this {
    this.handlers.push({ name, handler, flags: options.flags ?? false });
    return this;
  }

  /** Makes `name` a keyword in one category only; `""` is the top level. */
  registerCategoryHandler(category: string, name: string, handler?: Handler): this {
    this.handlers.push({ name, category, handler, flags: false });
    return this;
  }

  /** The values that a keyword was given, in order: `bind` (with any flags), `bindel`, `animations:bezier`. */
  getHandlerCalls(name: string): string[] {
    return this.calls.filter(({ names }) => names.includes(name)).map(({ value }) => value);
  }

  registerSpecialCategory(name: string, category: SpecialCategory): this {
    this.special.set(name, { ...category, instances: new Map() });
    return this;
  }

  /** A static category needs no key. */
  getSpecialCategory(name: string, key = ""): Values | undefined {
    return this.special.get(name)?.instances.get(key);
  }

  specialCategoryKeys(name: string): string[] {
    return [...(this.special.get(name)?.instances.keys() ?? [])];
  }

  /** Also finds `device[my-mouse]:sensitivity`. */
  override get(name: string): string | undefined {
    const found = this.locate(name);
    return found ? this.getSpecialCategory(found.name, found.key)?.get(found.field) : super.get(name);
  }

  override set(name: string, value: string | number | boolean): void {
    const found = this.locate(name);
    if (!found) super.set(name, value);
    else {
      this.instance(found, String(value)).set(found.field, value);
      this.openInstance = undefined;
    }
  }

  private applyNodes(nodes: Node[]): this {
    const known = this.errors.length;
    for (const node of flatten(nodes)) {
      try {
        if (node.kind === "invalid") throw new Error(node.message);
        if (node.kind === "assignment") this.assign(node);
        if (node.kind === "close" && node.depth === 0) this.openInstance = undefined;
      } catch (thrown) {
        const excused = node.quiet && !(node.kind === "invalid" && node.limit);
        if (!excused) this.errors.push({ file: node.file, line: node.line, message: errorMessage(thrown) });
      }
    }
    this.openInstance = undefined;
    if (this.errors.length > known && this.options.throwErrors !== false)
      throw new ParseError(this.errors.slice(known));
    return this;
  }

  private assign(node: Assignment): void {
    const name = fullName(node);
    const found = this.locate(name);
    const { key: keyword, value, file, line } = node;
    const category = node.categories.join(":");
    const handlers = this.handlers.filter(
      (each) =>
        // In a special category any name may be a value, so only that category's own keywords count.
        (found ? each.category : (each.category ?? category)) === category &&
        (each.flags ? keyword.startsWith(each.name) && !keyword.includes(":") : keyword === each.name),
    );
    if (handlers.length > 0) {
      const names = handlers.map((each) => (each.category ? `${each.category}:${each.name}` : each.name));
      this.calls.push({ names: [keyword, ...names], value });
    } else if (found) this.instance(found, value).set(found.field, value);
    else super.set(name, value);
    for (const each of handlers) each.handler?.({ keyword, flags: keyword.slice(each.name.length), value, file, line });
  }

  /** Finds the special category that a full name belongs to. The longest category name wins. */
  private locate(name: string): { name: string; key?: string; field: string } | undefined {
    const [, category = "", key, field = ""] = /^([^[]+)\[(.*?)\]:(.*)$/.exec(name) ?? [];
    if (this.special.has(category)) return { name: category, key, field };
    for (let at = name.lastIndexOf(":"); at > 0; at = name.lastIndexOf(":", at - 1)) {
      if (this.special.has(name.slice(0, at))) return { name: name.slice(0, at), field: name.slice(at + 1) };
    }
    return undefined;
  }

  private instance(found: { name: string; key?: string; field: string }, value: string): Values {
    const category = this.special.get(found.name);
    let key = category?.kind === "static" ? "" : found.key;
    if (key === undefined && category?.kind === "keyed" && found.field === category.key) key = value;
    if (key === undefined) {
      if (this.openInstance?.name === found.name) return this.openInstance.values;
      if (category?.kind === "keyed") throw new Error(`The first value of ${found.name} must be its ${category.key}.`);
      key = String(++this.anonymous);
    }
    const values = category?.instances.get(key) ?? new Values();
    category?.instances.set(key, values);
    if (category?.kind === "keyed") values.set(category.key, key);
    this.openInstance = { name: found.name, values };
    return values;
  }
}
