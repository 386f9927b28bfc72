import { hashLines } from "../../../runtime/outputs/render/apps/common-rules.ts";
import type { Escape } from "../../../runtime/outputs/render/apps/escapes.ts";
import { unchanged } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";

/** kitty evaluates a title's template as a Python f-string. */
const pythonText: Escape = (text) =>
  text.replace(/[\\{}]/g, "$&$&").replace(/["']/g, (quote) => `\\x${quote.charCodeAt(0).toString(16)}`);

/** kitty expands variables in a path. */
const kittyPath: Escape = (text) => text.replaceAll("$", "$$$$");

export const rules: AppFormatRules = {
  detect: { word: "kitty", files: /\.conf$/ },
  syntax: "plain",
  // A line that starts with a backslash continues the line before it.
  read: (file) => hashLines(file.replace(/\n[ \t]*\\/g, "")),
  places: [
    [/^include\s.*\/[\w.-]*$/, "name"],
    [/^\w+_template\s(?:[^{]|\{\{|\{(?:[^{}'"]|'[^']*'|"[^"]*")*\})*$/, pythonText],
    [/^\w+_template\s/, "code"],
    [/^(?:background_image|window_logo_path|bell_path)\s/, kittyPath],
    [/^\w*(?:font|color|ground|cursor|border|opacity|padding|margin|symbol|layouts|url_style)\w*\s/, unchanged],
    [/^(?:(?:active_|inactive_|bell_on_)?tab|window|scrollbar|visual_bell|hide_window)\w*\s/, unchanged],
  ],
};
