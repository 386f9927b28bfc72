import { toFullWidth } from "../../../runtime/languages/shell/quote.ts";
import { ANY_KEY, iniLines } from "../../../runtime/outputs/render/apps/common-rules.ts";
import type { Escape } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";

/** In QSettings, `;` starts a comment, `,` makes a list, and a leading `@` names a type. */
const qtText: Escape = (text, { quote }) => {
  const inside = toFullWidth(text, /(?<=^\s*)@/g).replace(/[\\"]/g, "\\$&");
  return !quote && /[;,]/.test(text) ? `"${inside}"` : inside;
};

export const rules: AppFormatRules = {
  detect: { word: "qt6ct", files: /\.conf$/ },
  syntax: "plain",
  read: iniLines,
  places: [[ANY_KEY, qtText]],
};
