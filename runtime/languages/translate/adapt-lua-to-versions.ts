// Adapts a theme's own Lua so that it loads on every Hyprland version. Line numbers do not change.

import { BUILT_IN_OPTIONS, type Dialect, toHyprlangOption } from "../hyprland/dialect.ts";
import {
  allFeatures,
  type FeatureKind,
  inAllReleases,
  OLDEST,
  type Option,
  RELEASES,
} from "../hyprland/release-features.ts";
import { findHlCalls, type HlCall, type TableField } from "../lua/find-hl-calls.ts";
import { literalValue } from "../lua/find-literal-options.ts";
import { type Lua, printInline, Raw } from "../lua/printer.ts";
import { choiceToNumber, explainAdjustment, nearestValidValue, valuesDiffer } from "./fit-value-to-limits.ts";
import { applyReplacements, type Edit } from "./hyprctl/find-broken-calls.ts";
import { type Finding, makeFinding } from "./line-result.ts";
import { checkFeature, effectPerRelease, optionPerRelease, valuePerRelease } from "./lua-version-guards.ts";
import { unknownOptionFinding } from "./option-line.ts";
import { replacementFor } from "./removed-options.ts";

type Span = Pick<TableField, "start" | "end">;
type RuleKind = "windowrule" | "layerrule" | "workspacerule";

const DO_NOTHING = new Raw("function() end");
const EMPTY_LIST = new Raw("function() return {} end");
const NO_DISPATCHER = new Raw("function() return hl.dsp.no_op() end");

/** Returns the value that this Hyprland should get, or undefined if the option accepts nothing like it. */
export function valueForVersion(name: string, value: Lua, option: Option, { release }: Dialect): Lua | undefined {
  const number = typeof value === "string" ? choiceToNumber(name, option, value) : undefined;
  return nearestValidValue(number ?? value, option, release?.traits.bounded);
}

/** Returns true if any Hyprland version, past or present, has an option with this name. */
export function isOrWasOption(name: string): boolean {
  return BUILT_IN_OPTIONS.has(name) || replacementFor(name) !== undefined;
}

function isCategory(name: string): boolean {
  return [...BUILT_IN_OPTIONS.keys()].some((known) => known.startsWith(`${name}:`));
}

class LuaAdapter {
  readonly findings: Array<{ offset: number; finding: Finding }> = [];
  private readonly edits: Edit[] = [];

  constructor(
    private readonly code: string,
    private readonly dialect: Dialect,
  ) {
    for (const call of findHlCalls(code)) this.call(call);
  }

  text(): string {
    this.edits.sort((a, b) => a.start - b.start);
    return applyReplacements(this.code, this.edits);
  }

  private replace({ start, end }: Span, value: Lua | undefined, finding?: Finding): void {
    const text = value === undefined ? "nil" : printInline(value);
    const lostLines = this.source({ start, end }).split("\n").length - text.split("\n").length;
    this.edits.push({ start, end, replacement: text + "\n".repeat(Math.max(lostLines, 0)) });
    if (finding) this.findings.push({ offset: start, finding });
  }

  private source({ start, end }: Span): string {
    return this.code.slice(start, end);
  }

  private call({ name, start, nameEnd, fields, text: first }: HlCall): void {
    const callee = { start, end: nameEnd };
    const text = (key: string): string => {
      const field = fields.find((each) => each.key === key);
      return String(field && literalValue(this.source(field)));
    };
    const rule = /^(?:window|layer|workspace)_rule$/.test(name) && (name.replace("_", "") as RuleKind);
    if (name === "config") this.options(fields, "");
    else if (rule) for (const field of fields) this.effect(rule, field);
    else if (name === "animation") this.callee("animation", text("leaf"), callee, DO_NOTHING);
    else if (name === "permission") this.callee("permission", text("type"), callee, DO_NOTHING);
    else if (name.startsWith("dsp.")) this.callee("dispatcher", name.slice("dsp.".length), callee, NO_DISPATCHER);
    else if (name === "on") this.callee("event", first ?? "", callee, DO_NOTHING);
    else this.callee("function", name, callee, /^get_.*s$/.test(name) ? EMPTY_LIST : DO_NOTHING);
  }

