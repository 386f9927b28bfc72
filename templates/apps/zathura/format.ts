import { fullWidth, shellStyleWord, unchanged } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";
import { wordStatements } from "../../../runtime/outputs/render/apps/statement-readers.ts";

export const rules: AppFormatRules = {
  detect: { word: "zathura(?:rc)?", files: /\.conf$|zathurarc$|^[^.]+$/ },
  syntax: "plain",
  alpha: "css",
  // A line that starts with a double quote is a comment too.
  read: (file) => wordStatements(file.replace(/^"/gm, "# "), "\n"),
  quote: shellStyleWord,
  places: [
    [/^include \S*\/[\w.-]*$/, "name"],
    // zathura pastes its font into a style sheet.
    [/^set font \S*$/, fullWidth(/[!-,/:-@[-^`{-~]/g)],
    [/^set (?![\w-]*command)[\w-]+ \S*$/, unchanged],
  ],
};
