import { hashLines } from "../../../runtime/outputs/render/apps/common-rules.ts";
import type { Escape } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";

/** ghostty stops reading a file at a line of 4096 bytes. */
const ghosttyText: Escape = (text) => text.slice(0, 1000).toWellFormed();

export const rules: AppFormatRules = {
  detect: { word: "ghostty", files: /\.(?:conf|ghostty)$|^[^.]+$/ },
  syntax: "plain",
  read: hashLines,
  places: [
    [/^theme\s*=|^config-file\s*=.*\/[\w.-]*$/, "name"],
    [
      /^(?:title|class|palette|font|background|foreground|cursor|selection|search|window|adjust|split|unfocused|bold)[\w-]*\s*=/,
      ghosttyText,
    ],
  ],
};
