import { iniSections } from "../../../runtime/outputs/render/apps/common-rules.ts";
import { footText } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";

export const rules: AppFormatRules = {
  detect: { word: "fuzzel", files: /\.(?:ini|conf)$|^[^.]+$/ },
  syntax: "plain",
  alpha: "hex",
  read: iniSections,
  places: [
    [/^main\/include\s*=.*\/[\w.-]*$/, "name"],
    [/^main\/(?:terminal|launch-prefix|include|cache)\s*=/, "code"],
    [/^(?:main|colors|border)\/[\w-]+\s*=/, footText],
  ],
};
