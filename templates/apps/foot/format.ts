import { iniSections } from "../../../runtime/outputs/render/apps/common-rules.ts";
import { footText } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";

export const rules: AppFormatRules = {
  detect: { word: "foot", files: /\.(?:ini|conf)$|^[^.]+$/ },
  syntax: "plain",
  read: iniSections,
  places: [
    [/^main\/include\s*=.*\/[\w.-]*$/, "name"],
    [/^main\/(?:shell|include|term|utmp-helper)\s*=/, "code"],
    [/^(?:main|colors[\w-]*|cursor|csd|scrollback)\/[\w-]+\s*=/, footText],
  ],
};
