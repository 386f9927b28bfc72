// Lua that a theme wrote itself, made to load on every Hyprland. Each line stays where it is.

import { BUILT_IN_OPTIONS, type Dialect, hyprlangName } from "../hyprland/options.ts";
import { type Feature, inAll, inAny, OLDEST, type Option, RELEASES } from "../hyprland/releases.ts";
import { type Field, type HlCall, hlCalls } from "../lua/calls.ts";
import { literalValue } from "../lua/literals.ts";
import { type Lua, printInline, Raw } from "../lua/syntax.ts";
import { differs, fit, misfit, namedValue } from "./fit.ts";
import { oldOption } from "./old-options.ts";
import { unknownOption } from "./options.ts";
import type { Finding } from "./verdict.ts";
import { lackOf, onEach, portableEffect, portableOption } from "./versions.ts";

const RULES = new Map<string, "windowrule" | "layerrule" | "workspacerule">([
  ["window_rule", "windowrule"],
  ["layer_rule", "layerrule"],
  ["workspace_rule", "workspacerule"],
]);
const NOTHING = new Raw("function() end");
const NONE = new Raw("function() return {} end");
const NO_DISPATCHER = new Raw("function() return hl.dsp.no_op() end");

/** What this Hyprland is to be given for the value. */
export function fittedValue(name: string, value: Lua, option: Option, { release }: Dialect): Lua | undefined {
  const number = typeof value === "string" ? namedValue(name, option, value) : undefined;
  return fit(number ?? value, option, release?.traits.bounded);
}

/** Some Hyprland has or had an option of this name. */
export function everHad(name: string): boolean {
  return BUILT_IN_OPTIONS.has(name) || oldOption(name, "", () => undefined) !== undefined;
}

function isCategory(name: string): boolean {
  return [...BUILT_IN_OPTIONS.keys()].some((known) => known.startsWith(`${name}:`));
}

class Fitter {
  readonly findings: Array<{ offset: number; finding: Finding }> = [];
  private readonly edits: Array<{ start: number; end: number; text: string }> = [];

  constructor(
    private readonly code: string,
    private readonly dialect: Dialect,
  ) {
    for (const call of hlCalls(code)) this.call(call);
  }

  text(): string {
    let [result, from] = ["", 0];
    for (const { start, end, text } of this.edits.sort((a, b) => a.start - b.start)) {
      if (start < from) continue;
      const lines = (part: string): number => part.split("\n").length;
      const padding = "\n".repeat(Math.max(lines(this.code.slice(start, end)) - lines(text), 0));
      result += this.code.slice(from, start) + text + padding;
      from = end;
    }
    return result + this.code.slice(from);
  }

  private replace({ start, end }: Pick<Field, "start" | "end">, value: Lua | undefined, finding?: Finding): void {
    this.edits.push({ start, end, text: value === undefined ? "nil" : printInline(value) });
    if (finding) this.findings.push({ offset: start, finding });
  }

  private source({ start, end }: Pick<Field, "start" | "end">): string {
    return this.code.slice(start, end);
  }

  private call({ name, start, nameEnd, fields, text: first }: HlCall): void {
    const callee = { start, end: nameEnd };
    const text = (key: string): string => {
      const field = fields.find((each) => each.key === key);
      return String(field && literalValue(this.source(field)));
    };
    const rule = RULES.get(name);
    if (name === "config") this.options(fields, "");
    else if (rule) for (const field of fields) this.effect(rule, field);
    else if (name === "animation") this.callee("animation", text("leaf"), callee, NOTHING);
    else if (name === "permission") this.callee("permission", text("type"), callee, NOTHING);
    else if (name.startsWith("dsp.")) this.callee("dispatcher", name.slice("dsp.".length), callee, NO_DISPATCHER);
    else if (name === "on") this.callee("event", first ?? "", callee, NOTHING);
    else this.callee("function", name, callee, /^get_.*s$/.test(name) ? NONE : NOTHING);
  }

  private callee(list: Feature, name: string, span: Pick<Field, "start" | "end">, otherwise: Raw): void {
    if (inAll(list, name) || !inAny(list).has(name)) return;
    const chosen = onEach((release) => (release[list].has(name) ? new Raw(this.source(span)) : otherwise));
    // A statement that starts with a bracket would go on from the line before.
    this.replace(
      span,
      new Raw(`select(1, ${printInline(chosen as Lua)})`),
      lackOf(list, name, `the ${list} ${name}`, this.dialect),
    );
  }

  private effect(list: "windowrule" | "layerrule" | "workspacerule", field: Field): void {
    const { key } = field;
    if (!RELEASES.some((release) => release[list].has(key))) return;
    const lack = lackOf(list, key, `the rule ${key}`, this.dialect);
    const literal = literalValue(this.source(field));
    const value = typeof literal === "number" ? literal : new Raw(this.source(field));
    const portable =
      list === "workspacerule"
        ? onEach((release) => release[list].get(key) && value)
        : portableEffect(list, key, value);
    if (lack || portable !== value) this.replace(field, lack ? undefined : portable, lack);
  }

  private options(fields: readonly Field[], prefix: string): void {
    const { dialect } = this;
    for (const field of fields) {
      const name = hyprlangName(prefix + field.key, dialect);
      const option = dialect.options.get(name);
      if (option) this.option(name, option, field);
      else if (BUILT_IN_OPTIONS.has(name)) this.replace(field, undefined, lackOf("options", name, name, dialect));
      else if (field.fields) this.options(field.fields, `${prefix}${field.key}.`);
      else if (!name.startsWith("plugin:") && !isCategory(name)) this.strange(name, field);
    }
  }

  /** A misspelt name is an error, which `luaMeaning` reports. */
  private strange(name: string, field: Field): void {
    const old = oldOption(name, "", () => undefined);
    const finding: Finding = old
      ? { kind: "removed", message: `Hyprland no longer has ${name}, so it is left out.`, hint: old.hint }
      : unknownOption(name, this.dialect);
    if (old || finding.kind === "lacking") this.replace(field, undefined, finding);
  }

  /** A gradient whose colours are worked out, for an option that was one colour once. */
  private gradientIn({ fields = [] }: Field, name: string): Lua | undefined {
    const [colors, angle] = ["colors", "angle"].map((wanted) => fields.find(({ key }) => key === wanted));
    if (!colors || OLDEST.options.get(name)?.type !== "color") return undefined;
    return { colors: new Raw(this.source(colors)), angle: angle && new Raw(this.source(angle)) };
  }

  private option(name: string, option: Option, field: Field): void {
    const literal = literalValue(this.source(field)) ?? this.gradientIn(field, name);
    const fitted =
      literal === undefined ? new Raw(this.source(field)) : fittedValue(name, literal, option, this.dialect);
    const named = typeof literal === "string" ? namedValue(name, option, literal) : undefined;
    const changed = literal !== undefined && differs(fitted, named ?? literal);
    const finding = changed ? misfit(name, named ?? literal, fitted, option) : undefined;
    const portable = fitted === undefined ? undefined : (portableOption(name, fitted, this.dialect) ?? fitted);
    // The session file drops a plain value that its Hyprland lacks, but knows nothing of those within other code.
    const guarded = BUILT_IN_OPTIONS.has(name) && !inAll("options", name) && portable !== undefined;
    const value = guarded
      ? onEach((release) => (release.options.has(name) || release === this.dialect.release ? portable : undefined))
      : portable;
    if (value !== (literal ?? fitted)) this.replace(field, value, finding);
  }
}

export function fitLua(code: string, dialect: Dialect): Pick<Fitter, "findings" | "text"> {
  return new Fitter(code, dialect);
}
