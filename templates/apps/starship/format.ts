import { ANY_KEY, COMMAND_KEY, tomlKeys } from "../../../runtime/outputs/render/apps/common-rules.ts";
import { fullWidth } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";

export const rules: AppFormatRules = {
  detect: { word: "starship", files: /\.toml$/ },
  syntax: "toml",
  read: tomlKeys,
  places: [
    [COMMAND_KEY, "code"],
    [/^[^=]*(?:when|shell|binary|commands)=/, "code"],
    // Most values are format strings, and the shell expands the prompt that they make.
    [ANY_KEY, fullWidth(/[$`\\[\]()!%]/g)],
  ],
};