  private callee(list: FeatureKind, name: string, span: Span, otherwise: Raw): void {
    if (inAllReleases(list, name) || !allFeatures(list).has(name)) return;
    const chosen = valuePerRelease((release) => (release[list].has(name) ? new Raw(this.source(span)) : otherwise));
    // `select` is needed because a statement that starts with a bracket would continue the previous line.
    const callee = new Raw(`select(1, ${printInline(chosen as Lua)})`);
    this.replace(span, callee, checkFeature(list, name, `the ${list} ${name}`, this.dialect));
  }

  private effect(list: RuleKind, field: TableField): void {
    const { key } = field;
    if (!RELEASES.some((release) => release[list].has(key))) return;
    const missing = checkFeature(list, key, `the rule ${key}`, this.dialect);
    const literal = literalValue(this.source(field));
    const value = typeof literal === "number" ? literal : new Raw(this.source(field));
    const portable =
      list === "workspacerule"
        ? valuePerRelease((release) => release[list].get(key) && value)
        : effectPerRelease(list, key, value);
    if (missing || portable !== value) this.replace(field, missing ? undefined : portable, missing);
  }

  private options(fields: readonly TableField[], prefix: string): void {
    const { dialect } = this;
    for (const field of fields) {
      const name = toHyprlangOption(prefix + field.key, dialect);
      const option = dialect.options.get(name);
      if (option) this.option(name, option, field);
      else if (BUILT_IN_OPTIONS.has(name)) this.replace(field, undefined, checkFeature("options", name, name, dialect));
      else if (field.fields) this.options(field.fields, `${prefix}${field.key}.`);
      else if (!name.startsWith("plugin:") && !isCategory(name)) this.unknownOrRemoved(name, field);
    }
  }

  /** Leaves out a removed or unsupported option. A misspelled name stays, and `analyzeLuaConfig` reports it. */
  private unknownOrRemoved(name: string, field: TableField): void {
    const old = replacementFor(name);
    const finding = old
      ? makeFinding("removed", `Hyprland no longer has the option ${name}, so it is left out.`, old.hint)
      : unknownOptionFinding(name, this.dialect);
    if (old || finding.kind === "unsupported") this.replace(field, undefined, finding);
  }

  /** Reads a gradient with computed colours, for an option that is a single colour in older versions. */
  private gradientIn({ fields = [] }: TableField, name: string): Lua | undefined {
    const [colors, angle] = ["colors", "angle"].map((wanted) => fields.find(({ key }) => key === wanted));
    if (!colors || OLDEST.options.get(name)?.type !== "color") return undefined;
    return { colors: new Raw(this.source(colors)), angle: angle && new Raw(this.source(angle)) };
  }

  private option(name: string, option: Option, field: TableField): void {
    const literal = literalValue(this.source(field)) ?? this.gradientIn(field, name);
    const fitted =
      literal === undefined ? new Raw(this.source(field)) : valueForVersion(name, literal, option, this.dialect);
    const named = typeof literal === "string" ? choiceToNumber(name, option, literal) : undefined;
    const changed = literal !== undefined && valuesDiffer(fitted, named ?? literal);
    const finding = changed ? explainAdjustment(name, named ?? literal, fitted, option) : undefined;
    const portable = fitted === undefined ? undefined : (optionPerRelease(name, fitted, this.dialect) ?? fitted);
    // The session file drops unsupported options from a plain call, but it cannot see those inside other code.
    const guarded = BUILT_IN_OPTIONS.has(name) && !inAllReleases("options", name) && portable !== undefined;
    const value = guarded
      ? valuePerRelease((release) =>
          release.options.has(name) || release === this.dialect.release ? portable : undefined,
        )
      : portable;
    if (value !== (literal ?? fitted)) this.replace(field, value, finding);
  }
}

export function adaptLuaToVersions(code: string, dialect: Dialect): Pick<LuaAdapter, "findings" | "text"> {
  return new LuaAdapter(code, dialect);
}
