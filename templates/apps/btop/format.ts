import { ANY_KEY, hashLines } from "../../../runtime/outputs/render/apps/common-rules.ts";
import { fullWidth } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";

export const rules: AppFormatRules = {
  detect: { word: "btop", files: /\.(?:theme|conf)$/ },
  syntax: "plain",
  read: hashLines,
  places: [[ANY_KEY, fullWidth(/["[\]]/g)]],
};
