// What a generated project hands to the runtime: a theme's data, and its code by import.

import type { Outputs } from "../apps/outputs.ts";
import type { PaletteEngine } from "../palette/engine.ts";
import type { Start } from "../watchers/source.ts";
import type { ParamSpec, ParamValue } from "./params.ts";

export const FORMATS = ["hyprlang", "lua", "css", "toml", "json", "shell", "plain"] as const;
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
  /** The quote that is open where it stands; `[` for a long string of Lua. */
  quote?: string;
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

export interface Watcher {
  default: string;
  json: boolean;
  /** Its first value may be long in coming, or never come. */
  unhurried?: boolean;
  start: Start;
}

export interface Provider {
  cmd: string;
  default: string;
  timeout: number;
}

/** A user's module. The runtime trusts nothing about it, whatever its types said. */
export interface Logic {
  file: string;
  module: Readonly<Record<string, unknown>>;
}

export interface ProgramData {
  profile: string;
  theme: string;
  /** Changes when an edit needs a build. */
  fingerprint: string;
  params: Record<string, ParamSpec>;
  /** Copies of the profile and its imports, for a root that does not have them. */
  profileFiles: Record<string, string>;
  template: Template;
  /** Tag to component; `""` is off. */
  statics: Record<string, string>;
  components: Record<string, Component>;
  providers: Record<string, Provider>;
  /** Copies of the files that the config sources, for a root that does not have them. */
  files: Record<string, string>;
}

export interface Program extends ProgramData {
  watchers: Record<string, Watcher>;
  dynamic: Record<string, Logic>;
  derived?: Logic;
  model?: Logic;
  palette?: PaletteEngine;
  outputs?: Outputs;
}
