// Translates a whole hyprlang config to Lua, in the same order. convert/ extends this for `hypricer convert`.

import { getOwn, isTable } from "../../base/object-helpers.ts";
import { luaName } from "../hyprland/release-features.ts";
import { redact } from "../hyprlang/input-and-env-markers.ts";
import { type Assignment, flatten, type Node, type SourcedFile } from "../hyprlang/nodes.ts";
import {
  Call,
  comment,
  type Lua,
  type LuaTable,
  literal,
  print,
  printInline,
  quote,
  type ValuePrinter,
} from "../lua/printer.ts";
import { BLOCK_CALLS, blockCall, optionCall } from "./build-hl-calls.ts";
import { MONITOR_RESET_FIELDS } from "./keywords/monitors.ts";
import type { Finding, LineEffect } from "./line-result.ts";
import { LuaWriter } from "./lua-writer.ts";
import { isLineRejected } from "./to-hyprlang.ts";
import { findingsOf, type TranslationCache } from "./translation-cache.ts";

/** `exec =` runs at once on a reload. At login it waits for Hyprland to start, and there are no monitors yet. */
const ON_EVERY_LOAD = `local function on_every_load(run)
    if #hl.get_monitors() > 0 then run() else hl.on("hyprland.start", run) end
end`;

const WHEN = {
  start: 'hl.on("hyprland.start", function()',
  shutdown: 'hl.on("hyprland.shutdown", function()',
  load: "on_every_load(function()",
};

/** Writes Lua for a session file. With `plain`, option values are only for the running Hyprland version. */
export function toLua(nodes: readonly Node[], translations: TranslationCache, { plain = false } = {}): string {
  return new LuaConverter(nodes, translations, plain).file(nodes);
}

/** A cache, because the daemon translates the same lines many times. */
const printed = new WeakMap<LineEffect, string>();

export class LuaConverter {
  protected out = new LuaWriter();
  /** The start of the `hl.define_submap` call that the following binds go in. */
  private submap?: string;
  private readonly monitors = new Map<string, Set<string>>();
  private instance = "";
  private everyLoad = false;
  /** The named rules that have not been written yet. */
  private readonly named = { windowrule: new Set<string>(), layerrule: new Set<string>() };

  constructor(
    nodes: readonly Node[],
    protected readonly translations: TranslationCache,
    private readonly plain = false,
  ) {
    for (const node of flatten(nodes)) {
      const [effect] = node.kind === "assignment" ? translations.of(node).effects : [];
      if (effect?.kind === "field" && effect.id) getOwn(this.named, effect.block)?.add(effect.id);
    }
  }

  /** Translates these lines as a separate Lua file. */
  file(nodes: readonly Node[], finish?: () => void): string {
    const { out, everyLoad } = this;
    [this.out, this.everyLoad] = [new LuaWriter(), false];
    this.walk(nodes);
    finish?.();
    const text = (this.everyLoad ? `${ON_EVERY_LOAD}\n\n` : "") + this.out.text();
    [this.out, this.everyLoad] = [out, everyLoad];
    return text;
  }

  protected walk(nodes: readonly Node[]): void {
    for (const node of nodes) this.line(node);
  }

  protected line(node: Node): void {
    if (node.kind === "assignment") this.assignment(node);
    else if (node.kind === "invalid") this.addFindings(findingsOf(node, this.translations));
    else if ((node.kind === "close" || node.kind === "open") && node.depth === 0) this.out.close();
    for (const file of node.kind === "source" ? node.files : []) {
      this.out.close();
      this.sourced(file);
      this.out.close();
    }
  }

  protected sourced(file: SourcedFile): void {
    this.walk(file.nodes);
  }

  protected addFindings(findings: ReadonlyArray<Pick<Finding, "message">>): void {
    for (const { message } of findings) this.out.note(comment(` hypricer: ${redact(message).replaceAll("{{", "{ {")}`));
  }

