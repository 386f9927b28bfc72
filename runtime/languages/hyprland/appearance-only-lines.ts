// Decides whether a config line changes only how things are drawn. Anything that is not listed here may do more.

import { splitEscapedArguments } from "../hyprlang/value-parsers.ts";

const OPTIONS = [
  /^general:(?:border_size|gaps_\w+|float_gaps|col\.\w+)$/,
  /^decoration:(?!screen_shader$)/,
  /^animations:/,
  /^group:(?:col\.|groupbar:(?!scrolling$|middle_click_close$))/,
  /^misc:(?:\w*font_family|col\.splash|background_color|disable_(?:hyprland_logo|splash_rendering)|force_default_wallpaper|animate_\w+)$/,
];

const EFFECTS: Record<string, string[]> = {
  windowrule: `opacity border_color border_size rounding rounding_power animation decorate dim_around opaque xray
    nearest_neighbor no_anim no_blur no_dim no_shadow no_glow no_wobble`.split(/\s+/),
  layerrule: "blur blur_popups ignore_alpha dim_around xray animation no_anim".split(" "),
  workspace: "gapsin gapsout bordersize border shadow rounding decorate animation".split(" "),
};

/** `name` is an option's full name, a keyword, or a field of a rule's block, in current hyprlang syntax. */
export function isAppearanceOnly(name: string, value: string): boolean {
  if (/(?:^|^animations:)(?:bezier|animation)$/.test(name) || OPTIONS.some((pattern) => pattern.test(name)))
    return true;
  const [keyword = "", field] = name.split(/:(.*)/);
  if (!Object.hasOwn(EFFECTS, keyword)) return false;
  const draws = (effect: string): boolean => effect.startsWith("match:") || EFFECTS[keyword]?.includes(effect) === true;
  if (field !== undefined) return field === "name" || field === "enable" || draws(field);
  const fields = splitEscapedArguments(value);
  const rest = fields.slice(1);
  // Hyprland finds a rule's name anywhere in a field, so a second colon could hide another rule.
  if (keyword === "workspace")
    return rest.length > 0 && rest.every((rule) => rule === "" || draws(/^(\w+):[^:]*$/.exec(rule)?.[1] ?? ""));
  return fields.every((rule) => rule === "" || draws(rule.split(" ")[0] ?? ""));
}
