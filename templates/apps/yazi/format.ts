import { ANY_KEY, tomlKeys } from "../../../runtime/outputs/render/apps/common-rules.ts";
import { unchanged } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";

export const rules: AppFormatRules = {
  detect: { word: "yazi", files: /\.toml$/ },
  syntax: "toml",
  read: tomlKeys,
  places: [
    [/^(?:opener|open|plugin)\.|^[^=]*\b(?:run|exec)=/, "code"],
    [/^flavor\./, "name"],
    [ANY_KEY, unchanged],
  ],
};
