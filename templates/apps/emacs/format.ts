import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";
import { lineStatements } from "../../../runtime/outputs/render/apps/statement-readers.ts";

export const rules: AppFormatRules = {
  detect: { word: "emacs(?:\\.d)?|doom", files: /\.el$/ },
  syntax: "plain",
  read: (file) => lineStatements(file, /^;/),
  places: [],
};
