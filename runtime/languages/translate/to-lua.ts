// A whole hyprlang config as Lua, in its own order.

import { shortenHome } from "../../base/paths.ts";
import { isTable, own } from "../../base/records.ts";
import { luaName } from "../hyprland/options.ts";
import { redact } from "../hyprlang/marks.ts";
import { type Assignment, flatten, type Node } from "../hyprlang/nodes.ts";
import {
  Call,
  comment,
  type Lua,
  type LuaTable,
  literal,
  print,
  printInline,
  quote,
  type Spelling,
} from "../lua/syntax.ts";
import { MONITOR_DEFAULTS } from "./keywords/monitors.ts";
import { Locals } from "./locals.ts";
import { LuaWriter } from "./lua-writer.ts";
import { BLOCK_CALLS, blockCall, optionCall } from "./statements.ts";
import { rejected } from "./to-hyprlang.ts";
import { findingsOf, type Translations } from "./translations.ts";
import type { Effect, Finding } from "./verdict.ts";

/** `exec =` waits for Hyprland to be up at login, and runs at once on a reload. Before it is up there are no monitors. */
const ON_EVERY_LOAD = `local function on_every_load(run)
    if #hl.get_monitors() > 0 then run() else hl.on("hyprland.start", run) end
end`;

const WHEN = {
  start: 'hl.on("hyprland.start", function()',
  shutdown: 'hl.on("hyprland.shutdown", function()',
  load: "on_every_load(function()",
};

export interface LuaOptions {
  /** For a person to keep: with comments, locals and old options carried over. */
  forKeeps?: boolean;
  /** Lines to leave out beyond those that are wrong by themselves. */
  refused?: ReadonlyMap<Assignment, Finding>;
}

export function toLua(nodes: readonly Node[], translations: Translations, options: LuaOptions = {}): string {
  return new Translation(nodes, translations, options).text;
}

/** The daemon translates the same lines over and over. */
const printed = new WeakMap<Effect, string>();

class Translation {
  readonly text: string;
  private readonly out = new LuaWriter();
  private readonly locals = new Locals();
  private readonly monitors = new Map<string, Set<string>>();
  private submap?: string;
  private instance = "";
  private everyLoad = false;
  /** The named rules that are still to come. */
  private readonly named = { windowrule: new Set<string>(), layerrule: new Set<string>() };

  constructor(
    nodes: readonly Node[],
    private readonly translations: Translations,
    private readonly options: LuaOptions,
  ) {
    for (const node of flatten(nodes)) {
      const [effect] = node.kind === "assignment" ? translations.of(node).effects : [];
      if (effect?.kind === "field" && effect.id) own(this.named, effect.block)?.add(effect.id);
    }
    this.walk(nodes);
    this.text = (this.everyLoad ? `${ON_EVERY_LOAD}\n\n` : "") + this.out.text();
  }

  private walk(nodes: readonly Node[]): void {
    const { out } = this;
    const keep = this.options.forKeeps;
    for (const node of nodes) {
      if (node.kind === "assignment") this.assignment(node);
      else if (node.kind === "invalid") this.mark(node, findingsOf(node, this.translations), true);
      else if (node.kind === "variable" && keep) out.statement(this.locals.define(node) + this.trailing(node));
      else if (keep) this.prose(node);
      if ((node.kind === "close" || node.kind === "open") && node.depth === 0) out.close();
      for (const file of node.kind === "source" ? node.files : []) {
        out.close();
        if (keep) out.note(comment(` From ${shortenHome(file.path)}`));
        this.walk(file.nodes);
        out.close();
        if (keep) out.note("");
      }
    }
  }

