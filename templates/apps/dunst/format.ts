import { toFullWidth } from "../../../runtime/languages/shell/quote.ts";
import { iniLines } from "../../../runtime/outputs/render/apps/common-rules.ts";
import type { Escape } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";
import { escapeMarkup } from "../../../runtime/outputs/render/escape-by-format.ts";

/** Outside quotes, dunst starts a comment at `#` or `;`. */
const dunstText: Escape = (text, { quote }) => toFullWidth(text, quote ? /"/g : /["#;]/g);

const dunstFormat: Escape = (text, statement) => {
  const safe = statement.quote ? escapeMarkup(text).replaceAll("\\", "&#92;") : toFullWidth(text, /[&<>\\]/g);
  return dunstText(safe, statement).replaceAll("%", "%%");
};

/** dunst passes a path to wordexp. */
const dunstPath: Escape = (text, statement) => dunstText(toFullWidth(text, /[$`]/g), statement);

export const rules: AppFormatRules = {
  detect: { word: "dunst(?:rc)?", files: /\.(?:conf|ini)$|dunstrc$/ },
  syntax: "plain",
  alpha: "hex",
  read: iniLines,
  places: [
    [/^(?:script|dmenu|browser)/, "code"],
    [/^format\s*=/, dunstFormat],
    [/^(?:default_icon|new_icon|icon|icon_path)\s*=/, dunstPath],
    [/^\w+\s*=/, dunstText],
  ],
};
