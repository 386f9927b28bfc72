import { hashLines } from "../../../runtime/outputs/render/apps/common-rules.ts";
import { fullWidth } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";

/** The file is Python. Text is allowed only in the string of a font or a title, where `{` starts a field. */
export const rules: AppFormatRules = {
  detect: { word: "qutebrowser", files: /\.py$/ },
  syntax: "plain",
  read: hashLines,
  places: [[/^c\.(?:fonts\.[\w.]+|[\w.]*title[._]format\w*)\s*=\s*["'][^"']*$/, fullWidth(/["'\\{};]/g)]],
};
