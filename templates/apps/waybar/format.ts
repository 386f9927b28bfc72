import { toFullWidth } from "../../../runtime/languages/shell/quote.ts";
import { COMMAND_KEY, JSON_CONFIG } from "../../../runtime/outputs/render/apps/common-rules.ts";
import type { Escape } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";
import { escapeMarkup } from "../../../runtime/outputs/render/escape-by-format.ts";

const waybarFormat: Escape = (text) => escapeMarkup(toFullWidth(text, /[{}]/g));

export const rules: AppFormatRules = {
  ...JSON_CONFIG,
  detect: { word: "waybar", files: /\.jsonc?$|^config$/ },
  places: [[COMMAND_KEY, "code"], [/^[^=]*format[^=]*=/, waybarFormat], ...JSON_CONFIG.places],
};
