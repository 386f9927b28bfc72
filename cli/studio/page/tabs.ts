// Which view is open. It is kept in the URL, so that it stays open after a reload.

import { effect, type Signal, signal } from "@preact/signals";
import { labelOf } from "../words.ts";

const tabInUrl = (): string => labelOf(location.hash.slice(1) || "themes");
export const tab: Signal<string> = signal(tabInUrl());
addEventListener("hashchange", () => {
  tab.value = tabInUrl();
});
effect(() => history.replaceState(null, "", `#${tab.value.toLowerCase()}`));

/** The same width as in styles/layout.css. Below it, the simulated inputs move to their own tab, `States`. */
const query = matchMedia("(max-width: 1000px)");
export const isNarrow: Signal<boolean> = signal(query.matches);
query.addEventListener("change", () => {
  isNarrow.value = query.matches;
});
