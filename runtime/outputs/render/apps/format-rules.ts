// The config format of each app: how it is parsed, which colours it accepts, and where outside text is allowed.

import { getOwn } from "../../../base/object-helpers.ts";
import type { AppFormat, FileFormat, GeneralFormat } from "../../../theme/template-types.ts";
import * as escapes from "./escapes.ts";
import { luaStatements } from "./lua-statements.ts";
import { keyStatements } from "./nested-key-statements.ts";
import { lineStatements, type StatementReader, wordStatements } from "./statement-readers.ts";
import { isInShellCommand, tmuxStatements } from "./tmux-statements.ts";

/**
 * What outside text may be at one position in a file:
 * - an escape function: any text, after escaping;
 * - `name`: one word, such as a file's name in a folder that the template chose;
 * - `code`: only a number, a colour or a boolean, because the app may run the text as a command.
 */
export type OutsideTextPolicy = escapes.Escape | "name" | "code";

interface AppRules {
  /** The general format that decides how comments, params and colours are handled. */
  syntax: Exclude<GeneralFormat, "hyprlang">;
  /** How the app accepts a translucent colour: `#rrggbbaa` or `rgba(…)`. If unset, the alpha is left out. */
  alpha?: "hex" | "css";
  read: StatementReader;
  /** The first row that matches the statement applies. If no row matches, the position is `code`. */
  places: Array<[Pick<RegExp, "test">, OutsideTextPolicy]>;
  /** Quotes the escaped text, if `syntax` does not. */
  quote?: escapes.Escape;
}

const { unchanged, fullWidth } = escapes;

