import { ANY_KEY } from "../../../runtime/outputs/render/apps/common-rules.ts";
import type { Escape } from "../../../runtime/outputs/render/apps/escapes.ts";
import { unchanged } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";
import { keyStatements } from "../../../runtime/outputs/render/apps/nested-key-statements.ts";

/** rofi has C's escapes, not those of CSS. Outside quotes, a keyword, a size or a colour stays as it is. */
const rasiString: Escape = (text, { quote }) => {
  if (!quote && /^(?:[\w .%#-]+|(?:rgb|hsl)a?\([\d\s.,%]+\))$/.test(text)) return text;
  const inside = text.replace(/[\\"']/g, (found) => `\\${found.charCodeAt(0).toString(8).padStart(3, "0")}`);
  return quote ? inside : `"${inside}"`;
};

export const rules: AppFormatRules = {
  detect: { word: "rofi|rasi(?:nc)?", files: /\.rasi(?:nc)?$/ },
  syntax: "css",
  alpha: "css",
  read: (file) => keyStatements(file, "rasi"),
  quote: rasiString,
  places: [
    [/^@theme=[\w.-]*$|^@(?:import|theme)=.*\/[\w.-]*$/, "name"],
    [/^configuration\.(?:[\w-]+\.)?(?:display-[\w-]+|font|icon-theme|[\w-]+-format)=/, unchanged],
    [/^configuration\.|^@(?:import|theme)=/, "code"],
    [ANY_KEY, unchanged],
  ],
};
