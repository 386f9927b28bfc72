// The options that Hyprland can set per monitor or workspace, and the rule that sets each one.

export const ACTIVE_BORDER = "general:col.active_border";
export const INACTIVE_BORDER = "general:col.inactive_border";

export const WORKSPACE_RULE_FIELDS: Readonly<Record<string, string>> = {
  "general:gaps_in": "gapsin",
  "general:gaps_out": "gapsout",
  "general:border_size": "bordersize",
};

export const NUMERIC_WINDOW_RULES: Readonly<Record<string, string>> = {
  "decoration:rounding": "rounding",
  "decoration:rounding_power": "rounding_power",
};

/** A rule can only turn these off. */
export const BOOLEAN_WINDOW_RULES: Readonly<Record<string, string>> = {
  "decoration:blur:enabled": "no_blur",
  "decoration:shadow:enabled": "no_shadow",
  "decoration:dim_inactive": "no_dim",
  "animations:enabled": "no_anim",
};

/** In the order that the `opacity` rule takes them. */
export const OPACITY_OPTIONS = [
  "decoration:active_opacity",
  "decoration:inactive_opacity",
  "decoration:fullscreen_opacity",
];

export const AREA_OPTIONS: readonly string[] = [
  ACTIVE_BORDER,
  INACTIVE_BORDER,
  ...[WORKSPACE_RULE_FIELDS, NUMERIC_WINDOW_RULES, BOOLEAN_WINDOW_RULES].flatMap(Object.keys),
  ...OPACITY_OPTIONS,
];
