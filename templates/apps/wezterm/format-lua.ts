import { unchanged } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";
import { LUA_CODE, luaCall, luaStatements } from "../../../runtime/outputs/render/apps/lua-statements.ts";

export const rules: AppFormatRules = {
  detect: { word: "wezterm", files: /\.lua$/ },
  syntax: "lua",
  read: luaStatements,
  places: [
    [LUA_CODE, "code"],
    [luaCall(String.raw`\w+_child_process|open_with|Send\w+|send_\w+`), "code"],
    [/\b(?:\w*_prog|args|\w*_command|set_environment_variables)=/, "code"],
    [/^/, unchanged],
  ],
};
