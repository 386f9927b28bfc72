import { hashLines } from "../../../runtime/outputs/render/apps/common-rules.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";

/** Most of lazygit's text settings are commands, or Go templates that make one. */
export const rules: AppFormatRules = {
  detect: { word: "lazygit", files: /\.ya?ml$/ },
  syntax: "yaml",
  alpha: "hex",
  read: hashLines,
  places: [],
};
