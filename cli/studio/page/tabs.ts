// Which view is open. It is kept in the address, so that a reload stays on it.

import { effect, type Signal, signal } from "@preact/signals";

export const TABS = [
  "Themes",
  "Schemes",
  "Wallpapers",
  "Palette",
  "Settings",
  "Scenes",
  "Apps",
  "States",
  "Problems",
] as const;
export type Tab = (typeof TABS)[number];

const named = (): Tab => TABS.find((name) => `#${name.toLowerCase()}` === location.hash) ?? "Themes";
export const tab: Signal<Tab> = signal(named());
addEventListener("hashchange", () => {
  tab.value = named();
});
effect(() => history.replaceState(null, "", `#${tab.value.toLowerCase()}`));

/** As in styles/layout.css. There is then no room for the bench under the preview, and it is the view `States`. */
const query = matchMedia("(max-width: 1000px)");
export const isNarrow: Signal<boolean> = signal(query.matches);
query.addEventListener("change", () => {
  isNarrow.value = query.matches;
});
