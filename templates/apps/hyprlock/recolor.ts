// Analyses the user's hyprlock.conf, which is not CSS: it lists widgets, each with its own colours and position.

import { resolve } from "node:path";
import { expandHome, home } from "../../../runtime/base/paths.ts";
import { escapeHashes } from "../../../runtime/languages/hyprlang/lines.ts";
import { describeColors } from "../../../runtime/outputs/apps/recolor/analysis/describe-colors.ts";
import type { SheetAnalyzer } from "../../../runtime/outputs/apps/recolor/analysis/sheet-model.ts";
import { isMostlyTransparent, mergePairs } from "../../../runtime/outputs/apps/recolor/analysis/text-pairs.ts";
import type {
  ColorLayer,
  ColorSlot,
  OverlayLine,
  PicturePlaceholder,
  TextOnLayers,
} from "../../../runtime/outputs/apps/recolor/analysis-types.ts";
import { KEEP_COLOR_PIN } from "../../../runtime/outputs/apps/recolor/analysis-types.ts";
import { notRecolored } from "../../../runtime/outputs/apps/recolor/not-recolored.ts";
import { ICON_FONT } from "../../../runtime/outputs/apps/recolor/override-fonts.ts";
import { drawingOrder, numberOf, stacksBelow } from "./layout.ts";
import { overrideLines } from "./overrides.ts";
import { readWidgets, type Widget } from "./read-widgets.ts";
import { type ColoredSetting, colorsOf } from "./widget-colors.ts";

type Colors = ReadonlyMap<Widget, ColoredSetting[]>;

const STATE_KEYS = ["check_color", "fail_color", "capslock_color", "numlock_color", "bothlock_color"];
const BACKGROUND_WEIGHT = 100;

export const analyze: SheetAnalyzer = (request, onFile) => {
  const { widgets, includesOurFile } = readWidgets(request.main, onFile);
  if (widgets.length === 0) return undefined;
  const ordered = drawingOrder(widgets);
  const colors: Colors = new Map(widgets.map((widget) => [widget, colorsOf(widget, request)]));
  const paintsOf = (widget: Widget): ColorSlot[] =>
    (colors.get(widget) ?? []).flatMap((each) => each.colors.map(({ paint }) => paint));

  const problems = widgets.flatMap((widget) => {
    const fixed = widget.number ? [] : paintsOf(widget).filter(({ pin }) => !pin);
    for (const paint of fixed) paint.pin = KEEP_COLOR_PIN;
    const [why, hint] = widget.afterOurFile
      ? ["it is set after the line that sources hypricer's file", "Move that line to the end of the config."]
      : ["its widget has a name in brackets", "Remove the name."];
    return fixed.flatMap(({ place }) => (place ? notRecolored(why, hint, place) : []));
  });
  const pairs = mergePairs(ordered.flatMap((widget) => pairsOf(widget, ordered, colors)));
  for (const widget of widgets) {
    // The colour below a picture shows if the picture cannot be loaded, so it must suit the text on the picture.
    const isOnPicture = stacksBelow(widget, ordered).some((stack) =>
      isMostlyTransparent(layersOf([...stack, widget], colors)),
    );
    if (isOnPicture) for (const paint of paintsOf(widget)) paint.onWallpaper = true;
  }
  const pictures = new Map(widgets.map((widget) => [widget, widget.number ? picturesOf(widget) : []]));
  const linesOf = (widget: Widget): OverlayLine[] => [
    ...(colors.get(widget) ?? []).map(({ key, parts }) => ({ parts: [`    ${key} = `, ...parts] })),
    ...(pictures.get(widget) ?? []).map((picture) => ({ parts: ["    path = ", picture], optional: true })),
    ...styleLinesOf(widget).map((line) => ({ parts: [`    ${line}`] })),
  ];
  return {
    ...describeColors(widgets.flatMap(paintsOf), pairs, request),
    rules: [{ selectors: [["", overrideLines(ordered, linesOf)]] }],
    pictures: [...pictures.values()].flat(),
    isInUse: includesOurFile,
    problems,
  };
};

