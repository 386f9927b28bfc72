import { shellStyleWord, unchanged } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";
import { wordStatements } from "../../../runtime/outputs/render/apps/statement-readers.ts";

const FZF_LABELS = "prompt|header|footer|query|ghost|pointer|marker|ellipsis|separator|wrap-sign|[a-z]+-label";
const FZF_STYLES = "color|style|layout|height|border|info|margin|padding";

export const rules: AppFormatRules = {
  detect: { word: "fzf(?:rc)?", files: /\.(?:opts|conf)$|fzfrc$|^[^.]+$/ },
  syntax: "plain",
  read: (file) => wordStatements(file, ""),
  quote: shellStyleWord,
  places: [
    [new RegExp(String.raw`(?:^| )--(?:${FZF_LABELS})[= ]\S*$`), unchanged],
    // These options need no value, so a separate word that starts with outside text could be read as an option.
    [new RegExp(String.raw`(?:^| )--(?:${FZF_STYLES})(?:=| \w)\S*$`), unchanged],
  ],
};
