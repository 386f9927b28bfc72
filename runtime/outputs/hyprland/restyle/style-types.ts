// Splits a config into what Hyprland can change while it runs, and the rest.

export const RULE_KINDS = ["window_rule", "layer_rule"] as const;
export type RuleKind = (typeof RULE_KINDS)[number];

/** Something that can be set again but never removed: a curve, an animation, or one field of a rule. */
export interface StyleSetting {
  /** The name of its function in Lua. */
  kind: "curve" | "animation" | "workspace_rule" | "window_rule";
  /** The name, the leaf or the selector. */
  id: string;
  /** The request that sets it. */
  code: string;
}

export interface RestylableConfig {
  /** The text that only a reload can change. */
  rest: string;
  /** By kind, id and field, in the order of first appearance. */
  settings: Map<string, StyleSetting>;
  /** The calls that declare the rules. Only used for Lua. */
  rules: Record<RuleKind, string[]>;
  /** True for an option that `rest` may set too. */
  maySet(option: string): boolean;
}

export function emptyStyle(): RestylableConfig {
  return { rest: "", settings: new Map(), rules: { window_rule: [], layer_rule: [] }, maySet: () => false };
}

/** The key in `UserConfig.after` for a setting of the user's. The key `kind` means any setting of that kind. */
export function settingKey({ kind, id }: Pick<StyleSetting, "kind" | "id">): string {
  return `${kind}:${id.replace(/[^A-Za-z\d]+/g, "_")}`;
}
