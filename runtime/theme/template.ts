// A template as the compiler has parsed it: text, and the tags between.

import type { ParamValue } from "./settings/params.ts";

export const FORMATS = ["hyprlang", "lua", "css", "toml", "json", "yaml", "xml", "shell", "fish", "plain"] as const;
export type Format = (typeof FORMATS)[number];

export interface Tag {
  /** `value`: an input, a derived value or a field of a JSON input. */
  kind: "static" | "dynamic" | "value" | "param" | "palette";
  /** For `{{ params.gap }}`, `gap`. */
  name: string;
  /** What follows the name: a JSON input's field, a colour's spelling. */
  fields?: string[];
  line: number;
  /** Nothing else is on its line. */
  alone?: boolean;
  /** The quote that is open where it stands; `[` for a long string of Lua or XML's CDATA, `|` for a block of YAML. */
  quote?: string;
  /** Its value is text, even one that reads as a number. */
  text?: boolean;
  /** A colour in a Lua file that is not Hyprland's. */
  foreign?: boolean;
  /** The shell command so far, where it stands in one. hyprlang's lines are looked at later, with variables expanded. */
  shell?: string;
}

export interface Template {
  /** From the root, as all of a program's paths are unless they start with `/` or `~`. */
  file: string;
  format: Format;
  parts: Array<string | Tag>;
}

export interface Component {
  path: string;
  /** Of a tunable component. */
  template?: Template;
  params?: Record<string, ParamValue>;
}
