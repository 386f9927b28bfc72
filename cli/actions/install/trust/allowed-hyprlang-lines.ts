// The allow list for an untrusted theme's config lines. It may change only how things look.

import { isAppearanceOnly } from "../../../../runtime/languages/hyprland/appearance-only-lines.ts";
import { ANY_VERSION_DIALECT } from "../../../../runtime/languages/hyprland/dialect.ts";
import type { Assignment } from "../../../../runtime/languages/hyprlang/nodes.ts";
import { splitEscapedArguments } from "../../../../runtime/languages/hyprlang/value-parsers.ts";
import { isOrWasOption } from "../../../../runtime/languages/translate/adapt-lua-to-versions.ts";
import { MATCH_PROPERTIES } from "../../../../runtime/languages/translate/keywords/rules.ts";
import type { ModernLine } from "../../../../runtime/languages/translate/line-result.ts";
import { type Translation, translateLine } from "../../../../runtime/languages/translate/translate-line.ts";

export const RULE_KEYWORD_REGEX = /^(?:windowrule|layerrule|workspace)(?::|$)/;

/**
 * One spelling for each workspace. Hyprland looks a workspace's monitor up in the first rule that gives its name, so a
 * rule for `01` or `name:1` would hide the user's rule for `1`.
 */
const SELECTOR = /^(?:[1-9]\d{0,8}|name:(?!\d+$|special|name:).+|special:.+|special|(?:[rsnmwf]\[[^\]]*\] *)*)$/;

export function translateAssignment(key: string, value: string, categories: readonly string[] = []): Translation {
  const node: Assignment = { kind: "assignment", categories, key, value, uses: [], file: "", line: 0, raw: "" };
  return translateLine(node, { dialect: ANY_VERSION_DIALECT, environment: {} });
}

/** Returns a translated line in current hyprlang. */
export function toCurrentHyprlang({ modern, name, value }: Translation): ModernLine[] {
  return modern ?? [[name, value]];
}

/** hyprlang takes a field that it does not know, such as `exec`, for the keyword of that name. */
function isUnknownMatch(field: string): boolean {
  const property = /^match:([^ ]*)/.exec(field)?.[1];
  return property !== undefined && !MATCH_PROPERTIES.includes(property);
}

/** Stricter than `isAppearanceOnly`, which is for the user's own config. */
export function isAllowedUntrusted([name, value]: ModernLine): boolean {
  if (name === "bezier" || name === "animation") return true;
  if (!RULE_KEYWORD_REGEX.test(name)) return isOrWasOption(name) && isAppearanceOnly(name, value);
  // It could switch off one of the user's rules that has the same name.
  if (name.endsWith(":enable")) return false;
  const fields = name.includes(":") ? [name.replace(/^\w+:/, "")] : splitEscapedArguments(value);
  if (name === "workspace" ? !SELECTOR.test(fields[0] ?? "") : fields.some(isUnknownMatch)) return false;
  // Versions differ in whether a comma can be escaped.
  return isAppearanceOnly(name, value) && isAppearanceOnly(name, value.replaceAll("\\,", ","));
}