  /** For a line that was translated, adds comments about how the Lua differs from it. */
  protected addChangeNotes(findings: readonly Finding[]): void {
    this.addFindings(findings.filter(({ kind }) => kind === "lua" || kind === "adjusted" || kind === "unknown"));
  }

  protected assignment(node: Assignment): void {
    const { effects, findings } = this.translations.of(node);
    if (effects.length === 0 || isLineRejected(node, this.translations)) {
      this.addFindings(findings);
      return;
    }
    this.addChangeNotes(findings);
    for (const effect of effects) {
      // This gets its own call, so that the options around it stay literals that can be read back from the file.
      if (effect.kind === "option" && effect.portable && !this.plain)
        this.out.statement(print(optionCall(effect.name, effect.portable, effect.known)));
      else this.effect(effect);
    }
  }

  protected effect(effect: LineEffect, show: ValuePrinter = literal, trailing = ""): void {
    const { out } = this;
    const code = (call: Lua): string =>
      (show === literal ? printed.getOrInsertComputed(effect, () => print(call)) : print(call, show)) + trailing;
    if (effect.kind === "option" && effect.known) {
      const path = luaName(effect.name).split(".");
      out.field("hl.config", "config", path, `${printInline(effect.value, show)},${trailing}`);
    } else if (effect.kind === "option") out.statement(code(optionCall(effect.name, effect.value, false)));
    else if (effect.kind === "field") this.field(effect, show, trailing);
    else if (effect.kind === "monitor") out.statement(print(this.monitor(effect), show) + trailing);
    else if (effect.kind === "submap") {
      const names = [effect.name, effect.reset].filter(Boolean).map((name) => `${show(name)}, `);
      this.submap = effect.name ? `hl.define_submap(${names.join("")}function()` : undefined;
      if (trailing) out.note(trailing.trim());
    } else if (effect.kind === "bind" && this.submap) out.within(this.submap, code(effect.call));
    else if (effect.kind === "rule") {
      this.declareNamed(effect.of);
      out.statement(code(blockCall(effect.of, effect.fields)));
    } else if (effect.kind === "call" && effect.when) {
      this.everyLoad ||= effect.when === "load";
      out.within(WHEN[effect.when], code(effect.call));
    } else if (effect.kind !== "unset") out.statement(code(effect.call));
  }

  /** hyprlang applies named rules before all others, but Lua applies rules in the order they are first declared. */
  private declareNamed(of: "windowrule" | "layerrule"): void {
    for (const name of this.named[of]) {
      const call = print(new Call(BLOCK_CALLS[of].callee, { name }));
      this.out.statement(`${call} -- filled in below; named rules come first`);
    }
    this.named[of].clear();
  }

  private monitor({ output, fields, amends }: LineEffect & { kind: "monitor" }): Lua {
    const earlier = [...(this.monitors.get(output) ?? [])];
    const resets = earlier
      .filter((name) => !amends && !(name in fields))
      .map((name) => [name, MONITOR_RESET_FIELDS[name]]);
    this.monitors.set(output, new Set([...(amends ? earlier : []), ...Object.keys(fields)]));
    return blockCall("monitorv2", { output, ...fields, ...Object.fromEntries(resets) });
  }

  private field({ block, id, fields }: LineEffect & { kind: "field" }, show: ValuePrinter, trailing: string): void {
    const { out } = this;
    const { callee, id: key } = BLOCK_CALLS[block];
    this.instance = id ?? this.instance;
    const identity = `${block} ${this.instance}`;
    const name = (after = ""): void => out.field(callee, identity, [key], `${quote(this.instance)},${after}`);
    const leaves = leavesOf(fields);
    getOwn(this.named, block)?.delete(this.instance);
    if (!out.isOpen(identity)) name(leaves.length === 0 ? trailing : "");
    for (const [path, value] of leaves) {
      out.field(callee, identity, path, `${printInline(value, show)},${trailing}`, name);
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
