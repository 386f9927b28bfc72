// What each app draws: the chains of widgets from its window to each text.

import type { Styled } from "../study.ts";

export interface Widget {
  type: string;
  /** Its `#name` and `.classes`. */
  marks: string[];
  /** A selector that names only a state, such as `.critical`, means this one. */
  stateful: boolean;
}

/** What a sheet shows of the widgets that its owner has. */
export interface Hints {
  /** Every `#name` and `.class` in it. */
  marks: ReadonlySet<string>;
  /** The `#names` that have a ground, or that stand above another. */
  holders: ReadonlySet<string>;
  /** rofi's `children`. */
  children: ReadonlyMap<string, string[]>;
}

/** In a chain, `!` follows a widget that is stateful. */
export function chainsOf(app: Styled, hints: Hints): Widget[][] {
  return CHAINS[app](hints).map((chain) =>
    chain.split(" ").map((widget) => {
      const [type = "", ...marks] = widget.replace("!", "").split(/(?=[#.])/);
      return { type, marks, stateful: widget.endsWith("!") };
    }),
  );
}

const under = (above: string[], below: string[]): string[] =>
  above.flatMap((top) => below.map((end) => `${top} ${end}`));
const namesIn = ({ marks }: Hints, but: RegExp): string[] =>
  [...marks].filter((mark) => mark[0] === "#" && !but.test(mark));

const WITH_BUTTONS = /^#(?:workspaces|taskbar|tags)$/;
const MODULE =
  /^#(?:custom-.*|backlight.*|battery|bluetooth|cava|clock|cpu|disk|gamemode|idle_inhibitor|image|inhibitor|jack|keyboard-state|language|load|memory|mode|mpd|mpris|network|power-profiles-daemon|privacy.*|pulseaudio.*|scratchpad|submap|systemd-failed-units|temperature|tray|upower|user|window|wireplumber)$/;
const [MOST_MODULES, MOST_GROUPS] = [150, 4];

function waybar(hints: Hints): string[] {
  const named = namesIn(hints, /^#waybar$/).slice(0, MOST_MODULES);
  const modules = [...new Set([...named, "#workspaces", "#another"])].flatMap((name) =>
    WITH_BUTTONS.test(name)
      ? under([`widget box${name}.module button.flat!`], ["label", "box label"])
      : [`widget label${name}.module!`, `widget box${name}.module! label`],
  );
  const sides = [".modules-left", ".modules-center", ".modules-right"];
  const bars = (sides.some((side) => hints.marks.has(side)) ? sides : [""]).map(
    (side) => `window#waybar.background! box.horizontal box.horizontal${side}`,
  );
  const groups = named.filter((name) => hints.holders.has(name) && !MODULE.test(name) && !WITH_BUTTONS.test(name));
  const grouped = groups.slice(0, MOST_GROUPS).map((name) => `${bars[0]} widget box${name}`);
  return [...under([...bars, ...grouped], modules), "tooltip.background box label", "menu menuitem! label"];
}

function swaync(): string[] {
  const center = "blankwindow box.control-center";
  const lists = [
    "notificationwindow box.floating-notifications",
    `${center} list.control-center-list row.notification-group!`,
  ];
  const content = "overlay box.notification-content";
  const notification = [
    ...under(
      ["box.notification! button.notification-default-action!"],
      [
        ...under([`${content} box.text-box`], ["label.summary", "label.time", "label.body"]),
        ...under([`${content} box.inline-reply`], ["entry.inline-reply-entry", "button.inline-reply-button! label"]),
      ],
    ),
    ...under(
      ["box.notification! flowbox.notification-alt-actions"],
      ["flowboxchild.notification-action button.text-button! label", "button.notification-action! label"],
    ),
    "button.close-button! image",
  ];
  const player = "box.widget.widget-mpris box.widget-mpris-player";
  const widgets = [
    ...under(["box.widget.widget-title"], ["label", "button.control-center-clear-all! label"]),
    ...under(["box.widget.widget-inhibitors"], ["label", "button! label"]),
    ...["dnd", "label", "volume", "backlight", "slider"].map((name) => `box.widget.widget-${name} label`),
    "box.widget.widget-buttons-grid flowbox flowboxchild button! label",
    "box.widget.widget-menubar box box.menu-button-bar button! label",
    ...under(
      [player, `${player} box.mpris-overlay`],
      ["label.widget-mpris-title", "label.widget-mpris-subtitle", "box button! image"],
    ),
    "box.control-center-list-placeholder label",
    "list.control-center-list row.notification-group! box.notification-group-headers label.notification-group-header",
  ];
  return [
    ...under(under(lists, ["row.notification-row! box.notification-background"]), notification),
    ...under([center], widgets),
  ];
}

function wofi(): string[] {
  const entry = "scrolledwindow#scroll viewport box flowbox#inner-box flowboxchild#entry!";
  return under(
    ["window#window.background box#outer-box"],
    ["entry#input.search!", ...under([entry], ["box#unselected.entry label#text", "box#selected.entry label#text"])],
  );
}

function wlogout(hints: Hints): string[] {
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

function rofi({ children }: Hints): string[] {
  const chains: string[] = [];
  const visit = (chain: string[]): void => {
    const name = chain.at(-1) ?? "";
    if (ROFI_TEXT.test(name)) chains.push(chain.join(" "));
    const within = (name === "listview" ? undefined : children.get(name)) ?? ROFI_CHILDREN[name] ?? [];
    for (const child of within) if (!chain.includes(child) && chains.length < MOST_MODULES) visit([...chain, child]);
  };
  visit(["window"]);
  return [...chains, "window error-message textbox"];
}

const CHAINS: Record<Styled, (hints: Hints) => string[]> = { waybar, swaync, wofi, wlogout, rofi };
