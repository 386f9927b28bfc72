// Converts a config to Lua that a person will maintain. It keeps comments and variables, and can keep separate files.

import { basename } from "node:path";
import { uniqueName } from "../../../base/file-names.ts";
import { home, shortenHome } from "../../../base/paths.ts";
import { type Problem, warning } from "../../../base/problem.ts";
import { BUILT_IN_OPTIONS } from "../../hyprland/dialect.ts";
import { inAllReleases } from "../../hyprland/release-features.ts";
import { redact } from "../../hyprlang/input-and-env-markers.ts";
import type { Assignment, Node, SourcedFile, Variable } from "../../hyprlang/nodes.ts";
import { comment, printInline, quote, Raw } from "../../lua/printer.ts";
import type { Finding, LineEffect } from "../line-result.ts";
import { LuaConverter } from "../to-lua.ts";
import { placeOf, type TranslationCache } from "../translation-cache.ts";
import { LuaVariables, type VariablePrinter } from "./lua-variables.ts";
import { planVariables, type VariablePlan } from "./variable-plan.ts";

/** A variable whose value the Lua gets from `code`, each time it loads. */
export interface ExternalVariable {
  code: string;
  /** A statement that must run first. */
  after?: string;
}

interface ConvertOptions {
  translations: TranslationCache;
  /** Lines to leave out, in addition to those that are invalid by themselves. */
  refused: ReadonlyMap<Assignment, Finding>;
  /** The paths of the files whose colours another tool writes. */
  generated: ReadonlySet<string>;
  external: ReadonlyMap<Variable, ExternalVariable>;
  /** Set to get one Lua file per sourced file. Returns its path, relative to the main file and without `.lua`. */
  placeOf?: (path: string) => string;
}

/** What the main file must define first: the table `vars`, and the functions of templates/lua/. */
export type LuaHelperName = "vars" | "include" | "gradient" | "read-colors";

interface ConvertedFiles {
  main: string;
  /** The sourced files, by path including `.lua`. */
  others: Map<string, string>;
  helpers: Set<LuaHelperName>;
  problems: Problem[];
}

export function toReadableLua(nodes: readonly Node[], options: ConvertOptions): ConvertedFiles {
  const plan = planVariables(nodes, options.placeOf !== undefined, options.generated);
  // The comment on a variable says where it is inlined, which is known only after a first pass.
  const firstPass = new ReadableLua(nodes, options, plan, new Map());
  firstPass.file(nodes);
  const lua = new ReadableLua(nodes, options, plan, firstPass.inlinedIn);
  const main = lua.file(nodes);
  if (lua.variables.usesTable) lua.helpers.add("vars");
  return { main, others: lua.others, helpers: lua.helpers, problems: lua.problems };
}

/** For these names, `require` would load Lua's own library. */
const LUA_LIBRARIES = /^(?:_G|coroutine|debug|io|math|os|package|string|table|utf8|bit32|jit)$/;
const BORDER_COLOR = /\bborder_?color\s+((?:[^,(]|\([^)]*\))*?)\s*(?:,|$)/;

class ReadableLua extends LuaConverter {
  readonly variables: LuaVariables;
  readonly others = new Map<string, string>();
  readonly helpers = new Set<LuaHelperName>();
  readonly problems: Problem[] = [];
  readonly inlinedIn = new Map<Variable, Node[]>();
  /** The generated colour file that is being translated, until its `read_colors` call has been written. */
  private pendingColorFile?: string;

  constructor(
    nodes: readonly Node[],
    private readonly options: ConvertOptions,
    private readonly plan: VariablePlan,
    private readonly firstPassInlinedIn: ReadonlyMap<Variable, readonly Node[]>,
  ) {
    super(nodes, options.translations);
    this.variables = new LuaVariables(plan);
  }

  protected override line(node: Node): void {
    if (node.kind === "variable") this.variable(node);
    else if (node.kind !== "assignment" && node.kind !== "invalid") this.commentOrBlank(node);
    if (node.kind === "source") this.noteInlined(node, this.variables.printerFor({ ...node, value: "" }));
    super.line(node);
    if (node.kind === "invalid") this.commentOut(node);
  }

  protected override sourced(file: SourcedFile): void {
    // Read the colours first, because the sourced file's settings come later and must win.
    this.readColors();
    const place = this.options.placeOf?.(file.path);
    if (place === undefined) {
      this.out.note(comment(` From ${shortenHome(file.path)}`));
      this.walk(file.nodes);
      this.readColors();
      this.out.close();
      this.out.note("");
    } else {
      const text = this.variables.inFile(() => this.file(file.nodes, () => this.readColors()));
      this.require(place, text);
    }
  }

  /** A file that is sourced twice also runs twice. It gets a second Lua file if its translation differs. */
  private require(place: string, text: string): void {
    const name = uniqueName(place, (each) => (this.others.get(`${each}.lua`) ?? text) !== text);
    const plain = /^[\w/-]+$/.test(name) && !LUA_LIBRARIES.test(name) && !this.others.has(`${name}.lua`);
    this.others.set(`${name}.lua`, text);
    if (!plain) this.helpers.add("include");
    this.out.statement(plain ? `require(${quote(name.replaceAll("/", "."))})` : `include(${quote(`${name}.lua`)})`);
  }