/**
 * Our file defines these variables only if `[style]` sets them. The user's own font still gives its weight and its icons.
 * Before 0.6.4, hyprlang has no `if`. It then falls back to the user's font, and ignores the radius.
 */
function styleLinesOf({ type, settings }: Widget): string[] {
  const ifSet = (key: string, name: string, more = ""): string[] => [
    `# hyprlang if ${name}`,
    `${key} = $${name}${more}`,
    "# hyprlang endif",
  ];
  const ownFont = escapeHashes(settings.get("font_family")?.text.replace(/\\+$/, "") || "Sans");
  // An icon font may draw words as icons, which another font would spell out.
  const isKept = ownFont === "$hypricer_font" || ICON_FONT.test(ownFont);
  const font = isKept ? [] : ifSet("font_family", "hypricer_style_font", `,${ownFont}`);
  if (type === "input-field") return [...font, ...ifSet("rounding", "hypricer_style_radius")];
  return type === "label" ? font : [];
}

function colorsAt(colors: Colors, widget: Widget, key: string): ColorLayer[] {
  return colors.get(widget)?.find((each) => each.key === key)?.colors ?? [];
}

function showsPicture({ type, settings }: Widget): boolean {
  return type === "image" || (type === "background" && ["path", "reload_cmd"].some((key) => settings.get(key)?.value));
}

/** Returns the fills of a stack of widgets. Below them is a picture, unless the first is opaque. */
function layersOf(stack: Widget[], colors: Colors): ColorLayer[] {
  const fills = stack
    .slice(stack.findLastIndex(showsPicture) + 1)
    .flatMap((each) =>
      each.type === "label" ? [] : colorsAt(colors, each, each.type === "input-field" ? "inner_color" : "color"),
    );
  return fills.slice(
    Math.max(
      fills.findLastIndex(({ alpha }) => alpha === 1),
      0,
    ),
  );
}

function pairsOf(widget: Widget, ordered: Widget[], colors: Colors): TextOnLayers[] {
  const isField = widget.type === "input-field";
  // A plain background is the main one, even if no text is on it.
  if (widget.type === "background")
    return layersOf([widget], colors).map((fill) => ({
      foreground: fill,
      backgrounds: [fill],
      weight: BACKGROUND_WEIGHT,
    }));
  if (!isField && widget.type !== "label") return [];
  const markup = (colors.get(widget) ?? []).flatMap((each) => (each.isMarkup ? each.colors : []));
  const { foreground: spans = [], background: marks = [] } = Object.groupBy(markup, ({ paint }) => paint.purpose);
  const plain = colorsAt(colors, widget, isField ? "font_color" : "color");
  const states = STATE_KEYS.flatMap((key) => colorsAt(colors, widget, key).slice(0, 1));
  // A field with no outline shows its state as its fill. Otherwise, a failure is shown as text.
  const fillsWithState =
    numberOf(widget, "outline_thickness", 4) === 0 &&
    !/^(?:1|true|yes|on)/.test(widget.settings.get("swap_font_color")?.value ?? "");
  const on = (texts: ColorLayer[], backgrounds: ColorLayer[], weight: number): TextOnLayers[] =>
    texts.map((foreground) => ({ foreground, backgrounds, weight }));
  return stacksBelow(widget, ordered).flatMap((stack) => {
    const layers = layersOf([...stack, widget], colors);
    return [
      ...on([...plain, ...spans], layers, 1),
      ...marks.flatMap((mark) => on([...plain, ...spans], [...layers, mark], 0.01)),
      ...(fillsWithState
        ? states.flatMap((state) => on(plain, [...layersOf(stack, colors), state], 0.01))
        : on(colorsAt(colors, widget, "fail_color").slice(0, 1), layers, 0.01)),
    ];
  });
}

/** A background with a `reload_cmd` chooses its own picture. */
function picturesOf({ type, settings }: Widget): PicturePlaceholder[] {
  const { value: path, place } = settings.get("path") ?? {};
  if (type !== "background" || !path || path === "screenshot" || settings.get("reload_cmd")?.value) return [];
  return [{ picture: resolve(home(), expandHome(path)), monitor: settings.get("monitor")?.value ?? "", place }];
}
