// The lines that change widgets which hyprlock has already read.
//
// hyprlang gives each widget a number as its key, and a block that starts with that key continues the widget. If there
// is no such widget, as when our file is out of date or another config sources it, the block would add a new one to the
// screen. So a spare widget with the same key comes first, on a monitor that does not exist. The block finds the user's
// widget if there is one, and otherwise the spare. It then changes the key, because hyprlock would draw one widget twice
// for two equal keys.
//
// The shorter `label[3] { … }` always adds a widget before hyprlang 0.6.4.

import type { OverlayLine } from "../../../runtime/outputs/apps/recolor/analysis-types.ts";
import { zIndexOf } from "./layout.ts";
import type { Widget } from "./read-widgets.ts";

const KEY = "__hyprlang_internal_anonymous_key";
/** Its value changes at the end of our file, so that the new keys differ if the file is sourced again. */
const KEY_SUFFIX = "$hypricer_sourced";
/** hyprlock's sort keeps the order of equal `zindex` values only up to this many widgets, which includes spares. */
const MAX_STABLY_SORTED = 16;

const line = (text: string): OverlayLine => ({ parts: [text] });

/** `ordered` has the widgets in the order in which they are drawn. */
export function overrideLines(ordered: Widget[], linesOf: (widget: Widget) => OverlayLine[]): OverlayLine[] {
  const numbered = ordered.filter(({ number }) => number).sort((a, b) => Number(a.number) - Number(b.number));
  if (numbered.length === 0) return [];
  // Texts stay at 0 or above, so that a background which the user adds later cannot cover the input field.
  const firstText = ordered.findIndex((each) => /^(?:input-field|label)$/.test(each.type) && zIndexOf(each) >= 0);
  const zero = firstText < 0 ? ordered.length : firstText;
  const needsOrder = ordered.length + numbered.length > MAX_STABLY_SORTED;
  const blocks = numbered.flatMap((widget) => {
    const { type, number } = widget;
    return [
      line(`\n${type} {\n    monitor = hypricer-spare\n    ${KEY} = ${number}\n}`),
      // Older versions of hyprlang find a widget only by the key that was last in brackets.
      line(`hypricer[${number}]:select = 1\n${type} {\n    ${KEY} = ${number}`),
      ...linesOf(widget),
      ...(needsOrder ? [line(`    zindex = ${ordered.indexOf(widget) - zero}`)] : []),
      line(`    ${KEY} = ${number}-${KEY_SUFFIX}\n}`),
    ];
  });
  // An empty block ends the user's last widget, if that was written without braces.
  const start = line("# hyprlang noerror true\ngeneral {\n}");
  return [start, ...blocks, line(`\n${KEY_SUFFIX} = again\n# hyprlang noerror false`)];
}
