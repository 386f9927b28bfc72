// Collects the appearance settings of an Omarchy theme in current hyprlang, and lists the lines that are left out.

import { getOwn } from "../../../../runtime/base/object-helpers.ts";
import { BUILT_IN_OPTIONS } from "../../../../runtime/languages/hyprland/dialect.ts";
import { NEWEST } from "../../../../runtime/languages/hyprland/release-features.ts";
import { splitEscapedArguments } from "../../../../runtime/languages/hyprlang/value-parsers.ts";
import { nearestValidValue } from "../../../../runtime/languages/translate/fit-value-to-limits.ts";
import type { LineEffect, ModernLine } from "../../../../runtime/languages/translate/line-result.ts";
import {
  isAllowedUntrusted,
  RULE_KEYWORD_REGEX,
  toCurrentHyprlang,
  translateAssignment,
} from "../trust/allowed-hyprlang-lines.ts";
import { UNSAFE_CHARACTERS } from "../trust/find-code-lines.ts";
import { splitRgbAndAlpha } from "./colors-to-roles.ts";
import type { ConfigSetting, SourceLine } from "./hyprland-config-types.ts";

/** The curves that Omarchy's own config defines, which a theme may use. */
const CURVES: Record<string, string> = {
  easeOutQuint: "0.23, 1, 0.32, 1",
  easeInOutCubic: "0.65, 0.05, 0.36, 1",
  almostLinear: "0.5, 0.5, 0.75, 1",
  quick: "0.15, 0, 0.1, 1",
};
/** Only Omarchy gives these windows the tag `terminal`, so they are matched by class instead. */
const TERMINALS = "match:class (Alacritty|kitty|com.mitchellh.ghostty|foot|org.wezfurlong.wezterm)";
const MAX_VALUE_LENGTH = 1500;

export class AppearanceCollector {
  /** Options by full name. The last value wins. */
  readonly options = new Map<string, string>();
  /** Curves, animations and rules, in their order. */
  readonly lines: ModernLine[] = [];
  readonly leftOut = new Set<SourceLine>();
  private readonly curves = new Set(["default", "linear"]);

  add(setting: ConfigSetting): void {
    const { name } = setting;
    const value = RULE_KEYWORD_REGEX.test(name) ? withoutCommas(setting.value) : setting.value;
    // The theme's own variables have been filled in, so any that is left is an environment variable.
    const plain = value.length < MAX_VALUE_LENGTH && !UNSAFE_CHARACTERS.test(value) && !/\n|\{\{|\$[\w${]/.test(value);
    const translation = plain ? translateAssignment(name, value) : undefined;
    const lines = translation ? toCurrentHyprlang(translation) : [];
    const taken = lines.map((line) => this.addLine(line));
    if (lines.length === 0 || taken.includes(false)) this.leftOut.add(setting);
  }

  /** Returns false if any part of the line was left out. */
  private addLine([name, given]: ModernLine): boolean {
    const { value, whole } = RULE_KEYWORD_REGEX.test(name)
      ? appearancePart(name, given)
      : { value: given, whole: true };
    const { effects, findings } = translateAssignment(name, value);
    const [effect] = effects;
    const refused = findings.some(({ kind }) => kind === "invalid" || kind === "unknown" || kind === "removed");
    if (!effect || refused || !isAllowedUntrusted([name, value])) return false;
    if (effect.kind === "option") this.options.set(name, formatOption(effect));
    else if (effect.kind === "animation" && !this.hasCurve(effect.curve)) return false;
    else this.lines.push([name, value]);
    if (effect.kind === "curve") this.curves.add(effect.name);
    return whole;
  }

  private hasCurve(name = "default"): boolean {
    const points = this.curves.has(name) ? undefined : getOwn(CURVES, name);
    if (points) this.addLine(["bezier", `${name}, ${points}`]);
    return this.curves.has(name);
  }
}

/** Rewrites colours in hex, because commas separate the fields of a rule. */
function withoutCommas(rule: string): string {
  return rule.replace(/rgba?\([\d\\,. ]{5,40}\)/g, (spelling) => {
    const { rgb, alpha } = splitRgbAndAlpha(spelling.replaceAll("\\", "")) ?? {};
    return rgb ? `rgba(${rgb.slice(1)}${alpha})` : spelling;
  });
}

/** Keeps only the effects of a rule that change appearance. The value is empty if there are none. */
function appearancePart(keyword: string, rule: string): { value: string; whole: boolean } {
  const fields = splitEscapedArguments(rule)
    .filter((field) => field !== "" && field !== "tag -default-opacity")
    .map((field) => (field === "match:tag terminal" ? TERMINALS : field.replaceAll(",", "\\,")));
  const matches = keyword === "workspace" ? fields.slice(0, 1) : fields.filter((field) => field.startsWith("match:"));
  const alone = (effect: string): string => (keyword === "workspace" ? `1, ${effect}` : effect);
  const effects = fields.filter((field) => !matches.includes(field) && isAllowedUntrusted([keyword, alone(field)]));
  const kept = matches.length > 0 && effects.length > 0 ? [...matches, ...effects] : [];
  return { value: kept.join(", "), whole: kept.length === fields.length };
}

/** A number is limited to the range that the newest Hyprland accepts. */
function formatOption({ name, value, text }: LineEffect & { kind: "option" }): string {
  const option = NEWEST.options.get(name) ?? BUILT_IN_OPTIONS.get(name);
  if (typeof value === "boolean") return String(value);
  return option && /^(?:int|float)$/.test(option.type)
    ? String(nearestValidValue(value, option, true) ?? value)
    : text.replace(/ 0deg$/, "");
}
