import { JSON_CONFIG } from "../../../runtime/outputs/render/apps/common-rules.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";

export const rules: AppFormatRules = {
  ...JSON_CONFIG,
  detect: { word: "swaync", files: /\.jsonc?$/ },
};
