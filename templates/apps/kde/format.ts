import { hashLines } from "../../../runtime/outputs/render/apps/common-rules.ts";
import type { Escape } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";

/** The result is ASCII, because these lines are also copied into kdeglobals with one byte for each character. */
const kdeText: Escape = (text) =>
  text.replace(/\\|[^ -~]+/g, (found) => Buffer.from(found).toString("hex").replace(/../g, "\\x$&"));

export const rules: AppFormatRules = {
  detect: { word: "color-schemes|kdeglobals|kde", files: /\.colors$|^kdeglobals$/ },
  syntax: "plain",
  read: hashLines,
  places: [
    // KDE expands variables in a key that has the flag `[$e]`, and its older versions also ran commands.
    [/^[^=]*(?:\[\$\w*e|Application|Service|Exec|Command)/, "code"],
    [/^\w[^=]*=/, kdeText],
  ],
};
