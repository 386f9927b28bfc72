import { iniLines } from "../../../runtime/outputs/render/apps/common-rules.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";

/** git includes this file, and runs its pagers, aliases and hooks. */
export const rules: AppFormatRules = {
  detect: { word: "delta", files: /\.gitconfig$/ },
  syntax: "plain",
  read: iniLines,
  places: [],
};
