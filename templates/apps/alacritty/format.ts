import { tomlKeys } from "../../../runtime/outputs/render/apps/common-rules.ts";
import { unchanged } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";

export const rules: AppFormatRules = {
  detect: { word: "alacritty", files: /\.toml$/ },
  syntax: "toml",
  read: tomlKeys,
  places: [
    [/^(?:general\.)?import=.*\/[\w.-]*$/, "name"],
    [/^(?:(?:colors|font|window|cursor|selection)\.[^=]+|bell\.(?:color|animation))=/, unchanged],
  ],
};
