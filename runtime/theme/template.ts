// A template as the compiler has parsed it: text, and the tags between.

import type { ParamValue } from "./settings/params.ts";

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
/** Each has its rules in outputs/render/apps/formats.ts. */
const APP_FORMATS = [
  "alacritty",
  "btop",
  "dunst",
  "foot",
  "fuzzel",
  "fzf",
  "ghostty",
  "helix",
  "kde",
  "kitty",
  "mako",
  "neovim",
  "qt5ct",
  "qt6ct",
  "rofi",
  "swaync",
  "tmux",
  "waybar",
  "wayle",
  "wezterm",
  "wezterm-lua",
  "wlogout",
  "yazi",
  "zathura",
] as const;
export const FORMATS = [...GENERAL_FORMATS, ...APP_FORMATS] as const;

export type GeneralFormat = (typeof GENERAL_FORMATS)[number];
export type AppFormat = (typeof APP_FORMATS)[number];
export type Format = GeneralFormat | AppFormat;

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
  /** In an app's format: a built-in input that is a number or one of a few words, so nobody outside chooses its text. */
  fixed?: boolean;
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
