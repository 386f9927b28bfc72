import { ANY_KEY, COMMAND_KEY, tomlKeys } from "../../../runtime/outputs/render/apps/common-rules.ts";
import { fullWidth, unchanged } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";

export const rules: AppFormatRules = {
  detect: { word: "wayle", files: /\.toml$/ },
  syntax: "toml",
  alpha: "hex",
  read: tomlKeys,
  places: [
    [/^imports=.*\/[\w.-]*$/, "name"],
    [COMMAND_KEY, "code"],
    // These are Jinja templates, or formats for strftime.
    [/^[^=]*format=/, fullWidth(/[{}%]/g)],
    [ANY_KEY, unchanged],
  ],
};