const hashLines: StatementReader = (file) => lineStatements(file, /^#/);
const iniLines: StatementReader = (file) => lineStatements(file, /^[#;]/);
const iniSections: StatementReader = (file) => lineStatements(file, /^[#;]/, true);
const toml: StatementReader = (file) => keyStatements(file, "toml");
const json: StatementReader = (file) => keyStatements(file, "json");

/** Matches a key that has one of these words in its name, or in the name of a table above it. */
const COMMAND_KEY =
  /^(?:[^=]*[._-])?(?:command|cmd|exec|run|scripts?|actions?|click|scroll|on|include|imports?|module_path)(?:[._-][^=]*)?=/;
const ANY_KEY = /^[^=]+=/;

const tmuxOption = (names: string): RegExp =>
  new RegExp(String.raw`^set(?:w|-option|-window-option)? (?:-[a-zA-Z]*t \S+ |-[a-zA-Z]+ )*(?:${names}) \S*$`);
const TMUX_TIME_OPTIONS = String.raw`status-(?:left|right|format\S*)|(?:window-status|pane-border)\S*-format|set-titles-string`;
const TMUX_TEXT_OPTIONS = String.raw`@[\w-]+|(?:status|window-status|pane-border)[\w-]*|[\w-]+-(?:format|style|colour)`;

const FZF_LABELS = "prompt|header|footer|query|ghost|pointer|marker|ellipsis|separator|wrap-sign|[a-z]+-label";
const FZF_STYLES = "color|style|layout|height|border|info|margin|padding";

const STATUS_LINE = String.raw`\b(?:statusline|stl|winbar|wbr|tabline|tal|statuscolumn|stc|rulerformat|titlestring|iconstring)\b`;
/** Matches an argument of one of these functions. */
const luaCall = (names: string): RegExp =>
  new RegExp(String.raw`\b(?:${names})(?:\((?!\))|\{(?!\})|"[^"]*$|'[^']*$|\[=*\[)`);
const LUA_CODE = luaCall("load|loadstring|loadfile|dofile|require|execute|popen");

const qt: AppRules = { syntax: "plain", read: iniLines, places: [[ANY_KEY, escapes.qtText]] };

const jsonConfig: AppRules = {
  syntax: "json",
  alpha: "hex",
  read: json,
  places: [
    [COMMAND_KEY, "code"],
    [ANY_KEY, unchanged],
  ],
};

export const APP_FORMAT_RULES: Readonly<Record<AppFormat, AppRules>> = {
  tmux: {
    syntax: "plain",
    read: tmuxStatements,
    quote: escapes.shellStyleWord,
    places: [
      [{ test: isInShellCommand }, "code"],
      [/^source(?:-file)? (?:-q )?\S*\/[\w.-]*$/, "name"],
      [tmuxOption(String.raw`@plugin|@tpm\S*`), "code"],
      [tmuxOption(TMUX_TIME_OPTIONS), escapes.tmuxTimeText],
      [tmuxOption(TMUX_TEXT_OPTIONS), escapes.tmuxText],
      [/^display(?:-message)? \S*$/, escapes.tmuxArgument(escapes.tmuxTimeText)],
      [/^rename(?:w|-window|-session)? \S*$/, escapes.tmuxArgument(escapes.tmuxText)],
    ],
  },
  kitty: {
    syntax: "plain",
    // A line that starts with a backslash continues the line before it.
    read: (file) => hashLines(file.replace(/\n[ \t]*\\/g, "")),
    places: [
      [/^include\s.*\/[\w.-]*$/, "name"],
      [/^\w+_template\s(?:[^{]|\{\{|\{(?:[^{}'"]|'[^']*'|"[^"]*")*\})*$/, escapes.pythonText],
      [/^\w+_template\s/, "code"],
      [/^(?:background_image|window_logo_path|bell_path)\s/, escapes.kittyPath],
      [/^\w*(?:font|color|ground|cursor|border|opacity|padding|margin|symbol|layouts|url_style)\w*\s/, unchanged],
      [/^(?:(?:active_|inactive_|bell_on_)?tab|window|scrollbar|visual_bell|hide_window)\w*\s/, unchanged],
    ],
  },
  foot: {
    syntax: "plain",
    read: iniSections,
    places: [
      [/^main\/include\s*=.*\/[\w.-]*$/, "name"],
      [/^main\/(?:shell|include|term|utmp-helper)\s*=/, "code"],
      [/^(?:main|colors[\w-]*|cursor|csd|scrollback)\/[\w-]+\s*=/, escapes.footText],
    ],
  },
  fuzzel: {
    syntax: "plain",
    alpha: "hex",
    read: iniSections,
    places: [
      [/^main\/include\s*=.*\/[\w.-]*$/, "name"],
      [/^main\/(?:terminal|launch-prefix|include|cache)\s*=/, "code"],
      [/^(?:main|colors|border)\/[\w-]+\s*=/, escapes.footText],
    ],
  },
  ghostty: {
    syntax: "plain",
    read: hashLines,
    places: [
      [/^theme\s*=|^config-file\s*=.*\/[\w.-]*$/, "name"],
      [
        /^(?:title|class|palette|font|background|foreground|cursor|selection|search|window|adjust|split|unfocused|bold)[\w-]*\s*=/,
        escapes.ghosttyText,
      ],
    ],
  },
  mako: {
    syntax: "plain",
    alpha: "hex",
    read: hashLines,
    places: [
      [/^include=.*\/[\w.-]*$/, "name"],
      [/^(?:on-|include)/, "code"],
      [/^format=/, escapes.makoFormat],
      [/^\[(?:.* )?[\w-]+=(?:"[^"]*|[^" ]*)$/, escapes.makoCriterion],
      [/^[\w-]+=/, unchanged],
    ],
  },
  dunst: {
    syntax: "plain",
    alpha: "hex",
    read: iniLines,
    places: [
      [/^(?:script|dmenu|browser)/, "code"],
      [/^format\s*=/, escapes.dunstFormat],
      [/^(?:default_icon|new_icon|icon|icon_path)\s*=/, escapes.dunstPath],
      [/^\w+\s*=/, escapes.dunstText],
    ],
  },
  fzf: {
    syntax: "plain",
    read: (file) => wordStatements(file, ""),
    quote: escapes.shellStyleWord,
    places: [
      [new RegExp(String.raw`(?:^| )--(?:${FZF_LABELS})[= ]\S*$`), unchanged],
      // These options need no value, so a separate word that starts with outside text could be read as an option.
      [new RegExp(String.raw`(?:^| )--(?:${FZF_STYLES})(?:=| \w)\S*$`), unchanged],
    ],
  },
  zathura: {
    syntax: "plain",
    alpha: "css",
    // A line that starts with a double quote is a comment too.
    read: (file) => wordStatements(file.replace(/^"/gm, "# "), "\n"),
    quote: escapes.shellStyleWord,
    places: [
      [/^include \S*\/[\w.-]*$/, "name"],
      // zathura pastes its font into a style sheet.
      [/^set font \S*$/, fullWidth(/[!-,/:-@[-^`{-~]/g)],
      [/^set (?![\w-]*command)[\w-]+ \S*$/, unchanged],
    ],
  },
  btop: { syntax: "plain", read: hashLines, places: [[ANY_KEY, fullWidth(/["[\]]/g)]] },
  qt5ct: qt,
  qt6ct: qt,
  kde: {
    syntax: "plain",
    read: hashLines,
    places: [
      // KDE expands variables in a key that has the flag `[$e]`, and its older versions also ran commands.
      [/^[^=]*(?:\[\$\w*e|Application|Service|Exec|Command)/, "code"],
      [/^\w[^=]*=/, escapes.kdeText],
    ],
  },
  rofi: {
    syntax: "css",
    alpha: "css",
    read: (file) => keyStatements(file, "rasi"),
    quote: escapes.rasiString,
    places: [
      [/^@theme=[\w.-]*$|^@(?:import|theme)=.*\/[\w.-]*$/, "name"],
      [/^configuration\.(?:[\w-]+\.)?(?:display-[\w-]+|font|icon-theme|[\w-]+-format)=/, unchanged],
      [/^configuration\.|^@(?:import|theme)=/, "code"],
      [ANY_KEY, unchanged],
    ],
  },
  alacritty: {
    syntax: "toml",
    read: toml,
    places: [
      [/^(?:general\.)?import=.*\/[\w.-]*$/, "name"],
      [/^(?:(?:colors|font|window|cursor|selection)\.[^=]+|bell\.(?:color|animation))=/, unchanged],
    ],
  },
  wezterm: { syntax: "toml", read: toml, places: [[ANY_KEY, unchanged]] },
  helix: {
    syntax: "toml",
    read: toml,
    places: [
      [/^(?:keys|language|language-server|grammar|editor\.(?:shell|terminal|clipboard-provider))[.=]/, "code"],
      [/^(?:inherits|theme)[.=]/, "name"],
      [ANY_KEY, unchanged],
    ],
  },
  yazi: {
    syntax: "toml",
    read: toml,
    places: [
      [/^(?:opener|open|plugin)\.|^[^=]*\b(?:run|exec)=/, "code"],
      [/^flavor\./, "name"],
      [ANY_KEY, unchanged],
    ],
  },
  wayle: {
    syntax: "toml",
    alpha: "hex",
    read: toml,
    places: [
      [/^imports=.*\/[\w.-]*$/, "name"],
      [COMMAND_KEY, "code"],
      // These are Jinja templates, or formats for strftime.
      [/^[^=]*format=/, fullWidth(/[{}%]/g)],
      [ANY_KEY, unchanged],
    ],
  },
  neovim: {
    syntax: "lua",
    read: luaStatements,
    places: [
      [/(?:\bcolorscheme|\bcmd\b.*\b(?:background|gui(?:fg|bg|sp)?)=)[ "'(.]*$/s, "name"],
      [LUA_CODE, "code"],
      [luaCall(String.raw`cmd|cmd\.\w+|fn\.\w+|system|spawn|keymap\.set`), "code"],
      [/\bcmd=|\bvim\.cmd,/, "code"],
      [/\bnvim_(?:command|exec\w*|cmd|eval\w*|call\w*|input|feedkeys|\w*keymap|\w*autocmd|\w*user_command)\b/, "code"],
      [/(?:\bvim\.\w+(?:\[\])?\.|option\w*\(["'])(?:\w*(?:expr|func|prg|path)|shell\w*|foldtext|rtp)\b/, "code"],
      [new RegExp(`${STATUS_LINE}.*%(?:!|[-\\d.]*(?:\\{[^}]*|@[^@]*)$)`, "s"), "code"],
      [new RegExp(STATUS_LINE), escapes.vimStatusLine],
      [/^/, escapes.neovimText],
    ],
  },
  "wezterm-lua": {
    syntax: "lua",
    read: luaStatements,
    places: [
      [LUA_CODE, "code"],
      [luaCall(String.raw`\w+_child_process|open_with|Send\w+|send_\w+`), "code"],
      [/\b(?:\w*_prog|args|\w*_command|set_environment_variables)=/, "code"],
      [/^/, unchanged],
    ],
  },
  waybar: {
    ...jsonConfig,
    places: [[COMMAND_KEY, "code"], [/^[^=]*format[^=]*=/, escapes.waybarFormat], ...jsonConfig.places],
  },
  swaync: jsonConfig,
  wlogout: jsonConfig,
};

export function isAppFormat(format: FileFormat | undefined): format is AppFormat {
  return getOwn(APP_FORMAT_RULES, format ?? "") !== undefined;
}

/** Returns the general format that an app's format is based on. A general format is returned unchanged. */
export function baseFormatOf<Given extends FileFormat>(format: Given): Exclude<Given, AppFormat> | AppRules["syntax"] {
  return isAppFormat(format) ? APP_FORMAT_RULES[format].syntax : (format as Exclude<Given, AppFormat>);
}
