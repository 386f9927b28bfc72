import { colorSettings, GTK_MODEL } from "../../../runtime/outputs/apps/recolor/analysis/gtk-model.ts";
import type { SheetModel } from "../../../runtime/outputs/apps/recolor/analysis/sheet-model.ts";
import { nest } from "../../../runtime/outputs/apps/recolor/analysis/widget-paths.ts";

function widgets(): string[] {
  const center = "blankwindow.blank-window box.control-center";
  const lists = [
    "notificationwindow box.floating-notifications",
    `${center} list.control-center-list row.notification-group!`,
  ];
  const body = "box.notification! button.notification-default-action! overlay box.notification-content";
  const actions = "box.notification! flowbox.notification-alt-actions";
  const notification = [
    ...nest([`${body} box.text-box`], ["label.summary", "label.time", "label.body"]),
    ...nest([`${body} box.inline-reply`], ["entry.inline-reply-entry", "button.inline-reply-button! label"]),
    `${actions} flowboxchild.notification-action button.text-button! label`,
    `${actions} button.notification-action! label`,
    "box.notification!~ button.close-button! image",
  ];
  const player = "box.widget.widget-mpris box.widget-mpris-player";
  const widgets = [
    ...nest(["box.widget.widget-title"], ["label", "button.control-center-clear-all! label"]),
    ...nest(["box.widget.widget-inhibitors"], ["label", "button! label"]),
    ...["dnd", "label", "volume", "backlight", "slider"].map((name) => `box.widget.widget-${name} label`),
    "box.widget.widget-buttons-grid flowbox flowboxchild button! label",
    "box.widget.widget-menubar box box.menu-button-bar button! label",
    ...nest(
      [player, `${player} box.mpris-overlay`],
      ["label.widget-mpris-title", "label.widget-mpris-subtitle", "box button! image"],
    ),
    "box.control-center-list-placeholder label",
    "list.control-center-list row.notification-group! box.notification-group-headers label.notification-group-header",
  ];
  const rows = nest(lists, ["row.notification-row! box.notification-background"]);
  return [...nest(rows, notification), ...nest([center], widgets)];
}

/** From 0.12, swaync uses GTK 4, which has variables and hex colours with alpha. */
export const model: SheetModel = {
  ...GTK_MODEL,
  widgets,
  stateClasses: /^\.(?:low|normal|critical|collapsed|not-expanded|active|toggle|flat|circular|open)$/,
  themeRules: undefined,
  colorSettings,
  namesIn: ({ selector, settings }) =>
    /^(?:\*|:root|window)$/.test(selector) ? settings.filter(([name]) => name.startsWith("--")) : [],
};
