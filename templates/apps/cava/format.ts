import { iniLines } from "../../../runtime/outputs/render/apps/common-rules.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";

export const rules: AppFormatRules = {
  detect: { word: "cava", files: /^config$|\.ini$|^[^.]+$/ },
  syntax: "plain",
  read: iniLines,
  places: [],
};
