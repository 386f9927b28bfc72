import type { Escape } from "../../../runtime/outputs/render/apps/escapes.ts";
import { fullWidth } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";
import { LUA_CODE, luaCall, luaStatements } from "../../../runtime/outputs/render/apps/lua-statements.ts";

const vimStatusLine: Escape = (text) => text.replaceAll("%", "%%");

/** Any string may reach a status line through a plugin, and Neovim evaluates `%{`, `%!` and `%@` there. */
const neovimText: Escape = fullWidth(/%(?=[-\d.]*[{!@])|(?<=^[-\d.]*)\{/g);

const STATUS_LINE = String.raw`\b(?:statusline|stl|winbar|wbr|tabline|tal|statuscolumn|stc|rulerformat|titlestring|iconstring)\b`;

export const rules: AppFormatRules = {
  detect: { word: "nvim|neovim", files: /\.lua$/ },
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
    [new RegExp(STATUS_LINE), vimStatusLine],
    [/^/, neovimText],
  ],
};