  private prose(node: Node): void {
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

  private trailing(node: Node): string {
    return this.options.forKeeps && node.comment?.trim() ? ` ${comment(node.comment)}` : "";
  }

  private mark(node: Node, findings: readonly Finding[], leftOut: boolean): void {
    for (const { message } of findings) this.out.note(comment(` hypricer: ${redact(message).replaceAll("{{", "{ {")}`));
    if (leftOut && this.options.forKeeps) this.out.note(comment(` ${redact(node.raw).trim()}`));
  }

  private assignment(node: Assignment): void {
    const { effects, findings } = this.translations.of(node);
    const refusal = this.options.refused?.get(node);
    if (refusal || effects.length === 0 || (!this.options.forKeeps && rejected(node, this.translations))) {
      this.mark(node, refusal ? [refusal] : findings, true);
      return;
    }
    if (findings.length > 0)
      this.mark(
        node,
        findings.filter(({ kind }) => kind === "lua" || kind === "unknown"),
        false,
      );
    const spell = this.options.forKeeps ? this.locals.spelling(node.uses) : literal;
    for (const [index, effect] of effects.entries()) this.effect(effect, spell, index === 0 ? this.trailing(node) : "");
  }

  private effect(effect: Effect, spell: Spelling, trailing: string): void {
    const { out } = this;
    const code = (call: Lua): string => {
      const text = printed.get(effect) ?? print(call, spell);
      if (!this.options.forKeeps) printed.set(effect, text);
      return text + trailing;
    };
    if (effect.kind === "option" && effect.known) {
      out.field(
        "hl.config",
        "config",
        luaName(effect.name).split("."),
        `${printInline(effect.value, spell)},${trailing}`,
      );
    } else if (effect.kind === "option") out.statement(code(optionCall(effect.name, effect.value, false)));
    else if (effect.kind === "field") this.field(effect, spell, trailing);
    else if (effect.kind === "monitor") out.statement(print(this.monitor(effect), spell) + trailing);
    else if (effect.kind === "submap") {
      const names = [effect.name, effect.reset].filter(Boolean).map((name) => `${spell(name)}, `);
      this.submap = effect.name ? `hl.define_submap(${names.join("")}function()` : undefined;
      if (trailing) out.note(trailing.trim());
    } else if (effect.kind === "bind" && this.submap) out.within(this.submap, code(effect.call));
    else if (effect.kind === "rule") {
      this.declareNamed(effect.of);
      out.statement(code(blockCall(effect.of, effect.fields)));
    } else if (effect.kind === "call" && effect.when) {
      this.everyLoad ||= effect.when === "load";
      out.within(WHEN[effect.when], code(effect.call));
    } else out.statement(code(effect.call));
  }

  /** hyprlang applies all named rules before the others, and Lua applies rules in the order it first hears of them. */
  private declareNamed(of: "windowrule" | "layerrule"): void {
    for (const name of this.named[of]) {
      this.out.statement(
        `${print(new Call(BLOCK_CALLS[of].callee, { name }))} -- filled in below; named rules come first`,
      );
    }
    this.named[of].clear();
  }

  private monitor({ output, fields, amends }: Extract<Effect, { kind: "monitor" }>): Lua {
    const earlier = [...(this.monitors.get(output) ?? [])];
    const undone = amends
      ? []
      : earlier.filter((name) => !(name in fields)).map((name) => [name, MONITOR_DEFAULTS[name]]);
    this.monitors.set(output, new Set([...(amends ? earlier : []), ...Object.keys(fields)]));
    return blockCall("monitorv2", { output, ...fields, ...Object.fromEntries(undone) });
  }

  private field({ block, id, fields }: Extract<Effect, { kind: "field" }>, spell: Spelling, trailing: string): void {
    const { out } = this;
    const { callee, id: key } = BLOCK_CALLS[block];
    this.instance = id ?? this.instance;
    const identity = `${block} ${this.instance}`;
    const name = (after = ""): void => out.field(callee, identity, [key], `${quote(this.instance)},${after}`);
    const leaves = leavesOf(fields);
    own(this.named, block)?.delete(this.instance);
    if (!out.isOpen(identity)) name(leaves.length === 0 ? trailing : "");
    for (const [path, value] of leaves) {
      out.field(callee, identity, path, `${printInline(value, spell)},${trailing}`, name);
      if (path[0]?.includes(":")) out.guard(`hl.plugin[${quote(path[0].split(":")[0] ?? "")}]`);
    }
  }
}

function leavesOf(fields: LuaTable): Array<[string[], Lua]> {
  return Object.entries(fields).flatMap(([key, value]): Array<[string[], Lua]> => {
    if (key !== "match" || !isTable(value)) return value === undefined ? [] : [[[key], value]];
    return Object.entries(value).map(([name, item]) => [[key, name], item as Lua]);
  });
}
