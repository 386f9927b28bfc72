import { hyprlang } from "../../../runtime/outputs/apps/includes/syntax/hyprlang.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

const USES_OUR_NAMES = /^[^#\n]*\$hypricer_/m;
const HAS_OWN_COLORS = /^[^#\n]*(?:rgba?\(|\b0x[\da-f]{8}|##[\da-f]{3})/im;
const WIDGET_OR_SOURCE = /^[ \t]*(?:(?:background|shape|image|input-field|label)\s*[{:]|source\s*=)/m;

const [atStart, atEnd] = [hyprlang("start"), hyprlang("end")];

/** Our file defines names for the lines after it, and recolours the widgets before it. */
export const syntax: IncludeSyntax = {
  ...atEnd,
  add: (content, value) =>
    (USES_OUR_NAMES.test(content) && !HAS_OWN_COLORS.test(content) ? atStart : atEnd).add(content, value),
  whyMisplaced: (content, { span }) =>
    !USES_OUR_NAMES.test(content) && WIDGET_OR_SOURCE.test(content.slice(span[1]))
      ? "hyprlock has widgets after this line, and those keep their own colours."
      : undefined,
};
