// Which view is open. It is kept in the URL, so that it stays open after a reload.

import { effect, type Signal, signal } from "@preact/signals";
import { labelFromName } from "../text-helpers.ts";

const tabInUrl = (): string => labelFromName(location.hash.slice(1) || "themes");
export const activeTab: Signal<string> = signal(tabInUrl());
addEventListener("hashchange", () => {
  activeTab.value = tabInUrl();
});
effect(() => history.replaceState(null, "", `#${activeTab.value.toLowerCase()}`));

/** The same width as in styles/layout.css. Below it, the simulated inputs move to their own tab, `States`. */
const query = matchMedia("(max-width: 1000px)");
export const isNarrowWindow: Signal<boolean> = signal(query.matches);
query.addEventListener("change", () => {
  isNarrowWindow.value = query.matches;
});
