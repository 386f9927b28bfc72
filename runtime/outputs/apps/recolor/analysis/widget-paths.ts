// A model of each app's widgets: the paths from its window to each text.

import type { RecolorAppName } from "../analysis-types.ts";

export interface Widget {
  type: string;
  /** The widget's `#name` and `.classes`. */
  qualifiers: string[];
  /** True if a selector with only a state, such as `.critical`, refers to this widget. */
  stateful: boolean;
}

/** What a sheet reveals about the widgets that the user has configured. */
export interface WidgetsInSheet {
  /** Every `#name` and `.class` in the sheet. */
  qualifiers: ReadonlySet<string>;
  /** The `#names` that have a background, or that contain another widget. */
  containers: ReadonlySet<string>;
  /** rofi's `children`. */
  children: ReadonlyMap<string, string[]>;
}

/** In the paths below, `!` marks a stateful widget. */
export function widgetPaths(app: RecolorAppName, hints: WidgetsInSheet): Widget[][] {
  return PATHS[app](hints).map((path) =>
    path.split(" ").map((widget) => {
      const [type = "", ...qualifiers] = widget.replace("!", "").split(/(?=[#.])/);
      return { type, qualifiers, stateful: widget.endsWith("!") };
    }),
  );
}

const nest = (above: string[], below: string[]): string[] =>
  above.flatMap((top) => below.map((end) => `${top} ${end}`));
const namesIn = ({ qualifiers }: WidgetsInSheet, except: RegExp): string[] =>
  [...qualifiers].filter((qualifier) => qualifier[0] === "#" && !except.test(qualifier));

const WITH_BUTTONS = /^#(?:workspaces|taskbar|tags)$/;
const MODULE =
  /^#(?:custom-.*|backlight.*|battery|bluetooth|cava|clock|cpu|disk|gamemode|idle_inhibitor|image|inhibitor|jack|keyboard-state|language|load|memory|mode|mpd|mpris|network|power-profiles-daemon|privacy.*|pulseaudio.*|scratchpad|submap|systemd-failed-units|temperature|tray|upower|user|window|wireplumber)$/;
const [MAX_MODULES, MAX_GROUPS] = [150, 4];

function waybar(hints: WidgetsInSheet): string[] {
  const named = namesIn(hints, /^#waybar$/).slice(0, MAX_MODULES);
  const modules = [...new Set([...named, "#workspaces", "#another"])].flatMap((name) =>
    WITH_BUTTONS.test(name)
      ? nest([`widget box${name}.module button.flat!`], ["label", "box label"])
      : [`widget label${name}.module!`, `widget box${name}.module! label`],
  );
  const sides = [".modules-left", ".modules-center", ".modules-right"];
  const bars = (sides.some((side) => hints.qualifiers.has(side)) ? sides : [""]).map(
    (side) => `window#waybar.background! box.horizontal box.horizontal${side}`,
  );
  const groups = named.filter((name) => hints.containers.has(name) && !MODULE.test(name) && !WITH_BUTTONS.test(name));
  const grouped = groups.slice(0, MAX_GROUPS).map((name) => `${bars[0]} widget box${name}`);
  return [...nest([...bars, ...grouped], modules), "tooltip.background box label", "menu menuitem! label"];
}

function swaync(): string[] {
  const center = "blankwindow box.control-center";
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
    "button.close-button! image",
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

function wofi(): string[] {
  const entry = "scrolledwindow#scroll viewport box flowbox#inner-box flowboxchild#entry!";
  const labels = nest([entry], ["box#unselected.entry label#text", "box#selected.entry label#text"]);
  return nest(["window#window.background box#outer-box"], ["entry#input.search!", ...labels]);
}

function wlogout(hints: WidgetsInSheet): string[] {
  return ["#another", ...namesIn(hints, /^$/)].map((name) => `window.background widget grid button${name}! label`);
}

const ROFI_CHILDREN: Readonly<Record<string, string[]>> = {
  window: ["mainbox"],
  mainbox: ["inputbar", "message", "listview", "mode-switcher"],
  inputbar: ["prompt", "textbox-prompt-colon", "entry", "case-indicator"],
  message: ["textbox"],
  "mode-switcher": ["button"],
  listview: ["element"],
  element: ["element-icon", "element-text"],
};
const ROFI_TEXT = /^(?:textbox|button|prompt$|entry$|case-indicator$|num-|element-(?:text|index)$)/;

function rofi({ children }: WidgetsInSheet): string[] {
  const paths: string[] = [];
  const visit = (path: string[]): void => {
    const name = path.at(-1) ?? "";
    if (ROFI_TEXT.test(name)) paths.push(path.join(" "));
    const within = (name === "listview" ? undefined : children.get(name)) ?? ROFI_CHILDREN[name] ?? [];
    for (const child of within) if (!path.includes(child) && paths.length < MAX_MODULES) visit([...path, child]);
  };
  visit(["window"]);
  return [...paths, "window error-message textbox"];
}

const PATHS: Record<RecolorAppName, (hints: WidgetsInSheet) => string[]> = { waybar, swaync, wofi, wlogout, rofi };
