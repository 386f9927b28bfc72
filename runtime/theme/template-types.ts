// A parsed template: pieces of text and the tags between them.

import type { ParamValue } from "../settings/params.ts";
import type { TemplateNode } from "./templates/syntax-tree.ts";

export const GENERAL_FORMATS = [
  "hyprlang",
  "lua",
  "css",
  "toml",
  "json",
  "yaml",
  "xml",
  "shell",
  "fish",
  "plain",
] as const;

export type GeneralFormat = (typeof GENERAL_FORMATS)[number];
/** The name of an app that has its own rules: see outputs/render/apps/format-rules.ts. */
export type AppFormat = string & { readonly isAppFormat: true };
export type FileFormat = GeneralFormat | AppFormat;

export interface Tag {
  /** `value`: an input, a derived value or a field of a JSON input. */
  kind: "static" | "dynamic" | "value" | "param" | "palette";
  /** For `{{ params.gap }}`, `gap`. `style.font` keeps both words; it is a `value` if it is text, and else a `param`. */
  name: string;
  /** What follows the name: a field of a JSON input, or a colour format. */
  fields?: string[];
  line: number;
  /** True if nothing else is on the tag's line. */
  alone?: boolean;
  /** The quote that is open at the tag. `[` is a Lua long string or XML CDATA, and `|` is a YAML block. */
  quote?: string;
  /** True if the value is always text, even if it looks like a number. */
  text?: boolean;
  /** In an app's format: true for a built-in input that is a number or a known word, and so cannot inject text. */
  fixed?: boolean;
  /** True for a colour in a Lua file that is not for Hyprland. */
  foreign?: boolean;
  /** The shell command up to the tag, if it is in one. hyprlang lines are checked later, with variables expanded. */
  shell?: string;
  /** True if an expression in `Template.tree` gives the value. `name` is what it is made of, and empty if nothing is. */
  computed?: boolean;
  /** That value, while the template is rendered. */
  value?: string;
  /** True if the tag only records that an expression reads this input, param or colour. */
  unprinted?: boolean;
}

export interface Template {
  /** Relative to the root, like all of a theme's paths that do not start with `/` or `~`. */
  file: string;
  format: FileFormat;
  /** If there is a `tree`, this has no text, but still has a tag for everything that the template uses. */
  parts: Array<string | Tag>;
  /** Set for an output's template that has conditions, loops or filters. */
  tree?: TemplateNode[];
  /** In a daemon, a template with a tree is JSON until it is needed. `parts` then names each thing that it uses once. */
  packed?: string;
  /** What `tree` gives while `style` and `design` are empty, if it reads nothing else. */
  unstyled?: Array<string | Tag>;
  /** The roles that a loop over the palette skips. */
  unlistedRoles?: string[];
}

export interface Component {
  path: string;
  /** Set for a tunable component. */
  template?: Template;
  params?: Record<string, ParamValue>;
}
