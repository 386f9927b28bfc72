import { hashLines } from "../../../runtime/outputs/render/apps/common-rules.ts";
import type { Escape } from "../../../runtime/outputs/render/apps/escapes.ts";
import { unchanged } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";
import { escapeMarkup } from "../../../runtime/outputs/render/escape-by-format.ts";

const makoCriterion: Escape = (text) => text.replace(/[\\" ]/g, "\\$&");

const makoFormat: Escape = (text) => escapeMarkup(text).replace(/[\\%]/g, "$&$&");

export const rules: AppFormatRules = {
  detect: { word: "mako", files: /\.(?:conf|ini)$|^[^.]+$/ },
  syntax: "plain",
  alpha: "hex",
  read: hashLines,
  places: [
    [/^include=.*\/[\w.-]*$/, "name"],
    [/^(?:on-|include)/, "code"],
    [/^format=/, makoFormat],
    [/^\[(?:.* )?[\w-]+=(?:"[^"]*|[^" ]*)$/, makoCriterion],
    [/^[\w-]+=/, unchanged],
  ],
};
