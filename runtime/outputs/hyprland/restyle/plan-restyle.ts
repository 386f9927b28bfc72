// Changes curves, animations and rules without a reload, if the result is the same as after one. It does no I/O.

import type { Language } from "../../../base/paths.ts";
import { type ConfigMeaning, LUA_BY_STRUCTURE } from "../../render/rendered-config.ts";
import type { UserConfigInfo } from "../inspect-user-config.ts";
import { REAPPLY_RULES_REQUEST } from "../redraw-requests.ts";
import { parseHyprlangStyle } from "./find-hyprlang-animations-and-rules.ts";
import { parseLuaStyle } from "./find-lua-animations-and-rules.ts";
import { luaToSwitchRules } from "./lua-to-replace-rules.ts";
import { type RestylableConfig, RULE_KINDS, type StyleSetting, settingKey } from "./style-types.ts";

/** Fails, and so causes a reload, if the template returned early or an earlier release wrote the session file. */
const NEEDS_NOTES = 'assert(hypricer.loaded, "the session file has not noted what comes after it")';

/** A cache. Its key is a meaning's structure, which all steps of a fade share. */
const styles: Record<Language, WeakMap<object, RestylableConfig>> = { lua: new WeakMap(), hyprlang: new WeakMap() };

function styleOf({ structure }: ConfigMeaning, language: Language): RestylableConfig | undefined {
  const lua = LUA_BY_STRUCTURE.get(structure);
  if (!lua) return undefined;
  return styles[language].getOrInsertComputed(structure, () =>
    language === "lua" ? parseLuaStyle(lua()) : parseHyprlangStyle(structure.join("")),
  );
}

/** Hyprland merges workspace rules by selector, and applies them in the order of the selectors. */
function selectorsOf({ settings }: RestylableConfig): string[] {
  return [...new Set([...settings.values()].flatMap(({ kind, id }) => (kind === "workspace_rule" ? id : [])))];
}

/**
 * Returns the parts of a request, or undefined if a reload is needed. `options` are the options that change at the same
 * time. In Lua the request may still fail, and then a reload is needed too.
 */
export function planRestyleRequest(
  from: ConfigMeaning,
  to: ConfigMeaning,
  options: readonly string[],
  { language, user }: { language: Language; user: UserConfigInfo },
): string[] | undefined {
  const [old, fresh] = [styleOf(from, language), styleOf(to, language)];
  if (!old || !fresh || old.rest !== fresh.rest || options.some(fresh.maySet)) return undefined;
  const isUsers = (setting: StyleSetting): boolean => user.after.has(settingKey(setting));
  // The user's own curve or animation replaces the theme's, but the user's rule only adds to the theme's.
  const counts = (setting: StyleSetting): boolean => setting.kind.endsWith("_rule") || !isUsers(setting);
  if ([...old.settings].some(([key, setting]) => !fresh.settings.has(key) && counts(setting))) return undefined;
  const changed = [...fresh.settings].flatMap(([key, setting]) =>
    setting.code !== old.settings.get(key)?.code && counts(setting) ? setting : [],
  );
  if (changed.some(isUsers)) return undefined;

  const [before, after] = [selectorsOf(old), selectorsOf(fresh)];
  if (before.some((selector, at) => selector !== after[at])) return undefined;
  if (after.length > before.length && user.after.has("workspace_rule")) return undefined;

  const kinds = RULE_KINDS.filter((kind) => !Bun.deepEquals(old.rules[kind], fresh.rules[kind]));
  // Curves come first, because an animation may use a new curve.
  changed.sort((a, b) => Number(b.kind === "curve") - Number(a.kind === "curve"));
  const codes = changed.map(({ code }) => code);
  const parts = [...codes.filter(Boolean), ...luaToSwitchRules(kinds.map((kind) => [kind, fresh.rules[kind]]))];
  if (language === "lua") return parts.length > 0 ? [NEEDS_NOTES, ...parts] : parts;
  // `keyword workspace` refreshes only the gaps.
  if (parts.some((part) => /^keyword workspace .*, (?!gaps)/.test(part))) parts.push(REAPPLY_RULES_REQUEST.hyprlang);
  return parts;
}
