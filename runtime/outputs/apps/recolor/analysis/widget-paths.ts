// A model of an app's widgets: the paths from its window to each text.

import type { Selector } from "../../../../languages/css/selectors.ts";

export interface Widget {
  type: string;
  /** The widget's `#name` and `.classes`. */
  qualifiers: string[];
  /** True if a selector with only a state, such as `.critical`, refers to this widget. */
  stateful: boolean;
  /** True if the widget is drawn behind the next one, but does not contain it. */
  isBehind: boolean;
}

/** What a sheet reveals about the widgets that the user has configured. */
export interface WidgetsInSheet {
  /** Every `#name` and `.class` in the sheet. */
  qualifiers: ReadonlySet<string>;
  /** The `#names` that have a background, or that contain another widget. */
  containers: ReadonlySet<string>;
  selectors: Selector[];
  /** The `children` of each widget, in a language that can set them. */
  children: ReadonlyMap<string, string[]>;
}

/** In a path, `!` marks a stateful widget, and `~` one that is only behind the next. */
export function parseWidgetPaths(paths: string[]): Widget[][] {
  return paths.map((path) =>
    path.split(" ").map((widget) => {
      const [type = "", ...qualifiers] = widget.replace(/[!~]/g, "").split(/(?=[#.])/);
      return { type, qualifiers, stateful: widget.includes("!"), isBehind: widget.includes("~") };
    }),
  );
}

export const nest = (above: string[], below: string[]): string[] =>
  above.flatMap((top) => below.map((end) => `${top} ${end}`));
export const idsIn = ({ qualifiers }: WidgetsInSheet, except: RegExp): string[] =>
  [...qualifiers].filter((qualifier) => qualifier[0] === "#" && !except.test(qualifier));

/** For an app whose widgets are not known: each selector of the sheet is taken for a path to a text. */
export function widgetsFromSelectors({ selectors }: WidgetsInSheet): string[] {
  const paths = selectors.map((selector) => {
    const widgets = selector.map(({ type, qualifiers }) => {
      const name =
        qualifiers.find((each) => each[0] === "#") ?? (type ? "" : qualifiers.find((each) => each[0] === "."));
      return `${type ?? "box"}${name ?? ""}!`;
    });
    const window = selector[0]?.type === "window" ? [] : ["window"];
    return [...window, ...widgets, ...(selector.at(-1)?.type === "label" ? [] : ["label"])].join(" ");
  });
  return [...new Set(["window label", ...paths])];
}
