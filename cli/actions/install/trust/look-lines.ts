// The allow list for an untrusted theme's config lines. It may change only how things look.

import { isAppearance } from "../../../../runtime/languages/hyprland/appearance.ts";
import { BUILT_IN_DIALECT } from "../../../../runtime/languages/hyprland/options.ts";
import type { Assignment } from "../../../../runtime/languages/hyprlang/nodes.ts";
import { splitEscapedArguments } from "../../../../runtime/languages/hyprlang/values.ts";
import { everHad } from "../../../../runtime/languages/translate/fit-lua.ts";
import { MATCHES } from "../../../../runtime/languages/translate/keywords/rules.ts";
import { type Translation, translateLine } from "../../../../runtime/languages/translate/line.ts";
import type { Modern } from "../../../../runtime/languages/translate/verdict.ts";

export const RULE = /^(?:windowrule|layerrule|workspace)(?::|$)/;

/**
 * One spelling for each workspace. Hyprland looks a workspace's monitor up in the first rule that gives its name, so a
 * rule for `01` or `name:1` would hide the user's rule for `1`.
 */
const SELECTOR = /^(?:[1-9]\d{0,8}|name:(?!\d+$|special|name:).+|special:.+|special|(?:[rsnmwf]\[[^\]]*\] *)*)$/;

export function translated(key: string, value: string, categories: readonly string[] = []): Translation {
  const node: Assignment = { kind: "assignment", categories, key, value, uses: [], file: "", line: 0, raw: "" };
  return translateLine(node, { dialect: BUILT_IN_DIALECT, environment: {} });
}

/** Returns a translated line in current hyprlang. */
export function modernLines({ modern, name, value }: Translation): Modern[] {
  return modern ?? [[name, value]];
}

/** hyprlang takes a field that it does not know, such as `exec`, for the keyword of that name. */
function isUnknownMatch(field: string): boolean {
  const property = /^match:([^ ]*)/.exec(field)?.[1];
  return property !== undefined && !MATCHES.includes(property);
}

/** Stricter than `isAppearance`, which is for the user's own config. */
export function isLook([name, value]: Modern): boolean {
  if (name === "bezier" || name === "animation") return true;
  if (!RULE.test(name)) return everHad(name) && isAppearance(name, value);
  // It could switch off one of the user's rules that has the same name.
  if (name.endsWith(":enable")) return false;
  const fields = name.includes(":") ? [name.replace(/^\w+:/, "")] : splitEscapedArguments(value);
  if (name === "workspace" ? !SELECTOR.test(fields[0] ?? "") : fields.some(isUnknownMatch)) return false;
  // Versions differ in whether a comma can be escaped.
  return isAppearance(name, value) && isAppearance(name, value.replaceAll("\\,", ","));
}
