import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";
import { rules as qt6ct } from "../qt6ct/format.ts";

export const rules: AppFormatRules = {
  ...qt6ct,
  detect: { word: "qt5ct", files: /\.conf$/ },
};