  private readColors(): void {
    const file = this.pendingColorFile;
    if (file === undefined) return;
    const path = file.startsWith(`${home()}/`)
      ? `os.getenv("HOME") .. ${quote(file.slice(home().length))}`
      : quote(file);
    this.out.note("");
    this.out.note(comment(" Another tool writes these colours. Its current ones replace the values above."));
    this.out.statement(`read_colors(${path})`);
    this.helpers.add("read-colors").add("gradient").add("vars");
    this.pendingColorFile = undefined;
  }

  private variable(node: Variable): void {
    const places = this.firstPassInlinedIn.get(node) ?? [];
    if (places[0]) {
      const more = places.length > 1 ? ` and ${places.length - 1} more` : "";
      const where = `${basename(places[0].file)}:${places[0].line}${more}`;
      this.addFindings([{ message: `$${node.name} is inlined at ${where}, so changing it here has no effect there.` }]);
    }
    const printer = this.variables.printerFor(node);
    const external = this.options.external.get(node);
    if (external?.after) this.out.statement(external.after);
    this.out.statement(this.variables.define(node, printer, external?.code) + trailing(node));
    this.noteInlined(node, printer);
    if (this.plan.generated.has(node)) this.pendingColorFile = node.file;
  }

  private noteInlined(node: Node, ...printers: VariablePrinter[]): void {
    const [first = [], ...rest] = printers.map((printer) => printer.inlined());
    for (const each of first.filter((one) => rest.every((list) => list.includes(one)))) {
      this.inlinedIn.getOrInsert(each.node, []).push(node);
      const message = `$${each.node.name} becomes a fixed value here, so it will not follow the tool that writes it.`;
      if (each.live) this.problems.push(warning("variable-inlined", message, undefined, placeOf(node)));
    }
  }

  private commentOrBlank(node: Node): void {
    const text = redact(node.raw).trim();
    if (node.kind === "blank") this.out.note("");
    else if (node.kind === "comment" && node.condition?.deferred) {
      const { name, negated } = node.condition;
      this.out.open(`if (os.getenv(${quote(name)}) or "") ${negated ? "==" : "~="} "" then`);
    } else if (node.kind === "comment" && node.endsDeferred) this.out.end();
    else if (node.kind === "comment")
      this.out.note(comment(text.slice(1).replace(/^#+/, (run) => "-".repeat(run.length - 1))));
    else if (node.kind === "skipped") this.out.note(comment(` hypricer: not in effect: ${text}`));
    else if (node.comment !== undefined) this.out.note(comment(node.comment));
  }

  private commentOut(node: Node): void {
    this.out.note(comment(` ${redact(node.raw).trim()}`));
  }

  protected override assignment(node: Assignment): void {
    const { effects, findings } = this.translations.of(node);
    const refusal = this.options.refused.get(node);
    if (refusal || effects.every(({ kind }) => kind === "unset")) {
      this.addFindings(refusal ? [refusal] : findings);
      this.commentOut(node);
      return;
    }
    const isColor = effects[0]?.kind === "option" && /^(?:rgb|0x)/.test(node.value);
    if (isColor && this.options.generated.has(node.file)) this.pendingColorFile = node.file;
    else if (node.uses.some((use) => this.variables.isLive(use))) this.readColors();
    this.addChangeNotes(findings);
    const printers = effects.map((effect, index) => {
      const deferred =
        "call" in effect && (("when" in effect && effect.when) || printInline(effect.call).includes("function("));
      // A submap continues into the following files, which cannot see this file's local variables.
      const spansFiles = effect.kind === "submap" && this.options.placeOf !== undefined;
      const printer = this.variables.printerFor(node, Boolean(deferred));
      const show = spansFiles ? undefined : printer.show;
      this.effect(this.withVariables(effect, printer, isColor), show, index === 0 ? trailing(node) : "");
      return printer;
    });
    this.noteInlined(node, ...printers);
  }

  /** Restores variables that the translated value hides: booleans, gradients and generated colours. */
  private withVariables(effect: LineEffect, printer: VariablePrinter, isColor: boolean): LineEffect {
    if ((effect.kind === "rule" || effect.kind === "field") && effect.fields.border_color !== undefined) {
      // This is the only effect that takes hyprlang text in Lua.
      const exact = printer.exact(effect.kind === "rule" ? BORDER_COLOR : undefined);
      return exact ? { ...effect, fields: { ...effect.fields, border_color: new Raw(exact) } } : effect;
    }
    if (effect.kind !== "option") return effect;
    const { name, value, portable } = effect;
    const type = BUILT_IN_OPTIONS.get(name)?.type;
    const known = { ...effect, known: name === "autogenerated" || inAllReleases("options", name) };
    if (portable !== undefined) return { ...known, value: portable };
    const exact = isColor && type !== "string" ? printer.exact() : undefined;
    if (exact && type !== "color") this.helpers.add("gradient");
    if (exact) return { ...known, value: new Raw(type === "color" ? exact : `gradient(${exact})`) };
    const switched = printer.whole(value);
    return switched ? { ...known, value: new Raw(switched) } : known;
  }
}

function trailing(node: Node): string {
  return node.comment?.trim() ? ` ${comment(node.comment)}` : "";
}
