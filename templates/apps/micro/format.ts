import { hashLines } from "../../../runtime/outputs/render/apps/common-rules.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";

export const rules: AppFormatRules = {
  detect: { word: "micro", files: /\.micro$/ },
  syntax: "plain",
  read: hashLines,
  places: [],
};
