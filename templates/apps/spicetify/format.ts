import { iniLines } from "../../../runtime/outputs/render/apps/common-rules.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";

/** Every value in color.ini is a colour, and spicetify looks up one that starts with `${`. So no text is allowed. */
export const rules: AppFormatRules = {
  detect: { word: "spicetify", files: /(?:color|spicetify)\.ini$/ },
  syntax: "plain",
  read: iniLines,
  places: [],
};
